// The public functions that make sources. There are two kinds of source:
//
// - A document (`fromObject`, `fromTree`) is already nested. It is copied when the source is made,
//   by document.ts, which uses expand.ts for `${NAME}`.
// - Variables (`fromEnv`) and flags (`fromStrings`) are flat lists of named strings. Only the
//   schema can tell which path a name refers to, so the names are mapped to paths during a load, by
//   variables.ts and strings.ts. The strings stay unconverted until the merge.
//
// The other files of this folder:
//
// - match-name.ts finds the path for a variable's name, and variable-names.ts does the reverse.
// - known-keys.ts tracks the keys that the sources have given, which names can match too.
// - named-texts.ts has the code that variables and flags share.
// - near-misses.ts warns about typos in the names of variables.
// - renames.ts moves values from old paths to new ones, for every kind of source.
import * as T from '../../index.js'
import type { Shape } from '../../schema/shape.js'
import {
  checkIterable,
  checkRecord,
  checkText,
  notATree,
  unexpected,
} from '../../support/arguments.js'
import { isObject } from '../../support/objects.js'
import {
  COUNT,
  FLAG,
  FUNCTION,
  LIMITS,
  SEPARATOR,
  TEXT,
  readOptions,
  type OptionRules,
} from '../../support/options.js'
import type { Input, PathWrites } from '../model/input.js'
import { UnreadableData, catchUnreadable } from '../model/limits.js'
import type { Origin } from '../model/origin.js'
import type { ProblemCollector } from '../model/problems.js'
import { readDocument, readTree, type DocumentOptions, type ExpansionWarning } from './document.js'
import type { KnownKeys } from './known-keys.js'
import { mapStringsToPaths } from './strings.js'
import { textsOf } from './named-texts.js'
import { NAMES, readNames } from './variable-names.js'
import { Environment, type EnvOptions } from './variables.js'

/**
 * A named source of settings for {@link load}. It holds a copy of its data, and never prints that
 * data.
 *
 * @category Sources
 */
export interface Source {
  /** @hidden */
  readonly '~source': true
  /** The name that problems, {@link explain} and {@link describe} use for this source. */
  readonly name: string
}

/**
 * What a source of variables or flags needs in order to map its names to paths.
 *
 * @internal
 */
export interface MappingContext {
  readonly shape: Shape
  /**
   * `shape` with the old paths of the option `renamed` added. They apply where no new name matches.
   */
  readonly withOldNames: Shape
  /** The keys from all documents, and from the names that have been mapped so far. */
  readonly known: KnownKeys
  readonly origin: Origin
  readonly problems: ProblemCollector
}

/**
 * The private content of a `Source`. It has a `document`, a `mapToPaths` or a `failure`.
 *
 * @internal
 */
export interface Provider {
  /** The input of a document, which does not depend on the schema. */
  readonly document?: Input
  readonly expansionWarnings?: ReadonlyArray<ExpansionWarning>
  /** Produces the input of variables or flags, once the schema is known. */
  readonly mapToPaths?: (context: MappingContext) => PathWrites
  /** Why the source could not be read. */
  readonly failure?: UnreadableData
  readonly nullRemoves?: boolean | undefined
  readonly environment?: Environment
}

const PROVIDER = /* @__PURE__ */ Symbol('provider')

/** @internal */
export function providerOf(usage: string, source: unknown): Provider {
  if (isObject(source) && PROVIDER in source) return (source[PROVIDER] as () => Provider)()
  const remedy =
    'Make it with fromObject, fromTree, fromEnv or fromStrings, of this copy of the package.'
  throw unexpected(usage, 'a source', source, remedy)
}

/** @internal */
export function checkSources(usage: string, sources: unknown): void {
  const remedy =
    "Pass the sources in an array, as in [fromEnv('env', process.env)] or [fromObject('file', data)]."
  checkIterable(usage, 'sources', sources, remedy)
}

function source(name: string, read: () => Provider): Source {
  const result = catchUnreadable(read)
  const provider = result instanceof UnreadableData ? { failure: result } : result
  // The data is kept in a closure, so that code which lists properties cannot reach a secret.
  return Object.defineProperty({ name }, PROVIDER, { value: () => provider }) as Source
}

const DOCUMENT_RULES: OptionRules = {
  separator: SEPARATOR,
  splitDepth: COUNT,
  text: FLAG,
  expand: [isObject, 'an object of variables, such as process.env'],
  nullRemoves: FLAG,
  ...LIMITS,
}

/**
 * A source from a document, such as a parsed file. Its values are input for the schema, not decoded
 * values. `null` or `undefined` gives no settings. O(size of the document).
 *
 * With the option `expand`, `${NAME}` and `${NAME:-fallback}` are filled in, by
 * [these rules](../../../docs/config-rules.md#variables).
 *
 * @example
 * ```ts
 * getPort(load([C.fromObject('app.yaml', { 'db.port': 2 }, { separator: '.' })])) // => E.right(2)
 * getPort(load([C.fromObject('app.yaml', { db: { port: '${PORT}' } }, { expand: { PORT: '3' } })])) // => E.right(3)
 * ```
 *
 * @category Sources
 */
export function fromObject(name: string, data: unknown, options?: DocumentOptions): Source {
  const usage = 'fromObject(name, data, options?)'
  checkText(usage, 'name', name)
  const given = readOptions(usage, options, DOCUMENT_RULES)
  return source(name, () => ({
    ...readDocument(data ?? undefined, given),
    nullRemoves: given.nullRemoves,
  }))
}

/**
 * A source from a document that is already a tree. A number key sets a single item of a list.
 * O(size of the tree).
 *
 * @example
 * ```ts
 * getPort(load([C.fromTree('stored', T.fromFlatRecord({ 'db.port': 2 }))])) // => E.right(2)
 * ```
 *
 * @category Sources
 */
export function fromTree(
  name: string,
  tree: T.Tree<T.Key, unknown>,
  options?: Pick<DocumentOptions, 'text'>,
): Source {
  const usage = 'fromTree(name, tree, options?)'
  checkText(usage, 'name', name)
  if (!T.isTree(tree)) throw notATree(usage, tree)
  const given = readOptions(usage, options, { text: FLAG })
  return source(name, () => ({ document: readTree(usage, tree, given) }))
}

const ENV_RULES: OptionRules = {
  prefix: TEXT,
  names: NAMES,
  readFile: FUNCTION,
  onlyBound: FLAG,
  ignoreEmpty: FLAG,
}

/**
 * A source from environment variables. The schema determines which setting each variable sets, and
 * the type that its value is converted to. Variables that do not start with `prefix` are ignored,
 * unless they are bound to a setting. O(number of variables).
 *
 * For example, `DB_MAX_IDLE` sets `db.maxIdle`. See
 * [the rules for names](../../../docs/config-rules.md#variables).
 *
 * @example
 * ```ts
 * getPort(load([C.fromEnv('env', { APP_DB_PORT: '2' }, { prefix: 'APP_' })])) // => E.right(2)
 * getPort(load([C.fromEnv('env', { PGPORT: '3' }, { names: { PGPORT: ['db', 'port'] } })])) // => E.right(3)
 * ```
 *
 * @category Sources
 */
export function fromEnv(
  name: string,
  env: Readonly<Record<string, string | undefined>>,
  options?: EnvOptions,
): Source {
  const usage = 'fromEnv(name, env, options?)'
  checkText(usage, 'name', name)
  checkRecord(usage, 'env', env, 'Pass process.env after the name of the source.')
  const given = readOptions(usage, options, ENV_RULES)
  const names = readNames(usage, given.names)
  return source(name, () => {
    const environment = new Environment(env, { ...given, names })
    return { environment, mapToPaths: (context) => environment.mapToPaths(context) }
  })
}

/**
 * A source from strings whose names are paths, as in command-line flags and `.properties` files.
 * Each string is converted to the type of its setting. You can pass the `values` of
 * `util.parseArgs` directly. O(number of names).
 *
 * Each key of a name matches its field as in {@link fromEnv}. An index may be written as `peers[1]`
 * or `peers.1`.
 *
 * @example
 * ```ts
 * getPort(load([C.fromStrings('flags', { 'db.port': '2' })])) // => E.right(2)
 * ```
 *
 * @category Sources
 */
export function fromStrings(
  name: string,
  record: Readonly<
    Record<string, string | boolean | number | ReadonlyArray<string | boolean | number> | undefined>
  >,
  options?: Pick<T.PathTextOptions, 'separator'>,
): Source {
  const usage = 'fromStrings(name, record, options?)'
  checkText(usage, 'name', name)
  checkRecord(usage, 'record', record, 'Pass an object from path text to text.')
  const { separator = '.' } = readOptions(usage, options, { separator: SEPARATOR })
  return source(name, () => {
    const texts = textsOf(record)
    return { mapToPaths: (context) => mapStringsToPaths(context, texts, separator) }
  })
}
