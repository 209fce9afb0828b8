import * as T from '../../index.js'
import type { Shape } from '../../schema/shape.js'
import { checkRecord, checkText, notATree, unexpected } from '../../support/arguments.js'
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
import type { Problems } from '../model/problems.js'
import { readDocument, readTree, type DocumentOptions, type Doubt } from './document.js'
import type { KnownKeys } from './known-keys.js'
import { placeStrings } from './strings.js'
import { textsOf } from './texts.js'
import { NAMES, readNames } from './variable-names.js'
import { Environment, type EnvOptions } from './variables.js'

/**
 * Named settings for {@link load}. It holds a copy of its data, and never prints it.
 *
 * @category Sources
 */
export interface Source {
  /** @hidden */
  readonly '~source': true
  /** What problems, {@link explain} and {@link describe} call it. */
  readonly name: string
}

/**
 * What a source of names needs to give each its path.
 *
 * @internal
 */
export interface Placing {
  readonly shape: Shape
  /** The same with the old names of the option `renamed`, which count where no new one fits. */
  readonly withOldNames: Shape
  /** The keys that documents and earlier names give. */
  readonly known: KnownKeys
  readonly origin: Origin
  readonly problems: Problems
}

/**
 * What every kind of source comes to.
 *
 * @internal
 */
export interface Provider {
  /** Its input, where that needs no schema. */
  readonly document?: Input
  readonly doubts?: ReadonlyArray<Doubt>
  readonly place?: (placing: Placing) => PathWrites
  /** What stopped it from being read. */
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

function source(name: string, read: () => Provider): Source {
  const result = catchUnreadable(read)
  const provider = result instanceof UnreadableData ? { failure: result } : result
  // Behind a function, so that nothing that lists its properties can reach a secret.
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
 * A document in encoded form, such as a parsed file. A nullish one gives nothing. O(size of the document).
 *
 * With `expand`, `${NAME}` and `${NAME:-fallback}` are filled in, by [the rules](../../../docs/config-rules.md#variables).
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
 * A document that is already a tree. Its number keys set single items. O(size of the tree).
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
 * Environment variables, placed and converted by the schema. Those outside `prefix` are ignored,
 * unless they are bound to a setting. O(number of variables).
 *
 * `DB_MAX_IDLE` sets `db.maxIdle`, by [the rules for names](../../../docs/config-rules.md#variables).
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
    return { environment, place: (placing) => environment.place(placing) }
  })
}

/**
 * Texts under path text, as flags and `.properties` files give them, converted by the schema. A
 * name matches its field as for {@link fromEnv}, and an index may be written `peers[1]` or `peers.1`. It takes the `values` of `util.parseArgs` as they are.
 * O(number of names).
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
    return { place: (placing) => placeStrings(placing, texts, separator) }
  })
}
