// Clicks through the settings screen, and prints which parts each click rendered.
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import * as J from 'vivitree/json'
import { SettingsScreen } from './settings-screen/view.js'

const { document, console } = globalThis
const saved = J.fromValue({
  appearance: { theme: 'light', fontSize: 12 },
  mirrors: ['a', 'b'].map((url) => ({ id: url, url, enabled: true })),
})
const rendered = []
const root = document.body.appendChild(document.createElement('div'))
flushSync(() =>
  createRoot(root).render(
    <SettingsScreen saved={saved} onRender={(part) => rendered.push(part)} />,
  ),
)

const report = ['add', 'reorder', 'disable', 'prune', 'dark', 'undo'].map((name) => {
  rendered.length = 0
  flushSync(() => root.querySelector(`[name=${name}]`).click())
  return `${name} renders [${rendered}]`
})
console.log(
  `${report.join(', ')}; the list is ${[...root.querySelectorAll('li')].map((item) => item.textContent)}`,
)
