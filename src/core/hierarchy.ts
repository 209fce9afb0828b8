// Building a tree from the usual forms of a hierarchy: rows with parent ids, nested objects, and child trees.
import type { Either } from 'fp-ts/lib/Either.js'
import {
  checkFunction,
  checkIterable,
  checkRecord,
  childKey,
  unexpected,
} from '../support/arguments.js'
import type { TreeError } from '../support/error.js'
import { isKey } from '../support/keys.js'
import type { Key, Path, Tree } from '../support/model.js'
import {
  FUNCTION,
  LIMITS,
  MAX_DEPTH,
  MAX_VALUES,
  readOptions,
  type OptionRule,
} from '../support/options.js'
import { right } from '../support/results.js'
import { showKey } from '../support/text.js'
import type { Limits } from './flat.js'
import { rootOf } from './inputs.js'
import { NONE } from './structure/kinds.js'
import { assembleWithoutHoles } from './structure/level.js'
import { toChild, toTree, type Child } from './structure/node.js'
import { linkRows } from './walks/parent-ids.js'
import { readHierarchy } from './walks/read-hierarchy.js'
import { Expander, collisionAmong, pendingRoot, readPairs } from './walks/unfold.js'

/** @inline */
type ParentIdOptions<Row, Id> = {
  /** A row's id, which becomes its key. */
  readonly id: (row: Row) => Id
  /** The id of a row's parent. `null` and `undefined` mark a root. So does `''`, unless a row has that id. */
  readonly parentId: (row: Row) => Key | null | undefined
  /**
   * What to do with a row whose parent id no row has. `'root'` makes it a root, and `'drop'` leaves it out with
   * its descendants. By default, the result is a `Left`.
   */
  readonly orphans?: 'root' | 'drop' | undefined
}

const ORPHANS: OptionRule = [(value) => value === 'root' || value === 'drop', "'root' or 'drop'"]

/**
 * Builds a tree from rows that name their parents, as a database table or a CSV file holds a hierarchy. Each
 * row becomes the value of a node, under its id. The rows may come in any order, and siblings keep that order.
 * O(number of rows), at any depth.
 *
 * If the rows do not form a tree, the `Left` names the ids. Its code is `key-collision` for an id that occurs
 * twice, `missing` for a parent id that no row has, or `cycle` for rows that are their own ancestors.
 *
 * @example
 * ```ts
 * const rows = [{ id: 2, parent: 1, name: 'Fruit' }, { id: 1, parent: null, name: 'Food' }]
 * const menu = T.orThrow(T.fromParentIds(rows, { id: (row) => row.id, parentId: (row) => row.parent }))
 * pipe(menu, T.map((row) => row.name), T.toFlat) // => [[[1], 'Food'], [[1, 2], 'Fruit']]
 * ```
 *
 * @category Hierarchies
 */
export function fromParentIds<Row, Id extends Key>(
  rows: Iterable<Row>,
  options: ParentIdOptions<Row, Id>,
): Either<TreeError, Tree<Id, Row>> {
  const usage = 'fromParentIds(rows, { id, parentId, orphans? })'
  checkIterable(usage, 'rows', rows, 'For an object, use Object.values.')
  checkRecord(usage, 'options', options, 'Give id and parentId as functions of a row.')
  readOptions(usage, options, { id: FUNCTION, parentId: FUNCTION, orphans: ORPHANS })
  const { id, parentId, orphans } = options
  checkFunction(usage, 'id', id)
  checkFunction(usage, 'parentId', parentId)

  const values = [...rows]
  const ids = new Array<Key>(values.length)
  const parentIds = new Array<Key | undefined>(values.length)
  for (let at = 0; at < values.length; at++) {
    const parent = parentId(values[at]) ?? undefined
    ids[at] = readId(usage, 'id', id(values[at]), at)
    parentIds[at] = parent === undefined ? parent : readId(usage, 'parent id', parent, at)
  }
  return asTree(linkRows(usage, { values, ids, parentIds }, orphans))
}

function readId(usage: string, name: string, id: unknown, index: number): Key {
  if (isKey(id)) return id === 0 ? 0 : id
  const expected = `a string, a number or a boolean as the ${name} of the row at index ${index}`
  const remedy = 'Check the name of the field, and convert any other kind of id with String.'
  throw unexpected(usage, expected, id, remedy, 'invalid-key')
}

const asTree = <K, V>(built: Either<TreeError, Child>): Either<TreeError, Tree<K, V>> =>
  built._tag === 'Left' ? built : right(toTree(built.right))

/** How `fromHierarchy` reads an object. */
type HierarchyOptions<A, K> = Limits & {
  /** An object's key, which must differ from those of its siblings. `index` is its position among them. */
  readonly key: (item: A, index: number) => K
  /** An object's children. `null` and `undefined` mean none. */
  readonly children: (item: A) => Iterable<NoInfer<A>> | null | undefined
}

/**
 * Builds a tree from nested objects, such as `{ name, children }`. Each object becomes a node, whose value is
 * `value(object)`. For the way back, use {@link foldTree}. O(number of objects).
 *
 * The `Left` has the code `key-collision` if two siblings have one key, or `cycle` if an object is its own
 * ancestor. Data that exceeds `maxDepth` or `maxValues` throws.
 *
 * @param roots - The top objects. If you have only one, put it in an array.
 *
 * @example
 * ```ts
 * type Item = { name: string; size: number; children?: Item[] }
 * const src: Item = { name: 'src', size: 0, children: [{ name: 'main', size: 5 }] }
 * const sizes = T.fromHierarchy([src], {
 *   key: (item) => item.name,
 *   children: (item) => item.children,
 *   value: (item) => item.size,
 * })
 * T.toFlatRecord(T.orThrow(sizes)) // => { src: 0, 'src.main': 5 }
 * ```
 *
 * @category Hierarchies
 */
export function fromHierarchy<A, K extends Key, V>(
  roots: Iterable<A>,
  options: HierarchyOptions<A, K> & { readonly value: (item: A) => V },
): Either<TreeError, Tree<K, V>>
/** The same with no `value`: each node's value is the object itself, with its original children still in it. */
export function fromHierarchy<A, K extends Key>(
  roots: Iterable<A>,
  options: HierarchyOptions<A, K> & { readonly value?: undefined },
): Either<TreeError, Tree<K, A>>
export function fromHierarchy<A>(
  roots: Iterable<A>,
  options: HierarchyOptions<A, Key> & { readonly value?: ((item: A) => unknown) | undefined },
): Either<TreeError, Tree<Key, unknown>> {
  const usage = 'fromHierarchy(roots, { key, children, value? })'
  checkIterable(usage, 'roots', roots, 'Put a single root in an array.')
  checkRecord(usage, 'options', options, 'Give key and children as functions of an object.')
  readOptions(usage, options, { key: FUNCTION, children: FUNCTION, value: FUNCTION, ...LIMITS })
  const { key, children, value = (item: A): A => item } = options
  checkFunction(usage, 'key', key)
  checkFunction(usage, 'children', children)
  const { maxDepth = MAX_DEPTH, maxValues = MAX_VALUES } = options
  const expander = new Expander(usage, maxDepth, maxValues)
  return asTree(readHierarchy(usage, roots, { key, children, value }, expander))
}

/**
 * Builds a tree from its children, which are shared and not copied. It is the inverse of {@link vivitree!children}. The
 * root has no value, and an empty child is left out. O(number of children).
 *
 * @throws A {@link TreeError} with the code `key-collision` if a key occurs twice.
 *
 * @example
 * ```ts
 * const tree = T.fromNested({ a: { x: 1 }, b: 2 })
 * T.toFlatRecord(T.fromChildren(T.children(tree).reverse())) // => { b: 2, 'a.x': 1 }
 * ```
 *
 * @category Hierarchies
 */
export function fromChildren<K extends Key = never, L = never, V = never>(
  children: Iterable<readonly [key: K, tree: Tree<L, V>]>,
): Tree<K | L, V> {
  const usage = 'fromChildren(children)'
  const rootPath = (): Path => []
  const keys: Key[] = []
  const kids: Child[] = []
  for (const [given, tree] of readPairs(usage, children, rootPath)) {
    const key = childKey(usage, given, rootPath)
    keys.push(key)
    kids.push(toChild(rootOf(usage, tree, `the child ${showKey(key)}`)))
  }
  const collision = collisionAmong(usage, pendingRoot(undefined), keys)
  if (collision) throw collision
  return toTree(assembleWithoutHoles(NONE, keys, kids))
}
