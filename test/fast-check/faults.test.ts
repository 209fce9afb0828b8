// The kit, tested by what it catches.
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as A from 'vivitree/fast-check'
import { FLAVOURS } from '../config/zod/flavours.js'
import { range } from '../helpers/basics.js'
import { FAULTS, exact } from './formats.js'

const { seed, numRuns } = fc.readConfigureGlobal()
const SEEDS = range(Math.ceil(numRuns / 30)).map((at) => seed + at)

describe.each(Object.entries(FLAVOURS))('%s', (_, flavour) => {
  test.each(Object.entries(FAULTS))('%s', (_, { part, encode, size = 70 }) => {
    const { z } = flavour
    const inputs = A.fromSchema(z.object({ on: z.boolean(), part: part(flavour) }))
    const check = (format, seed) =>
      fc.check(A.roundTrip(inputs, format, exact.decode), { seed, numRuns: 100 })

    const caught = SEEDS.map((seed) => check(encode, seed)).filter(({ failed }) => failed)
    expect(caught.length).toBeGreaterThanOrEqual(SEEDS.length - 1)
    for (const { counterexample, errorInstance } of caught) {
      expect(fc.stringify(counterexample).length).toBeLessThan(size)
      expect(errorInstance.message).toMatch(/ part\b/)
    }
    expect(check(exact.encode, seed).failed).toBe(false)
  })
})
