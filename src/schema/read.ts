import { wrongArgument } from '../support/arguments.js'
import { propertyOf } from '../support/objects.js'
import { codecOf, isCodec } from './io-ts/codec.js'
import { shapeOfCodec } from './io-ts/read.js'
import { readJsonSchema } from './json-schema/read.js'
import type { Schema } from './shape.js'
import type { StandardSchema } from './standard.js'
import { isZod } from './zod/definition.js'
import { readZod } from './zod/read.js'

function remedyFor(given: unknown): string {
  if (propertyOf(given, '_def') && propertyOf(given, 'safeParse'))
    return 'This zod is too old. Use zod 3.24 or later.'
  if (propertyOf(given, 'kind') === 'schema')
    return 'This valibot is too old. Use valibot 1.0 or later, with toStandardJsonSchema.'
  return "Use an io-ts codec, or a Standard Schema such as zod's."
}

/**
 * Reads a user's schema, of any supported library, into a `Shape`. It throws if the argument is not
 * a schema.
 */
export function readSchema(usage: string, given: unknown): Schema {
  if (isZod(given)) return readZod(usage, given)
  if ((given as Partial<StandardSchema> | undefined)?.['~standard'])
    return readJsonSchema(usage, given as StandardSchema)
  if (!isCodec(given)) {
    throw wrongArgument(usage, 'schema', given, remedyFor(given))
  }
  const shape = shapeOfCodec(given)
  return { shape, decode: (input) => codecOf(shape).decode(input) }
}
