// A mutable view of a document, to which the operations of a patch are applied one by one.
//
// Applying each operation to the immutable document would copy its whole path each time, and
// rebuild a list for each insertion. Instead, a write "opens" the containers on its path (see
// `open-containers.ts`), and they stay open for later operations. A container is closed only when
// its value is needed, which is usually once, at the end. The original document is never changed,
// so a patch that fails needs no rollback.
import { EMPTY, sizeOf, type Child } from '../../core/structure/node.js'
import type { Key, Path } from '../../support/model.js'
import {
  EMPTY_OBJECT,
  asDistinctItem,
  containerKind,
  parseIndex,
  listOf,
} from '../model/containers.js'
import { measureOf } from '../model/measure.js'
import { nothingAt, moveRelation, cannotRemoveRoot } from '../paths/edits.js'
import { findIn, checkedIndex, notAContainer } from '../paths/locate.js'
import { IN_ANY_ORDER } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import {
  OpenContainer,
  OpenList,
  OpenObject,
  closeChild,
  heightBound,
  openContainer,
  type WorkingChild,
} from './open-containers.js'

/** A key or an index in an open container. */
interface OpenPosition {
  readonly parent: OpenContainer
  readonly key: Key
}

/** Closes the child at a position, stores the result there, and returns it. */
function closeAt({ parent, key }: OpenPosition): Child {
  const entry = parent.get(key)
  const child = closeChild(entry)
  if (entry instanceof OpenContainer) parent.set(key, child)
  return child
}

/**
 * Reuses the equal parts of the old value at a position. This is for values that are written. A
 * value that is moved keeps its own references.
 */
const reconcileAt = (position: OpenPosition, child: Child): Child =>
  reconcile(closeAt(position), child, IN_ANY_ORDER)

/** Each method throws if its operation cannot be applied. */
export class WorkingCopy {
  /** A list whose only item is the root, so that the empty path is not a special case. */
  readonly #rootHolder: OpenContainer
  /** How many values the document has now. */
  size: number

  constructor(
    private readonly usage: string,
    root: Child,
  ) {
    this.#rootHolder = new OpenList(listOf([root]))
    this.size = sizeOf(root)
  }

  /** The immutable child at a path. Throws if there is none. */
  read(path: Path): Child {
    const position = this.#deepestOpen(path)
    const found = findIn(closeAt(position), position.rest)
    if (found === EMPTY) throw nothingAt(this.usage, path)
    return found
  }

  /**
   * Whether the child at a path is taller than `height`. An open container is closed and measured
   * only if its upper bound is too high.
   */
  isTallerThan(path: Path, height: number): boolean {
    const entry = this.#entryAt(path)
    if (entry instanceof OpenContainer && heightBound(entry) <= height) return false
    return measureOf(this.read(path)).height > height
  }

  hasListAt(path: Path): boolean {
    const entry = this.#entryAt(path)
    return entry instanceof OpenContainer
      ? entry instanceof OpenList
      : containerKind(entry) === 'list'
  }

  add(path: Path, child: Child): void {
    this.size += sizeOf(child)
    const position = this.#openPath(path)
    this.#put(position, this.#isInsertion(position) ? child : reconcileAt(position, child))
  }

  replace(path: Path, child: Child): void {
    const position = this.#openExistingPath(path)
    this.size += sizeOf(child)
    this.#overwrite(position, reconcileAt(position, child))
  }

  remove(path: Path): void {
    if (path.length === 0) throw cannotRemoveRoot(this.usage)
    const removed = closeChild(this.#take(this.#openExistingPath(path)))
    this.size -= sizeOf(removed)
  }

  move(from: Path, to: Path): void {
    if (this.#entryAt(from) === EMPTY) throw nothingAt(this.usage, from)
    const relation = moveRelation(this.usage, from, to)
    if (relation === 'same') return
    const [source, newKey] = [this.#openPath(from), to[to.length - 1]]
    if (
      relation === 'siblings' &&
      source.parent instanceof OpenObject &&
      source.parent.get(newKey) === EMPTY
    )
      return source.parent.rename(source.key, newKey)
    const moved = this.#take(source)
    const target = this.#openPath(to)
    const listContains = (item: Child): boolean =>
      relation === 'apart' && target.parent instanceof OpenList && target.parent.has(item)
    this.#put(target, moved instanceof OpenContainer ? moved : asDistinctItem(moved, listContains))
  }

  #entryAt(path: Path): WorkingChild {
    const { parent, key, rest } = this.#deepestOpen(path)
    const entry = parent.get(key)
    return entry instanceof OpenContainer ? entry : findIn(entry, rest)
  }

  /**
   * Follows a path as far as its containers are open. Returns that position and the rest of the
   * path.
   */
  #deepestOpen(path: Path): OpenPosition & { readonly rest: Path } {
    let [parent, key, at]: [OpenContainer, Key, number] = [this.#rootHolder, 0, 0]
    for (let entry; at < path.length && (entry = parent.get(key)) instanceof OpenContainer; at++) {
      parent = entry
      key = entry instanceof OpenList ? parseIndex(path[at]) : path[at]
    }
    return { parent, key, rest: path.slice(at) }
  }

  /**
   * Opens the containers on a path, and returns the position of its last key, which need not exist.
   * Throws for an invalid index, or if a parent is not a container.
   */
  #openPath(path: Path): OpenPosition {
    let [parent, key]: [OpenContainer, Key] = [this.#rootHolder, 0]
    for (let at = 0; at < path.length; at++) {
      const entry = parent.get(key)
      const open = openContainer(entry)
      if (!open) throw notAContainer(this.usage, entry as Child, path, at)
      if (open !== entry) parent.set(key, open)
      parent.unmeasured?.add(open)
      parent = open
      key = open instanceof OpenList ? checkedIndex(this.usage, open.width, path, at) : path[at]
    }
    return { parent, key }
  }

  #openExistingPath(path: Path): OpenPosition {
    const position = this.#openPath(path)
    if (position.parent.get(position.key) === EMPTY) throw nothingAt(this.usage, path)
    return position
  }

  #isInsertion({ parent, key }: OpenPosition): boolean {
    return parent instanceof OpenList ? parent !== this.#rootHolder : parent.get(key) === EMPTY
  }

  #put(position: OpenPosition, entry: WorkingChild): void {
    const { parent, key } = position
    if (!this.#isInsertion(position)) return this.#overwrite(position, entry)
    // An empty container counts as one value, and this one is about to stop being empty.
    if (parent.width === 0) this.size--
    parent.insert(key, entry)
    parent.unmeasured?.add(entry)
  }

  #overwrite(position: OpenPosition, entry: WorkingChild): void {
    this.size -= sizeOf(closeAt(position))
    position.parent.set(position.key, entry)
    position.parent.unmeasured?.add(entry)
  }

  #take({ parent, key }: OpenPosition): WorkingChild {
    const entry = parent.get(key)
    parent.remove(key)
    if (entry instanceof OpenContainer) parent.unmeasured?.delete(entry)
    if (parent.width === 0) this.size++
    return entry
  }
}

/**
 * An idle instance. Without it, a full garbage collection makes the engine drop the optimised code
 * for these classes.
 */
let keepsWarm: WorkingCopy | undefined

export function workingCopyOf(usage: string, root: Child): WorkingCopy {
  if (!keepsWarm) {
    // These edits open an object and shift a list, so that every class has an instance. This runs
    // on first use instead of on import, so that a bundler can drop it.
    keepsWarm = new WorkingCopy('', listOf([EMPTY_OBJECT]))
    keepsWarm.add([0, 'name'], EMPTY_OBJECT)
    keepsWarm.add([0], EMPTY_OBJECT)
  }
  return new WorkingCopy(usage, root)
}
