// Running an io-ts codec that a user gave.
import * as t from 'io-ts'
import { wrongArgument } from '../support/arguments.js'
import { reasonOf } from '../support/text.js'

export function checkCodec(usage: string, name: string, codec: unknown): void {
  if (typeof (codec as Partial<t.Mixed> | undefined)?.validate === 'function') return
  throw wrongArgument(usage, name, codec, 'Use an io-ts codec, such as t.string.')
}

export function attempt<A>(
  codec: t.Decoder<unknown, A>,
  input: unknown,
  context: t.Context,
): t.Validation<A> {
  try {
    return codec.validate(input, context)
  } catch (error) {
    return t.failure(input, context, `${codec.name} threw: ${reasonOf(error)}`)
  }
}
