// A document while a patch is applied to it, so that each container is rebuilt once.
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

interface OpenPosition {
  readonly parent: OpenContainer
  readonly key: Key
}

function closeAt({ parent, key }: OpenPosition): Child {
  const entry = parent.get(key)
  const child = closeChild(entry)
  if (entry instanceof OpenContainer) parent.set(key, child)
  return child
}

/** A value that is written keeps the parts of the old one that it only repeats. One that is moved stays itself. */
const reconcileAt = (position: OpenPosition, child: Child): Child =>
  reconcile(closeAt(position), child, IN_ANY_ORDER)

/** Each method throws where its operation cannot be applied. */
export class WorkingCopy {
  /** Holds the root as its one item, so that the empty path is no special case. */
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

  /** What is at a path, which must be there. */
  read(path: Path): Child {
    const position = this.#deepestOpen(path)
    const found = findIn(closeAt(position), position.rest)
    if (found === EMPTY) throw nothingAt(this.usage, path)
    return found
  }

  /** Whether what is at a path has more than this many levels. An open container is closed only if it may have. */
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

  /** The last place on the way along a path that lies in an open container, and the rest of the path. */
  #deepestOpen(path: Path): OpenPosition & { readonly rest: Path } {
    let [parent, key, at]: [OpenContainer, Key, number] = [this.#rootHolder, 0, 0]
    for (let entry; at < path.length && (entry = parent.get(key)) instanceof OpenContainer; at++) {
      parent = entry
      key = entry instanceof OpenList ? parseIndex(path[at]) : path[at]
    }
    return { parent, key, rest: path.slice(at) }
  }

  /** Opens the containers above a path. Throws where there can be no such place. */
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
    // An empty container counts as a value.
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

/** Once no instance is left, the engine forgets these classes and the code compiled for them. */
let keepsWarm: WorkingCopy | undefined

export function workingCopyOf(usage: string, root: Child): WorkingCopy {
  if (!keepsWarm) {
    // It opens an object and shifts a list. Made on first use, so that a bundler can drop it.
    keepsWarm = new WorkingCopy('', listOf([EMPTY_OBJECT]))
    keepsWarm.add([0, 'name'], EMPTY_OBJECT)
    keepsWarm.add([0], EMPTY_OBJECT)
  }
  return new WorkingCopy(usage, root)
}
