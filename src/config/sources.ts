import * as T from '../index.js'
import { checkRecord, checkText, invalidArgument, ownPath } from '../support/arguments.js'
import { isPlainObject } from '../support/objects.js'
import { COUNT, SEPARATOR, TEXT, readOptions, type OptionRules } from '../support/options.js'
import { kindOf } from '../support/text.js'
import type { AnyTree } from './trees.js'
import { readDocument, type DocumentOptions } from './layer.js'
import { placeStrings, placeVariables, type Naming, type Placing } from './placing.js'

/**
 * In a document, takes a key out of what the earlier sources gave.
 *
 * @example
 * ```ts
 * const Proxy = t.partial({ host: t.string })
 * const sources = [C.fromObject('site', { host: 'a.io' }), C.fromObject('test', { host: C.REMOVE })]
 * pipe(C.load(Proxy)(sources), E.map((config) => config.value)) // => E.right({})
 * ```
 */
export const REMOVE: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/REMOVE')

/** Named settings for {@link load}. It holds a copy of its data, and never prints it. */
export interface Source {
  /** @hidden */
  readonly '~source': true
  /** What problems, {@link explain} and {@link describe} call it. */
  readonly name: string
}

/** A document, or why it could not be read; or texts, which only a schema can place. */
export type Contents =
  | { readonly document: AnyTree }
  | { readonly error: unknown }
  | { readonly place: (placing: Placing) => AnyTree; readonly naming?: Naming }

const contents = /* @__PURE__ */ new WeakMap<Source, Contents>()

export function contentsOf(source: Source): Contents {
  const found = contents.get(source)
  if (found) return found
  throw invalidArgument(
    'load',
    `a source is ${kindOf(source)}. Make it with fromObject, fromTree, fromEnv or fromStrings.`,
  )
}

function source(usage: string, name: string, read: () => Contents): Source {
  checkText(usage, 'name', name)
  const made = { name } as Source
  try {
    contents.set(made, read())
  } catch (error) {
    contents.set(made, { error })
  }
  return made
}

/**
 * A document in encoded form, such as defaults or a parsed file, read with `fromNested`'s
 * `separator`, `splitDepth` and limits. A nullish one gives nothing. O(size of the document).
 *
 * @example
 * ```ts
 * getPort(load([C.fromObject('app.yaml', { 'db.port': 2 }, { separator: '.' })])) // => E.right(2)
 * ```
 */
export function fromObject(name: string, data: unknown, options?: DocumentOptions): Source {
  const usage = 'fromObject(name, data, options?)'
  const given = readOptions(usage, options, {
    separator: SEPARATOR,
    splitDepth: COUNT,
    maxDepth: COUNT,
    maxValues: COUNT,
  })
  return source(usage, name, () => ({ document: readDocument(data ?? undefined, given) }))
}

/**
 * A document that is already a tree. Its number keys set single items. O(size of the tree).
 *
 * @example
 * ```ts
 * getPort(load([C.fromTree('stored', T.fromFlatRecord({ 'db.port': 2 }))])) // => E.right(2)
 * ```
 */
export function fromTree(name: string, tree: T.Tree<T.Key, unknown>): Source {
  const usage = 'fromTree(name, tree)'
  if (!T.isTree(tree))
    throw invalidArgument(usage, `expected a tree, but got ${kindOf(tree)}. Use fromObject.`)
  return source(usage, name, () => {
    const entries = T.toFlat(tree).flatMap(([path, value]) =>
      T.toFlat(readDocument(value)).map(([below, held]): T.Entry<T.Key, unknown> => [
        [...path, ...below],
        held,
      ]),
    )
    return { document: T.fromFlat(entries) }
  })
}

/** Build tools put booleans and numbers among the variables, and these are read as their text. */
const textsOf = (record: Readonly<Record<string, unknown>>): Array<[string, string]> =>
  Object.entries(record).flatMap(([name, value]): Array<[string, string]> => {
    if (value === undefined) return []
    return [[name, typeof value === 'string' ? value : JSON.stringify(value)]]
  })

const ENV_RULES: OptionRules = {
  prefix: TEXT,
  names: [isPlainObject, 'an object from variables to paths'],
}

/**
 * Environment variables, placed and converted by the schema. Those outside `prefix` are ignored,
 * unless `names` binds them to paths. O(number of variables).
 *
 * @example
 * ```ts
 * getPort(load([C.fromEnv('env', { APP_DB_PORT: '2' }, { prefix: 'APP_' })])) // => E.right(2)
 * getPort(load([C.fromEnv('env', { PGPORT: '3' }, { names: { PGPORT: ['db', 'port'] } })])) // => E.right(3)
 * ```
 */
export function fromEnv(
  name: string,
  env: Readonly<Record<string, string | undefined>>,
  options?: {
    readonly prefix?: string | undefined
    readonly names?: Readonly<Record<string, T.Path>> | undefined
  },
): Source {
  const usage = 'fromEnv(name, env, options?)'
  checkText(usage, 'name', name)
  checkRecord(usage, 'env', env, 'Pass process.env after the name of the source.')
  const { prefix = '', names = {} } = readOptions(usage, options, ENV_RULES)
  const naming = {
    prefix: prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`,
    names: new Map(
      Object.entries(names).map(([variable, path]) => [variable, ownPath(usage, path)]),
    ),
  }
  return source(usage, name, () => {
    const texts = textsOf(env)
    return { place: (placing) => placeVariables(placing, texts, naming), naming }
  })
}

/**
 * Texts under path text, as `--set` flags and `.properties` files give them, converted by the
 * schema. An index may be written `peers[1]` or `peers.1`. O(number of names).
 *
 * @example
 * ```ts
 * getPort(load([C.fromStrings('--set', { 'db.port': '2' })])) // => E.right(2)
 * ```
 */
export function fromStrings(
  name: string,
  record: Readonly<Record<string, string | undefined>>,
  options?: T.PathTextOptions,
): Source {
  const usage = 'fromStrings(name, record, options?)'
  checkRecord(usage, 'record', record, 'Pass an object from path text to text.')
  const { separator = '.' } = readOptions(usage, options, { separator: SEPARATOR })
  return source(usage, name, () => {
    const texts = textsOf(record)
    return { place: (placing) => placeStrings(placing, texts, separator) }
  })
}
