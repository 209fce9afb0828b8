// Turns a conflict into its public form, passes it to the user's `resolve`, and reads the answer.
import type { Option } from 'fp-ts/lib/Option.js'
import { fromOption } from '../../core/inputs.js'
import { NONE } from '../../core/structure/kinds.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import { none, some } from '../../support/results.js'
import { pathOf, stepsOf, type LinkedPath } from '../lists/linked-path.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import type { ConflictById } from '../model/conflict.js'
import { EMPTY_OBJECT } from '../model/containers.js'
import { AS_STRINGIFIED, Equality } from '../sharing/equality.js'
import { plainOf } from '../values/plain.js'
import { readValue } from '../values/read-value.js'
import { BASE, OURS, THEIRS, mapVersions, type Version, type Versions } from './versions.js'

export type Resolve = (conflict: ConflictById) => Option<unknown>

export interface Answer {
  /** The value to store, or `EMPTY` to store nothing. */
  readonly child: Child
  /** The version that has this value, or `undefined` if `resolve` made a value of its own. */
  readonly version: Version | undefined
}

const optionOf = (child: Child): Option<unknown> => (child === EMPTY ? none : some(plainOf(child)))

export class ConflictResolver {
  /** The conflicts so far, if there is no `resolve`. */
  readonly unresolved: ConflictById[] = []
  readonly #equality = new Equality(AS_STRINGIFIED)

  constructor(
    private readonly rules: ListRuleResolver,
    readonly resolve: Resolve | undefined,
  ) {}

  /** Without `resolve`, this records the conflict and answers with ours, so that the merge can go on. */
  ask(values: Versions<Child>, at: LinkedPath, kind?: 'place'): Answer {
    const { usage, lists } = this.rules
    const asOptions = mapVersions(values, optionOf)
    const [base, ours, theirs] = asOptions
    const path = pathOf(at)
    const optionalFields = { ...(lists && { at: stepsOf(at) }), ...(kind && { kind }) }
    const conflict = { path, base, ours, theirs, ...optionalFields } as ConflictById
    if (!this.resolve) {
      this.unresolved.push(conflict)
      return { child: values[OURS], version: OURS }
    }
    const given = this.resolve(conflict)
    const value = fromOption(usage, given, path)
    const nothing = path.length === 0 ? EMPTY_OBJECT : EMPTY
    const child = value === NONE ? nothing : readValue(usage, value)
    // The answer may be a copy, if it has been through a worker or a dialog's state.
    const candidates: Version[] = [OURS, THEIRS, BASE]
    const version =
      candidates.find((candidate) => asOptions[candidate] === given) ??
      candidates.find((candidate) => this.#equality.same(values[candidate], child))
    return { child, version }
  }
}
