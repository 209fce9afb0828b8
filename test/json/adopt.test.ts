import assert from 'node:assert'
import { configureStore, createSlice } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { pipe } from 'fp-ts/lib/function.js'
import { current, freeze, produce } from 'immer'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { create } from 'zustand'
import { createJSONStorage, persist } from 'zustand/middleware'
import { rightOf } from '../helpers/basics.js'
import { clone, expectDoc, isContainer, pathsIn, tameValues, valueAt, values } from './helpers.js'

const containersIn = (value) => pathsIn(value).filter((path) => isContainer(valueAt(value, path)))
const isPrefix = (path, of) => path.every((key, at) => key === of[at])
const pick = (items, n) => items[n % items.length]

const INPUTS = {
  fresh: (value) => value,
  frozen: (value) => freeze(value, true),
  'frozen at the top': (value) => Object.freeze(value),
  'edited by immer': (value, n) => {
    const path = pick(containersIn(value), n)
    return produce(J.edit(value), (draft) => {
      if (path) valueAt(draft, path)[0] = { by: ['immer'] }
    })
  },
}

test.each(Object.entries(INPUTS))(
  "each untouched object of %s input is the caller's own",
  (_, make) => {
    fc.assert(
      fc.property(tameValues, values, fc.nat(), fc.nat(), (start, given, n, m) => {
        const state = make(start, n)
        const [snapshot, path] = [clone(state), pick(pathsIn(state), m)]
        const next = J.edit(state, J.setIn(path, given))
        assert.deepStrictEqual(next, J.toValue(J.setIn(path, given)(J.fromValue(snapshot))))
        assert.deepStrictEqual(state, snapshot)
        for (const other of containersIn(state)) {
          if (!isPrefix(other, path) && !isPrefix(path, other))
            expect(valueAt(next, other)).toBe(valueAt(state, other))
        }
        expect(containersIn(next).every((at) => Object.isFrozen(valueAt(next, at)))).toBe(true)
        assert.deepStrictEqual(structuredClone(next), next)
      }),
    )
  },
)

test('adopt gives the document that fromValue does, with every object kept and frozen', () => {
  fc.assert(
    fc.property(values, (value) => {
      const doc = J.adopt(value)
      expect(J.toValue(doc)).toBe(value)
      expect(T.toFlat(doc)).toEqual(T.toFlat(J.fromValue(clone(value))))
      if (T.size(doc) > 0) expectDoc(doc, value)
      for (const path of containersIn(value)) {
        expect(J.getIn(path)(doc)).toBe(valueAt(value, path))
        expect(Object.isFrozen(valueAt(value, path))).toBe(true)
        expect(J.edit(value, J.setIn(path, clone(valueAt(value, path))))).toBe(value)
      }
    }),
  )
})

test('an adopted {} is the empty tree to the core', () => {
  const doc = J.adopt({})
  expect([T.isEmpty(doc), T.toFlat(T.setIn(['a'], 1)(doc))]).toEqual([true, [[['a'], 1]]])
  expect(T.toFlat(T.setSubtree(['a'], doc)(T.fromFlat([[['a'], 1]])))).toEqual([])
  expect(J.diff(doc, J.fromValue({}))).toEqual([])
})

test('only new parts are read, and so only they count toward a limit', () => {
  const rows = J.edit(Array.from({ length: 100 }, (_, id) => ({ id })))
  expect(J.toValue(J.adopt({ rows }, { maxValues: 5 })).rows).toBe(rows)
  expect(() => J.adopt({ rows: clone(rows) }, { maxValues: 5 })).toThrow(/maxValues/)
})

test('one object in two places stays one, and is edited in one', () => {
  const row = { n: 1 }
  const next = J.edit({ a: row, b: [row, row] }, J.setIn(['b', 0, 'n'], 2))
  expect(next).toEqual({ a: { n: 1 }, b: [{ n: 2 }, { n: 1 }] })
  expect([next.a === row, next.b[1] === row]).toEqual([true, true])
})

test('a container with a getter is copied, with those above it', () => {
  let calls = 0
  const state = {
    kept: [1],
    outer: {
      inner: {
        get n() {
          return ++calls
        },
      },
    },
  }
  const value = J.toValue(J.adopt(state))
  expect(value).toEqual({ kept: [1], outer: { inner: { n: 1 } } })
  expect(value.kept).toBe(state.kept)
  expect([state, state.outer, state.outer.inner].some(Object.isFrozen)).toBe(false)
})

test('an instance is one value, and is not frozen', () => {
  const state = { when: new Date(0), seen: new Set([1]), n: 1 }
  const next = J.edit(state, J.setIn(['n'], 2))
  expect([next.when === state.when, Object.isFrozen(next.seen)]).toEqual([true, false])
})

test('refused input is left unfrozen', () => {
  const state = { first: { n: [1] }, loop: {} }
  state.loop.back = state
  expect(() => J.edit(state)).toThrow(expect.objectContaining({ code: 'cycle' }))
  expect([state, state.first, state.first.n].some(Object.isFrozen)).toBe(false)
})

test("a draft of immer's is refused, and current is the way out", () => {
  produce({ rows: [{ id: 1 }] }, (draft) => {
    expect(() => J.edit(draft)).toThrow(/current\(draft\)/)
    expect(() => J.adopt({ rows: draft.rows })).toThrow(/current\(draft\)/)
    expect(J.edit(current(draft), J.deleteIn(['rows', 0]))).toEqual({ rows: [] })
  })
})

test('what is no edit is refused', () => {
  expect(() => J.edit({ a: 1 }, 'a')).toThrow(/edits/)
  expect(() => J.edit({ a: 1 }, J.getIn(['a']))).toThrow(/that an edit gives/)
  expect(() => J.edit(J.fromValue({ a: 1 }), J.setIn(['a'], 2))).toThrow(/document.*pipe/)
})

test("a merge keeps the caller's own objects", () => {
  const base = { rows: [{ id: 1 }, { id: 2 }], view: { zoom: 1 } }
  const ours = J.edit(base, J.setIn(['view', 'zoom'], 2))
  const theirs = { ...clone(base), rows: [{ id: 1 }, { id: 2, done: true }] }
  const merge = J.merge3(J.adopt(base), J.adopt(theirs), { lists: { by: 'id' } })
  const merged = J.toValue(rightOf(pipe(J.adopt(ours), merge)))
  expect(merged).toEqual({ rows: theirs.rows, view: { zoom: 2 } })
  expect([merged.view === ours.view, merged.rows[0] === base.rows[0]]).toEqual([true, true])
})

test("zustand's persist keeps edited state across a reload", () => {
  const disk = new Map()
  const storage = createJSONStorage(() => ({
    getItem: (name) => disk.get(name) ?? null,
    setItem: (name, text) => disk.set(name, text),
  }))
  const start = () =>
    create(
      persist(
        (set) => ({
          todos: [],
          edit: (...edits) => set((state) => J.edit(state, ...edits)),
        }),
        { name: 'todos', storage },
      ),
    )
  start()
    .getState()
    .edit(J.appendIn(['todos'], { id: 1, done: false }))
  const reloaded = start()
  reloaded.getState().edit(J.setIn(['todos', { id: 1 }, 'done'], true))
  expect(start().getState().todos).toEqual([{ id: 1, done: true }])
})

test("Redux Toolkit's default checks pass, beside its own reducers", ({ onTestFinished }) => {
  const [complaints, error] = [[], console.error]
  console.error = (...words) => complaints.push(words)
  onTestFinished(() => void (console.error = error))
  const { actions, reducer } = createSlice({
    name: 'todos',
    initialState: { todos: [{ id: 1, done: false }] },
    reducers: {
      added: (state, { payload }) => void state.todos.push(payload),
      done: (state, { payload }) =>
        J.edit(current(state), J.setIn(['todos', payload, 'done'], true)),
    },
  })
  const store = configureStore({ reducer })
  store.dispatch(actions.added({ id: 2, done: false }))
  const [first] = store.getState().todos
  store.dispatch(actions.done({ id: 2 }))
  store.dispatch(actions.added({ id: 3, done: false }))
  expect(store.getState().todos.map(({ done }) => done)).toEqual([false, true, false])
  expect([store.getState().todos[0] === first, complaints]).toEqual([true, []])
})
