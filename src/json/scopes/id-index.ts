// Where each item of a scope is, in each of several versions. It passes over all that they share.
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
 * One container or item, through all versions. A property is known by its owner and name, an item by its
 * scope or list and its id, and an item with no id by its list and its position among such items.
 */
export class Identity {
  /** By version. */
  readonly occurrences: Array<Occurrence | undefined> = []
  #byKey: Map<Key, Identity> | undefined
  #byId: ContentMap<Identity> | undefined

  withKey(key: Key): Identity {
    let identity = (this.#byKey ??= new Map<Key, Identity>()).get(key)
    if (!identity) this.#byKey.set(key, (identity = new Identity()))
    return identity
  }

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
  /** The outermost item with no id that is or holds it, beneath the nearest item of a scope. */
  ancestorWithoutId: Occurrence | undefined
  /** Those beneath it, once it has been looked into. */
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
  /** The objects in the lists of a scope that have none. */
  readonly withoutId: Array<readonly [scope: string, row: Occurrence]> = []
  readonly #scoped = new ScopedIds<Identity>()
  /** Those that were met in every version go first, since the others may yet be, and turn out to be shared. */
  readonly #complete: Identity[] = []
  readonly #incomplete: Identity[] = []

  /** `names` are what a refusal calls the versions. Throws if one has an id twice in a scope. */
  constructor(
    private readonly rules: ListRuleResolver,
    private readonly roots: ReadonlyArray<Child>,
    private readonly names: ReadonlyArray<string>,
  ) {
    roots.forEach((child, version) => this.#add(this.root, version, undefined, 0, child))
    for (let at = 0; this.#complete.length > 0 || at < this.#incomplete.length;)
      this.#expand(this.#complete.pop() ?? this.#incomplete[at++])
    roots.forEach((root, version) => {
      const isNew = ({ occurrences }: Identity): boolean =>
        !!occurrences[version] && !occurrences[0]
      // Only an id that the first version lacks can be the twin of one that was passed over.
      if (version === 0 || this.items.some(isNew)) checkUniqueIds(rules, root, names[version])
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
    if (identity.occurrences[version])
      checkUniqueIds(this.rules, this.roots[version], this.names[version])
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

  #addProperties(parent: Occurrence, names: Iterable<Key>): void {
    for (const name of names) {
      const child = childAt(parent.child, name)
      if (containerKind(child))
        this.#add(parent.identity.withKey(name), parent.version, parent, name as string, child)
    }
  }

  #addItems(list: Occurrence): void {
    const { identity, version } = list
    const items = kidsBySlot(containerNode(list.child))
    const rule = this.rules.idRuleAt(list)
    const [scope, names] = [rule?.scope, rule && idKeysOf(rule)]
    let ids = rule ? this.rules.idsOf(rule, items, list) : []
    if (scope === undefined && hasDuplicateIds(ids)) ids = []
    let position = 0
    items.forEach((item, index) => {
      const id = ids[index]
      if (id != null && scope !== undefined) {
        const scoped = this.#scoped.getOrAdd(scope, id, () => this.#newItem())
        this.#add(scoped, version, list, index, item, names).ancestorWithoutId = undefined
      } else if (id != null) this.#add(identity.withId(id), version, list, index, item, names)
      else if (containerKind(item)) {
        const row = this.#add(identity.withKey(position++), version, list, index, item)
        row.ancestorWithoutId ??= row
        if (scope !== undefined && containerKind(item) === 'object')
          this.withoutId.push([scope, row])
      }
    })
  }

  #newItem(): Identity {
    const identity = new Identity()
    this.items.push(identity)
    return identity
  }
}

const unsharedKeys = ([first, ...others]: ReadonlyArray<Occurrence>): Set<Key> =>
  new Set(
    others.flatMap(({ child }) =>
      unequalKids(containerNode(first.child), containerNode(child)).map(([name]) => name),
    ),
  )

/** Whether a list with a scope is among those that two versions do not share. */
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

/** The census of some versions, of which the first is the oldest, unless no scope has changed. */
export function buildIdIndex(
  rules: ListRuleResolver,
  versions: Readonly<Record<string, Child>>,
): IdIndex | undefined {
  const roots = Object.values(versions)
  return roots.slice(1).some((root) => touchesScope(rules, roots[0], root))
    ? new IdIndex(rules, roots, Object.keys(versions))
    : undefined
}
