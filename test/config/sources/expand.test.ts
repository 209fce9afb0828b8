import * as t from 'io-ts'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { range } from '../../helpers/basics.js'
import { brief, config, doc, problems } from '../helpers.js'

const App = t.type({ db: t.type({ x: t.string }) })
const expand = { B: 'b', EMPTY: '', TOKEN: 'hunter2' }
const expanding = (x) => doc({ db: { x } }, { expand })

test.each([
  ['${U:-${V:-${B}}}', 'b'],
  ['${U:-{"a":{"b":"${B}"}}}', '{"a":{"b":"b"}}'],
  ['${U:-$${B}}${B:-${U:+x}}', '${B}b'],
  ['${U:-{x} ${B}', '${U:-{x} b'],
  ['${B:?why}', 'b'],
  ['${app-name} ${a+b} ${B', '${app-name} ${a+b} ${B'],
  [range(200).reduce((inner) => `\${U:-${inner}}`, 'deep'), 'deep'],
])('case %#: no warning', (written, expected) => {
  const { value, warnings } = config(App, expanding(written))
  expect([value.db.x, warnings]).toEqual([expected, []])
})

test.each([
  ['${EMPTY:?why}', ''],
  ['${TOKEN:+on}', 'hunter2'],
  ['${UNSET:+on}', '+on'],
  ['${UNSET:=x}', '=x'],
  ['${UNSET-x}', '${UNSET-x}'],
  ['${B+x}', '${B+x}'],
  ['${UNSET?why}', '${UNSET?why}'],
  ['${U:-${V-${B}}}', '${V-b}'],
])('%s is not read as a shell reads it, and a warning says what to write', (written, expected) => {
  for (const source of [expanding(written), doc({ 'db.x': written }, { expand, separator: '.' })]) {
    const { value, warnings } = config(App, source)
    expect([value.db.x, brief(warnings)]).toEqual([expected, ['ambiguous db.x']])
    expect(C.report(warnings)).toMatch(/^db\.x \(doc\): (?!.*hunter2).*[Ww]rite \$\{/)
  }
})

test('a variable that is required says why', () => {
  expect(problems(App, expanding('${UNSET:?ask the vault}'))).toMatchObject([
    { code: 'missing', message: expect.stringMatching(/UNSET.*\(ask the vault\)/) },
  ])
})
