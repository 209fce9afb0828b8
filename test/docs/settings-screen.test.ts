import fastJsonPatch from 'fast-json-patch'
import { pipe } from 'fp-ts/lib/function.js'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import * as S from '../../docs/examples/settings-screen/state.js'
import { leftOf, rightOf } from '../helpers/basics.js'

const stored = () => ({
  appearance: { theme: 'light', fontSize: 12 },
  mirrors: ['a', 'b'].map((url) => ({ id: url, url, enabled: true })),
})
const urls = ({ present }) => J.toValue(present).mirrors.map(({ url }) => url)
const edits = [
  S.addMirror('c', 'c'),
  S.moveMirror('c', 'a'),
  S.enableMirror('a', false),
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
  const renamed = {
    ...stored(),
    mirrors: stored().mirrors.with(0, { id: 'a', url: 'z', enabled: true }),
  }
  expect(leftOf(S.sync(renamed)(edited))).toMatchObject([{ at: ['mirrors', { id: 'a' }] }])
})

test('two people edit and reorder one list, and the merge keeps both', () => {
  const start = S.open(S.addMirror('c', 'c')(J.fromValue(stored())))
  const after = (...all) => all.reduce((screen, edit) => S.apply(edit)(screen), start)
  const ann = after(S.moveMirror('c', 'a'), S.enableMirror('a', false))
  const bob = after(S.enableMirror('b', false), S.addMirror('d', 'd'), S.moveMirror('d', 'b'))
  const { mirrors } = J.toValue(rightOf(S.sync(J.toValue(bob.present))(ann)).present)
  expect(mirrors.map(({ id, enabled }) => `${id}${enabled ? '' : ' off'}`)).toEqual([
    'c',
    'a off',
    'd',
    'b off',
  ])
})
