import type * as t from 'io-ts'
import * as T from '../index.js'
import { invalidArgument } from '../support/arguments.js'
import { kindOf } from '../support/text.js'
import type { AnyTree } from './trees.js'
import type { Settings } from './layering.js'
import type { Problem } from './problems.js'
import { Redactor, nested } from './redaction.js'
import type { DeepReadonly } from '../support/path-types.js'

/** The part of a configuration's type that carries its schema. Inference reads only this. */
export interface Of<out A> {
  /** @hidden */
  readonly '~decodes': () => A
}

/** A validated, immutable configuration. It prints with its secrets hidden. */
export interface Config<A> extends Of<A> {
  /** The decoded settings. */
  readonly value: { readonly [K in keyof A]: DeepReadonly<A[K]> }
  /** The merged input: converted from text but not decoded, with arrays indexed. */
  readonly tree: T.Tree<string | number, unknown>
  /** The problems that did not stop the load. */
  readonly warnings: ReadonlyArray<Problem>
}

/** What every edit of one load has in common. */
export interface Loaded {
  readonly codec: t.Mixed
  readonly strict: boolean
  readonly warnings: ReadonlyArray<Problem>
  /** The names of the sources, and the settings as they stood after each. */
  readonly stages: () => ReadonlyArray<{
    readonly source: string
    readonly settings: Settings
    readonly tree: AnyTree
  }>
}

export interface State {
  readonly loaded: Loaded
  readonly value: unknown
  readonly tree: AnyTree
  readonly settings: Settings
}

// Kept apart from the object, so that nothing that lists its properties can reach a secret.
const states = /* @__PURE__ */ new WeakMap<object, State>()

export function stateOf(caller: string, config: unknown): State {
  const state = states.get(config as object)
  if (state) return state
  throw invalidArgument(
    caller,
    `expected a configuration, but got ${kindOf(config)}. Pass the Right of what load gave.`,
  )
}

export const redactorOf = ({ loaded, tree }: State): Redactor => new Redactor(loaded.codec, [tree])

class Configuration {
  constructor(readonly warnings: ReadonlyArray<Problem>) {}

  get value(): unknown {
    return stateOf('value', this).value
  }

  get tree(): AnyTree {
    return stateOf('tree', this).tree
  }

  toJSON(): unknown {
    const state = stateOf('toJSON', this)
    return nested(redactorOf(state).redactAll(state.tree))
  }

  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const state = stateOf('inspect', this)
    return { Config: redactorOf(state).redactAll(state.tree) }
  }
}

export function toConfig<A>(state: State, warnings: ReadonlyArray<Problem>): Config<A> {
  const config = new Configuration(warnings)
  states.set(config, state)
  return config as unknown as Config<A>
}
