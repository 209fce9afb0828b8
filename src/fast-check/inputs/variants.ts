// The sorts of value that one alternative of a schema has, and whether the schema takes them.
import type * as fc from 'fast-check'
import { once } from '../../schema/graph.js'
import { drawing } from '../draws.js'

export interface Variant<A = unknown> {
  readonly inputs: fc.Arbitrary<A>
  /** Its share of the draws, against the other variants. */
  readonly weight: number
  /** What it stands for, if the schema may not refuse all of it in silence. */
  readonly goal?: string
}

/** Most fields share their arbitraries, so each is drawn from once for all of them. */
const trialsOf = /* @__PURE__ */ once((inputs: fc.Arbitrary<unknown>) => ({
  drawn: new Array<unknown>(),
  next: drawing(inputs),
}))

/** Whether one of the first `tries` draws passes. */
export function somePass<A>(
  inputs: fc.Arbitrary<A>,
  passes: (input: A) => boolean,
  tries = 200,
): boolean {
  const { drawn, next } = trialsOf(inputs)
  for (let at = 0; at < tries; at++) {
    if (at === drawn.length) drawn.push(next())
    if (passes(drawn[at] as A)) return true
  }
  return false
}

/** `make`, run once for each list of plain arguments. fast-check is slow to prepare some arbitraries. */
export function shared<Arguments extends unknown[], A>(
  make: (...given: Arguments) => A,
): (...given: Arguments) => A {
  const made = new Map<string, A>()
  return (...given) => {
    const name = JSON.stringify(given)
    if (!made.has(name)) made.set(name, make(...given))
    return made.get(name) as A
  }
}
