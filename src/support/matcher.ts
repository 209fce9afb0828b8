// Matching paths against one pattern, a key at a time, while a walk goes down a tree.
//
// `**` matches any number of keys, and trying each number in turn (backtracking) can take
// exponential time. So the matcher simulates a nondeterministic automaton: it keeps the set of all
// positions in the pattern that the path so far can have reached. Each key then costs O(length of
// the pattern).
import { unexpected } from './arguments.js'
import { isKey, sameKey } from './keys.js'
import type { Key } from './model.js'
import { isArray } from './objects.js'

/** The positions in the pattern that the path so far can have reached, in rising order. */
export type Positions = ReadonlyArray<number>

const ANY_KEYS = /* @__PURE__ */ Symbol('**')

type StepTest = Key | ((key: Key) => boolean) | typeof ANY_KEYS

const anyKey = (): boolean => true

function readStep(usage: string, step: unknown, at: number): StepTest {
  if (isKey(step) || typeof step === 'function') return step as StepTest
  // A wildcard is recognized by its property, since it may be a clone, a reactive proxy, or from
  // another copy of the package.
  const wildcard = (step as { wildcard?: unknown } | undefined)?.wildcard
  if (wildcard === '*' || wildcard === '**') return wildcard === '*' ? anyKey : ANY_KEYS
  const remedy = 'Use a key, ANY, DEEP or a function.'
  throw unexpected(usage, `step ${at} of a pattern`, step, remedy, 'invalid-key')
}

export class Matcher {
  readonly start: Positions
  readonly #steps: ReadonlyArray<StepTest>

  constructor(
    usage: string,
    pattern: unknown,
    private readonly isSameKey: (step: Key, key: Key) => boolean = sameKey,
  ) {
    if (!isArray(pattern)) {
      const remedy = "Use an array, such as ['db', ANY], or parsePattern for text."
      throw unexpected(usage, 'a pattern', pattern, remedy, 'invalid-path')
    }
    this.#steps = [...pattern]
      .map((step, at) => readStep(usage, step, at))
      .filter((step, at, steps) => step !== ANY_KEYS || steps[at - 1] !== ANY_KEYS)
    this.start = this.#reach([], 0)
  }

  /** The positions after one more key. If there are none, nothing below that key can match. */
  advance(positions: Positions, key: Key): Positions {
    const next: number[] = []
    for (const at of positions) {
      const step = this.#steps[at]
      if (step === ANY_KEYS) this.#reach(next, at)
      else if (
        typeof step === 'function' ? step(key) : step !== undefined && this.isSameKey(step, key)
      )
        this.#reach(next, at + 1)
    }
    return next
  }

  matches(positions: Positions): boolean {
    return positions.at(-1) === this.#steps.length
  }

  matchesAllBeneath(positions: Positions): boolean {
    return this.#steps.at(-1) === ANY_KEYS && positions.includes(this.#steps.length - 1)
  }

  /**
   * The only keys that can come next in a match, or `undefined` if a wildcard or a test comes next.
   */
  nextKeys(positions: Positions): Key[] | undefined {
    const next = positions.filter((at) => at < this.#steps.length).map((at) => this.#steps[at])
    return next.every(isKey) ? next : undefined
  }

  /** Adds a position. A `**` may match no key, so the position after one is added too. */
  #reach(positions: number[], at: number): number[] {
    if (at > (positions.at(-1) ?? -1)) positions.push(at)
    return this.#steps[at] === ANY_KEYS ? this.#reach(positions, at + 1) : positions
  }
}
