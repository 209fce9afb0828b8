// Running a user's io-ts codec. Like `read.ts`, this imports only types from io-ts, so that
// `vivitree/fast-check` works without that library.
import type * as t from 'io-ts'
import { wrongArgument } from '../../support/arguments.js'
import { left } from '../../support/results.js'
import { reasonOf } from '../../support/text.js'
import type { Codec, Shape } from '../shape.js'

/** zod 4's schemas also have `validate` and `decode`, so they are ruled out. */
export const isCodec = (codec: unknown): codec is t.Mixed =>
  typeof (codec as Partial<t.Mixed> | undefined)?.validate === 'function' &&
  typeof (codec as Partial<t.Mixed>).decode === 'function' &&
  !('_zod' in (codec as object))

export function checkCodec(usage: string, name: string, codec: unknown): void {
  if (!isCodec(codec))
    throw wrongArgument(usage, name, codec, 'Use an io-ts codec, such as t.string.')
}

/** Runs a codec, and turns a throw into a validation error. */
export function attempt<A>(
  codec: t.Decoder<unknown, A>,
  value: unknown,
  context: t.Context,
): t.Validation<A> {
  try {
    return codec.validate(value, context)
  } catch (error) {
    return left([{ value, context, message: `${codec.name} threw: ${reasonOf(error)}` }])
  }
}

/** The codec of a shape that was read from io-ts. */
export const codecOf = (shape: Shape): Codec => shape.source.decoder as Codec
