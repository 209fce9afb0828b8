// Diffs of documents that share nothing.
import fc from 'fast-check'
import fastJsonPatch from 'fast-json-patch'
import { expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { range } from '../helpers/basics.js'
import { clone, tameValues } from './helpers.js'

/** The diff as a receiver gets it, checked by applying it. */
function sent(before, after) {
  const operations = clone(J.diff(J.fromValue({ root: before }), J.fromValue({ root: after })))
  const { newDocument } = fastJsonPatch.applyPatch(clone({ root: before }), clone(operations), true)
  expect(newDocument).toEqual(clone({ root: after }))
  return operations
}

const KINDS = {
  'distinct rows': [
    (n) => ({ id: n, name: `n${n}`, tags: ['a'], on: true }),
    (row) => ({ ...row, on: !row.on }),
  ],
  'repeated rows': [(n) => ({ kind: (n * n) % 5, on: true }), (row) => ({ ...row, on: !row.on })],
  'values of five kinds': [(n) => (n * n + (n >> 2)) % 5, (n) => n + 1],
  'runs of one value': [(n) => n >> 4, (n) => n + 1],
  'rows that are lists': [(n) => [n, 0], ([n, count]) => [n, count + 1]],
}

test.each(Object.entries(KINDS))(
  'a few edits to %s take no more operations',
  (_, [make, change]) => {
    const edits = fc.array(
      fc.tuple(fc.constantFrom('insert', 'remove', 'change'), fc.oneof(fc.nat(12), fc.nat(190))),
      { maxLength: 8 },
    )
    fc.assert(
      fc.property(edits, (all) => {
        const [before, after] = [range(200).map(make), range(200).map(make)]
        for (const [n, [kind, at]] of all.entries()) {
          if (kind === 'insert') after.splice(at, 0, make(1000 + n))
          else after.splice(at, 1, ...(kind === 'remove' ? [] : [change(after[at])]))
        }
        expect(sent(before, after).length).toBeLessThanOrEqual(all.length)
      }),
    )
  },
)

test('any two lists, however far apart', () => {
  const lists = fc.array(fc.oneof(fc.nat(3), fc.record({ n: fc.nat(40) }), tameValues), {
    maxLength: 150,
    size: 'max',
  })
  fc.assert(
    fc.property(lists, lists, (before, after) => void sent(before, after)),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  )
})

test('many removals are one operation each', () => {
  const rows = range(3000).map((id) => ({ id }))
  expect(
    sent(
      rows,
      rows.filter(({ id }) => id % 10),
    ),
  ).toHaveLength(300)
})

test('a row that was edited twice is found beside a new one', () => {
  const row = { id: 1, a: 1, b: 1, c: 1 }
  const added = { id: 2, a: 2, b: 2, c: 2 }
  expect(sent([row], [added, { ...row, a: 0, b: 0 }]).map(({ path }) => path)).toEqual([
    '/root/0',
    '/root/1/a',
    '/root/1/b',
  ])
  expect(sent([row], [added])).toEqual([{ op: 'replace', path: '/root/0', value: added }])
})

test('undefined counts as JSON.stringify has it', () => {
  const holed = fc.anything({
    key: fc.constantFrom('a', 'b'),
    values: [fc.constantFrom(undefined, null, 1)],
    maxDepth: 3,
    maxKeys: 3,
  })
  fc.assert(
    fc.property(holed, holed, (before, after) => {
      const [plainBefore, plainAfter] = [before, after].map((root) => clone({ root }).root)
      expect(sent(before, plainBefore)).toEqual([])
      expect(sent(before, after).length).toBe(sent(plainBefore, plainAfter).length)
    }),
  )
  const diff = (a, b) => J.diff(J.fromValue(a), J.fromValue(b))
  expect(diff({ n: 'x' }, { n: undefined })).toStrictEqual([{ op: 'remove', path: '/n' }])
  expect(diff({ n: undefined }, { n: [undefined, { a: undefined }] })).toStrictEqual([
    { op: 'add', path: '/n', value: [null, {}] },
  ])
  expect(diff(1, undefined)).toStrictEqual([{ op: 'replace', path: '', value: null }])
})
