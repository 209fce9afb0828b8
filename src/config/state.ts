// What stands behind a `Config`: its plan, its merged input and its value.
import * as T from '../index.js'
import type { Decoded, Finding } from '../schema/library.js'
import type { MadeDefaults } from '../schema/made-defaults.js'
import type { Schema } from '../schema/shape.js'
import { wrongArgument } from '../support/arguments.js'
import { fingerprint } from '../support/fingerprint.js'
import type { Matcher } from '../support/matcher.js'
import type { AnyTree } from '../support/model.js'
import { isObject, isPlainContainer, mapProperties } from '../support/objects.js'
import type { Config } from './model/config.js'
import type { Given } from './model/input.js'
import type { Problem, Problems } from './model/problems.js'
import { Resolved } from './model/resolved.js'
import { faultOf, inForce } from './resolving/in-force.js'
import type { Choices } from './resolving/merge.js'
import { toProblem } from './secrets/publish.js'
import { Veil } from './secrets/veil.js'
import type { Renames } from './sources/renames.js'

/** What `load` was given before its sources. */
export interface Rules {
  /** The call that they were given to, for an error. */
  readonly usage: string
  readonly schema: Schema
  readonly strict: boolean
  readonly secrets: ReadonlyArray<Matcher>
  readonly renames: Renames
}

/** All that a configuration is resolved from. */
export interface Plan {
  readonly rules: Rules
  /** One for each source, after those for what it gives under old names. */
  readonly layers: ReadonlyArray<Given>
  readonly edits: AnyTree
  /** The problems of reading the sources. */
  readonly problems: Problems
  /** Whether a source could not be read, so that what it would have given is not missing. */
  readonly isIncomplete: boolean
  readonly missingHint: (path: T.Path) => string
}

export const veilOf = ({ schema, secrets }: Rules): Veil => Veil.of(schema.shape, secrets)

/** What a plan has come to. */
export interface Resolution extends Decoded {
  readonly choices: Choices
  readonly input: Resolved | undefined
  readonly problems: Problems
}

/** A resolved plan. What only some programs ask for is made on first demand. */
export class State {
  readonly choices: Choices
  readonly input: Resolved | undefined
  readonly value: unknown
  #tree: AnyTree | undefined
  #findings: ReadonlyArray<Finding> | undefined
  #shown: Resolved | undefined
  #warnings: ReadonlyArray<Problem> | undefined
  #fingerprint: string | undefined

  constructor(
    readonly plan: Plan,
    private readonly resolution: Resolution,
  ) {
    this.choices = resolution.choices
    this.input = resolution.input
    this.value = resolution.value
  }

  get tree(): AnyTree {
    return (this.#tree ??= treeOf(this.input?.data ?? {}))
  }

  get findings(): ReadonlyArray<Finding> {
    return (this.#findings ??= this.resolution.findings())
  }

  /** Each default that is in force. Computing `findings` fills `choices.defaults`. */
  get defaults(): MadeDefaults {
    void this.findings
    return this.choices.defaults
  }

  /** What is in force. */
  get shown(): Resolved {
    return (this.#shown ??= inForce(this.input, this.findings) ?? new Resolved({}, undefined))
  }

  /** They include each input that is not in force. */
  get warnings(): ReadonlyArray<Problem> {
    if (this.#warnings) return this.#warnings
    const veil = veilOf(this.plan.rules).forProblems()
    const all = [
      ...this.resolution.problems.all,
      ...this.findings.flatMap((finding) => faultOf(finding, this.input, veil) ?? []),
    ].map(toProblem)
    // Each side of an intersection may find the same.
    return (this.#warnings = [
      ...new Map(all.map((problem) => [problem.message, problem])).values(),
    ])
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

function shownOf(usage: string, config: unknown): unknown {
  const { plan, shown } = stateOf(usage, config)
  return veilOf(plan.rules).show(shown)
}

/** `JSON.stringify` throws at a bigint, and logging the settings must not. */
const withoutBigints = (data: unknown): unknown =>
  typeof data === 'bigint'
    ? String(data)
    : isPlainContainer(data)
      ? mapProperties(data, withoutBigints)
      : data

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
    return stateOf('config.warnings', this).warnings
  }

  toJSON(): unknown {
    return withoutBigints(shownOf('config.toJSON()', this))
  }

  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return { Config: treeOf(shownOf('inspect(config)', this)) }
  }
}

export const toConfig = <A, I>(state: State): Config<A, I> =>
  new Configuration(state) as unknown as Config<A, I>
