import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { deepPath, leftOf, refusal } from '../helpers/basics.js'

test('keys of different types look different', () => {
  const tree = T.fromFlat([
    [[], 'root'],
    [[1], 1],
    [['1'], 2],
    [['[1]', ''], 3],
  ])
  expect(T.draw(tree)).toBe(
    ['"root"', '├── [1]: 1', '├── 1: 2', '└── "[1]"', '    └── "": 3'].join('\n'),
  )
  expect(T.draw(T.empty)).toBe('(empty)')
})

test.each(['\n', '\r', '\u001b[1A', '\u009b', '\u0085', '\u2028', '\u202e'])(
  '%j cannot forge a line',
  (code) => {
    const evil = `a${code}└── forged`
    const values = [evil, [evil], { [evil]: 1 }, new Error(evil), Symbol(evil)]
    const tree = T.fromFlat([[[evil], 0], ...values.map((value, at) => [[evil, at], value])])
    const lines = T.draw(tree).split('\n')
    expect(lines).toHaveLength(6)
    const messages = [
      leftOf(T.toNested(tree)),
      leftOf(T.requireIn([`${evil}x`])(tree)),
      refusal(() => T.setIn([evil, null], 1)),
      refusal(() => T.getIn(evil)),
      refusal(() => T.toNested(tree, { [evil]: 1 })),
    ].map(({ message }) => message)
    for (const line of [...lines, ...messages, String(tree)]) expect(line).not.toContain(code)
  },
)

test("drawWith keeps the user's text to one line, from a function or a Show", () => {
  const tree = T.fromNested({ a: 'x\ny\u001b[2J' })
  expect(T.drawWith((text) => text)(tree)).toBe('└── a: x\\ny\\u001b[2J')
  expect(T.drawWith({ show: (text) => text[0] })(tree)).toBe('└── a: x')
  expect(refusal(() => T.drawWith(tree)).message).toMatch(/function.*Show/)
  expect(refusal(() => T.drawWith((text) => text.length)(tree)).message).toMatch(/Give a string/)
})

test('depth does not overflow the stack', () => {
  expect(T.drawWith(String)(T.fromFlat([[deepPath.slice(0, 8000), 1]])).endsWith('└── a: 1')).toBe(
    true,
  )
})
