// @vitest-environment jsdom
import { act, createElement, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { FileExplorer } from '../../docs/examples/file-explorer/view.js'
import { range } from '../helpers/basics.js'

globalThis.IS_REACT_ACT_ENVIRONMENT = true

/** Renders the explorer, and gives what a user can see and do. A name that ends in `/` is a folder. */
function open(names) {
  const start = T.fromFlat(
    names.map((name) => [
      name.split('/').filter(Boolean),
      name.endsWith('/') ? 'folder' : { bytes: 1 },
    ]),
  )
  const rendered = []
  const onRender = (item) => rendered.push(item.path.join('/'))
  let setFiles
  function App() {
    const [files, onEdit] = useState(start)
    setFiles = onEdit
    return createElement(FileExplorer, { files, onEdit, onRender })
  }
  const page = globalThis.document.createElement('div')
  act(() => createRoot(page).render(createElement(App)))
  const row = (path) => page.querySelector(`[title="${path}"]`)
  const fire = (element, type) =>
    act(() => element.dispatchEvent(new globalThis.Event(type, { bubbles: true })))
  return {
    rendered,
    text: (path) => row(path).textContent,
    visible: () => Array.from(page.querySelectorAll('button'), (button) => button.title),
    click: (path) => fire(row(path), 'click'),
    drag: (from, to) => [fire(row(from), 'dragstart'), fire(row(to), 'drop')],
    edit: (edit) => act(() => setFiles(edit)),
    search(query) {
      const input = page.querySelector('input')
      // React watches the element's own `value`, so typing has to go through the prototype's.
      Reflect.set(Object.getPrototypeOf(input), 'value', query, input)
      fire(input, 'input')
    },
  }
}

const PROJECT = ['src/', 'src/lib/', 'src/lib/a.ts', 'src/main.ts', 'a.ts', 'notes.md']

test('a folder expands and collapses, and shows its total', () => {
  const explorer = open(PROJECT)
  explorer.click('src')
  expect(explorer.visible()).toEqual(['src', 'src/lib', 'src/main.ts', 'a.ts', 'notes.md'])
  expect(explorer.text('src')).toBe('src (2 B)')
  explorer.click('src')
  expect(explorer.visible()).toEqual(['src', 'a.ts', 'notes.md'])
})

test('a search shows the matches with their folders', () => {
  const explorer = open(PROJECT)
  explorer.search('A.TS')
  expect(explorer.visible()).toEqual(['src', 'src/lib', 'src/lib/a.ts', 'a.ts'])
})

test('an item moves into a folder or in front of a file, and an emptied folder stays', () => {
  const explorer = open(PROJECT)
  explorer.search('s')
  explorer.drag('notes.md', 'src/main.ts')
  explorer.drag('src/lib/a.ts', 'src')
  explorer.drag('src/main.ts', 'src/notes.md')
  expect(explorer.visible().join(' ')).toBe('src src/lib src/main.ts src/notes.md src/a.ts a.ts')
})

test('a drop changes nothing if it would replace a file, or put a folder inside itself', () => {
  const explorer = open(PROJECT)
  explorer.search('s')
  const before = explorer.visible()
  explorer.drag('a.ts', 'src/lib')
  explorer.drag('src', 'src/lib')
  explorer.drag('src', 'src')
  explorer.drag('a.ts', 'a.ts')
  expect(explorer.visible()).toEqual(before)
})

test('one edit in 10,000 visible files renders only the rows on its path', () => {
  const explorer = open(range(10_000).map((n) => [...String(n).padStart(4, '0')].join('/') + '.ts'))
  explorer.search('.ts')
  expect(explorer.visible()).toHaveLength(11_110)
  explorer.rendered.length = 0
  explorer.edit(T.setIn(['4', '2', '0', '7.ts'], { bytes: 500 }))
  expect(explorer.rendered).toEqual(['4', '4/2', '4/2/0', '4/2/0/7.ts'])
  expect(explorer.text('4')).toBe('4 (1499 B)')
})
