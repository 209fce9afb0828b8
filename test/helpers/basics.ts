import assert from 'node:assert'
import { expect } from 'vitest'
import * as T from 'vivitree'
import { checkInvariants } from './invariants.js'

export const DEEP = 100_000
export const deepPath = Array.from({ length: DEEP }, (_, at) => (at % 2 ? 'a' : 'b'))

export const range = (length) => Array.from({ length }, (_, at) => at)

/** One level with the keys k0, k1, … and the values 0, 1, … */
export const level = (width) => T.fromFlat(range(width).map((at) => [[`k${at}`], at]))

/** Checks a tree's entries, their order and its structure. */
export function expectEntries(tree, entries) {
  assert.deepStrictEqual(T.toFlat(tree), entries)
  checkInvariants(tree)
}

export function rightOf(either) {
  if (either._tag === 'Left')
    assert.fail(`expected a Right: ${either.left.message ?? JSON.stringify(either.left)}`)
  return either.right
}

export function leftOf(either) {
  expect(either._tag).toBe('Left')
  return either.left
}

/** The `TreeError` that `run` throws. */
export function refusal(run) {
  try {
    run()
  } catch (error) {
    if (error instanceof T.TreeError) return error
    throw error
  }
  assert.fail('expected a TreeError')
}
