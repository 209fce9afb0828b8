// The state of a draft: a thin layer over the tree, with a `Place` for each path that was touched.
import * as T from '../index.js'
import { keySpelt } from '../support/keys.js'
import { isEmptyObject } from '../support/objects.js'
import { recurse, type Recursion } from '../support/recursion.js'
import type { Session } from './session.js'
import type { AnyTree } from '../support/model.js'
import {
  censusOf,
  censuses,
  firstKey,
  hasChildren,
  ownValue,
  unlessSame,
  withoutOwnValue,
  type Census,
} from './trees.js'
import { draftOf, undraft } from './value-drafts.js'

/** A path's own value. */
export interface Held {
  readonly value: unknown
  /** `assigned` may yet be given drafts to hold, and `initial` is stored only if it is changed. */
  readonly origin: 'tree' | 'assigned' | 'initial'
  /** What the recipe was handed for it, once it has been read. */
  draft?: unknown
}

export class Place {
  readonly depth: number
  /** The children that were touched, the new ones in the order in which they came. */
  readonly kids = new Map<T.Key, Place>()
  held: Held | undefined
  /** False for a place that was only read, or was deleted. */
  stored: boolean
  /** Whether it was assigned, and whether it lost the position of its key in the parent's tree. */
  replaced = false
  moved = false
  /** Makes the tree of an assigned object, which is read late: `(d.a ??= {}).b = 1` changes it. */
  pending: (() => AnyTree) | undefined
  /** What the recipe was handed for this level. */
  proxy: object | undefined
  private gainedNumbers = 0
  private gainedOthers = 0

  constructor(
    readonly session: Session,
    public base: AnyTree,
    readonly parent?: Place,
    readonly key: T.Key = '',
  ) {
    this.depth = parent ? parent.depth + 1 : 0
    this.stored = !parent || !T.isEmpty(base)
    this.start(base)
  }

  private start(base: AnyTree): void {
    const own = ownValue(base)
    this.base = base
    this.held = own._tag === 'Some' ? { value: own.value, origin: 'tree' } : undefined
  }

  readonly path = (): T.Key[] => {
    const path = this.parent ? [this.key] : []
    for (let above = this.parent; above?.parent; above = above.parent) path.push(above.key)
    return path.reverse()
  }

  /** Reads an assigned object, if that is still to do. */
  open(): this {
    const { pending } = this
    this.pending = undefined
    if (pending) this.start(pending())
    return this
  }

  isLevel(): boolean {
    const { held } = this
    if (this.depth >= this.session.depth) return false
    if (this.proxy || !held || hasChildren(this.base)) return true
    return held.draft === undefined && isEmptyObject(held.value)
  }

  /** Whether the recipe should find something here. */
  exists(): boolean {
    if (this.stored) return true
    // immer does not say when a draft changes, so the initial values beneath are looked at.
    const unstored: Place[] = [this]
    for (const place of unstored) {
      if (place.held?.origin === 'initial' && place.hasValue()) place.store()
      for (const kid of place.kids.values()) unstored.push(kid)
    }
    return this.stored
  }

  hasValue(): boolean {
    const { held } = this
    return (
      held !== undefined &&
      (held.origin !== 'initial' || !Object.is(this.value(held, false), held.value))
    )
  }

  /** This place and those above it, as far as they are not stored. */
  private unstoredChain(): Place[] {
    const chain: Place[] = this.stored ? [] : [this]
    for (const { parent } of chain) if (parent && !parent.stored) chain.push(parent)
    return chain
  }

  private store(): void {
    for (const place of this.unstoredChain()) {
      place.stored = true
      place.parent?.count(place.key, 1)
    }
  }

  /** The child that a property name stands for, whether it exists or not. */
  kid(name: string): Place {
    const spelt = keySpelt(name)
    for (const key of spelt === undefined ? [name] : [name, spelt]) {
      const kid = this.touch(key)
      if (kid && (kid.stored || kid.proxy || kid.held)) return kid.open()
    }
    const key = Number.isFinite(spelt) && this.hasOnlyNumbers() ? (spelt as number) : name
    return this.kids.get(key) ?? new Place(this.session, T.empty, this, key)
  }

  private touch(key: T.Key): Place | undefined {
    let kid = this.kids.get(key)
    if (kid === undefined) {
      const tree = T.subtree([key])(this.base)
      if (!T.isEmpty(tree)) this.kids.set(key, (kid = new Place(this.session, tree, this, key)))
    }
    return kid
  }

  /** The keys that exist, in order. */
  keys(): T.Key[] {
    const kept = T.keys(this.base).filter((key) => !this.kids.get(key)?.moved)
    const isNew = (kid: Place): boolean => kid.moved || T.isEmpty(T.subtree([kid.key])(this.base))
    const added = [...this.kids.values()].filter((kid) => isNew(kid) && kid.exists())
    return kept.concat(added.map((kid) => kid.key))
  }

  /** Puts a tree where `old` is. Drafts of `old` go on as detached objects would. */
  replace(old: Place, tree: AnyTree): Place {
    const kid = new Place(this.session, tree, this, old.key)
    kid.replaced = true
    kid.moved = old.moved
    kid.stored = old.exists()
    old.stored = true
    this.kids.set(kid.key, kid)
    kid.write()
    return kid
  }

  remove(old: Place): void {
    if (!old.exists()) return
    this.count(old.key, -1)
    const gap = new Place(this.session, T.empty, this, old.key)
    gap.replaced = gap.moved = true
    this.kids.set(old.key, gap)
  }

  /** Stores this place for a write. Each key that is new with it goes last in its level. */
  write(): void {
    if (this.stored) return
    // An initial value that was changed earlier has the earlier claim to its position.
    this.unstoredChain().at(-1)?.exists()
    for (const place of this.unstoredChain()) {
      place.parent?.kids.delete(place.key)
      place.parent?.kids.set(place.key, place)
    }
    this.store()
  }

  /** The own value as the recipe is handed it. */
  read(held: Held): unknown {
    const start =
      held.origin === 'assigned' && !held.draft ? undraft(held.value, this.path, true) : held.value
    return (held.draft ??= draftOf(start, this.session, this.path))
  }

  private value({ value, draft, origin }: Held, copying: boolean): unknown {
    return draft === undefined && origin !== 'assigned'
      ? value
      : undraft(draft ?? value, this.path, copying)
  }

  /** The tree as it is now. With `copying`, the recipe may go on without changing it. */
  toTree(copying: boolean): AnyTree {
    return recurse(this.build(copying))
  }

  private *build(copying: boolean): Recursion<AnyTree> {
    const { base, held } = this.open()
    let tree = base
    let reordered = false
    for (const [key, kid] of this.kids) {
      const old = T.subtree([key])(base)
      const next = yield kid.build(copying)
      if (kid.moved) tree = T.deleteIn([key])(tree)
      tree = T.setSubtree([key], kid.replaced ? unlessSame(old, next) : next)(tree)
      reordered ||= kid.moved
    }
    // An empty object stood for this level while it had nothing in it.
    const filled =
      tree !== base && hasChildren(tree) && held?.origin === 'tree' && isEmptyObject(held.value)
    if (held && this.hasValue() && !filled) tree = T.setInW([], this.value(held, copying))(tree)
    else if (ownValue(tree)._tag === 'Some') tree = withoutOwnValue(tree)
    if (reordered) tree = unlessSame(base, tree)
    if (censuses.has(base) && hasChildren(tree)) censuses.set(tree, this.censusIn(tree))
    return tree
  }

  private count(key: T.Key, change: number): void {
    if (typeof key === 'number') this.gainedNumbers += change
    else this.gainedOthers += change
  }

  private hasOnlyNumbers(): boolean {
    const first = firstKey(this.base)
    if (first !== undefined && typeof first !== 'number' && !this.kids.get(first)?.moved)
      return false
    const { numbers, others } = censusOf(this.base)
    return others + this.gainedOthers === 0 && numbers + this.gainedNumbers > 0
  }

  private censusIn(tree: AnyTree): Census {
    const census = { ...censusOf(this.base) }
    for (const key of this.kids.keys()) {
      const [before, after] = [this.base, tree].map((level) =>
        Math.sign(T.size(T.subtree([key])(level))),
      )
      census[typeof key === 'number' ? 'numbers' : 'others'] += after - before
    }
    return census
  }
}
