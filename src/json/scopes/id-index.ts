// Finds where each item of a scope is in each version of a document, so that `diff` and `merge3`
// can see which items moved to another list.
//
// A "scope" is a group of lists that share one set of ids, such as the lists of cards in all
// columns of a board. The index is made of two kinds of record:
//
// - An `Occurrence` is a container or an item in one version, with its path.
// - An `Identity` groups the occurrences that are the same thing in different versions.
//
// An item has moved if the lists that hold its occurrences have different identities.
//
// The versions are walked together, from a work list of identities. Expanding an identity records
// the children of its occurrences, and queues their identities. An identity that is the same
// reference in all versions is not expanded, because nothing inside it has moved. Identities that
// have been found in all versions are expanded first. The others wait, since their missing
// occurrences may still turn up elsewhere: a subtree that only moved is then skipped too.
//
// Each occurrence is expanded at most once, so the walk ends. It costs the parts that the versions
// do not share, including the length of each changed list. On top of that, `unique-ids.ts` may have
// to walk a whole version to check that its ids are unique.
import { childAt, keysOf, kidsBySlot } from '../../core/structure/level.js'
import { hasChildren, type Child } from '../../core/structure/node.js'
import { unequalKids } from '../../core/walks/differences.js'
import type { Key } from '../../support/model.js'
import { newIdMap, hasDuplicateIds } from '../lists/matching.js'
import { idKeysOf, type ListRuleResolver } from '../lists/list-rules.js'
import { ROOT, type LinkedPath } from '../lists/linked-path.js'
import { containerKind, containerNode } from '../model/containers.js'
import type { ContentMap } from '../sharing/content-map.js'
import { ScopedIds, checkUniqueIds, markIdsUnique } from './unique-ids.js'

/**
 * One container or item, across all versions. It is identified as follows:
 *
 * - A property: by its parent and its key.
 * - An item with an id: by the id and its scope, or by the id and its list if the list has no
 *   scope.
 * - An item with no id: by its list, and its position among the containers there that have no id.
 */
export class Identity {
  /** Indexed by version. An entry is `undefined` if the walk did not find it in that version. */
  readonly occurrences: Array<Occurrence | undefined> = []
  #byKey: Map<Key, Identity> | undefined
  #byId: ContentMap<Identity> | undefined

  /** The identity of the child with this key or position, which is created on first use. */
  withKey(key: Key): Identity {
    let identity = (this.#byKey ??= new Map<Key, Identity>()).get(key)
    if (!identity) this.#byKey.set(key, (identity = new Identity()))
    return identity
  }

  /** The same for the item with this id, in a list that has no scope. */
  withId(id: Child): Identity {
    this.#byId ??= newIdMap()
    return this.#byId.get(id) ?? this.#byId.add(id, new Identity())
  }
}

/** A container or an item in one version. */
export interface Occurrence extends LinkedPath {
  readonly parent: Occurrence | undefined
  readonly identity: Identity
  readonly version: number
  /**
   * Set if this occurrence is identified by a position, and so may be matched with something
   * unrelated. For example, a list inside a column that has no id is known only by that column's
   * index. It is the outermost item with no id on the way up from here, stopping at the first item
   * that has an id in a scope.
   */
  ancestorWithoutId: Occurrence | undefined
  /** The occurrences of its children, or `undefined` if it has not been expanded. */
  kids: Occurrence[] | undefined
}

/** The list that holds an item. */
export const parentList = (item: Occurrence): Occurrence => item.parent as Occurrence

export const inSameList = (a: Occurrence | undefined, b: Occurrence | undefined): boolean =>
  a?.parent?.identity === b?.parent?.identity

export class IdIndex {
  readonly root = new Identity()
  /** The items that have an id in a scope. */
  readonly items: Identity[] = []
  /** The objects that are in a list with a scope, but have no id. */
  readonly withoutId: Array<readonly [scope: string, item: Occurrence]> = []
  readonly #scoped = new ScopedIds<Identity>()
  /** The two work lists: identities that have been found in every version, and the others. */
  readonly #complete: Identity[] = []
  readonly #incomplete: Identity[] = []

  /** Throws if a version has an id twice in a scope. Error messages use `versionNames`. */
  constructor(
    private readonly rules: ListRuleResolver,
    private readonly roots: ReadonlyArray<Child>,
    private readonly versionNames: ReadonlyArray<string>,
  ) {
    roots.forEach((child, version) => this.#add(this.root, version, undefined, 0, child))
    for (let at = 0; this.#complete.length > 0 || at < this.#incomplete.length;)
      this.#expand(this.#complete.pop() ?? this.#incomplete[at++])
    roots.forEach((root, version) => {
      const isNew = ({ occurrences }: Identity): boolean =>
        !!occurrences[version] && !occurrences[0]
      // `#add` catches duplicates among the items that the walk saw. A duplicate of an item in a
      // skipped subtree must be an id that the walk did not see in the first version. So a later
      // version needs a full check only if it has such an id.
      if (version === 0 || this.items.some(isNew))
        checkUniqueIds(rules, root, versionNames[version])
      else markIdsUnique(rules, root)
    })
  }

  #isComplete({ occurrences }: Identity): boolean {
    return this.roots.every((_, version) => occurrences[version])
  }

  #add(
    identity: Identity,
    version: number,
    parent: Occurrence | undefined,
    key: string | number,
    child: Child,
    idKeys?: ReadonlyArray<string>,
  ): Occurrence {
    // A second occurrence in one version is a duplicate id. The full check throws with both paths.
    if (identity.occurrences[version])
      checkUniqueIds(this.rules, this.roots[version], this.versionNames[version])
    const found = {
      parent,
      key,
      child,
      idKeys,
      identity,
      version,
      ancestorWithoutId: parent?.ancestorWithoutId,
      kids: undefined,
    }
    identity.occurrences[version] = found
    parent?.kids?.push(found)
    ;(this.#isComplete(identity) ? this.#complete : this.#incomplete).push(identity)
    return found
  }

  #expand(identity: Identity): void {
    const unexpanded = identity.occurrences.filter(
      (occurrence): occurrence is Occurrence => !!occurrence && !occurrence.kids,
    )
    const isInAllVersions = unexpanded.length === this.roots.length
    if (isInAllVersions && unexpanded.every(({ child }) => child === unexpanded[0].child)) return
    const areObjects =
      isInAllVersions && unexpanded.every(({ child }) => containerKind(child) === 'object')
    const unshared = areObjects ? unsharedKeys(unexpanded) : undefined
    for (const parent of unexpanded) {
      parent.kids = []
      if (containerKind(parent.child) === 'list') this.#addItems(parent)
      else this.#addProperties(parent, unshared ?? keysOf(containerNode(parent.child)))
    }
  }

  #addProperties(parent: Occurrence, keys: Iterable<Key>): void {
    for (const key of keys) {
      const child = childAt(parent.child, key)
      if (containerKind(child))
        this.#add(parent.identity.withKey(key), parent.version, parent, key as string, child)
    }
  }

  #addItems(list: Occurrence): void {
    const { identity, version } = list
    const items = kidsBySlot(containerNode(list.child))
    const rule = this.rules.idRuleAt(list)
    const [scope, idKeys] = [rule?.scope, rule && idKeysOf(rule)]
    let ids = rule ? this.rules.idsOf(rule, items, list) : []
    // Outside a scope, a list with duplicate ids is treated as having no ids.
    if (scope === undefined && hasDuplicateIds(ids)) ids = []
    let position = 0
    items.forEach((item, index) => {
      const id = ids[index]
      if (id != null && scope !== undefined) {
        const scoped = this.#scoped.getOrAdd(scope, id, () => this.#newItem())
        this.#add(scoped, version, list, index, item, idKeys).ancestorWithoutId = undefined
      } else if (id != null) this.#add(identity.withId(id), version, list, index, item, idKeys)
      else if (containerKind(item)) {
        const found = this.#add(identity.withKey(position++), version, list, index, item)
        found.ancestorWithoutId ??= found
        if (scope !== undefined && containerKind(item) === 'object')
          this.withoutId.push([scope, found])
      }
    })
  }

  #newItem(): Identity {
    const identity = new Identity()
    this.items.push(identity)
    return identity
  }
}

/** The keys under which the versions of an object do not all have the same reference. */
const unsharedKeys = ([first, ...others]: ReadonlyArray<Occurrence>): Set<Key> =>
  new Set(
    others.flatMap(({ child }) =>
      unequalKids(containerNode(first.child), containerNode(child)).map(([key]) => key),
    ),
  )

/**
 * Whether any list that differs between two versions has a scope. If `lists` is a single rule, this
 * only checks whether that rule has a scope.
 */
function touchesScope(rules: ListRuleResolver, before: Child, after: Child): boolean {
  if (typeof rules.lists !== 'function') return rules.idRuleAt(ROOT)?.scope !== undefined
  const pending: Array<[LinkedPath, Child]> =
    before === after ? [] : [[{ ...ROOT, child: before }, after]]
  for (const [parent, next] of pending) {
    const isList = containerKind(parent.child) === 'list' || containerKind(next) === 'list'
    if (isList && rules.idRuleAt(parent)?.scope !== undefined) return true
    for (const [key, child, other] of unequalKids(
      containerNode(parent.child),
      containerNode(next),
    )) {
      if (hasChildren(child) || hasChildren(other))
        pending.push([{ parent, key: key as string | number, child }, other])
    }
  }
  return false
}

/**
 * Builds the index, or returns `undefined` if no list with a scope can have changed. The keys of
 * `versions` are their names in error messages. The first version must be the oldest.
 */
export function buildIdIndex(
  rules: ListRuleResolver,
  versions: Readonly<Record<string, Child>>,
): IdIndex | undefined {
  const roots = Object.values(versions)
  return roots.slice(1).some((root) => touchesScope(rules, roots[0], root))
    ? new IdIndex(rules, roots, Object.keys(versions))
    : undefined
}
