import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { NONE } from '../../../src/core/structure/kinds.js'
import { NARROW, Node } from '../../../src/core/structure/node.js'
import { HUGE } from '../../../src/core/structure/slots.js'
import { expectEntries, level, range } from '../../helpers/basics.js'
import { checkInvariants } from '../../helpers/invariants.js'

const thresholds = [NARROW, 32, 32 ** 2, HUGE, 32 ** 3].flatMap((width) => [
  width - 1,
  width,
  width + 1,
])

test.each(thresholds)('a level of %i keys keeps its order', (width) => {
  const entries = range(width).map((at) => [[`k${at}`], at])
  const grown = entries.reduce((tree, [path, value]) => T.setIn(path, value)(tree), T.empty)
  for (const tree of [grown, level(width)]) {
    expectEntries(tree, entries)
    expectEntries(T.setIn(['new'], -1)(tree), [...entries, [['new'], -1]])
    expectEntries(T.setIn(['k0'], -1)(tree), [[['k0'], -1], ...entries.slice(1)])
    expectEntries(T.setIn(['k0'], 0)(T.deleteIn(['k0'])(tree)), [...entries.slice(1), entries[0]])
  }
})

test('a wide level is valid at every step of being emptied', () => {
  let tree = level(100)
  for (const gone of range(100)) {
    tree = T.deleteIn([`k${gone}`])(tree)
    expectEntries(tree, T.toFlat(level(100)).slice(gone + 1))
  }
  expect(tree).toBe(T.empty)
})

test('forks of one old version do not see each other', () => {
  const old = T.setIn(['added'], 0)(level(40))
  const [left, right] = ['left', 'right'].map((key) => T.setIn([key], 1)(old))
  expect([old, left, right].map(T.getIn(['left']))).toEqual([O.none, O.some(1), O.none])
})

test('churn leaves no holes piled up, and a removed value is let go at once', () => {
  let tree = level(100)
  for (const at of range(20_000)) tree = T.deleteIn([`k${at}`])(T.setIn([`k${at + 100}`], at)(tree))
  expect(tree.keys.slots).toBeLessThanOrEqual(200)
  const held = T.setIn(['held'], 'large value')(tree)
  const internals = (t) => JSON.stringify({ ...t })
  expect(internals(held)).toContain('large value')
  expect(internals(T.deleteIn(['held'])(held))).not.toContain('large value')
})

test('the checker says which invariant broke, and where', () => {
  const broken = new Node(NONE, 2, ['a'], [new Node(NONE, 2, ['b'], [1])])
  expect(() => checkInvariants(broken)).toThrow('invariant 1 is broken at ["a"]')
})
