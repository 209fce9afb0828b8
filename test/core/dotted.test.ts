// The dotted notation, against the `flat` package.
import fc from 'fast-check'
import { flatten, unflatten } from 'flat'
import * as t from 'io-ts'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { treeFromFlatRecord, treeFromNested } from 'vivitree/io-ts'
import { documents } from '../helpers/arbitraries.js'
import { refusal, rightOf } from '../helpers/basics.js'

const dotted = { notation: 'dotted' }
const treeOf = (data) => T.fromNested(data, { indexArrays: true })

const documentsOf = (names) =>
  fc.letrec((tie) => ({
    object: fc.dictionary(names, tie('json'), { maxKeys: 4, noNullPrototype: true }),
    json: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 'x', true),
      fc.array(tie('json'), { maxLength: 3 }),
      tie('object'),
    ),
  })).object

test('on names that it can spell, both directions agree with flat', () => {
  const names = fc.constantFrom('a', 'id', '$set', 'a b', 'x[0]', 'c\\', 'é', 'length')
  fc.assert(
    fc.property(documentsOf(names), fc.constantFrom('.', '/', '__'), (data, separator) => {
      const options = { notation: 'dotted', separator }
      const record = flatten(data, { delimiter: separator })
      expect(T.toFlatRecord(treeOf(data), options)).toStrictEqual(record)
      for (const tree of [T.fromFlatRecord(record, options), T.fromNested(record, options)])
        expect(rightOf(T.toNested(tree))).toStrictEqual(unflatten(record, { delimiter: separator }))
    }),
  )
})

test('where flat would lose a value, the name is refused', () => {
  let refused = 0
  fc.assert(
    fc.property(documentsOf(fc.constantFrom('a', 'a.a', 'a.0', '0')), (data) => {
      const [tree, record] = [treeOf(data), flatten(data)]
      if (Object.keys(record).length === T.size(tree))
        return void expect(T.toFlatRecord(tree, dotted)).toStrictEqual(record)
      const { code, path, message } = refusal(() => T.toFlatRecord(tree, dotted))
      expect([code, T.hasIn(path)(tree)]).toEqual(['key-collision', true])
      expect(message).toContain(JSON.stringify(path.join('.')))
      refused++
    }),
    { examples: [[{ a: { a: 1 }, 'a.a': 2 }]] },
  )
  expect(refused).toBeGreaterThan(1)
})

test('any record comes back as it was, since each name has a path of its own', () => {
  fc.assert(
    fc.property(documents, (data) => {
      const record = T.toFlatRecord(treeOf({ data }))
      expect(T.toFlatRecord(T.fromFlatRecord(record, dotted), dotted)).toEqual(record)
    }),
  )
})

test('only the spelling of an array index is a number', () => {
  expect(T.parsePath('0.12.01.-1.1e3.4294967294.4294967295.true.[0]', dotted)).toEqual([
    0,
    12,
    '01',
    '-1',
    '1e3',
    4294967294,
    '4294967295',
    'true',
    '[0]',
  ])
  expect(T.parsePattern('rows.*.0.\\*', dotted)).toEqual(['rows', T.ANY, 0, '\\*'])
  expect(T.formatPath(['rows', 0, true, 'a.b'], dotted)).toBe('rows.0.true.a.b')
})

test('the root has no name', () => {
  expect(refusal(() => T.formatPath([], dotted)).code).toBe('invalid-path')
  expect(refusal(() => T.toFlatRecord(T.fromNested(1), dotted)).code).toBe('invalid-path')
})

test.each([treeFromFlatRecord, treeFromNested])(
  '%o takes it, and knows what would not come back',
  (codecOf) => {
    const Rows = codecOf(t.number, dotted)
    const rows = rightOf(Rows.decode({ 'rows.0.id': 1 }))
    expect(T.toFlat(rows)).toEqual([[['rows', 0, 'id'], 1]])
    expect(T.equals(rightOf(Rows.decode(Rows.encode(rows))), rows)).toBe(true)
    expect([rows, T.fromNested({ 'a.b': 1 }), T.fromNested({ a: { 0: 1 } })].map(Rows.is)).toEqual([
      true,
      false,
      false,
    ])
  },
)
