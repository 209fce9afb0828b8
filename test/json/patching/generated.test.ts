// Generated patches: held to the writers, and to the limits on copies.
import { execFileSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { leftOf, range, rightOf } from '../../helpers/basics.js'
import { expectDoc, isContainer, names, pathsIn, valueAt, values } from '../helpers.js'

const OPS = ['add', 'add', 'remove', 'replace', 'move', 'move', 'copy', 'test']

const steps = fc.array(fc.tuple(fc.constantFrom(...OPS), fc.nat(), fc.nat(), names, values), {
  maxLength: 40,
  size: 'max',
})

/** An operation on a value, which mostly applies. */
function operationOn(value, [op, pick, other, name, given]) {
  const paths = pathsIn(value)
  const [from, near] = [paths[pick % paths.length], paths[other % paths.length]]
  const isList = Array.isArray(valueAt(value, near))
  const target =
    isContainer(valueAt(value, near)) && pick % 3
      ? [...near, isList ? ['-', 0, 1][other % 3] : name]
      : near
  const path = J.formatPointer(['add', 'move', 'copy'].includes(op) ? target : from)
  return {
    op,
    path,
    from: J.formatPointer(from),
    value: op === 'test' ? valueAt(value, from) : given,
  }
}

/** The writer that does what an operation does. */
function writerFor({ op, path, from, value }, before) {
  const [to, source] = [path, from].map((text) => rightOf(J.parsePointer(text)))
  const isItem = to.length > 0 && Array.isArray(valueAt(before, to.slice(0, -1)))
  const add = isItem ? J.insertIn : J.setIn
  return {
    add: () => add(to, value),
    replace: () => J.setIn(to, value),
    remove: () => J.deleteIn(to),
    move: () => J.moveIn(source, to),
    copy: () => add(to, valueAt(before, source)),
    test: () => (doc) => doc,
  }[op]()
}

test('a patch of any length gives what the writers give', () => {
  fc.assert(
    fc.property(values, steps, fc.boolean(), (root, all, onlyMoves) => {
      const start = J.fromValue({ root })
      const operations = []
      let written = start
      for (const step of all) {
        const operation = operationOn(J.toValue(written), onlyMoves ? step.with(0, 'move') : step)
        if (J.patch([operation])(written)._tag === 'Left') continue
        operations.push(operation)
        written = writerFor(operation, J.toValue(written))(written)
      }
      const patched = rightOf(J.patch(operations)(start))
      expect(J.toValue(patched)).toEqual(J.toValue(written))
      // JSON's objects have no order, so a patch keeps an old one that it only repeats in another.
      if (onlyMoves && patched !== start)
        expect(JSON.stringify(J.toValue(patched))).toBe(JSON.stringify(J.toValue(written)))
    }),
  )
})

test.each([0, 40])('a move gives the order and references of moveIn, after %i tests', (count) => {
  const tests = range(count).map(() => ({ op: 'test', path: '/n', value: 0 }))
  const moved = (doc, ...moves) => {
    const operations = moves.map(([from, to]) => ({ op: 'move', from: `/${from}`, path: `/${to}` }))
    const written = moves.reduce((now, [from, to]) => J.moveIn([from], [to])(now), doc)
    const patched = J.toValue(rightOf(J.patch([...tests, ...operations])(doc)))
    expect(JSON.stringify(patched)).toBe(JSON.stringify(J.toValue(written)))
    return patched
  }
  const twins = J.fromValue({ a: { x: 1, y: 2 }, b: { y: 2, x: 1 }, n: 0 })
  expect(moved(twins, ['a', 'b']).b).toBe(J.toValue(twins).a)
  const renamed = moved(J.fromValue({ a: 1, b: 2, n: 0 }), ['b', '1'], ['1', 'c'])
  expect(Object.keys(renamed)).toEqual(['c', 'a', 'n'])
})

test('a patch gives what its operations give one by one, and fails where they do', () => {
  const outcomes = { Left: 0, Right: 0 }
  fc.assert(
    fc.property(
      values,
      steps,
      fc.boolean(),
      fc.integer({ min: 30, max: 400 }),
      fc.integer({ min: 4, max: 9 }),
      (root, all, stopsAtFault, maxValues, maxDepth) => {
        const limits = stopsAtFault ? { maxValues, maxDepth } : {}
        const start = J.fromValue({ root, list: range(20) })
        const operations = []
        let expected = J.patch([])(start)
        for (const step of all) {
          const operation = operationOn(J.toValue(expected.right), step)
          // What is copied counts across a whole patch, so copies are tried with the limit off.
          if (operation.op === 'copy' && stopsAtFault) continue
          const next = J.patch([operation], limits)(expected.right)
          if (next._tag === 'Left' && !stopsAtFault) continue
          operations.push(operation)
          expected = next
          if (next._tag === 'Left') break
        }
        const result = J.patch(operations, limits)(start)
        outcomes[result._tag]++
        if (expected._tag === 'Left') {
          const index = operations.length - 1
          return void expect(leftOf(result)).toEqual({
            index,
            message: expected.left.message.replace('0', index),
          })
        }
        expect(J.toValue(rightOf(result))).toEqual(J.toValue(expected.right))
        expectDoc(result.right, J.toValue(result.right))
      },
    ),
  )
  expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(10)
})

test('moves in a list of many blocks, and renames that keep their places', () => {
  const [list, names] = [range(5000), range(200).map((n) => `k${n}`)]
  const start = J.fromValue({ list, object: Object.fromEntries(names.map((name) => [name, 0])) })
  const operations = range(3000).flatMap((n) => {
    const [from, to, at] = [(n * 7919) % 5000, n % 2 ? 10 : 4999, (n * 13) % 200]
    list.splice(to, 0, ...list.splice(from, 1))
    const rename = {
      op: 'move',
      from: `/object/${names[at]}`,
      path: `/object/${(names[at] = `n${n}`)}`,
    }
    return [{ op: 'move', from: `/list/${from}`, path: `/list/${to}` }, rename]
  })
  const result = J.toValue(rightOf(J.patch(operations)(start)))
  expect([result.list, Object.keys(result.object)]).toEqual([list, names])
})

test('a container that a patch has made deeper counts so when it is moved down', () => {
  const operations = (last) => [
    { op: 'add', path: '/a/x/y', value: [[1]] },
    ...last,
    { op: 'move', from: '/a', path: '/b/a' },
  ]
  const apply = (last) =>
    J.patch(operations(last), { maxDepth: 5 })(J.fromValue({ a: { x: {} }, b: {} }))
  expect(leftOf(apply([])).message).toContain('maxDepth')
  expect(apply([{ op: 'remove', path: '/a/x/y/0' }])._tag).toBe('Right')
})

const doubling = (value, times) => [
  { op: 'add', path: '/a', value },
  ...range(times).map(() => ({ op: 'copy', from: '/a', path: '/a/-' })),
]

test.each([
  [doubling([0], 23), {}],
  [
    doubling(
      range(100).reduce((inner) => [inner], 0),
      16,
    ),
    { maxValues: 1e5 },
  ],
  [doubling(['x'.repeat(100)], 23), {}],
  [doubling([{ ['x'.repeat(100)]: 0 }], 20), {}],
])('copies that multiply are a Left: %#', (operations, limits) => {
  expect(leftOf(J.patch(operations, limits)(J.fromValue({}))).message).toContain('maxValues')
})

test('a large document may be copied, though its text passes maxValues', () => {
  const copy = [{ op: 'copy', from: '/a', path: '/b' }]
  expect(J.patch(copy, { maxValues: 10 })(J.fromValue({ a: 'x'.repeat(1000) }))._tag).toBe('Right')
})

test('under a small heap, any patch gives a Left, or a document that can be read, compared and stringified', () => {
  const { seed, numRuns } = fc.readConfigureGlobal()
  const args = [
    '--max-old-space-size=128',
    '--import',
    'tsx',
    'test/json/patching/copy-fuzz.ts',
    seed,
    numRuns,
  ]
  const env = { ...process.env, TSX_TSCONFIG_PATH: 'test/tsconfig.json' }
  const outcomes = JSON.parse(
    execFileSync(process.execPath, args.map(String), { encoding: 'utf8', env }),
  )
  expect(Math.min(outcomes.refused, outcomes.applied)).toBeGreaterThan(numRuns / 20)
})
