// A Redux Toolkit store that holds a tree. It is type-checked here, and run by immer/redux.test.ts.
import { configureStore, createSlice, type PayloadAction } from '@reduxjs/toolkit'
import { pipe } from 'fp-ts/lib/function.js'
import * as T from 'vivitree'
import { vivify } from 'vivitree/immer'

const initialState: { visits: T.Tree<string, number> } = { visits: T.empty }

export const { actions, reducer } = createSlice({
  name: 'stats',
  initialState,
  reducers: {
    set(state, { payload }: PayloadAction<T.Entry<string, number>>) {
      state.visits = pipe(state.visits, T.setIn(...payload))
    },
    visit(state, { payload }: PayloadAction<string>) {
      state.visits = vivify((d) => d.eu[payload]++, { depth: 2, initial: () => 0 })(state.visits)
    },
  },
})

export const makeStore = () =>
  configureStore({
    reducer,
    middleware: (defaults) =>
      defaults({
        serializableCheck: {
          ignoredPaths: ['visits'],
        },
      }),
  })
