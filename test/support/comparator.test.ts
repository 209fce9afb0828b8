// The table of policies in docs/architecture.md, case by case.
import { expect, test } from 'vitest'
import { sameContent } from '../../src/core/equality.js'
import { isSameContent } from '../../src/fast-check/content.js'
import { AS_STRINGIFIED, AS_WRITTEN } from '../../src/json/sharing/equality.js'
import { hasSameStateInOrder, isEqualInOrder, looksEqual } from '../../src/schema/equality.js'
import { DEEP, range } from '../helpers/basics.js'

const COMPARISONS = {
  BY_CONTENT: sameContent,
  BY_CONTENT_IN_ORDER: isEqualInOrder,
  IN_EXACT_ORDER: AS_WRITTEN.sameValue,
  AS_VALUE_OBJECTS: AS_STRINGIFIED.sameValue,
  byReadableState: (a, b) => hasSameStateInOrder(a, b, () => false),
  BY_APPEARANCE: looksEqual,
  BY_OBSERVATION: isSameContent,
}
const ALL = Object.keys(COMPARISONS)
const findEqual = (a, b) => ALL.filter((name) => COMPARISONS[name](a, b))

class Point {
  constructor(x) {
    this.x = x
  }
}
class Private {
  #x
  constructor(x) {
    this.#x = x
  }
  get x() {
    return this.#x
  }
}

test.each([
  ['equal data', { a: [new Date(0), NaN] }, { a: [new Date(0), NaN] }, ALL],
  ['0 and -0', [0], [-0], []],
  [
    'keys in another order',
    { a: 1, b: 2 },
    { b: 2, a: 1 },
    ['BY_CONTENT', 'AS_VALUE_OBJECTS', 'BY_APPEARANCE', 'BY_OBSERVATION'],
  ],
  [
    'a set in another order',
    new Set([[1], [2]]),
    new Set([[2], [1]]),
    ['BY_CONTENT', 'BY_CONTENT_IN_ORDER', 'AS_VALUE_OBJECTS', 'BY_OBSERVATION'],
  ],
  [
    'equal URLs',
    new URL('file:///a'),
    new URL('file:///a'),
    ['AS_VALUE_OBJECTS', 'byReadableState', 'BY_APPEARANCE', 'BY_OBSERVATION'],
  ],
  ['instances with equal fields', new Point(1), new Point(1), ['BY_APPEARANCE', 'BY_OBSERVATION']],
  ['instances with different private state', new Private(1), new Private(2), ['BY_APPEARANCE']],
])('%s', (_, a, b, equalBy) => {
  expect(findEqual(a, b)).toEqual(equalBy)
})

test('every policy takes any depth', () => {
  const nested = (leaf) => range(DEEP).reduce((inner) => ({ inner }), leaf)
  expect([findEqual(nested(1), nested(1)), findEqual(nested(1), nested(2))]).toEqual([ALL, []])
})

test('every policy ends on a cycle, also through a set', () => {
  const cyclic = (leaf) => {
    const value = { members: new Set(), leaf }
    value.members.add(value)
    value.self = value
    return value
  }
  expect([findEqual(cyclic(1), cyclic(1)), findEqual(cyclic(1), cyclic(2))]).toEqual([ALL, []])
})

test('a pair that failed one trial is not assumed to be equal in the next', () => {
  const [one, two] = [[1], [2]]
  const members = (...all) => new Set(all.map((inner) => [inner]))
  expect(findEqual(members(one, one), members(two, one))).toEqual([])
})
