// Random histories of writes, each forked from any earlier version, against the model.
import assert from 'node:assert'
import fc from 'fast-check'
import * as O from 'fp-ts/lib/Option.js'
import * as T from 'vivitree'
import { keys } from './arbitraries.js'
import { expectEntries, range } from './basics.js'
import * as M from './model.js'

const key = fc.oneof(fc.constantFrom('a', 'b', NaN), fc.nat(70), keys)
const path = fc.array(key, { maxLength: 3 })
const value = fc.oneof(fc.nat(3), fc.constantFrom(undefined, null, NaN, {}, T.empty))
const pair = (old, added) => [old, added]

const remove = (p) => [T.deleteIn(p), (m) => M.edit(m, p, () => M.none)]
const set = (p, v) => [T.setIn(p, v), (m) => M.set(m, p, v)]
const run = fc.tuple(fc.constantFrom([], ['a']), fc.nat(40), fc.nat(70))

/** Each is a list of [the step on a tree, the step on the model]. */
const steps = fc.oneof(
  fc.tuple(path, value).map(([p, v]) => [set(p, v)]),
  path.map((p) => [remove(p)]),
  run.map(([p, start, count]) => range(count).map((at) => set([...p, start + at], at))),
  run.map(([p, start, count]) => range(count).map((at) => remove([...p, start + at]))),
  path.map((p) => [[T.alterIn(p, () => O.none), (m) => M.edit(m, p, (x) => ({ ...x, own: [] }))]]),
  path.map((p) => [
    [
      T.updateIn(p, () => 'new', Array.of),
      (m) => M.set(m, p, M.at(m, p).own.length ? M.at(m, p).own : ['new']),
    ],
  ]),
  fc
    .tuple(path, value)
    .map(([p, v]) => [
      [T.concatIn({ concat: pair })(p, v), (m) => M.set(m, p, [...M.at(m, p).own, v].reduce(pair))],
    ]),
  fc
    .tuple(path, path)
    .map(([to, from]) => [
      [(t) => T.setSubtree(to, T.subtree(from)(t))(t), (m) => M.edit(m, to, () => M.at(m, from))],
    ]),
  fc.tuple(path, path).map(([from, to]) => [[T.moveIn(from, to), (m) => M.move(m, from, to)]]),
  fc.constant([[(t) => T.fromFlat(t), (m) => m]]),
)

/** Every version of a history, as `{ tree, model }`. */
export const histories = fc
  .array(fc.tuple(fc.oneof(fc.constant(0), fc.nat()), steps), { maxLength: 25, size: 'max' })
  .map((history) => {
    const versions = [{ tree: T.empty, model: M.none }]
    for (const [back, list] of history) {
      let { tree, model } = versions.at(-1 - (back % versions.length))
      for (const [onTree, onModel] of list) [tree, model] = [onTree(tree), onModel(model)]
      versions.push({ tree, model })
    }
    return versions
  })

export const historiesAgreeWithModel = fc.property(
  histories,
  fc.array(path),
  (versions, probes) => {
    for (const { tree, model } of versions) {
      const entries = M.entries(model)
      expectEntries(tree, entries)
      assert.equal(T.size(tree), entries.length)
      assert.deepStrictEqual(T.keys(tree), [...model.kids.keys()])
      for (const p of [...probes, ...entries.map(([p]) => p)]) {
        const { own } = M.at(model, p)
        assert.deepStrictEqual(T.getIn(p)(tree), own.length ? O.some(own[0]) : O.none)
        assert.deepStrictEqual(T.closestIn(p)(tree), O.fromNullable(M.closest(model, p)))
        assert.equal(T.hasIn(p)(tree), own.length > 0)
      }
      for (const p of probes) expectEntries(T.subtree(p)(tree), M.entries(M.at(model, p)))
    }
  },
)
