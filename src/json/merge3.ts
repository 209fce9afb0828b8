import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { fromOption } from '../core/inputs.js'
import { NONE } from '../core/structure/kinds.js'
import { childAt } from '../core/structure/level.js'
import { EMPTY, type Child } from '../core/structure/node.js'
import { unequalKids } from '../core/walks/differences.js'
import type { Path } from '../support/model.js'
import { isArray, isNonEmpty } from '../support/objects.js'
import { FUNCTION, readOptions } from '../support/options.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { left, none, right, some } from '../support/results.js'
import type { ListsById } from './lists/by-id.js'
import { LISTS_BY_ID, idNamesAt, itemWith, matchItems, type Version } from './lists/matching.js'
import { mergedOrder } from './lists/merged-order.js'
import {
  EMPTY_OBJECT,
  containerKind,
  itemsOf,
  levelIn,
  listOf,
  withChanges,
  type Change,
} from './model/containers.js'
import { rootOfDoc, toDoc } from './model/root.js'
import type { Doc } from './model/types.js'
import { Equality, IN_ANY_ORDER } from './sharing/equality.js'
import { reconcile } from './sharing/reconcile.js'
import { plainOf } from './values/plain.js'
import { readValue } from './values/read-value.js'

/**
 * A path that both sides changed, each in its own way. A side that has nothing there is `none`.
 *
 * @category Merging
 */
export interface Conflict {
  /** The highest path at which the sides cannot be merged. */
  readonly path: Path<string | number>
  /** What both started from. */
  readonly base: Option<unknown>
  /** What the document that came last has. */
  readonly ours: Option<unknown>
  /** What the other side has. */
  readonly theirs: Option<unknown>
}

/** A {@link Conflict} under the option `lists`. In its `path`, an item has its index in ours, or else in theirs. */
type ConflictById = Conflict & {
  /** The path with a step such as `{ id: 7 }` for each matched item, which `getIn` reads in any of the three. */
  readonly at: ReadonlyArray<KeyOrId>
}

/** How {@link merge3} matches items and settles conflicts. */
type Merge3Options = {
  /** The id by which the items of lists are matched. */
  readonly lists?: ListsById | undefined
  /** Gives what to store for a conflict, or `none` to remove it. */
  readonly resolve?: ((conflict: Conflict) => Option<unknown>) | undefined
}

/** A key, or the id of an item. */
type KeyOrId = string | number | Readonly<Record<string, unknown>>

const USAGE = 'merge3(base, theirs, options?)(ours)'

const side = (child: Child): Option<unknown> => (child === EMPTY ? none : some(plainOf(child)))

const keepingOurs = (ours: Child, theirs: Child): Child =>
  reconcile(ours, theirs, IN_ANY_ORDER, () => false)

class ThreeWayMerge {
  readonly #equality = new Equality(IN_ANY_ORDER)
  readonly #path: Array<string | number> = []
  /** For each key of the path, a matched item and the names of its id. */
  readonly #items: Array<readonly [Child, ReadonlyArray<string>] | undefined> = []

  /** `settle` gives the child for a conflict. */
  constructor(
    private readonly lists: ListsById | undefined,
    private readonly settle: (conflict: Conflict, ours: Child) => Child,
  ) {}

  *visit(base: Child, ours: Child, theirs: Child): Recursion<Child> {
    if (Object.is(base, theirs)) return ours
    if (Object.is(base, ours)) return keepingOurs(ours, theirs)
    const kind = containerKind(ours) === containerKind(theirs) ? containerKind(ours) : undefined
    if (kind === 'object') return yield* this.#objects(base, ours, theirs)
    if (this.#equality.same(ours, theirs) || this.#equality.same(base, theirs)) return ours
    if (this.#equality.same(base, ours)) return keepingOurs(ours, theirs)
    const names = kind && this.lists && idNamesAt(USAGE, this.lists, () => this.#path.slice())
    const earlier = containerKind(base) === 'list' ? base : EMPTY
    const versions = names && matchItems(names, [earlier, ours, theirs].map(itemsOf))
    if (names && isArray(versions)) return yield* this.#lists(ours, versions, names)
    return reconcile(ours, this.settle(this.#conflict(base, ours, theirs), ours), IN_ANY_ORDER)
  }

  *#objects(base: Child, ours: Child, theirs: Child): Recursion<Child> {
    const changes: Change[] = []
    for (const [name, mine, other] of unequalKids(levelIn(ours), levelIn(theirs))) {
      this.#items[this.#path.push(name as string) - 1] = undefined
      const merged = yield this.visit(childAt(base, name), mine, other)
      this.#path.pop()
      if (!Object.is(merged, mine)) changes.push([name, merged])
    }
    return withChanges(ours, changes)
  }

  *#lists(
    list: Child,
    [base, ours, theirs]: Version[],
    names: ReadonlyArray<string>,
  ): Recursion<Child> {
    const merged = new Array<Child>(base.indexes.length).fill(EMPTY)
    for (const version of [ours, theirs]) {
      for (let index = 0; index < version.ids.length; index++) {
        const id = version.ids[index]
        if (version === theirs && ours.indexes[id] >= 0) continue
        const [mine, other] = [itemWith(ours, id), itemWith(theirs, id)]
        merged[id] = mine
        if (this.#equality.same(mine, other)) continue
        this.#items[this.#path.push(index) - 1] = [version.items[index], names]
        merged[id] = yield this.visit(itemWith(base, id), mine, other)
        this.#path.pop()
      }
    }
    const items = mergedOrder(base, ours, theirs, (id) => merged[id] !== EMPTY).map(
      (id) => merged[id],
    )
    const isOurs =
      items.length === ours.items.length && items.every((item, at) => item === ours.items[at])
    return isOurs ? list : listOf(items, list)
  }

  #conflict(base: Child, ours: Child, theirs: Child): Conflict | ConflictById {
    const conflict = {
      path: this.#path.slice(),
      base: side(base),
      ours: side(ours),
      theirs: side(theirs),
    }
    if (!this.lists) return conflict
    const at = conflict.path.map((key, depth): KeyOrId => {
      const [item, names] = this.#items[depth] ?? []
      return item && names
        ? Object.fromEntries(names.map((name) => [name, plainOf(childAt(item, name))]))
        : key
    })
    return { ...conflict, at }
  }
}

/**
 * {@link merge3}, where the items of lists are matched by id and merged as an object's properties are. The
 * order is ours, with what only theirs added or moved placed after its neighbour there, and is never a
 * conflict. A list in which an item lacks the id, or two share one, is merged whole. Also costs the length
 * of each list that both sides changed.
 *
 * @example
 * ```ts
 * const theirs = pipe(state, J.appendIn(['servers'], { host: 'c' }))
 * const ours = pipe(state, J.deleteIn(['servers', { host: 'a' }]))
 * pipe(ours, J.merge3(state, theirs, { lists: { by: 'host' } }), E.map(J.getIn(['servers'])))
 * // => E.right([{ host: 'b' }, { host: 'c' }])
 * ```
 *
 * @category Merging
 */
export function merge3<A>(
  base: Doc<A>,
  theirs: Doc<A>,
  options: {
    readonly lists: ListsById
    readonly resolve?: ((conflict: ConflictById) => Option<unknown>) | undefined
  },
): (ours: Doc<A>) => Either<ReadonlyNonEmptyArray<ConflictById>, Doc<A>>
/**
 * Both sides' changes since `base`. Objects merge property by property, in our order and then theirs; anything else that both
 * changed differently, a list too, is a conflict. `resolve` gives what to store for one, and with it
 * the result is always a `Right`. Its `none` removes the property, and at the root gives `{}`.
 * Costs what the versions do not share.
 *
 * @example
 * ```ts
 * const theirs = pipe(state, J.setIn(['db', 'port'], 1))
 * const ours = pipe(state, J.deleteIn(['servers', 1]))
 * pipe(ours, J.merge3(state, theirs), E.map(J.toValue))
 * // => E.right({ db: { port: 1 }, servers: [{ host: 'a' }] })
 * ```
 *
 * @category Merging
 */
export function merge3<A>(
  base: Doc<A>,
  theirs: Doc<A>,
  options?: Merge3Options,
): (ours: Doc<A>) => Either<ReadonlyNonEmptyArray<Conflict>, Doc<A>>
export function merge3<A>(
  base: Doc<A>,
  theirs: Doc<A>,
  options?: Pick<Merge3Options, 'lists'> & {
    readonly resolve?: ((conflict: never) => Option<unknown>) | undefined
  },
): (ours: Doc<A>) => Either<ReadonlyNonEmptyArray<Conflict>, Doc<A>> {
  const [baseRoot, theirRoot] = [rootOfDoc(USAGE, base, 'base'), rootOfDoc(USAGE, theirs, 'theirs')]
  const { resolve, lists } = readOptions(USAGE, options as Merge3Options, {
    resolve: FUNCTION,
    lists: LISTS_BY_ID,
  })
  return (ours) => {
    const ourRoot = rootOfDoc(USAGE, ours, 'ours')
    const conflicts: Conflict[] = []
    const merge = new ThreeWayMerge(lists, (conflict, mine) => {
      if (!resolve) {
        conflicts.push(conflict)
        return mine
      }
      const chosen = fromOption(USAGE, resolve(conflict), conflict.path)
      if (chosen !== NONE) return readValue(USAGE, chosen)
      return conflict.path.length === 0 ? EMPTY_OBJECT : EMPTY
    })
    const merged = recurse(merge.visit(baseRoot, ourRoot, theirRoot))
    if (isNonEmpty(conflicts)) return left(conflicts)
    return right(Object.is(merged, ourRoot) ? ours : toDoc(merged))
  }
}
