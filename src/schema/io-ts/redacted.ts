import * as t from 'io-ts'
import { right } from '../../support/results.js'
import { box, contentOf, isBox, reveal, type Redacted } from '../box.js'
import { checkMarkable, secret } from './setting.js'
import { MARK, type CodecMetadata } from './marks.js'

/**
 * Like {@link secret}, but the decoded value is also wrapped in a {@link Redacted}, so that logging
 * `config.value` shows `[secret]`. To make such a value for an edit, use {@link redact}.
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
  checkMarkable('redacted(codec)', codec)
  const inner = secret(codec)
  const validate: t.Validate<unknown, Redacted<A>> = (input, context) => {
    const result = inner.validate(input, context)
    if (result._tag === 'Left') return result
    return right(box(result.right, input))
  }
  const is = (value: unknown): value is Redacted<A> => isBox(value) && codec.is(contentOf(value))
  const mark: CodecMetadata = { inner, validate, secret: true, boxed: true }
  return Object.assign(
    new t.Type(inner.name, is, validate, (value) => codec.encode(reveal(value))),
    {
      [MARK]: mark,
    },
  )
}
