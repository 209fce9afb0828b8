// A document while a long patch is applied to it, so that each container is rebuilt once.
import { EMPTY, sizeOf, type Child } from '../../core/structure/node.js'
import type { Key, Path } from '../../support/model.js'
import { asNewItem, indexSpelt, listOf } from '../model/containers.js'
import { nothingAt, relationOf, rootStays } from '../paths/edits.js'
import { findIn, indexIn, noContainer } from '../paths/locate.js'
import { IN_ANY_ORDER } from '../sharing/equality.js'
import { reconcile } from '../sharing/reconcile.js'
import type { Editor } from './editor.js'
import { Open, OpenList, OpenObject, closed, opened, type Part } from './open-containers.js'

interface Place {
  readonly parent: Open
  readonly key: Key
}

export class WorkingCopy implements Editor {
  /** Holds the root as its one item, so that the empty path is no special case. */
  readonly #top: Open
  size: number

  constructor(
    private readonly usage: string,
    root: Child,
  ) {
    this.#top = new OpenList(listOf([root]))
    this.size = sizeOf(root)
  }

  /** What is at a path, which must be there. */
  read(path: Path): Child {
    const { parent, key, rest } = this.#deepestOpen(path)
    const part = parent.get(key)
    const child = closed(part)
    if (part instanceof Open) parent.set(key, child)
    const found = findIn(child, rest)
    if (found === EMPTY) throw nothingAt(this.usage, path)
    return found
  }

  add(path: Path, child: Child): void {
    this.size += sizeOf(child)
    this.#put(this.#placeOf(path), child)
  }

  replace(path: Path, child: Child): void {
    const place = this.#filledPlaceOf(path)
    this.size += sizeOf(child)
    this.#overwrite(place, child)
  }

  remove(path: Path): void {
    if (path.length === 0) throw rootStays(this.usage)
    const removed = closed(this.#take(this.#filledPlaceOf(path)))
    this.size -= sizeOf(removed)
  }

  move(from: Path, to: Path): void {
    const { parent, key, rest } = this.#deepestOpen(from)
    if (!(parent.get(key) instanceof Open) && findIn(parent.get(key) as Child, rest) === EMPTY)
      throw nothingAt(this.usage, from)
    const relation = relationOf(this.usage, from, to)
    if (relation === 'same') return
    const [source, name] = [this.#placeOf(from), to[to.length - 1]]
    if (
      relation === 'siblings' &&
      source.parent instanceof OpenObject &&
      source.parent.get(name) === EMPTY
    )
      return source.parent.rename(source.key, name)
    const moved = this.#take(source)
    const target = this.#placeOf(to)
    const has = (item: Child): boolean =>
      relation === 'apart' && target.parent instanceof OpenList && target.parent.has(item)
    this.#put(target, moved instanceof Open ? moved : asNewItem(moved, has))
  }

  /** The last place on the way along a path that lies in an open container, and the rest of the path. */
  #deepestOpen(path: Path): Place & { readonly rest: Path } {
    let [parent, key, at]: [Open, Key, number] = [this.#top, 0, 0]
    for (let part; at < path.length && (part = parent.get(key)) instanceof Open; at++) {
      parent = part
      key = part instanceof OpenList ? indexSpelt(path[at]) : path[at]
    }
    return { parent, key, rest: path.slice(at) }
  }

  /** Opens the containers above a path. Throws where there can be no such place. */
  #placeOf(path: Path): Place {
    let [parent, key]: [Open, Key] = [this.#top, 0]
    for (let at = 0; at < path.length; at++) {
      const part = parent.get(key)
      const open = opened(part)
      if (!open) throw noContainer(this.usage, part as Child, path, at)
      if (open !== part) parent.set(key, open)
      parent = open
      key = open instanceof OpenList ? indexIn(this.usage, open.width, path, at) : path[at]
    }
    return { parent, key }
  }

  #filledPlaceOf(path: Path): Place {
    const place = this.#placeOf(path)
    if (place.parent.get(place.key) === EMPTY) throw nothingAt(this.usage, path)
    return place
  }

  #put(place: Place, part: Part): void {
    const { parent, key } = place
    const inserts = parent instanceof OpenList ? parent !== this.#top : parent.get(key) === EMPTY
    if (!inserts) return this.#overwrite(place, part)
    // An empty container counts as a value.
    if (parent.width === 0) this.size--
    parent.insert(key, part)
  }

  #overwrite({ parent, key }: Place, part: Part): void {
    const old = closed(parent.get(key))
    this.size -= sizeOf(old)
    parent.set(key, part instanceof Open ? part : reconcile(old, part, IN_ANY_ORDER))
  }

  #take({ parent, key }: Place): Part {
    const part = parent.get(key)
    parent.remove(key)
    if (parent.width === 0) this.size++
    return part
  }
}
