// A user's test, for jest and for vitest.
import * as fc from 'fast-check'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import * as J from 'vivitree/json'
import { Stored, doc, edit, loaded, property, tree } from './library'

test('every entry point works', () => {
  expect(Stored.encode(edit(tree))).toEqual([[['a'], 2]])
  expect(T.requireIn(['b'])(tree)).toMatchObject({ left: { code: 'missing' } })
  expect(loaded._tag === 'Right' && C.describe(loaded.right)).toBe('a = [secret]  (defaults)')
  expect(J.toValue(J.deleteIn(['rows', 0])(doc))).toEqual({ rows: [] })
  expect(fc.check(property)).toMatchObject({ failed: false })
})
