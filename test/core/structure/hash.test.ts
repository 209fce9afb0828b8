import { expect, test } from 'vitest'
import { hashOf } from '../../../src/core/structure/hash.js'
import { range } from '../../helpers/basics.js'

test.each([
  [
    'text that collides in base 31',
    (n) =>
      range(12)
        .map((bit) => ((n >> bit) & 1 ? 'Aa' : 'BB'))
        .join(''),
  ],
  ['small numbers', (n) => n],
  ['large numbers', (n) => n * 2 ** 32],
  ['fractions', (n) => n / 4096],
])('the hash spreads %s', (_, key) => {
  // 4,096 random hashes fill about 1,005 of 1,024 places.
  expect(new Set(range(4096).map((n) => hashOf(key(n)) & 1023)).size).toBeGreaterThan(950)
})
