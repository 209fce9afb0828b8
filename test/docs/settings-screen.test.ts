import fastJsonPatch from 'fast-json-patch'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import * as S from '../../docs/examples/settings-screen/state.js'
import { leftOf, rightOf } from '../helpers/basics.js'

const stored = () => ({
  appearance: { theme: 'light', fontSize: 12 },
  mirrors: ['a', 'b'].map((url) => ({ url, enabled: true })),
})
const urls = ({ present }) => J.toValue(present).mirrors.map(({ url }) => url)
const edits = [
  S.addMirror('c'),
  S.moveMirror(2, 0),
  S.enableMirror(1, false),
  S.pruneMirrors,
  S.setTheme('light'),
]
const edited = edits.reduce((screen, edit) => S.apply(edit)(screen), S.open(J.fromValue(stored())))

test('the list is appended to, reordered and pruned, with undo and redo', () => {
  expect([urls(edited), edited.past.length]).toEqual([['c', 'b'], 4])
  expect(urls(S.undo(edited))).toEqual(['c', 'a', 'b'])
  expect(pipe(edited, S.undo, S.undo, S.redo, S.redo, S.redo).present).toBe(edited.present)
})

test('a server applies the patch', () => {
  const { newDocument } = fastJsonPatch.applyPatch(stored(), JSON.parse(S.unsaved(edited)))
  expect(newDocument).toEqual(J.toValue(edited.present))
})

test("the server's version is merged in, or conflicts", () => {
  const synced = rightOf(
    S.sync({ ...stored(), appearance: { theme: 'light', fontSize: 14 } })(edited),
  )
  expect([urls(synced), J.toValue(synced.present).appearance.fontSize]).toEqual([['c', 'b'], 14])
  expect(J.toValue(synced.present).mirrors).toBe(J.toValue(edited.present).mirrors)
  expect(leftOf(S.sync({ ...stored(), mirrors: [] })(edited))).toMatchObject([
    { path: ['mirrors'] },
  ])
})
