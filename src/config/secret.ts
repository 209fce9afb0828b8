import * as t from 'io-ts'
import { checkCodec } from '../schema/codec.js'

/** Part of a secret's name, and so of the default name of every codec that is built on it. */
const MARK = 'Secret<'

let runs = 0

/**
 * Marks a value, or a whole subtree, as secret. It is real in `value`, `tree` and {@link getIn}, and
 * reads `[secret]` everywhere else. Key names are not hidden.
 *
 * @example
 * ```ts
 * const Login = t.type({ password: C.secret(t.string) })
 * pipe(C.load(Login)([C.fromObject('vault', { password: 'x' })]), E.map(C.describe))
 * // => E.right('password = [secret]  (vault)')
 * ```
 */
export function secret<C extends t.Mixed>(codec: C): C {
  checkCodec('secret(codec)', 'codec', codec)
  // A copy with the same tag and parts, so that it still fits `t.exact` and tagged unions.
  const marked = Object.create(Object.getPrototypeOf(codec) as object) as C
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    runs++
    return codec.validate(input, context)
  }

  const decode = t.Type.prototype.decode.bind(marked)
  return Object.assign(marked, codec, {
    name: `${MARK}${codec.name}>`,
    validate,
    decode,
  })
}

/** A secret is known by its name, which every copy of the package gives alike. */
export const isSecret = (codec: t.Mixed): boolean => codec.name.startsWith(MARK)

/** Whether a codec that cannot be inspected has a `secret` in it, by its name or by running one. */
export function usesSecret(codec: t.Mixed, inputs: ReadonlyArray<unknown>): boolean {
  if (codec.name.includes(MARK)) return true
  const before = runs
  // The real input may fail before it reaches the secret, as malformed JSON does.
  for (const input of [...inputs, '', {}, [''], '{}', '[""]']) {
    try {
      codec.decode(input)
    } catch {
      // Only what it ran on the way matters.
    }
  }
  return runs > before
}
