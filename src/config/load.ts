import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import type * as t from 'io-ts'
import * as T from '../index.js'
import { checkCodec } from '../schema/codec.js'
import { checkIterable } from '../support/arguments.js'
import { FLAG, readOptions } from '../support/options.js'
import { left, right } from '../support/results.js'
import { toConfig, type Config, type Loaded, type State } from './config.js'
import { decodeAll } from './decoding.js'
import type { AnyTree } from './trees.js'
import { Unfit, Whole, type Layer, type Origin } from './layer.js'
import { merge, settingsOf, valuesOf } from './layering.js'
import { variablesFor, withPaths } from './placing.js'
import { Problems, type Problem } from './problems.js'
import { Redactor } from './redaction.js'
import { isSection } from './names.js'
import { REMOVE, contentsOf, type Contents, type Source } from './sources.js'

export type Result<A> = Either<ReadonlyNonEmptyArray<Problem>, Config<A>>

/** Only the package's own messages are passed on: any other may quote a secret. */
function noteFailure(error: unknown, problems: Problems, origin?: Origin): void {
  if (error instanceof T.TreeError)
    return problems.add('invalid', error.path, error.message, origin)
  const cause =
    error instanceof RangeError
      ? 'it nests too deeply. Flatten it.'
      : 'reading it threw an error. Give plain data.'
  problems.add('invalid', [], cause, origin)
}

/** Runs a load or an edit, and turns whatever stops it into problems. */
export function conclude<A>(
  strict: boolean,
  run: (problems: Problems) => State,
  earlier: ReadonlyArray<Problem> = [],
): Result<A> {
  const problems = new Problems()
  try {
    const state = run(problems)
    if (!problems.stops(strict)) return right(toConfig(state, [...earlier, ...problems.all]))
  } catch (error) {
    noteFailure(error, problems)
  }
  return left(problems.all as unknown as ReadonlyNonEmptyArray<Problem>)
}

/** A file that holds no object is a mistake, which a later source must not paper over. */
const checkRoot = (codec: t.Mixed, document: AnyTree): AnyTree =>
  T.modifyMatching([], (root: unknown) => {
    if (root === REMOVE || !isSection(codec)) return root
    return root instanceof Whole ? (root.kind === 'array' ? new Unfit([]) : root) : new Unfit(root)
  })(document)

function readLayers(
  codec: t.Mixed,
  sources: ReadonlyArray<readonly [Origin, Contents]>,
  problems: Problems,
): [Layer[], AnyTree] {
  let given: AnyTree = T.empty
  if (sources.some(([, contents]) => 'place' in contents)) {
    for (const [, contents] of sources)
      if ('document' in contents) given = withPaths(given, contents.document)
  }
  const layers = sources.map(([origin, contents]): Layer => {
    if ('document' in contents) return { origin, tree: checkRoot(codec, contents.document) }
    if ('error' in contents) {
      noteFailure(contents.error, problems, origin)
      return { origin, tree: T.empty }
    }
    const tree = contents.place({ codec, given, origin, problems })
    given = withPaths(given, tree)
    return { origin, tree }
  })
  return [layers, given]
}

/** Only `explain` needs the settings after each source, so they are merged when it first asks. */
function stagesOf(codec: t.Mixed, layers: ReadonlyArray<Layer>): Loaded['stages'] {
  let stages: ReturnType<Loaded['stages']> | undefined
  return () =>
    (stages ??= layers.map(({ origin }, at) => {
      const settings = settingsOf(merge(codec, [], layers.slice(0, at + 1), false, new Problems()))
      return { source: origin.source, settings, tree: valuesOf(settings) }
    }))
}

/**
 * Merges sources, the later ones winning, and decodes the result. It reads no file and no global,
 * and never throws on bad data: all problems come at once. With `strict`, an unknown key is an error
 * and not a warning. Linear in the schema and the sources.
 *
 * @example
 * ```ts
 * const Server = t.type({ host: t.string, port: t.number })
 * const sources = [C.fromObject('defaults', { host: 'a.io', port: 1 }), C.fromEnv('env', { PORT: '2' })]
 * pipe(C.load(Server)(sources), E.map((config) => config.value)) // => E.right({ host: 'a.io', port: 2 })
 * ```
 */
export function load<A, O>(
  schema: t.Type<A, O>,
  options?: { readonly strict?: boolean | undefined },
): (sources: Iterable<Source>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A>> {
  const usage = 'load(schema, options?)(sources)'
  checkCodec(usage, 'schema', schema)
  const codec = schema as t.Mixed
  const { strict = false } = readOptions(usage, options, { strict: FLAG })
  return (sources) => {
    checkIterable(usage, 'sources', sources, 'Pass the sources in an array.')
    const list = Array.from(sources, (source, rank) => {
      const contents = contentsOf(source)
      return [{ source: source.name, rank }, contents] as const
    })
    const naming = list
      .flatMap(([, contents]) => ('naming' in contents && contents.naming) || [])
      .at(-1)
    const result = conclude<A>(strict, (problems) => {
      const [layers, given] = readLayers(codec, list, problems)
      const merged = merge(codec, [], layers, true, problems)
      const settings = settingsOf(merged)
      const tree =
        merged?.kids?.size === 0 && !Array.isArray(merged.data) ? T.empty : valuesOf(settings)
      const value = decodeAll(codec, [], merged, false, {
        problems,
        redactor: new Redactor(codec, [tree]),
        variables: (path) => (naming ? variablesFor(codec, given, path, naming) : []),
      })
      return {
        loaded: { codec, strict, warnings: problems.all, stages: stagesOf(codec, layers) },
        value,
        tree,
        settings,
      }
    })
    // What an unreadable source would have given is not missing.
    if (result._tag === 'Right' || !list.some(([, contents]) => 'error' in contents)) return result
    return left(
      result.left.filter(
        ({ code }) => code !== 'missing',
      ) as unknown as ReadonlyNonEmptyArray<Problem>,
    )
  }
}
