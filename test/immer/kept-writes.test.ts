import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { produce, vivify } from 'vivitree/immer'
import { range } from '../helpers/basics.js'

test.each([2, 12])('a change inside an initial Map is kept under %i new keys', (count) => {
  const initial = () => new Map([['k', { n: 0 }]])
  const recipe = (d) => range(count).forEach((at) => (d[`a${at}`].b.get('k').n++, d.unused.b))
  const counts = T.values(vivify(recipe, { depth: 2, initial })(T.empty))
  expect(counts.map((map) => map.get('k').n)).toEqual(range(count).fill(1))
})

test('an object that a recipe assigns and edits gets its own properties back', () => {
  const mine = Object.defineProperties(
    { x: 0 },
    {
      shown: { get: () => 1, enumerable: true, configurable: true },
      hidden: { value: 2, configurable: true },
    },
  )
  const before = Object.getOwnPropertyDescriptors(mine)
  const tree = produce((d) => {
    d.a = mine
    d.a.x = 1
  })(T.empty)
  expect(T.toFlatRecord(tree)).toEqual({ 'a.x': 1, 'a.shown': 1 })
  expect(Object.getOwnPropertyDescriptors(mine)).toEqual(before)
})
