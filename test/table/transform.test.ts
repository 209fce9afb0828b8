import fc from 'fast-check'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import { expect, test } from 'vitest'
import * as Tb from 'vivitree/table'
import { keys } from '../helpers/arbitraries.js'
import { expectEntries } from '../helpers/basics.js'
import * as M from '../helpers/model.js'

const rows = fc.array(fc.tuple(fc.tuple(fc.oneof(fc.nat(2), keys), keys), fc.nat(9)), {
  maxLength: 60,
  size: 'max',
})

test('sortBy sorts the last level within each group, and keeps the order of groups and ties', () => {
  fc.assert(
    fc.property(rows, (entries) => {
      const expected = [...M.from(entries).kids].flatMap(([key, group]) =>
        M.entries(group, [key]).sort(([, a], [, b]) => a - b),
      )
      const sorted = Tb.sortBy(N.Ord)(Tb.fromFlat(entries))
      expectEntries(sorted, expected)
      expect(Tb.sortBy(N.Ord)(sorted)).toBe(sorted)
    }),
  )
})

test('partition and compact agree with the model', () => {
  fc.assert(
    fc.property(rows, fc.func(fc.boolean()), (entries, passes) => {
      const table = Tb.fromFlat(entries)
      const all = M.entries(M.from(entries))
      const passing = all.filter(([, n]) => passes(n))
      const { left, right } = Tb.partition(passes)(table)
      expectEntries(
        left,
        all.filter(([, n]) => !passes(n)),
      )
      expectEntries(right, passing)
      expectEntries(Tb.compact(Tb.map(O.fromPredicate(passes))(table)), passing)
    }),
  )
})
