import { checkFunction, checkText, invalidArgument, ownPath } from '../support/arguments.js'
import { readDotted } from '../support/dotted.js'
import { isKey, keyFromText, sameKey } from '../support/keys.js'
import { Matcher, type Positions } from '../support/matcher.js'
import type { Key, Path, Tree } from '../support/model.js'
import { CONVERSION, readOptions, type OptionRule, type OptionRules } from '../support/options.js'
import { readPathWith } from '../support/path-syntax.js'
import { rootOf } from './inputs.js'
import type { PathTextOptions } from './path-text.js'
import { NONE, WALK, asValue, type OwnValue, type Value } from './structure/kinds.js'
import { EMPTY, toTree, type Child } from './structure/node.js'
import { matchStoredPatterns } from './walks/stored-patterns.js'
import { inTreeOrder, rewrite } from './walks/rewrite.js'

/**
 * {@link ANY} or {@link DEEP}.
 *
 * @category Patterns
 */
export interface Wildcard {
  /** How it is written in a string for {@link parsePattern}. */
  readonly wildcard: '*' | '**'
}

/**
 * An array of keys, wildcards and tests of a key. A pattern must match the whole path of a value.
 * To match everything in a subtree, end it with {@link DEEP}.
 *
 * @category Patterns
 */
export type Pattern<K = Key> = ReadonlyArray<Key | Wildcard | ((key: K) => boolean)>

/** Exists only as a type. It lets the compiler reject a pattern that is too short for a table. */
type OneKey = { readonly '~oneKey'?: true }

/**
 * In a pattern, any one key.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { n: 1 }, n: 2 }), T.select([T.ANY, 'n']), T.toFlatRecord) // => { 'a.n': 1 }
 * ```
 *
 * @category Patterns
 */
export const ANY: Wildcard & OneKey = /* @__PURE__ */ Object.freeze({ wildcard: '*' })

/**
 * In a pattern, zero or more keys.
 *
 * @example
 * ```ts
 * pipe(T.fromNested({ a: { n: 1 }, n: 2 }), T.select([T.DEEP, 'n']), T.size) // => 2
 * ```
 *
 * @category Patterns
 */
export const DEEP: Wildcard = /* @__PURE__ */ Object.freeze({ wildcard: '**' })

const isNumber = (key: unknown): boolean => typeof key === 'number'

/**
 * Parses a string into a pattern. The key `*` is {@link ANY}, `**` is {@link DEEP}, and `[*]` is
 * any number key. Write `\*` for the key `*` itself. The dotted notation has only `*` and `**`.
 * O(length of the string).
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * T.parsePattern('a.*.**') // => ['a', T.ANY, T.DEEP]
 * ```
 *
 * @category Patterns
 */
export function parsePattern(text: string, options?: PathTextOptions | number): Pattern<unknown> {
  const usage = 'parsePattern(text, options?)'
  checkText(usage, 'text', text)
  const { separator = '.', notation } = readOptions(usage, options, CONVERSION)
  if (separator.includes('*')) {
    throw invalidArgument(
      usage,
      'the separator holds *, which is the wildcard. Use a separator without it.',
    )
  }
  const isDotted = notation === 'dotted'
  const steps = isDotted
    ? readDotted(text, separator)
    : readPathWith(text, separator, (content) =>
        content === '*' ? isNumber : keyFromText(content),
      )
  return steps.map((step) => {
    if (step === '*' || step === '**') return step === '*' ? ANY : DEEP
    return !isDotted && typeof step === 'string' && /^\\+\*\*?$/.test(step) ? step.slice(1) : step
  })
}

interface Action {
  /** The new value for a match. */
  readonly match: (value: Value, path: Path) => OwnValue
  /** The result for a subtree in which every path matches, if that is known without visiting it. */
  readonly all?: (child: Child) => Child
  readonly dropsOthers?: boolean
}

function matching(
  usage: string,
  pattern: unknown,
  action: Action,
): <K, V>(tree: Tree<unknown, unknown>) => Tree<K, V> {
  const matcher = new Matcher(usage, pattern)
  const { match, all, dropsOthers = false } = action
  return (tree) =>
    toTree(
      rewrite<Positions>(rootOf(usage, tree), matcher.start, {
        down: (positions, key) => matcher.advance(positions, key),
        dropsOthers,
        shortcut(child, positions) {
          if (positions.length === 0) return dropsOthers ? EMPTY : child
          return all && matcher.matchesAllBeneath(positions) ? all(child) : WALK
        },
        value(value, positions, path) {
          if (value !== NONE && matcher.matches(positions)) return match(value, path)
          return dropsOthers ? NONE : value
        },
        keys(node, positions) {
          const next = matcher.nextKeys(positions)
          return next && inTreeOrder(node, next)
        },
      }),
    )
}

/**
 * Keeps only the values whose paths match. They keep their whole paths and their order. Literal
 * keys are looked up, so siblings are not scanned. At most O(paths visited × length of the
 * pattern).
 *
 * @example
 * ```ts
 * const tree = T.fromNested({ a: { x: 1, y: 2 }, b: { x: 3 } })
 * pipe(tree, T.select([(key) => key !== 'b', 'x']), T.toFlatRecord) // => { 'a.x': 1 }
 * ```
 *
 * @category Patterns
 */
export function select<K = Key>(
  pattern: Pattern<K>,
): <L, V>(tree: Tree<L, V> & Tree<K, unknown>) => Tree<L, V> {
  return matching('select(pattern)(tree)', pattern, {
    match: (value) => value,
    all: (child) => child,
    dropsOthers: true,
  })
}

/**
 * Removes the values whose paths match. The values below them stay, unless the pattern ends in
 * {@link DEEP}. It costs what {@link select} costs.
 *
 * @example
 * ```ts
 * const tree = T.fromNested({ db: { password: 'x', port: 1 } })
 * pipe(tree, T.deleteMatching([T.DEEP, 'password']), T.toFlatRecord) // => { 'db.port': 1 }
 * ```
 *
 * @category Patterns
 */
export function deleteMatching<K = Key>(
  pattern: Pattern<K>,
): <L, V>(tree: Tree<L, V> & Tree<K, unknown>) => Tree<L, V> {
  return matching('deleteMatching(pattern)(tree)', pattern, { match: () => NONE, all: () => EMPTY })
}

/**
 * Replaces each value whose path matches with `f(value, path)`, in tree order. It costs what
 * {@link select} costs, plus a copy of each matching path.
 *
 * @example
 * ```ts
 * const tree = T.fromNested({ a: { n: 1 }, b: 1 })
 * pipe(tree, T.modifyMatching(['a', T.ANY], (n) => n + 1), T.toFlatRecord) // => { 'a.n': 2, b: 1 }
 * ```
 *
 * @category Patterns
 */
export function modifyMatching<V, K = Key>(
  pattern: Pattern<K>,
  f: (value: V, path: Path<K>) => V,
): <L>(tree: Tree<L, V> & Tree<K, V>) => Tree<L, V> {
  const usage = 'modifyMatching(pattern, f)(tree)'
  checkFunction(usage, 'f', f)
  return matching(usage, pattern, {
    match: (value, path) => asValue(f(value as V, path.slice() as K[])),
  })
}

/** @inline */
type MatchOptions = {
  /** The stored key that stands for any one key. Default `'*'`. */
  readonly any?: Key | undefined
  /** The stored key that stands for zero or more keys. Default `'**'`. */
  readonly deep?: Key | undefined
}

const KEY: OptionRule = [isKey, 'a string, a number or a boolean']
const MATCH_OPTIONS: OptionRules = { any: KEY, deep: KEY }

/**
 * The entries whose stored paths, read as patterns, match `path`: the routes for a URL, or the subscriptions
 * for a topic. It is {@link select} the other way round, with the patterns in the tree. The stored key `'*'`
 * matches any one key, and `'**'` zero or more.
 *
 * The most specific entry comes first. Patterns are compared from left to right, and at each position a literal
 * key ranks first, then `'*'`, then the end of a pattern, then `'**'`. Ties keep tree order.
 *
 * Keys are looked up, so a pattern is visited only as far as it matches. At most O(nodes visited × length of the
 * path), and a sort of the matches.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
 *
 * @example
 * ```ts
 * const routes = T.fromFlat([[['**'], 'not found'], [['users', '*'], 'user'], [['users', 'me'], 'profile']])
 * pipe(routes, T.matchIn(['users', '7'])) // => [[['users', '*'], 'user'], [['**'], 'not found']]
 * ```
 *
 * @category Patterns
 */
export function matchIn(
  path: Path,
  options?: MatchOptions | number,
): <K, V>(tree: Tree<K, V>) => Array<[pattern: Path<K>, value: V]> {
  const usage = 'matchIn(path, options?)(tree)'
  const keys = ownPath(usage, path)
  const { any = '*', deep = '**' } = readOptions(usage, options, MATCH_OPTIONS)
  if (sameKey(any, deep)) {
    throw invalidArgument(usage, 'the options any and deep are one key. Give each its own.')
  }
  return <K, V>(tree: Tree<K, V>) =>
    matchStoredPatterns(rootOf(usage, tree), keys, { any, deep }) as Array<[Path<K>, V]>
}
