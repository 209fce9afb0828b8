import { expect, test, vi } from 'vitest'
import * as T from 'vivitree'
import { range } from '../helpers/basics.js'
import { actions, makeStore } from '../types/redux.js'

test('a tree lives in a Redux Toolkit store, and its checks stay quiet', () => {
  const complaints = vi.spyOn(console, 'error')
  const store = makeStore()
  for (const at of range(50)) store.dispatch(actions.visit(`city ${at % 40}`))
  const before = store.getState()
  store.dispatch(actions.set([['eu', 'city 0'], 2]))
  expect(store.getState()).toBe(before)
  store.dispatch(actions.set([['us'], 1]))
  expect([before, store.getState()].map(({ visits }) => T.size(visits))).toEqual([40, 41])
  expect(complaints.mock.calls).toEqual([])
})
