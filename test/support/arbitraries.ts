import fc from 'fast-check'
import * as T from 'vivitree'

const pieces = ['a', 'b', '.', ':', '::', '\\', '[', ']', '[0]', '[]', '[true]', '1', '*', '😀']
export const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((p) => p.join(''))
export const keys = fc.oneof(
  texts,
  fc.constantFrom('__proto__', 'constructor', 'length', 0, 1, 2, -1.5, true, false),
)
export const paths = fc.array(keys, { maxLength: 4 })
export const trees = fc
  .array(fc.tuple(paths, fc.integer()), { maxLength: 60, size: 'max' })
  .map(T.fromFlat)

export const separators = fc.constantFrom(
  '.',
  '::',
  '/',
  ':',
  '1',
  'e',
  'aba',
  '__',
  '😀',
  '-',
  '$&',
)

const names = keys.map(String)

/** JSON documents with awkward names, as `JSON.parse` makes them. */
export const documents = fc
  .letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 4, depthSize: 'large' },
      fc.constantFrom(null, true, 0, 1, 'x', ''),
      fc.array(tie('json'), { maxLength: 3 }),
      { arbitrary: fc.dictionary(names, tie('json'), { maxKeys: 4 }), weight: 3 },
    ),
  }))
  .json.map((json) => JSON.parse(JSON.stringify(json)))
