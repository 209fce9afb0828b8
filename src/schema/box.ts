import { wrongArgument } from '../support/arguments.js'
import { fingerprint } from '../support/fingerprint.js'
import { isObject } from '../support/objects.js'

/**
 * A secret in a box, which prints as `[secret]`. Test runners find two equal exactly when their
 * contents are. {@link reveal} opens it.
 *
 * @category Schema
 */
export interface Redacted<out A> {
  /**
   * Only for the compiler.
   *
   * @hidden
   */
  readonly '~redacts': () => A
  /** Gives `[secret]`. */
  toJSON(): string
}

const CONTENT = /* @__PURE__ */ Symbol.for('vivitree/redacted')

/** On `redact` and on each box that it makes, so that every copy of the package knows them. */
const BY_REDACT = /* @__PURE__ */ Symbol.for('vivitree/redact')

class Box {
  constructor(content: unknown, input: unknown) {
    // Behind a function, since test runners print whatever else they can reach.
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

/** Whether it is `redact`, or a box that `redact` made. */
export const isOfRedact = (value: unknown): boolean =>
  (isObject(value) || typeof value === 'function') && BY_REDACT in value

const serials = /* @__PURE__ */ new WeakMap<object, number>()
let boxesMade = 0

/** A test of whether `redact` has made a box since now. Of another copy's, that has to be supposed. */
export function watchRedact(): (box: object) => boolean {
  const start = boxesMade
  return (made) => isOfRedact(made) && (serials.get(made) ?? start) >= start
}

/**
 * Puts a value in a box that prints as `[secret]`, for a schema's transform. In zod,
 * `.transform(C.redact)` marks the setting as secret too. With another library, or if you call it
 * inside a function, list the setting in the option `secrets`: {@link load} throws until you do.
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
 * The secret in a box.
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
