import { wrongArgument } from '../support/arguments.js'
import { isCodec } from './io-ts/codec.js'
import { shapeOfCodec } from './io-ts/read.js'
import { readStandard, type StandardSchema } from './json-schema/read.js'
import type { Codec, Schema } from './shape.js'

/** The description of whatever a user passed as a schema. */
export function readSchema(usage: string, given: unknown): Schema {
  if ((given as Partial<StandardSchema> | undefined)?.['~standard']) {
    return readStandard(usage, given as StandardSchema)
  }
  if (!isCodec(given)) {
    throw wrongArgument(
      usage,
      'schema',
      given,
      "Use an io-ts codec, or a Standard Schema such as zod's.",
    )
  }
  const shape = shapeOfCodec(given)
  return { shape, decode: (input) => (shape.notes.codec as Codec).decode(input) }
}
