// What `secret`, `redacted` and `setting` leave on a codec, in a form that every copy of the package reads.
import type * as t from 'io-ts'
import type { Codec } from '../shape.js'

export const MARK: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/setting')

export interface Mark {
  readonly inner: t.Mixed
  /** The marked codec's own. A copy that has another, as `withFallback` makes, does more. */
  readonly validate: unknown
  readonly secret?: boolean
  readonly boxed?: boolean
  readonly default?: unknown
  readonly doc?: string | undefined
  readonly env?: ReadonlyArray<string> | undefined
  readonly like?: t.Mixed | undefined
}

export const markOf = (codec: object): Mark | undefined => (codec as { [MARK]?: Mark })[MARK]

/**
 * A wrapper hides its inner codec and need not pass its context on, and the secret inside may be
 * another copy's. So the only place where it can report is the global object, for the one call.
 */
const WITNESS = /* @__PURE__ */ Symbol.for('vivitree/witness')

export const reportSecret = (): void =>
  (Reflect.get(globalThis, WITNESS) as (() => void) | undefined)?.()

/** Whether decoding any of these inputs runs a secret. Where that cannot be watched, it may. */
export function runsSecret(codec: Codec, inputs: ReadonlyArray<unknown>): boolean {
  const outer: unknown = Reflect.get(globalThis, WITNESS)
  let ran = false
  if (!Reflect.set(globalThis, WITNESS, () => (ran = true))) return true
  for (const input of inputs) codec.decode(input)
  if (outer === undefined) Reflect.deleteProperty(globalThis, WITNESS)
  else Reflect.set(globalThis, WITNESS, outer)
  return ran
}
