import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'

test('json gives JSON within its bounds, with awkward names, empty containers and lists of objects', () => {
  const values = fc.sample(A.json({ maxDepth: 3, maxWidth: 3 }), 1000)
  const text = JSON.stringify(values)
  expect(JSON.parse(text)).toEqual(values)
  for (const part of ['"__proto__":', '"":', ':{}', ':[]', '},{', ':null'])
    expect(text).toContain(part)
  const depths = values.flatMap((value) =>
    T.toFlat(T.fromNested(value, { indexArrays: true })).map(([path]) => path.length),
  )
  expect(Math.max(...depths)).toBe(3)
})

test.each([1, 2, 3])('it shrinks to the smallest value that fails, with seed %i', (seed) => {
  const { counterexample } = fc.check(
    fc.property(A.json(), (value) => !JSON.stringify(value).includes('[]')),
    { seed },
  )
  expect(T.size(T.fromNested(counterexample[0], { indexArrays: true }))).toBe(1)
})

test('a stated width is reached, by lists and by objects', () => {
  const values = fc.sample(A.json({ maxWidth: 50 }), 100).filter((value) => value instanceof Object)
  for (const isList of [true, false]) {
    const some = values.filter((value) => Array.isArray(value) === isList)
    expect(Math.max(...some.map((value) => Object.keys(value).length))).toBe(50)
  }
})
