// What stands behind a `Config`: its plan, its merged input and its value.
import * as T from '../index.js'
import type { Schema } from '../schema/shape.js'
import { wrongArgument } from '../support/arguments.js'
import { fingerprint } from '../support/fingerprint.js'
import type { Matcher } from '../support/matcher.js'
import type { AnyTree } from '../support/model.js'
import { isObject } from '../support/objects.js'
import type { Config } from './model/config.js'
import { Problems, type Problem } from './model/problems.js'
import { inForce } from './resolving/in-force.js'
import { Resolved } from './model/resolved.js'
import type { Readings } from './model/readings.js'
import { Judge } from './resolving/verdict.js'
import { toProblem } from './secrets/publish.js'
import { Veil } from './secrets/veil.js'
import type { Given } from './model/input.js'

/** What `load` was given before its sources. */
export interface Rules {
  readonly schema: Schema
  readonly strict: boolean
  readonly secrets: ReadonlyArray<Matcher>
}

/** All that a configuration is resolved from. */
export interface Plan {
  readonly rules: Rules
  /** One for each source. */
  readonly layers: ReadonlyArray<Given>
  readonly edits: AnyTree
  readonly readings: Readings
  /** The problems of reading the sources. */
  readonly problems: Problems
  /** Whether a source could not be read, so that what it would have given is not missing. */
  readonly isIncomplete: boolean
  readonly missingHint: (path: T.Path) => string
}

export const veilOf = ({ schema, secrets }: Rules): Veil => Veil.of(schema.shape, secrets)

export const judgeOf = (
  { rules, missingHint }: Plan,
  problems: Problems,
  input: Resolved | undefined,
): Judge => new Judge(problems, input, veilOf(rules), missingHint)

/** A resolved plan. What only some programs ask for is made on first demand. */
export class State {
  #tree: AnyTree | undefined
  #review: { readonly shown: Resolved; readonly warnings: ReadonlyArray<Problem> } | undefined
  #fingerprint: string | undefined

  constructor(
    readonly plan: Plan,
    readonly input: Resolved | undefined,
    readonly value: unknown,
    private readonly problems: Problems,
  ) {}

  get tree(): AnyTree {
    return (this.#tree ??= treeOf(this.input?.data ?? {}))
  }

  /** What is in force, and the warnings, which include each input that is not. */
  get review(): { readonly shown: Resolved; readonly warnings: ReadonlyArray<Problem> } {
    if (this.#review) return this.#review
    const judge = judgeOf(this.plan, this.problems.fork(), this.input)
    const shown = inForce(this.plan.rules.schema.shape, this.input, this.value, [], judge)
    return (this.#review = {
      shown: shown ?? new Resolved({}, undefined),
      warnings: judge.problems.all.map(toProblem),
    })
  }

  get fingerprint(): string {
    return (this.#fingerprint ??= fingerprint(this.value, this.input?.data))
  }
}

export const treeOf = (data: unknown): T.Tree<string | number, unknown> =>
  T.fromNested(data, { indexArrays: true, maxDepth: Infinity, maxValues: Infinity })

const STATE = /* @__PURE__ */ Symbol('state')

export function stateOf(usage: string, config: unknown): State {
  if (isObject(config) && STATE in config) return (config[STATE] as () => State)()
  throw wrongArgument(usage, 'config', config, 'Pass the Right of what load gave.')
}

/** The one property that test runners compare. A getter for each would keep its state alive far longer. */
const FINGERPRINT: PropertyDescriptor = {
  get(this: unknown): string {
    return stateOf('config.fingerprint', this).fingerprint
  },
  enumerable: true,
}

class Configuration {
  constructor(state: State) {
    // Behind a function: a proxy or a clone carries it, and nothing that lists properties can reach a secret.
    Object.defineProperty(this, STATE, { value: () => state })
    Object.defineProperty(this, 'fingerprint', FINGERPRINT)
  }

  get value(): unknown {
    return stateOf('config.value', this).value
  }

  get tree(): AnyTree {
    return stateOf('config.tree', this).tree
  }

  get warnings(): ReadonlyArray<Problem> {
    return stateOf('config.warnings', this).review.warnings
  }

  toJSON(): unknown {
    const { plan, review } = stateOf('config.toJSON()', this)
    return veilOf(plan.rules).show(review.shown)
  }

  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return { Config: treeOf(this.toJSON()) }
  }
}

export const toConfig = <A, I>(state: State): Config<A, I> =>
  new Configuration(state) as unknown as Config<A, I>
