import { inspect } from 'node:util'
import * as E from 'fp-ts/lib/Either.js'
import * as t from 'io-ts'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import * as J from 'vivitree/json'
import { z } from 'zod'
import { refusal } from '../helpers/basics.js'

function thrownFor(result) {
  try {
    T.orThrow(result)
  } catch (error) {
    expect(error).toBeInstanceOf(Error)
    expect(error instanceof T.TreeError ? error : error.cause).toBe(result.left)
    expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toContain('hunter2')
    return error
  }
  expect.unreachable()
}

test('every entry point has the one function, which gives the value of a Right', () => {
  expect([J.orThrow, C.orThrow]).toEqual([T.orThrow, T.orThrow])
  expect([T.orThrow(E.right(1)), T.orThrow(E.right(undefined))]).toEqual([1, undefined])
})

test('a TreeError is thrown as it is', () => {
  expect(thrownFor(T.requireIn(['a'])(T.empty)).code).toBe('missing')
})

test('problems are their report', () => {
  const Settings = z.object({ key: z.string().min(9).transform(C.redact), port: z.number() })
  const failed = C.load(Settings)([C.fromEnv('env', { KEY: 'hunter2' })])
  expect(thrownFor(failed).message).toBe(C.report(failed.left))
})

test("conflicts are their paths, and a patch's error is its message", () => {
  const [base, ours, theirs] = ['a', 'b', 'hunter2'].map((key) =>
    J.fromValue({ db: { key }, 'a\n': [key] }),
  )
  expect(thrownFor(J.merge3(base, theirs)(ours)).message).toMatch(
    /^Both sides changed db\.key\..*\nBoth sides changed a\\n\..*$/,
  )
  expect(thrownFor(J.patch([{ op: 'remove', path: '/x' }])(base)).message).toMatch(
    /^Operation 0: nothing is at x/,
  )
})

test('a conflict of two lists suggests lists before resolve, which keeps only one side', () => {
  const [base, ours, theirs] = [1, 2, 3].map((n) => J.fromValue({ rows: [n], n }))
  expect(thrownFor(J.merge3(base, theirs)(ours)).message.split('\n')).toEqual([
    expect.stringMatching(/^Both sides changed rows\..*option lists.*option resolve/),
    'Both sides changed n. Give merge3 the option resolve.',
  ])
  const [from, ...to] = ['a', 'b', 'c'].map((key) => J.fromValue({ [key]: [{ id: 1 }] }))
  const moved = J.merge3(from, to[1], { lists: { by: 'id', scope: 'rows' } })(to[0])
  expect(thrownFor(moved).message).toBe('Both sides changed b[0]. Give merge3 the option resolve.')
})

test('any other content is only the cause, unless it is a message', () => {
  for (const result of [
    t.number.decode('hunter2'),
    E.left({ key: 'hunter2' }),
    E.left([]),
    E.left(null),
  ])
    expect(thrownFor(result).message).toContain('cause')
  for (const said of ['No luck', new Error('No luck')])
    expect(thrownFor(E.left(said)).message).toBe('No luck')
})

test('what is no Either is refused', () => {
  for (const given of [undefined, { right: 1 }, T.getIn(['a'])(T.empty)])
    expect(refusal(() => T.orThrow(given)).code).toBe('invalid-argument')
})
