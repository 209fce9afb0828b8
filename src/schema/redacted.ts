import * as t from 'io-ts'
import { wrongArgument } from '../support/arguments.js'
import { fingerprint } from '../support/fingerprint.js'
import { isObject } from '../support/objects.js'
import { right } from '../support/results.js'
import { checkCodec } from './io-ts/codec.js'
import { MARK, type Mark } from './io-ts/marks.js'
import { secret } from './io-ts/setting.js'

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

export const isBox = (value: unknown): value is { [CONTENT]: () => unknown } =>
  isObject(value) && CONTENT in value

/**
 * A {@link secret} that is boxed in `value` too, so that logging `config.value` shows `[secret]`. To
 * make a box for an edit, decode with this codec.
 *
 * @example
 * ```ts
 * const login = C.load(t.type({ password: C.redacted(t.string) }))([C.fromObject('vault', { password: 'x' })])
 * pipe(login, E.map(({ value }) => JSON.stringify(value))) // => E.right('{"password":"[secret]"}')
 * ```
 *
 * @category Schema
 */
export function redacted<A, O>(codec: t.Type<A, O>): t.Type<Redacted<A>, O> {
  checkCodec('redacted(codec)', 'codec', codec)
  const inner = secret(codec)
  const validate: t.Validate<unknown, Redacted<A>> = (input, context) => {
    const result = inner.validate(input, context)
    if (result._tag === 'Left') return result
    return right(new Box(result.right, input) as unknown as Redacted<A>)
  }
  const is = (value: unknown): value is Redacted<A> => isBox(value) && codec.is(value[CONTENT]())
  const mark: Mark = { inner, validate, secret: true, boxed: true }
  return Object.assign(new t.Type(inner.name, is, validate, (box) => codec.encode(reveal(box))), {
    [MARK]: mark,
  })
}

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
  if (isBox(box)) return box[CONTENT]() as A
  throw wrongArgument('reveal(box)', 'box', box, 'Pass the value of a setting that is redacted.')
}
