import assert from 'node:assert'
import fc from 'fast-check'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { expectEntries } from '../helpers/basics.js'

export const isContainer = (value) => typeof value === 'object' && value !== null
export const clone = (value) => JSON.parse(JSON.stringify(value))

const nameIn = (names) =>
  fc.constantFrom('a', 'b', 'c', '0', '7', '', '-', 'a/~b', 'length', ...names)
export const names = nameIn(['__proto__', 'constructor'])

function jsonWith(name) {
  const { json } = fc.letrec((tie) => ({
    json: fc.oneof(
      { maxDepth: 3, depthSize: 'large' },
      fc.constantFrom(null, true, 0, 1, 2, 'x'),
      fc.array(tie('json'), { maxLength: 4 }),
      fc.dictionary(name, tie('json'), { maxKeys: 4 }),
      fc.dictionary(name, tie('json'), { maxKeys: 4 }),
    ),
  }))
  const long = fc.array(fc.oneof(fc.nat(5), fc.record({ id: fc.nat() })), {
    minLength: 14,
    maxLength: 40,
  })
  return fc.oneof({ weight: 4, arbitrary: json }, fc.record({ a: long, b: json })).map(clone)
}

export const values = jsonWith(names)

/** Without the names that fast-json-patch and immer refuse. */
export const tameValues = jsonWith(nameIn([]))

/** Every path in a value, those of containers too. */
export const pathsIn = (value, path = []) => [
  path,
  ...(isContainer(value) ? Object.keys(value) : []).flatMap((name) =>
    pathsIn(value[name], [...path, Array.isArray(value) ? Number(name) : name]),
  ),
]

export const valueAt = (value, path) => path.reduce((inner, key) => inner[key], value)

export function expectDoc(doc, value) {
  expectEntries(doc, T.toFlat(T.fromNested(value, { indexArrays: true })))
  assert.deepStrictEqual(J.toValue(doc), value)
}

export const after = (value, ...edits) =>
  J.toValue(edits.reduce((doc, edit) => edit(doc), J.fromValue(value)))
