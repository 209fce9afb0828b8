// Each zod behind one way of writing a schema.
import * as C from 'vivitree/config'
import { z as latest } from 'zod'
import { z as first } from 'zod-4.0'
import * as mini from 'zod/mini'
import { z as three } from 'zod3'

const chained = (z) => ({
  z,
  optional: (schema) => schema.optional(),
  nullable: (schema) => schema.nullable(),
  byDefault: (schema, value) => schema.default(value),
  prefault: (schema, value) => (schema.prefault ? schema.prefault(value) : schema.default(value)),
  orElse: (schema, value) => schema.catch(value),
  preprocess: (f, schema) => z.preprocess(f, schema),
  transform: (schema, f) => schema.transform(f),
  pipe: (schema, next) => schema.pipe(next),
  refine: (schema, f, options) => schema.refine(f, options),
  rule: (schema, f) => schema.superRefine(f),
  sized: (schema, least, most) => schema.min(least).max(most),
  ranged: (schema, least, most) => schema.min(least).max(most),
  mark: (schema) => (schema.meta ? schema.meta({ writeOnly: true }) : schema.transform(C.redact)),
})

export const FLAVOURS = {
  'zod 3': chained(three),
  // It drops metadata from any schema that a check is added to.
  'zod 4.0': { ...chained(first), mark: (schema) => schema.transform(C.redact) },
  'zod 4': chained(latest),
  'zod/mini': {
    z: mini,
    optional: mini.optional,
    nullable: mini.nullable,
    byDefault: mini._default,
    prefault: mini.prefault,
    orElse: mini.catch,
    preprocess: (f, schema) => mini.pipe(mini.transform(f), schema),
    transform: (schema, f) => mini.pipe(schema, mini.transform(f)),
    pipe: mini.pipe,
    refine: (schema, f, options) => schema.check(mini.refine(f, options)),
    rule: (schema, f) => schema.check(mini.superRefine(f)),
    sized: (schema, least, most) => schema.check(mini.minLength(least), mini.maxLength(most)),
    ranged: (schema, least, most) => schema.check(mini.gte(least), mini.lte(most)),
    mark: (schema) => schema.check(mini.meta({ writeOnly: true })),
  },
}
