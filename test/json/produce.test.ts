import { configureStore, createSlice } from '@reduxjs/toolkit'
import fc from 'fast-check'
import { Immer, nothing } from 'immer'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { refusal } from '../helpers/basics.js'
import { after, clone, isContainer, tameValues } from './helpers.js'

test('random recipes give what immer gives', () => {
  const onList = [
    (l, v) => l.push(v),
    (l) => l.shift(),
    (l) => l.reverse(),
    (l, v) => l.splice(1, 1, v, l[0] ?? 0),
  ]
  const onObject = [
    (o, v) => (o.a = v),
    (o) => delete o.a,
    (o, v) => (o.b ??= v),
    (o) => (o.c = o.a ?? 0),
  ]
  const steps = fc.array(fc.tuple(fc.nat(), fc.nat(3), tameValues))
  const recipe = (list) => (draft) => {
    const held = [draft]
    for (const [pick, how, value] of list) {
      const at = held[pick % held.length]
      held.push(...Object.values(at).filter(isContainer))
      ;(Array.isArray(at) ? onList : onObject)[how](at, clone(value))
    }
  }
  const immer = new Immer({ autoFreeze: false })
  fc.assert(
    fc.property(tameValues, steps, (a, list) => {
      expect(after({ a }, J.produce(recipe(list)))).toEqual(immer.produce({ a }, recipe(list)))
    }),
  )
})

test('a returned value replaces the document, whatever that holds', () => {
  for (const value of [{ a: 1 }, 1, new Date(0)]) {
    expect(
      after(
        value,
        J.produce((old) => [old]),
      ),
    ).toEqual([value])
    expect(
      after(
        value,
        J.produce(() => {}),
      ),
    ).toEqual(value)
  }
  expect(
    after(
      {},
      J.produce(() => nothing),
    ),
  ).toBeUndefined()
})

test("nothing of the caller's is changed or frozen, and misuse is refused", () => {
  const [added, map] = [{ n: [1] }, new Map()]
  const recipe = (d) => void d.map.set(1, (d.added = added))
  expect(after({ map }, J.produce(recipe))).toEqual({ map: new Map([[1, added]]), added })
  expect([map.size, [map, added, added.n].some(Object.isFrozen)]).toEqual([0, false])
  expect(
    refusal(() =>
      after(
        {},
        J.produce(async () => {}),
      ),
    ).code,
  ).toBe('invalid-draft')
  expect(() =>
    after(
      {},
      J.produce((d) => void (d.__proto__ = { polluted: 1 })),
    ),
  ).toThrow(/Immer/)
})

test('a document lives in a Redux Toolkit store', () => {
  const { actions, reducer } = createSlice({
    name: 'app',
    initialState: { doc: J.fromValue({ rows: [] }), form: { tags: ['a'] } },
    reducers: { add: (state) => void (state.doc = J.appendIn(['rows'], state.form)(state.doc)) },
  })
  const store = configureStore({ reducer, middleware: (all) => all({ serializableCheck: false }) })
  store.dispatch(actions.add())
  expect(J.toValue(store.getState().doc)).toEqual({ rows: [{ tags: ['a'] }] })
})
