import * as t from 'io-ts'
import { invalidArgument } from '../../support/arguments.js'
import { isArray } from '../../support/objects.js'
import { TEXT, readOptions, type OptionRules } from '../../support/options.js'
import type { DeepPartial } from '../../support/path-types.js'
import { SECRET_NAME } from '../shape.js'
import type { StandardSchema } from '../standard.js'
import { checkCodec, isCodec } from './codec.js'
import { MARK, reportSecret, type CodecMetadata } from './marks.js'

export function checkMarkable(usage: string, codec: unknown): void {
  if (!isCodec(codec) && (codec as Partial<StandardSchema> | undefined)?.['~standard']) {
    throw invalidArgument(
      usage,
      'it takes an io-ts codec, but got a schema of another library. For a secret, write ' +
        '.transform(C.redact) in zod, or list it in the option secrets of load. For a default or a doc, ' +
        "use the library's own, and bind a variable with the option names of fromEnv.",
    )
  }
  checkCodec(usage, 'codec', codec)
}

/**
 * A copy of a codec with a mark. It has the same tag and parts, so it still works in `t.exact` and
 * in tagged unions.
 */
function marked<C extends t.Mixed>(
  codec: C,
  mark: Omit<CodecMetadata, 'inner'>,
  changes: object,
): C {
  const copy = Object.create(Object.getPrototypeOf(codec) as object) as C
  const own = {
    [MARK]: { ...mark, inner: codec },
    validate: mark.validate,
    decode: t.Type.prototype.decode.bind(copy),
  }
  return Object.assign(copy, codec, own, changes)
}

/**
 * The codec's parts, each marked as secret. Users build new codecs from these, as in
 * `t.partial(Login.props)`, and that must not lose the mark.
 */
function secretParts(codec: object): object {
  const { props, types, type, codomain } = { ...codec } as Record<string, unknown>
  const mark = (part: unknown): unknown => (isCodec(part) ? secret(part) : part)
  return {
    ...(isCodec(type) && { type: secret(type) }),
    ...(isCodec(codomain) && { codomain: secret(codomain) }),
    ...(isArray(types) && { types: types.map(mark) }),
    ...(props !== undefined && {
      props: Object.fromEntries(
        Object.entries(props as object).map(([name, part]) => [name, mark(part)]),
      ),
    }),
  }
}

/**
 * Marks a value, or a whole object, as secret. Everything that this package prints shows it as
 * `[secret]`. The real value is still in `value`, `tree`, {@link getIn} and {@link overrides}. To
 * hide it in `value` too, use {@link redacted}. Keys are not hidden.
 *
 * @example
 * ```ts
 * const Login = t.type({ password: C.secret(t.string) })
 * pipe(C.load(Login)([C.fromObject('vault', { password: 'x' })]), E.map(C.describe))
 * // => E.right('password = [secret]  (vault)')
 * ```
 *
 * @category Schema
 */
export function secret<C extends t.Mixed>(codec: C): C {
  checkMarkable('secret(codec)', codec)
  const validate: t.Validate<unknown, unknown> = (input, context) => {
    reportSecret()
    return codec.validate(input, context)
  }
  return marked(
    codec,
    { validate, secret: true },
    { ...secretParts(codec), name: `${SECRET_NAME}${codec.name}>` },
  )
}

/**
 * The options of {@link setting}, for a codec whose encoded type is `O`.
 *
 * @category Schema
 */
export interface SettingOptions<O> {
  /**
   * The default, in encoded form. Any source overrides it. The default of an object is merged
   * with what the sources give.
   */
  readonly default?: DeepPartial<O> | undefined
  /** The description that {@link reference} shows. */
  readonly doc?: string | undefined
  /**
   * One or more environment variables that set it. A source's prefix does not apply to these names.
   */
  readonly env?: string | ReadonlyArray<string> | undefined
  /** For a custom codec, whose structure cannot be read: a plain codec that describes its input. */
  readonly like?: t.Mixed | undefined
}

const RULES: OptionRules = {
  default: [() => true, 'a value'],
  doc: TEXT,
  env: [
    (env) => [env].flat().every((name) => typeof name === 'string'),
    'the name of a variable, or several',
  ],
  like: [isCodec, 'an io-ts codec'],
}

/**
 * Adds a default, a description or environment variables to a codec. With `like`, it also declares what
 * input a custom codec takes. The codec's own `decode` also uses the default for `undefined`.
 *
 * @example
 * ```ts
 * const Server = t.type({ port: C.setting(t.number, { default: 8080, env: 'PORT' }) })
 * pipe(C.load(Server)([]), E.map(C.describe)) // => E.right('port = 8080  (default)')
 * ```
 *
 * @category Schema
 */
export function setting<C extends t.Mixed>(codec: C, options?: SettingOptions<t.OutputOf<C>>): C {
  const usage = 'setting(codec, options?)'
  checkMarkable(usage, codec)
  const given = readOptions(usage, options, RULES) as SettingOptions<unknown>
  const validate: t.Validate<unknown, unknown> = (input, context) =>
    codec.validate(input === undefined ? given.default : input, context)
  return marked(
    codec,
    { ...given, env: given.env === undefined ? undefined : [given.env].flat(), validate },
    {},
  )
}
