// The metadata that `secret`, `redacted` and `setting` attach to a codec. It is under a registered
// symbol, so every copy of the package can read it.
import type * as t from 'io-ts'
import type { Codec } from '../shape.js'

export const MARK: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/setting')

export interface CodecMetadata {
  readonly inner: t.Mixed
  /**
   * The marked codec's `validate`. `withFallback` copies a codec with its mark but replaces
   * `validate`, and comparing the two detects that.
   */
  readonly validate: unknown
  readonly secret?: boolean
  readonly boxed?: boolean
  readonly default?: unknown
  readonly doc?: string | undefined
  readonly env?: ReadonlyArray<string> | undefined
  readonly like?: t.Mixed | undefined
}

export const metadataOf = (codec: object): CodecMetadata | undefined =>
  (codec as { [MARK]?: CodecMetadata })[MARK]

/**
 * A secret inside an opaque codec is detected by running that codec: the secret's `validate` calls
 * the function under this global key, which is set only during the run. Nothing less global would
 * work, because a wrapper need not pass on its context, and the secret may come from another copy
 * of the package.
 */
const SECRET_LISTENER = /* @__PURE__ */ Symbol.for('vivitree/witness')

export const reportSecret = (): void =>
  (Reflect.get(globalThis, SECRET_LISTENER) as (() => void) | undefined)?.()

/**
 * Whether decoding any of these inputs runs a secret's codec. If the global object is frozen, that
 * cannot be seen, and the answer is yes.
 */
export function runsSecret(codec: Codec, inputs: ReadonlyArray<unknown>): boolean {
  const outer: unknown = Reflect.get(globalThis, SECRET_LISTENER)
  let ran = false
  if (!Reflect.set(globalThis, SECRET_LISTENER, () => (ran = true))) return true
  for (const input of inputs) codec.decode(input)
  if (outer === undefined) Reflect.deleteProperty(globalThis, SECRET_LISTENER)
  else Reflect.set(globalThis, SECRET_LISTENER, outer)
  return ran
}
