// Random reducers, written once with edits and once with immer, must give the same state and share the same objects.
import assert from 'node:assert'
import fc from 'fast-check'
import { produce } from 'immer'
import { test } from 'vitest'
import * as J from 'vivitree/json'
import { range } from '../helpers/basics.js'
import { isContainer } from './helpers.js'

const task = (id, ...subtasks) => ({ id, done: id % 2 === 0, count: 0, tags: ['a'], subtasks })

/** About a third of the ids are stale from the start, and more become so. */
const id = fc.nat(29)
const start = () => ({
  tasks: range(18).map((at) => (at < 2 ? task(at, task(18 + at)) : task(at))),
  byId: Object.fromEntries(range(20).map((at) => [`t${at}`, task(at)])),
  selected: null,
})

const findDeep = (tasks, wanted) =>
  tasks.reduce(
    (found, one) => found ?? (one.id === wanted ? one : findDeep(one.subtasks, wanted)),
    undefined,
  )

/** Removes items from a draft as a careful reducer does, with no change if none passes. */
function removeWhere(list, passes) {
  for (let at = list.length - 1; at >= 0; at--) if (passes(list[at])) list.splice(at, 1)
}

/** Each is `[edit, recipe]` for one task. */
const { ofTask } = fc.letrec((tie) => ({
  ofTask: fc.oneof(
    { maxDepth: 2 },
    fc.boolean().map((done) => [J.setIn(['done'], done), (t) => void (t.done = done)]),
    fc.constant([J.updateIn(['count'], (n) => n + 1), (t) => void t.count++]),
    fc
      .boolean()
      .map((isUrgent) => [
        isUrgent && J.appendIn(['tags'], '!'),
        (t) => isUrgent && t.tags.push('!'),
      ]),
    fc
      .constantFrom('a', '!')
      .map((tag) => [
        J.deleteIn(['tags', J.ANY], (other) => other === tag),
        (t) => removeWhere(t.tags, (other) => other === tag),
      ]),
    fc.nat(1).map((note) => [J.merge({ note }), (t) => void (t.note = note)]),
    fc.constant([J.deleteIn(['note']), (t) => delete t.note]),
    fc.constant([J.produce((t) => void t.count++), (t) => void t.count++]),
    tie('ofTask').map(([edit, recipe]) => [
      J.editIn(['subtasks', J.ANY], edit),
      (t) => t.subtasks.forEach(recipe),
    ]),
  ),
}))

/** Each is `[path, the tasks there in a draft]`. */
const target = fc.oneof(
  id.map((n) => [['tasks', { id: n }], (d) => [d.tasks.find((t) => t.id === n)]]),
  id.map((n) => [['tasks', J.DEEP, { id: n }], (d) => [findDeep(d.tasks, n)]]),
  id.map((n) => [['tasks', n], (d) => [d.tasks[n]]]),
  id.map((n) => [['byId', `t${n}`], (d) => [d.byId[`t${n}`]]]),
  fc.constant([['selected'], (d) => [d.selected]]),
  fc.constant([['tasks', J.ANY], (d) => [...d.tasks]]),
  fc.constant([['byId', J.ANY], (d) => Object.values(d.byId)]),
)

const isOld = (count) => (t) => t.done && t.count >= count

const editing = fc
  .tuple(target, fc.array(ofTask, { maxLength: 3 }))
  .map(([[path, find], steps]) => [
    J.editIn(path, ...steps.map(([edit]) => edit)),
    // Each edit of ours makes a version, so each recipe gets its own `produce` too.
    steps.map(
      ([, recipe]) =>
        (d) =>
          find(d).forEach((t) => t && recipe(t)),
    ),
  ])

const single = fc.oneof(
  id.map((n) => [
    J.deleteIn(['tasks', { id: n }]),
    (d) => {
      const at = d.tasks.findIndex((t) => t.id === n)
      if (at >= 0) d.tasks.splice(at, 1)
    },
  ]),
  id.map((n) => [J.deleteIn(['byId', `t${n}`]), (d) => delete d.byId[`t${n}`]]),
  fc
    .nat(2)
    .map((n) => [J.deleteIn(['tasks', J.ANY], isOld(n)), (d) => removeWhere(d.tasks, isOld(n))]),
  fc
    .nat(2)
    .map((n) => [
      J.deleteIn(['byId', J.ANY], isOld(n)),
      (d) => Object.keys(d.byId).forEach((key) => isOld(n)(d.byId[key]) && delete d.byId[key]),
    ]),
  id.map((n) => [J.appendIn(['tasks'], task(n)), (d) => d.tasks.push(task(n))]),
  id.map((n) => [
    J.updateIn(['selected'], (old) => (old ? null : task(n))),
    (d) => void (d.selected = d.selected ? null : task(n)),
  ]),
)

const actions = fc.array(
  fc.oneof(
    editing,
    single.map(([edit, recipe]) => [edit, [recipe]]),
  ),
  { maxLength: 20, size: 'max' },
)

/** Each `[]` in a written value becomes this one shared array, so its identity does not show whether it is new. */
const WRITTEN_EMPTY = J.toValue(J.fromValue({ list: [] })).list

const objectsIn = (value) =>
  isContainer(value) ? [value, ...Object.values(value).flatMap(objectsIn)] : []

/** For each object of the new state, whether the old state has it. */
function sharing(before, after) {
  const old = new Set(objectsIn(before))
  return objectsIn(after).map((object) => old.has(object))
}

test('edits give what immer gives, with the same objects shared', () => {
  fc.assert(
    fc.property(actions, (all) => {
      let [ours, theirs] = [start(), start()]
      let doc = J.fromValue(start())
      for (const [edit, recipes] of all) {
        const next = J.edit(ours, edit)
        const expected = recipes.reduce(
          (state, recipe) => produce(state, (d) => void recipe(d)),
          theirs,
        )
        assert.strictEqual(JSON.stringify(next), JSON.stringify(expected))
        const objects = objectsIn(next)
        const compared = (_, at) => objects[at] !== WRITTEN_EMPTY
        assert.deepStrictEqual(
          sharing(ours, next).filter(compared),
          sharing(theirs, expected).filter(compared),
        )
        ;[ours, theirs, doc] = [next, expected, edit(doc)]
      }
      assert.deepStrictEqual(J.toValue(doc), theirs)
    }),
  )
})
