// The public type `Config`. The class that implements it is in state.ts.
import type * as T from '../../index.js'
import type { DeepReadonly } from '../../support/path-types.js'
import type { Problem } from './problems.js'

/**
 * The part of the type {@link Config} that holds the type of the decoded value. TypeScript infers
 * `A` from this part alone.
 *
 * @category Types
 */
export interface Of<out A> {
  /** @hidden */
  readonly '~decodes': () => A
}

/**
 * The part of the type {@link Config} that holds the type in which edits are written.
 *
 * @category Types
 */
export interface EditedAs<out I> {
  /** @hidden */
  readonly '~edits': () => I
}

/**
 * A validated, immutable configuration with a value of type `A`. Printing it hides its secrets.
 * Test runners treat two configurations as equal if their values are equal. Where a value holds an
 * instance of a class, their inputs must be equal too.
 *
 * `I` is the type in which edits are written. For a Standard Schema, that is the schema's input
 * type.
 *
 * @category Loading
 */
export interface Config<A, I = A> extends Of<A>, EditedAs<I> {
  /**
   * The decoded settings. Secrets have their real values here, unless they are {@link redacted}.
   */
  readonly value: { readonly [K in keyof A]: DeepReadonly<A[K]> }
  /**
   * The merged input as a tree, with the real values of secrets. Strings from variables have been
   * converted to the types of their settings, but the schema has not decoded them. Each array item
   * has its own index key.
   */
  readonly tree: T.Tree<string | number, unknown>
  /** The problems that did not stop the load. */
  readonly warnings: ReadonlyArray<Problem>
}
