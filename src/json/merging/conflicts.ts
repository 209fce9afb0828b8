// Putting conflicts to `resolve`, and reading its answers.
import type { Option } from 'fp-ts/lib/Option.js'
import { fromOption } from '../../core/inputs.js'
import { NONE } from '../../core/structure/kinds.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { none, some } from '../../support/results.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import { pathOf, stepsOf, type LinkedPath } from '../lists/linked-path.js'
import type { ConflictById } from '../model/conflict.js'
import { EMPTY_OBJECT } from '../model/containers.js'
import { AS_STRINGIFIED, Equality } from '../sharing/equality.js'
import { plainOf } from '../values/plain.js'
import { readValue } from '../values/read-value.js'

export type Resolve = (conflict: ConflictById) => Option<unknown>

export type Sides<A> = readonly [base: A, ours: A, theirs: A]

export const [BASE, OURS, THEIRS] = [0, 1, 2]

export interface Answer {
  readonly child: Child
  /** Which of the sides it is, if any. */
  readonly side: number | undefined
}

const optionOf = (child: Child): Option<unknown> => (child === EMPTY ? none : some(plainOf(child)))

/** Puts each conflict to `resolve`. Without that, it collects them, and answers with ours. */
export class Conflicts {
  readonly unresolved: ConflictById[] = []
  readonly #equality = new Equality(AS_STRINGIFIED)

  constructor(
    private readonly rules: ListRuleResolver,
    readonly resolve: Resolve | undefined,
  ) {}

  settle(sides: Sides<Child>, trail: LinkedPath): Child {
    return this.ask(sides, trail).child
  }

  ask(sides: Sides<Child>, trail: LinkedPath, kind?: 'place'): Answer {
    const { usage, lists } = this.rules
    const options = sides.map(optionOf)
    const [base, ours, theirs] = options
    const path = pathOf(trail)
    const more = { ...(lists && { at: stepsOf(trail) }), ...(kind && { kind }) }
    const conflict = { path, base, ours, theirs, ...more } as ConflictById
    if (!this.resolve) {
      this.unresolved.push(conflict)
      return { child: sides[OURS], side: OURS }
    }
    const given = this.resolve(conflict)
    const value = fromOption(usage, given, path)
    const nothing = path.length === 0 ? EMPTY_OBJECT : EMPTY
    const child = value === NONE ? nothing : readValue(usage, value)
    // By content too, since the answer may have been through a worker or a dialog's state.
    const side =
      [OURS, THEIRS, BASE].find((one) => options[one] === given) ??
      [OURS, THEIRS, BASE].find((one) => this.#equality.same(sides[one], child))
    return { child, side }
  }
}
