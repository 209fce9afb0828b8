// Where each item of a scope is, in each of several versions. It passes over all that they share.
import { childAt, keysOf, kidsBySlot } from '../../core/structure/level.js'
import { hasChildren, type Child } from '../../core/structure/node.js'
import { unequalKids } from '../../core/walks/differences.js'
import type { Key } from '../../support/model.js'
import { byContent, hasRepeats } from '../lists/matching.js'
import { namesOf, type Rulebook } from '../lists/rulebook.js'
import { ROOT, type Trail } from '../lists/trail.js'
import { containerKind, levelIn } from '../model/containers.js'
import type { ContentMap } from '../sharing/content-map.js'
import { ScopedIds, checkUnique, noteUnique } from './unique-ids.js'

/**
 * One container or item, through all versions. A property is known by its owner and name, an item by its
 * scope or list and its id, and an item with no id by its list and its position among such items.
 */
export class Identity {
  /** By version. */
  readonly occurrences: Array<Occurrence | undefined> = []
  #byKey: Map<Key, Identity> | undefined
  #byId: ContentMap<Identity> | undefined

  under(key: Key): Identity {
    let identity = (this.#byKey ??= new Map<Key, Identity>()).get(key)
    if (!identity) this.#byKey.set(key, (identity = new Identity()))
    return identity
  }

  withId(id: Child): Identity {
    this.#byId ??= byContent()
    return this.#byId.get(id) ?? this.#byId.add(id, new Identity())
  }
}

/** A container or an item in one version. */
export interface Occurrence extends Trail {
  readonly up: Occurrence | undefined
  readonly identity: Identity
  readonly version: number
  /** The outermost item with no id that is or holds it, beneath the nearest item of a scope. */
  nameless: Occurrence | undefined
  /** Those beneath it, once it has been looked into. */
  kids: Occurrence[] | undefined
}

/** The list that holds an item. */
export const listHolding = (item: Occurrence): Occurrence => item.up as Occurrence

export const inOneList = (a: Occurrence | undefined, b: Occurrence | undefined): boolean =>
  a?.up?.identity === b?.up?.identity

export class Census {
  readonly root = new Identity()
  /** The items that have an id in a scope. */
  readonly items: Identity[] = []
  /** The objects in the lists of a scope that have none. */
  readonly unsaved: Array<readonly [scope: string, row: Occurrence]> = []
  readonly #scoped = new ScopedIds<Identity>()
  /** Those that were met in every version go first, since the others may yet be, and turn out to be shared. */
  readonly #complete: Identity[] = []
  readonly #incomplete: Identity[] = []

  /** `names` are what a refusal calls the versions. Throws if one has an id twice in a scope. */
  constructor(
    private readonly rules: Rulebook,
    private readonly roots: ReadonlyArray<Child>,
    private readonly names: ReadonlyArray<string>,
  ) {
    roots.forEach((child, version) => this.#add(this.root, version, undefined, 0, child))
    for (let at = 0; this.#complete.length > 0 || at < this.#incomplete.length;)
      this.#lookInto(this.#complete.pop() ?? this.#incomplete[at++])
    roots.forEach((root, version) => {
      const isNew = ({ occurrences }: Identity): boolean =>
        !!occurrences[version] && !occurrences[0]
      // Only an id that the first version lacks can be the twin of one that was passed over.
      if (version === 0 || this.items.some(isNew)) checkUnique(rules, root, names[version])
      else noteUnique(rules, root)
    })
  }

  #isComplete({ occurrences }: Identity): boolean {
    return this.roots.every((_, version) => occurrences[version])
  }

  #add(
    identity: Identity,
    version: number,
    up: Occurrence | undefined,
    key: string | number,
    child: Child,
    idNames?: ReadonlyArray<string>,
  ): Occurrence {
    if (identity.occurrences[version])
      checkUnique(this.rules, this.roots[version], this.names[version])
    const found = {
      up,
      key,
      child,
      idNames,
      identity,
      version,
      nameless: up?.nameless,
      kids: undefined,
    }
    identity.occurrences[version] = found
    up?.kids?.push(found)
    ;(this.#isComplete(identity) ? this.#complete : this.#incomplete).push(identity)
    return found
  }

  #lookInto(identity: Identity): void {
    const fresh = identity.occurrences.filter((one): one is Occurrence => !!one && !one.kids)
    const areAll = fresh.length === this.roots.length
    if (areAll && fresh.every(({ child }) => child === fresh[0].child)) return
    const areObjects = areAll && fresh.every(({ child }) => containerKind(child) === 'object')
    const unshared = areObjects ? unsharedNames(fresh) : undefined
    for (const up of fresh) {
      up.kids = []
      if (containerKind(up.child) === 'list') this.#addItems(up)
      else this.#addProperties(up, unshared ?? keysOf(levelIn(up.child)))
    }
  }

  #addProperties(up: Occurrence, names: Iterable<Key>): void {
    for (const name of names) {
      const child = childAt(up.child, name)
      if (containerKind(child))
        this.#add(up.identity.under(name), up.version, up, name as string, child)
    }
  }

  #addItems(list: Occurrence): void {
    const { identity, version } = list
    const items = kidsBySlot(levelIn(list.child))
    const rule = this.rules.idRuleAt(list)
    const [scope, names] = [rule?.scope, rule && namesOf(rule)]
    let ids = rule ? this.rules.idsOf(rule, items, list) : []
    if (scope === undefined && hasRepeats(ids)) ids = []
    let position = 0
    items.forEach((item, index) => {
      const id = ids[index]
      if (id != null && scope !== undefined) {
        const scoped = this.#scoped.obtain(scope, id, () => this.#newItem())
        this.#add(scoped, version, list, index, item, names).nameless = undefined
      } else if (id != null) this.#add(identity.withId(id), version, list, index, item, names)
      else if (containerKind(item)) {
        const row = this.#add(identity.under(position++), version, list, index, item)
        row.nameless ??= row
        if (scope !== undefined && containerKind(item) === 'object') this.unsaved.push([scope, row])
      }
    })
  }

  #newItem(): Identity {
    const identity = new Identity()
    this.items.push(identity)
    return identity
  }
}

const unsharedNames = ([first, ...others]: ReadonlyArray<Occurrence>): Set<Key> =>
  new Set(
    others.flatMap(({ child }) =>
      unequalKids(levelIn(first.child), levelIn(child)).map(([name]) => name),
    ),
  )

/** Whether a list with a scope is among those that two versions do not share. */
function touchesScope(rules: Rulebook, before: Child, after: Child): boolean {
  if (typeof rules.lists !== 'function') return rules.idRuleAt(ROOT)?.scope !== undefined
  const pending: Array<[Trail, Child]> =
    before === after ? [] : [[{ ...ROOT, child: before }, after]]
  for (const [up, next] of pending) {
    const isList = containerKind(up.child) === 'list' || containerKind(next) === 'list'
    if (isList && rules.idRuleAt(up)?.scope !== undefined) return true
    for (const [key, child, other] of unequalKids(levelIn(up.child), levelIn(next))) {
      if (hasChildren(child) || hasChildren(other))
        pending.push([{ up, key: key as string | number, child }, other])
    }
  }
  return false
}

/** The census of some versions, of which the first is the oldest, unless no scope has changed. */
export function censusOf(
  rules: Rulebook,
  versions: Readonly<Record<string, Child>>,
): Census | undefined {
  const roots = Object.values(versions)
  return roots.slice(1).some((root) => touchesScope(rules, roots[0], root))
    ? new Census(rules, roots, Object.keys(versions))
    : undefined
}
