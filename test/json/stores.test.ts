// @vitest-environment jsdom
// State that belongs to another library, tested with that library.
import { autorun, observable, runInAction } from 'mobx'
import { act, createContext, createElement, createRef, lazy, memo, useContext } from 'react'
import { createRoot } from 'react-dom/client'
// Solid's entry for Node has no proxies, so this is the one for browsers.
import { createStore, reconcile } from 'solid-js/store/dist/store.js'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { computed, reactive, ref } from 'vue'
import { rightOf } from '../helpers/basics.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

describe('React', () => {
  const Label = memo(({ text }) => createElement('b', null, text))
  const label = (text) => createElement(Label, { text, missing: undefined })

  async function render(...children) {
    const page = globalThis.document.createElement('div')
    await act(async () => createRoot(page).render(createElement('p', null, ...children)))
    return page.textContent
  }

  test('the tests run React in development mode, where it writes to an element', () => {
    expect(Object.isFrozen(label('a')._store)).toBe(false)
  })

  test('elements and components that edit has read are the same objects, and render', async () => {
    const Theme = createContext('light')
    const themed = createElement(
      Theme,
      { value: 'd' },
      createElement(() => useContext(Theme)),
    )
    const Late = lazy(async () => ({ default: () => 'c' }))
    const state = { n: 1, icon: label('a'), Label, Late, themed }
    const next = J.edit(state, J.setIn(['n'], 2))
    for (const key of ['icon', 'Label', 'Late', 'themed']) expect(next[key]).toBe(state[key])
    const shown = [
      next.icon,
      createElement(next.Label, { text: 'b' }),
      createElement(next.Late),
      next.themed,
    ]
    expect(await render(...shown)).toBe('abcd')
  })

  test.each([
    ['setIn', (icon) => J.setIn(['rows', 0, 'icon'], icon)],
    ['setIn of a parent', (icon) => J.setIn(['rows'], [{ icon }])],
    ['updateIn', (icon) => J.updateIn(['rows', 0, 'icon'], () => icon)],
    ['insertIn', (icon) => J.insertIn(['rows', 0], { icon })],
    ['merge', (icon) => J.editIn(['rows', 0], J.merge({ icon }))],
    ['produce', (icon) => J.produce((draft) => void (draft.rows[0].icon = icon))],
    [
      'patch',
      (value) => (doc) => rightOf(J.patch([{ op: 'replace', path: '/rows/0/icon', value }])(doc)),
    ],
  ])('%s stores the very element, even over one that looks equal', async (_, write) => {
    for (const text of ['old', 'new']) {
      const icon = label(text)
      const next = J.edit({ rows: [{ icon: label('old') }] }, write(icon))
      expect(next.rows[0].icon).toBe(icon)
      expect(await render(next.rows[0].icon)).toBe(text)
    }
  })

  test('writing the same element again changes nothing', () => {
    const state = { row: { icon: label('a') } }
    expect(J.edit(state, J.setIn(['row'], { icon: state.row.icon }))).toBe(state)
  })

  test('a ref inside an element still gets its node', async () => {
    const input = createRef()
    const { field } = J.edit(
      { n: 1, field: createElement('input', { ref: input }) },
      J.setIn(['n'], 2),
    )
    await render(field)
    expect(input.current.tagName).toBe('INPUT')
  })

  test('paths into an element work, and fromNested opens it as any object', () => {
    const state = { icon: label('a') }
    const path = ['icon', 'props', 'text']
    expect(J.getIn(path)(J.adopt(state))).toBe('a')
    expect(J.edit(state, J.setIn(path, 'b')).icon.props.text).toBe('b')
    expect(T.getIn(path)(T.fromNested(state)).value).toBe('a')
  })
})

describe('stores', () => {
  const data = () => ({ n: 1, list: [{ id: 1 }], empty: [], none: {} })
  const change = (store) => {
    store.list.push({ id: 2 })
    store.list[0].id = 0
    store.empty.push('a')
    store.none.key = 'b'
  }
  const CHANGED = { n: 2, list: [{ id: 0 }, { id: 2 }], empty: ['a'], none: { key: 'b' } }
  const setN = (state) => J.edit(state, J.setIn(['n'], 2))

  test.each([
    ['reactive', () => reactive(data())],
    ['ref', () => ref(data()).value],
  ])("Vue's %s keeps working, and the result does not follow it", (_, make) => {
    const store = make()
    const length = computed(() => store.list.length)
    const first = setN(store)
    expect(length.value).toBe(1)
    change(store)
    expect([length.value, setN(store), first]).toEqual([2, CHANGED, { ...data(), n: 2 }])
  })

  test('a Set in a Vue store can still be read and changed', () => {
    const store = reactive({ n: 1, tags: new Set(['a']) })
    setN(store)
    store.tags.add('b')
    expect([...store.tags]).toEqual(['a', 'b'])
  })

  test('a MobX store keeps working, and the result does not follow it', () => {
    const store = observable(data())
    const lengths = []
    const stop = autorun(() => lengths.push(store.list.length))
    const first = setN(store)
    runInAction(() => change(store))
    stop()
    expect([lengths, setN(store), first]).toEqual([[1, 2], CHANGED, { ...data(), n: 2 }])
  })

  test.each([[[]], [[1]]])(
    'an item that is pushed onto the MobX array %j is in the next edit',
    (items) => {
      const list = observable(items)
      const state = { list }
      J.edit(list, J.appendIn([], 'x'))
      J.edit(state, J.appendIn(['list'], 'x'))
      runInAction(() => list.push(2))
      expect(J.edit(list, J.appendIn([], 'x'))).toEqual([...items, 2, 'x'])
      expect(J.edit(state, J.appendIn(['list'], 'x')).list).toEqual([...items, 2, 'x'])
    },
  )

  test('a getter that makes a new MobX array on each read is copied', () => {
    const state = Object.defineProperty({ n: 1 }, 'list', {
      get: () => observable([1]),
      enumerable: true,
    })
    expect(setN(state)).toEqual({ n: 2, list: [1] })
  })

  test('a Solid store keeps working, and the result does not follow it', () => {
    const raw = data()
    const [store, setStore] = createStore(raw)
    expect(store).not.toBe(raw)
    const first = setN(store)
    setStore('list', 1, { id: 2 })
    setStore('list', 0, 'id', 0)
    setStore('empty', 0, 'a')
    setStore('none', 'key', 'b')
    expect([setN(store), first]).toEqual([CHANGED, { ...data(), n: 2 }])
  })

  test('each store takes the result, as the React guide shows', () => {
    const add = (id) => J.appendIn(['list'], { id })
    const [vue, mobx, [solid, setSolid]] = [
      ref(data()),
      observable.box(data()),
      createStore(data()),
    ]
    for (const id of [2, 3]) {
      vue.value = J.edit(vue.value, add(id))
      runInAction(() => mobx.set(J.edit(mobx.get(), add(id))))
      setSolid(reconcile(J.edit(solid, add(id))))
    }
    for (const state of [vue.value, mobx.get(), solid])
      expect(state.list.map(({ id }) => id)).toEqual([1, 2, 3])
  })

  test('plain parts beside a store are still your own objects', () => {
    const state = { n: 1, own: { a: 1 }, vue: reactive({ b: 1 }), mobx: observable([1]) }
    expect(setN(state).own).toBe(state.own)
  })
})
