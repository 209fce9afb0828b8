import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type * as t from 'io-ts'
import type * as T from '../index.js'
import type { StandardSchema, ZodSchema } from '../schema/standard.js'
import { readSchema } from '../schema/read.js'
import { FLAG, readOptions } from '../support/options.js'
import type { Config } from './model/config.js'
import { checkedResultOf, guarded, planFor, resolve, type Result } from './pipeline.js'
import type { Problem } from './model/problems.js'
import { PATTERNS, readSecrets } from './secrets/patterns.js'
import { RENAMES, Renames } from './sources/renames.js'
import type { Source } from './sources/source.js'

/**
 * How {@link load} treats a schema.
 *
 * @category Loading
 */
export interface LoadOptions {
  /** A key that the schema does not know is an error, and not a warning. */
  readonly strict?: boolean | undefined
  /** Patterns of further secrets. Each covers all that is beneath a match. */
  readonly secrets?: ReadonlyArray<T.Pattern> | undefined
  /**
   * Pairs of the old and the new path of a setting or a section, oldest first. A source may use either, and the old one
   * gives a warning.
   */
  readonly renamed?: ReadonlyArray<readonly [from: T.Path<string>, to: T.Path<string>]> | undefined
}

/**
 * Loads by a schema of zod or another Standard Schema, as the next signature does by an io-ts codec. Edits are
 * then written in the schema's input type.
 *
 * @category Loading
 */
export function load<I, A>(
  schema: StandardSchema<I, A> | ZodSchema<I, A>,
  options?: LoadOptions,
): (sources: Iterable<Source>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>>
/**
 * Merges sources, the later ones winning, and decodes the result. It reads no file or variable
 * itself, and never throws on bad data: all problems come at once. Linear in the schema and the sources.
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
): (sources: Iterable<Source>) => Result<unknown, unknown> {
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
    return guarded(() => checkedResultOf(plan, resolve(plan)))
  }
}
