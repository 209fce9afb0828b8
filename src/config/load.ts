// The function `load`: it checks the schema and the options, and then runs the pipeline. Start with
// pipeline.ts for an overview of this folder.
import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type * as t from 'io-ts'
import type * as T from '../index.js'
import type { StandardSchema, ZodSchema } from '../schema/standard.js'
import { readSchema } from '../schema/read.js'
import { FLAG, readOptions } from '../support/options.js'
import type { Config } from './model/config.js'
import {
  resultWithWarningsOf,
  catchDataErrors,
  planFor,
  resolve,
  type LoadResult,
} from './pipeline.js'
import type { Problem } from './model/problems.js'
import { PATTERNS, readSecrets } from './secrets/patterns.js'
import { RENAMES, Renames } from './sources/renames.js'
import type { Source } from './sources/source.js'

/**
 * The options of {@link load}.
 *
 * @category Loading
 */
export interface LoadOptions {
  /** Treat a key that the schema does not know as an error, rather than a warning. */
  readonly strict?: boolean | undefined
  /**
   * Path patterns of more settings to treat as secret. Everything beneath a match is secret too.
   */
  readonly secrets?: ReadonlyArray<T.Pattern> | undefined
  /**
   * The settings and sections that have been renamed, as pairs of an old and a new path, oldest
   * rename first. A source may use either path. Using the old one gives a warning.
   */
  readonly renamed?: ReadonlyArray<readonly [from: T.Path<string>, to: T.Path<string>]> | undefined
}

/**
 * Loads settings with a zod schema or another Standard Schema. It works like the next overload,
 * which takes an io-ts codec, except that edits are written in the schema's input type.
 *
 * @category Loading
 */
export function load<I, A>(
  schema: StandardSchema<I, A> | ZodSchema<I, A>,
  options?: LoadOptions,
): (sources: Iterable<Source>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>>
/**
 * Merges the sources and decodes the result. Later sources override earlier ones. It does not read
 * files or variables itself. It never throws on bad data, but returns a `Left` with all the
 * problems. The cost is usually linear in the size of the schema and the sources.
 *
 * @example
 * ```ts
 * const Server = t.type({ host: t.string, port: t.number })
 * const sources = [C.fromObject('defaults', { host: 'a.io', port: 1 }), C.fromEnv('env', { PORT: '2' })]
 * pipe(C.load(Server)(sources), E.map((config) => config.value)) // => E.right({ host: 'a.io', port: 2 })
 * ```
 *
 * @category Loading
 */
export function load<A, O>(
  schema: t.Type<A, O>,
  options?: LoadOptions,
): (sources: Iterable<Source>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A>>
export function load(
  given: unknown,
  options?: LoadOptions,
): (sources: Iterable<Source>) => LoadResult<unknown, unknown> {
  const usage = 'load(schema, options?)(sources)'
  const schema = readSchema(usage, given)
  const {
    strict = false,
    secrets,
    renamed = [],
  } = readOptions(usage, options, {
    strict: FLAG,
    secrets: PATTERNS,
    renamed: RENAMES,
  })
  const renames = new Renames(
    usage,
    schema.shape,
    renamed.map(([from, to]) => [[...from], [...to]]),
  )
  const rules = {
    usage,
    schema,
    strict,
    renames,
    secrets: readSecrets(usage, schema.shape, secrets),
  }
  return (sources) => {
    const plan = planFor(usage, rules, sources)
    return catchDataErrors(() => resultWithWarningsOf(plan, resolve(plan)))
  }
}
