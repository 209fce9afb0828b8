import assert from 'node:assert'
import fc from 'fast-check'
import * as E from 'fp-ts/lib/Either.js'
import * as Identity from 'fp-ts/lib/Identity.js'
import * as IO from 'fp-ts/lib/IO.js'
import * as O from 'fp-ts/lib/Option.js'
import * as RA from 'fp-ts/lib/ReadonlyArray.js'
import * as State from 'fp-ts/lib/State.js'
import * as Task from 'fp-ts/lib/Task.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import { DEEP, expectEntries, range, refusal } from '../helpers/basics.js'
import * as M from '../helpers/model.js'
import { anyTree } from '../helpers/node-model.js'

const expandModel = ({ own, kids }) => [RA.head(own), kids]
const countDown = (n) => [O.some(n), n > 0 ? [['next', n - 1]] : []]
const binary = () => [O.none, range(2).map((key) => [key, undefined])]

function* endless() {
  for (let key = 0; ; key++) yield [key, undefined]
}

describe('unfoldTree', () => {
  test('it builds the model, within limits that are exactly its size and depth', () => {
    fc.assert(
      fc.property(
        anyTree.filter((tree) => !T.isEmpty(tree)),
        (tree) => {
          const entries = T.toFlat(tree)
          const maxDepth = Math.max(...entries.map(([path]) => path.length))
          const maxValues = entries.length
          const run = (limits) => T.unfoldTree(M.from(tree), expandModel, limits)
          expectEntries(run({ maxDepth, maxValues }), entries)
          assert.equal(refusal(() => run({ maxValues: maxValues - 1 })).code, 'too-large')
          if (maxDepth > 0)
            assert.equal(refusal(() => run({ maxDepth: maxDepth - 1 })).code, 'too-deep')
        },
      ),
    )
  })

  test('a node with no value and no children is left out', () => {
    const tree = T.unfoldTree('root', (seed) =>
      seed === 'root' ? [O.none, Object.entries({ a: O.none, b: O.some(1) })] : [seed, []],
    )
    expectEntries(tree, [[['b'], 1]])
    expect(T.unfoldTree(0, () => [O.none, []])).toBe(T.empty)
  })

  test('it takes any depth', () => {
    expect(T.size(T.unfoldTree(DEEP, countDown, { maxDepth: Infinity }))).toBe(DEEP + 1)
  })

  test('an unfold that never ends throws, even if it has no values', () => {
    expect(refusal(() => T.unfoldTree(0, binary)).code).toBe('too-deep')
    const limits = { maxDepth: Infinity, maxValues: 1000 }
    expect(refusal(() => T.unfoldTree(0, binary, limits)).code).toBe('too-large')
    expect(refusal(() => T.unfoldTree(0, () => [O.none, endless()], limits)).code).toBe('too-large')
  })

  test.each([
    ['f to give [value, children] at a', undefined],
    ['use unfoldTreeM', Promise.resolve([O.none, []])],
    ['an Option at a', [1, []]],
    ['the children of a', [O.none, undefined]],
    ['an array of two items for each child of a', [O.none, ['xy']]],
    ['a key beneath ["a"]', [O.none, [[{}, 0]]]],
    ['more than one child of a has the key 1', [O.none, range(2).map(() => [1, 0])]],
  ])('a wrong result throws, with its place: %s', (message, wrong) => {
    const f = (seed) => (seed === 'root' ? [O.none, [['a', 'a']]] : wrong)
    expect(refusal(() => T.unfoldTree('root', f)).message).toContain(message)
  })
})

describe('unfoldTreeM', () => {
  /** The model under a chain of `depth` nodes, since a deep subtree is unfolded by another loop. */
  const buried = (model, depth) => M.edit(M.none, range(depth), () => model)
  const depths = fc.constantFrom(0, 99, 150)

  test('its effects run in tree order, at any depth', () => {
    fc.assert(
      fc.property(anyTree, depths, (tree, depth) => {
        const model = buried(M.from(tree), depth)
        const logged = (seed) => (log) => [expandModel(seed), [...log, ...seed.own]]
        const [result, log] = T.unfoldTreeM(State.Monad)(model, logged)([])
        expectEntries(result, M.entries(model))
        assert.deepStrictEqual(log, T.values(tree))
      }),
    )
  })

  test.each([0, 150])('a monad with many outcomes gives them all, below depth %i', (depth) => {
    const model = buried(M.from(T.fromNested({ a: 1, b: 2 })), depth)
    const signs = ({ own, kids }) =>
      own.length > 0 ? [own[0], -own[0]].map((n) => [O.some(n), kids]) : [[O.none, kids]]
    const outcomes = T.unfoldTreeM(RA.Monad)(model, signs).map((tree) => T.values(tree).join())
    expect(outcomes).toEqual(['1,2', '1,-2', '-1,2', '-1,-2'])
  })

  test("siblings combine through the monad's ap", async () => {
    const star = (seed) => (seed === 'root' ? [O.none, range(3).map((n) => [n, n])] : undefined)
    const validation = { ...E.Monad, ...E.getApplicativeValidation(RA.getSemigroup()) }
    const checked = (seed) => (star(seed) ? E.right(star(seed)) : E.left([seed]))
    expect(T.unfoldTreeM(validation)('root', checked)).toEqual(E.left([0, 1, 2]))

    const events = []
    const read = (seed) => async () => {
      events.push(`start ${seed}`)
      await new Promise(setImmediate)
      events.push(`end ${seed}`)
      return E.right(star(seed) ?? [O.some(seed), []])
    }
    const tree = await T.unfoldTreeM(TE.Monad)('root', read)()
    expect(T.values(tree.right)).toEqual([0, 1, 2])
    expect(events.slice(2, 5).sort()).toEqual(['start 0', 'start 1', 'start 2'])
  })

  test.each([
    ['Identity', Identity.Monad, (tree) => tree],
    ['Either', E.Monad, (either) => either.right],
    ['IO', IO.Monad, (io) => io()],
    ['Task', Task.Monad, (task) => task()],
  ])('it takes any depth and any width in %s', async (_, monad, run) => {
    const unfold = (f) =>
      run(T.unfoldTreeM(monad)(DEEP, (seed) => monad.of(f(seed)), { maxDepth: Infinity }))
    expect(T.size(await unfold(countDown))).toBe(DEEP + 1)
    const wide = (n) => (n === DEEP ? [O.none, range(n).map((key) => [key, 1])] : countDown(n))
    expect(T.size(await unfold(wide))).toBe(2 * DEEP)
  })

  test('an effect can run twice, and each run has its own limits', () => {
    const io = T.unfoldTreeM(IO.Monad)(2, (n) => IO.of(countDown(n)), { maxValues: 3 })
    expect([T.size(io()), T.size(io())]).toEqual([3, 3])
  })

  test('a parallel unfold that never ends rejects, and then stops', async () => {
    let calls = 0
    const endlessTask = () => async () => (calls++, binary())
    const run = T.unfoldTreeM(Task.Monad)(0, endlessTask, { maxValues: 50_000 })
    await expect(run()).rejects.toMatchObject({ code: 'too-large' })
    await new Promise(setImmediate)
    expect(calls).toBeLessThan(100_000)
  })

  test('when one parallel branch throws, the others stop', async () => {
    let calls = 0
    const step = (seed) => async () => {
      calls++
      if (seed === 'root') return [O.none, Object.entries({ bad: 'bad', long: 1000 })]
      return seed === 'bad' ? 'no pair' : countDown(seed)
    }
    await expect(T.unfoldTreeM(Task.Monad)('root', step)()).rejects.toMatchObject({ path: ['bad'] })
    await new Promise(setImmediate)
    expect(calls).toBeLessThan(10)
  })

  test('an applicative that is no monad throws at once', () => {
    expect(refusal(() => T.unfoldTreeM(TE.ApplicativePar)).message).toContain('Monad of fp-ts')
  })
})
