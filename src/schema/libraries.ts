// Finding the `Library` for a shape. This is apart from `read.ts` because it loads io-ts, and
// `vivitree/fast-check`, which only reads schemas, must work without io-ts.
import { IO_TS } from './io-ts/library.js'
import { JSON_SCHEMA } from './json-schema/library.js'
import type { Library } from './library.js'
import type { Shape } from './shape.js'
import { ZOD } from './zod/library.js'

const LIBRARIES = { 'io-ts': IO_TS, zod: ZOD, 'json-schema': JSON_SCHEMA }

export const libraryOf = ({ source }: Shape): Library => LIBRARIES[source.library ?? 'json-schema']

export const accepts = (shape: Shape, input: unknown): boolean =>
  libraryOf(shape).accepts(shape, input)
