import fc from 'fast-check'
import * as A from 'vivitree/fast-check'

export const keys = A.key()
export const paths = A.path(keys, { maxLength: 4 })
export const trees = A.tree(keys, fc.integer())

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
