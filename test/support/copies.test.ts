import * as t from 'io-ts'
import { expect, test, vi } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { produce } from 'vivitree/immer'
import { tree as treeCodec } from 'vivitree/io-ts'
import { withDefault } from '../config/generated.js'
import { config, doc } from '../config/helpers.js'
import { expectEntries, refusal } from '../helpers/basics.js'

vi.resetModules()
const Other = await import('vivitree')
const OtherC = await import('vivitree/config')
const { VALUE } = await import('vivitree/immer')

const entries = [
  [['b'], 1],
  [['b', 0], 2],
  [['a'], 3],
]
const theirs = Other.fromFlat(entries)

test('a tree of another copy works as our own does', () => {
  expect(Other.empty).not.toBe(T.empty)
  expect([T.isTree(theirs), T.size(theirs), T.equals(theirs, T.fromFlat(entries))]).toEqual([
    true,
    3,
    true,
  ])
  expectEntries(T.setIn(['c'], 4)(theirs), [...entries, [['c'], 4]])
  expectEntries(T.setSubtree([], theirs)(T.empty), entries)
  expectEntries(T.mergeDeep(theirs)(Other.empty), entries)
  expect(treeCodec(t.union([t.string, t.number]), t.number).is(theirs)).toBe(true)
  expectEntries(produce((d) => d.b[VALUE]++)(theirs), entries.with(0, [['b'], 2]))
})

test('as a value it stays one value, and equals ours by content', () => {
  const [a, b] = [theirs, T.fromFlat(entries)].map((value) => T.fromNested({ value }))
  expect([T.size(a), T.equals(a, b), T.equals(b, a)]).toEqual([1, true, true])
})

test('what only calls itself a tree is refused', () => {
  const impostor = Object.assign(new Set(), { [Symbol.for('x')]: 1 })
  Object.defineProperty(impostor, Symbol.toStringTag, { value: 'Tree' })
  expect(T.isTree(impostor)).toBe(false)
  expect(refusal(() => T.size(impostor)).code).toBe('invalid-argument')
})

test('its wildcards, REMOVE and secrets work as our own do', () => {
  expect([Other.ANY, Other.DEEP].map((step) => T.size(T.select([step])(theirs)))).toEqual([2, 3])
  const Schema = t.partial({ pw: OtherC.secret(t.string), host: t.string })
  const loaded = config(Schema, doc({ pw: 'hunter2', host: 'a' }), doc({ host: OtherC.REMOVE }))
  expect(C.describe(loaded)).toBe('pw = [secret]  (doc)')
  const Wrapped = t.type({
    pw: withDefault(OtherC.secret(t.string), ''),
    box: OtherC.redacted(t.string),
  })
  const wrapped = config(Wrapped, doc({ pw: 'hunter2', box: 'x' }))
  expect([JSON.stringify(wrapped), C.reveal(wrapped.value.box)]).toEqual([
    '{"pw":"[hidden]","box":"[secret]"}',
    'x',
  ])
})
