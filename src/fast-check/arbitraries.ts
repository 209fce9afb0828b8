// The public arbitraries for keys, paths and trees.
import * as fc from 'fast-check'
import * as T from '../index.js'
import { checkInstance, invalidArgument } from '../support/arguments.js'
import { FLAG, readOptions, type OptionRule } from '../support/options.js'
import { TreeArbitrary } from './tree-arbitrary.js'

/** Bounds on a generated path. */
export interface PathConstraints {
  /** Default 0. */
  readonly minLength?: number | undefined
  /** Default: 5 more than `minLength`. */
  readonly maxLength?: number | undefined
}

/** Bounds on a generated tree. */
export interface TreeConstraints {
  /** The minimum number of values. Default 0. */
  readonly minSize?: number | undefined
  /** The maximum number of values. Default: 60 more than `minSize`. */
  readonly maxSize?: number | undefined
  /** The maximum length of a path. Default 5. */
  readonly maxDepth?: number | undefined
  /** If `true`, no path has both a value and children, as in a JSON document. Default `false`. */
  readonly leavesOnly?: boolean | undefined
}

export const WHOLE_NUMBER: OptionRule = [
  (value) => Number.isInteger(value) && (value as number) >= 0,
  'a whole number from 0',
]

const KEY_FRAGMENTS = [
  'a',
  'b',
  '.',
  ':',
  '::',
  '/',
  '_',
  '-',
  '\\',
  '[',
  ']',
  '[0]',
  '[]',
  '*',
  '0',
  '1',
  ' ',
  '=',
  '"',
  '~',
  '\n',
  'é',
  '😀',
]
const SPECIAL_KEYS = [
  '',
  '__proto__',
  'constructor',
  'prototype',
  'toString',
  'length',
  'then',
  'true',
  '[true]',
  '$value',
  '01',
  '-1',
  '1e3',
]

/**
 * JSON-safe keys that tend to expose bugs: separators, escapes, brackets, the empty string, special
 * names such as `__proto__`, digits as strings and as numbers, and astral characters such as emoji.
 *
 * @example
 * ```ts
 * await fc.assert(fc.property(A.key(), (key) => JSON.parse(JSON.stringify(key)) === key))
 * ```
 */
export function key(): fc.Arbitrary<T.Key> {
  const pieces = fc.array(fc.constantFrom(...KEY_FRAGMENTS), { minLength: 1, maxLength: 4 })
  return fc.oneof(
    { withCrossShrink: true },
    { weight: 2, arbitrary: fc.constantFrom('a', 'b', 'c') },
    { weight: 6, arbitrary: pieces.map((parts) => parts.join('')) },
    { weight: 2, arbitrary: fc.constantFrom(...SPECIAL_KEYS) },
    { weight: 1, arbitrary: fc.nat(3).map(String) },
    { weight: 2, arbitrary: fc.nat(3) },
    { weight: 1, arbitrary: fc.constantFrom(true, false, -1, 1.5, 2 ** 32, 1e21) },
  )
}

/**
 * Paths whose keys come from the given arbitrary.
 *
 * @example
 * ```ts
 * await fc.assert(fc.property(A.path(A.key(), { minLength: 1 }), (path) => T.formatPath(path) !== '[]'))
 * ```
 */
export function path<K extends T.Key>(
  keys: fc.Arbitrary<K>,
  constraints?: PathConstraints,
): fc.Arbitrary<K[]> {
  const usage = 'path(keys, constraints?)'
  checkInstance(usage, keys, ['keys', 'generate', 'fc.string()'])
  const { minLength = 0, maxLength = minLength + 5 } = readOptions(usage, constraints, {
    minLength: WHOLE_NUMBER,
    maxLength: WHOLE_NUMBER,
  })
  if (minLength > maxLength) throw invalidArgument(usage, 'minLength is above maxLength. Lower it.')
  return fc.array(keys, { minLength, maxLength, size: 'max' })
}

/**
 * Trees with shared prefixes, values on inner paths, and nodes with many children. A failing tree
 * shrinks until no entry can be removed.
 *
 * Impossible constraints throw. Contradictory options throw at once. If `keys` has too few distinct
 * keys to reach `minSize`, the error is thrown when a tree is generated.
 *
 * @example
 * ```ts
 * const trees = A.tree(A.key(), fc.integer(), { maxSize: 10 })
 * await fc.assert(fc.property(trees, (tree) => T.equals(T.fromFlat(T.toFlat(tree)), tree)))
 * ```
 */
export function tree<K extends T.Key, V>(
  keys: fc.Arbitrary<K>,
  values: fc.Arbitrary<V>,
  constraints?: TreeConstraints,
): fc.Arbitrary<T.Tree<K, V>> {
  const usage = 'tree(keys, values, constraints?)'
  checkInstance(usage, keys, ['keys', 'generate', 'fc.string()'])
  checkInstance(usage, values, ['values', 'generate', 'fc.string()'])
  const rules = {
    minSize: WHOLE_NUMBER,
    maxSize: WHOLE_NUMBER,
    maxDepth: WHOLE_NUMBER,
    leavesOnly: FLAG,
  }
  const {
    minSize = 0,
    maxSize = minSize + 60,
    maxDepth = 5,
    leavesOnly = false,
  } = readOptions(usage, constraints, rules)
  if (minSize > maxSize) throw invalidArgument(usage, 'minSize is above maxSize. Lower it.')
  if (minSize > 1 && maxDepth === 0)
    throw invalidArgument(usage, 'maxDepth 0 has room for one value. Raise it, or lower minSize.')
  return new TreeArbitrary(keys, values, { minSize, maxSize, maxDepth, leavesOnly })
}

/**
 * A tree, and a path that leads to one of its values, to a branch, or to nothing.
 *
 * @example
 * ```ts
 * const cases = A.treeAndPath(A.key(), fc.integer())
 * await fc.assert(fc.property(cases, ([tree, path]) => !T.hasIn(path)(T.deleteIn(path)(tree))))
 * ```
 */
export function treeAndPath<K extends T.Key, V>(
  keys: fc.Arbitrary<K>,
  values: fc.Arbitrary<V>,
  constraints?: TreeConstraints,
): fc.Arbitrary<[tree: T.Tree<K, V>, path: K[]]> {
  const targets = fc.constantFrom('value', 'branch', 'nothing')
  return fc
    .tuple(
      tree(keys, values, constraints),
      targets,
      fc.nat(),
      fc.nat(),
      path(keys, { minLength: 1, maxLength: 2 }),
    )
    .map(([generated, target, entryIndex, prefixLength, extraKeys]) => {
      const [valuePath = []] = T.toFlat(generated)[entryIndex % T.size(generated)] ?? []
      if (target === 'value') return [generated, [...valuePath]]
      if (target === 'branch')
        return [generated, valuePath.slice(0, prefixLength % valuePath.length)]
      return [
        generated,
        [...valuePath.slice(0, prefixLength % (valuePath.length + 1)), ...extraKeys],
      ]
    })
}
