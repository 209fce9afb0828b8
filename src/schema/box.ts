// `Redacted`, a wrapper that keeps a secret out of logs. The code calls it a box.
import { wrongArgument } from '../support/arguments.js'
import { fingerprint } from '../support/fingerprint.js'
import { isObject } from '../support/objects.js'

/**
 * A wrapper around a secret, which prints as `[secret]`. Use {@link reveal} to get the secret. Test
 * runners find two of them equal if their secrets have the same content. A secret that is an instance of
 * a class must also have been decoded from the same input.
 *
 * @category Schema
 */
export interface Redacted<out A> {
  /**
   * Exists only as a type, to carry `A`.
   *
   * @hidden
   */
  readonly '~redacts': () => A
  /** Gives `[secret]`. */
  toJSON(): string
}

const CONTENT = /* @__PURE__ */ Symbol.for('vivitree/redacted')

/**
 * A property of `redact` and of each box that it makes, by which every copy of the package
 * recognizes them.
 */
const BY_REDACT = /* @__PURE__ */ Symbol.for('vivitree/redact')

class Box {
  constructor(content: unknown, input: unknown) {
    // The content is kept in a closure, because test runners print every property that they can
    // reach.
    Object.defineProperty(this, CONTENT, { value: () => content })
    Object.defineProperty(this, 'fingerprint', {
      value: fingerprint(content, input),
      enumerable: true,
    })
  }

  toJSON(): string {
    return '[secret]'
  }

  toString(): string {
    return '[secret]'
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return '[secret]'
  }
}

/** `input` is what the content was decoded from. */
export const box = <A>(content: A, input: unknown): Redacted<A> =>
  new Box(content, input) as unknown as Redacted<A>

export const isBox = (value: unknown): value is Redacted<unknown> =>
  isObject(value) && CONTENT in value

export const contentOf = <A>(box: Redacted<A>): A => (Reflect.get(box, CONTENT) as () => A)()

/** Whether a value is the function `redact`, or a box that it made. */
export const isRedactOrItsResult = (value: unknown): boolean =>
  (isObject(value) || typeof value === 'function') && BY_REDACT in value

const serials = /* @__PURE__ */ new WeakMap<object, number>()
let boxesMade = 0

/**
 * Returns a test of whether a box was made by `redact` after this call. For a box from another copy
 * of the package, the answer is assumed to be yes.
 */
export function watchRedact(): (box: object) => boolean {
  const start = boxesMade
  return (made) => isRedactOrItsResult(made) && (serials.get(made) ?? start) >= start
}

/**
 * Wraps a value in a {@link Redacted}, which prints as `[secret]`. Use it as a schema's transform.
 *
 * In zod, `.transform(C.redact)` also marks the setting as secret. With another library, or if you
 * call it inside a function of your own, {@link load} cannot tell that the setting is secret. It then
 * throws, unless you list the setting in the option `secrets`.
 *
 * @example
 * ```ts
 * const Login = z.object({ password: z.string().transform(C.redact) })
 * const login = C.load(Login)([C.fromObject('vault', { password: 'x' })])
 * pipe(login, E.map(({ value }) => JSON.stringify(value))) // => E.right('{"password":"[secret]"}')
 * pipe(login, E.map(C.describe)) // => E.right('password = [secret]  (vault)')
 * ```
 *
 * @category Schema
 */
export function redact<A>(value: A): Redacted<A> {
  const made = Object.defineProperty(box(value, value), BY_REDACT, { value: true })
  serials.set(made, boxesMade++)
  return made
}
Object.defineProperty(redact, BY_REDACT, { value: true })

/**
 * The secret inside a {@link Redacted}.
 *
 * @example
 * ```ts
 * pipe(C.redacted(t.string).decode('x'), E.map(C.reveal)) // => E.right('x')
 * ```
 *
 * @category Schema
 */
export function reveal<A>(box: Redacted<A>): A {
  if (isBox(box)) return contentOf(box)
  throw wrongArgument('reveal(box)', 'box', box, 'Pass the value of a setting that is redacted.')
}
