import type { Either } from 'fp-ts/lib/Either.js'
import type { Separated } from 'fp-ts/lib/Separated.js'
import { checkFunction, unexpected } from '../support/arguments.js'
import type { Path, Tree } from '../support/model.js'
import { left, right } from '../support/results.js'
import { showPath } from '../support/text.js'
import { rootOf } from './inputs.js'
import { NONE, asValue, type Own } from './structure/kinds.js'
import { toTree } from './structure/node.js'
import { rewriteValues } from './walks/rewrite.js'
import { collect } from './walks/visit.js'

type Partition = <K, L, R>(tree: Tree<K, unknown>) => Separated<Tree<K, L>, Tree<K, R>>

type Side = Either<unknown, unknown>

const onSide = (passes: boolean, value: unknown): Side => (passes ? right(value) : left(value))

function split<K, A>(
  usage: string,
  f: unknown,
  sideOf: (value: A, path: Path<K>) => Side,
): Partition {
  checkFunction(usage, 'f', f)
  return (tree) => {
    const root = rootOf(usage, tree)
    const sides = collect(root, (value, path) => {
      const side = sideOf(value as A, path as Path<K>) as Side | undefined
      if (side?._tag === 'Left' || side?._tag === 'Right') return side
      const expected = `an Either at ${showPath(path)}`
      throw unexpected(
        usage,
        expected,
        side,
        'Use left or right.',
        'invalid-argument',
        path.slice(),
      )
    })
    const keep = (own: (side: Side) => Own): Tree<never, never> => {
      let at = 0
      return toTree(rewriteValues(root, () => own(sides[at++])))
    }
    return {
      left: keep((side) => (side._tag === 'Left' ? asValue(side.left) : NONE)),
      right: keep((side) => (side._tag === 'Right' ? asValue(side.right) : NONE)),
    }
  }
}

/**
 * The values that fail, on the `left`, and those that pass, on the `right`. Each is tested once. O(n).
 *
 * @example
 * ```ts
 * const { left, right } = pipe(T.fromNested({ a: 1, b: 2 }), T.partition((n) => n > 1))
 * Array.of(T.keys(left), T.keys(right)) // => [['a'], ['b']]
 * ```
 *
 * @category Transforming
 */
export function partition<A, B extends A>(
  refinement: (value: A) => value is B,
): <K>(tree: Tree<K, A>) => Separated<Tree<K, A>, Tree<K, B>>
/** The same, for a predicate that narrows no type. */
export function partition<A>(
  predicate: (value: A) => boolean,
): <K, B extends A>(tree: Tree<K, B>) => Separated<Tree<K, B>, Tree<K, B>>
export function partition<A>(predicate: (value: A) => boolean): Partition {
  return split('partition(f)(tree)', predicate, (value: A) => onSide(predicate(value), value))
}

/**
 * {@link partition}, with the path. O(total length of the paths).
 *
 * @example
 * ```ts
 * const parts = pipe(T.fromNested({ a: 1, b: 2 }), T.partitionWithIndex(([key]) => key === 'a'))
 * T.keys(parts.right) // => ['a']
 * ```
 *
 * @category Transforming
 */
export function partitionWithIndex<K, A, B extends A>(
  refinement: (path: Path<K>, value: A) => value is B,
): (tree: Tree<K, A>) => Separated<Tree<K, A>, Tree<K, B>>
/** The same, for a predicate that narrows no type. */
export function partitionWithIndex<K, A>(
  predicate: (path: Path<K>, value: A) => boolean,
): <B extends A>(tree: Tree<K, B>) => Separated<Tree<K, B>, Tree<K, B>>
export function partitionWithIndex<K, A>(
  predicate: (path: Path<K>, value: A) => boolean,
): Partition {
  return split<K, A>('partitionWithIndex(f)(tree)', predicate, (value, path) =>
    onSide(predicate(path.slice(), value), value),
  )
}

/**
 * Maps each value to an `Either`, and sends what that holds to the `left` or the `right`. O(n).
 *
 * @example
 * ```ts
 * const parse = (text: string) => (/^\d+$/.test(text) ? E.right(Number(text)) : E.left(text))
 * const { left, right } = pipe(T.fromNested({ a: '1', b: 'x' }), T.partitionMap(parse))
 * Array.of<object>(T.toFlatRecord(left), T.toFlatRecord(right)) // => [{ b: 'x' }, { a: 1 }]
 * ```
 *
 * @category Transforming
 */
export function partitionMap<A, L, R>(
  f: (value: A) => Either<L, R>,
): <K>(tree: Tree<K, A>) => Separated<Tree<K, L>, Tree<K, R>> {
  return split('partitionMap(f)(tree)', f, (value: A) => f(value))
}

/**
 * Unwraps a tree of `Either`s into a tree for each side. O(n).
 *
 * @example
 * ```ts
 * T.toFlatRecord(T.separate(T.fromFlatRecord({ a: E.left(1), b: E.right(2) })).left) // => { a: 1 }
 * ```
 *
 * @category Transforming
 */
export function separate<K, L, R>(tree: Tree<K, Either<L, R>>): Separated<Tree<K, L>, Tree<K, R>> {
  const itself = (side: Side): Side => side
  return split('separate(tree)', itself, itself)(tree)
}
