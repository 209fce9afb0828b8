import type * as T from '../../index.js'
import type { DeepReadonly } from '../../support/path-types.js'
import type { Problem } from './problems.js'

/**
 * The part of a configuration's type that carries its value. Inference reads only this.
 *
 * @category Types
 */
export interface Of<out A> {
  /** @hidden */
  readonly '~decodes': () => A
}

/**
 * The part of a configuration's type that carries what its edits are written in.
 *
 * @category Types
 */
export interface EditedAs<out I> {
  /** @hidden */
  readonly '~edits': () => I
}

/**
 * A validated, immutable configuration with a value of type `A`. It prints with its secrets hidden,
 * and test runners find two equal exactly when their values are. Edits are written in `I`, which for
 * a Standard Schema is its input type.
 *
 * @category Loading
 */
export interface Config<A, I = A> extends Of<A>, EditedAs<I> {
  /** The decoded settings. Secrets are real here, unless they are {@link redacted}. */
  readonly value: { readonly [K in keyof A]: DeepReadonly<A[K]> }
  /** The merged input, with real secrets: converted from text but not decoded, with arrays indexed. */
  readonly tree: T.Tree<string | number, unknown>
  /** The problems that did not stop the load. */
  readonly warnings: ReadonlyArray<Problem>
}
