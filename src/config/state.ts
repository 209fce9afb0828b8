// The internal state of a `Config`, and the class that users get. See pipeline.ts for the terms.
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
import type { LayerValue } from './model/input.js'
import type { Problem, ProblemCollector } from './model/problems.js'
import { ResolvedNode } from './model/resolved.js'
import { problemOfFinding, effectiveInput } from './resolving/effective-input.js'
import type { LoadChoices } from './resolving/merge.js'
import { toProblem } from './secrets/public-problems.js'
import { Redactor } from './secrets/redactor.js'
import type { Renames } from './sources/renames.js'

/** The schema and the options that were passed to `load`. */
export interface LoadRules {
  /** The signature of the call, for error messages. */
  readonly usage: string
  readonly schema: Schema
  readonly strict: boolean
  readonly secrets: ReadonlyArray<Matcher>
  readonly renames: Renames
}

/** Everything that is needed to compute a configuration. */
export interface Plan {
  readonly rules: LoadRules
  /**
   * One layer for each source. Just before it come extra layers for any values that the source gave
   * under old names.
   */
  readonly layers: ReadonlyArray<LayerValue>
  /** The layer of edits, as a tree from paths to inputs. See editing/record-edits.ts. */
  readonly edits: AnyTree
  /** The problems that were found while reading the sources. */
  readonly problems: ProblemCollector
  /**
   * Whether a source could not be read. Missing settings are then not reported, since that source
   * might have given them.
   */
  readonly isIncomplete: boolean
  /**
   * Gives the end of the message for a missing setting, which names the variables that would set
   * it.
   */
  readonly missingHint: (path: T.Path) => string
}

export const redactorOf = ({ schema, secrets }: LoadRules): Redactor =>
  Redactor.of(schema.shape, secrets)

/** The result of merging and decoding a plan. `value` is valid only if `problems` has no errors. */
export interface Resolution extends Decoded {
  readonly choices: LoadChoices
  readonly input: ResolvedNode | undefined
  readonly problems: ProblemCollector
}

/**
 * A plan and its resolution. The properties that only some programs use are computed on first use.
 */
export class State {
  readonly choices: LoadChoices
  readonly input: ResolvedNode | undefined
  readonly value: unknown
  #tree: AnyTree | undefined
  #findings: ReadonlyArray<Finding> | undefined
  #effective: ResolvedNode | undefined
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

  /** Every default that is in use. Computing `findings` is what adds them to `choices.defaults`. */
  get defaults(): MadeDefaults {
    void this.findings
    return this.choices.defaults
  }

  /**
   * The effective input: the merged input with defaults and fallbacks, and without dropped keys.
   */
  get effective(): ResolvedNode {
    return (this.#effective ??=
      effectiveInput(this.input, this.findings) ?? new ResolvedNode({}, undefined))
  }

  /**
   * The warnings from the merge, and a warning for each input that the schema replaced or dropped.
   */
  get warnings(): ReadonlyArray<Problem> {
    if (this.#warnings) return this.#warnings
    const redactor = redactorOf(this.plan.rules).forProblems()
    const all = [
      ...this.resolution.problems.all,
      ...this.findings.flatMap((finding) => problemOfFinding(finding, this.input, redactor) ?? []),
    ].map(toProblem)
    // Remove duplicates: both sides of an intersection may report the same problem.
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

/**
 * The only enumerable property of a `Config`, and so the one that test runners compare. All
 * configurations share this getter, because with a separate getter for each, the engine keeps an
 * unused configuration's state in memory far longer.
 */
const FINGERPRINT: PropertyDescriptor = {
  get(this: unknown): string {
    return stateOf('config.fingerprint', this).fingerprint
  },
  enumerable: true,
}

function shownOf(usage: string, config: unknown): unknown {
  const { plan, effective } = stateOf(usage, config)
  return redactorOf(plan.rules).show(effective)
}

/**
 * Turns bigints into strings. `JSON.stringify` throws on a bigint, and logging a config must not
 * throw.
 */
const withoutBigints = (data: unknown): unknown =>
  typeof data === 'bigint'
    ? String(data)
    : isPlainContainer(data)
      ? mapProperties(data, withoutBigints)
      : data

class Configuration {
  constructor(state: State) {
    // The state is kept in a closure, so that code which lists properties cannot reach a secret.
    // Unlike a private field, this also works through a proxy.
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
