// The merged input, with the origin of each part. It is plain data, and a record of only those parts
// that are not simply from the source of their container, so it takes little more room than the data.
import type { Member } from '../../schema/shape.js'
import type { Key, Path } from '../../support/model.js'
import {
  isPlainContainer,
  keysIn,
  mapProperties,
  propertyOf,
  setOwn,
  type PlainObject,
} from '../../support/objects.js'
import type { Text } from './input.js'
import type { Origin } from './origin.js'

export class Resolved {
  /** The parts that there is more to say of than that they came from `base`. */
  parts: Map<Key, Resolved> | undefined = undefined
  /** The members that it may be, where its shape offers a choice. */
  members: ReadonlyArray<Member> | undefined = undefined
  /** The text that it was read from. */
  text: Text | undefined = undefined

  constructor(
    /** In encoded form. */
    readonly data: unknown,
    /** The last source to give any of it. An object that is only implied has none. */
    public origin: Origin | undefined,
    readonly base = origin,
  ) {}

  keys(): Key[] {
    return isPlainContainer(this.data) ? keysIn(this.data) : []
  }

  part(key: Key): Resolved | undefined {
    const data = isPlainContainer(this.data) ? propertyOf(this.data, key) : undefined
    return this.parts?.get(key) ?? (data === undefined ? undefined : new Resolved(data, this.base))
  }

  /** A container like this one, whose parts may be changed. */
  copy(): Resolved {
    const copy = new Resolved(
      mapProperties(this.data as object, (part) => part),
      this.origin,
      this.base,
    )
    copy.parts = new Map(this.parts)
    copy.members = this.members
    copy.text = this.text
    return copy
  }

  /** While it is being made: takes a part out. */
  remove(key: Key): void {
    delete (this.data as PlainObject)[key as string]
    this.parts?.delete(key)
  }

  /** While it is being made: stores a part, if there is one. */
  put(key: Key, part: Resolved | undefined): void {
    if (!part) return
    setOwn(this.data as PlainObject, key as string, part.data)
    const isPlain =
      part.origin === this.base &&
      part.base === this.base &&
      !part.parts &&
      !part.members &&
      !part.text
    if (isPlain) this.parts?.delete(key)
    else (this.parts ??= new Map()).set(key, part)
  }
}

export const resolvedAt = (root: Resolved | undefined, path: Path): Resolved | undefined =>
  path.reduce((node, key) => node?.part(key), root)

/** `root` with these parts in it, in turn, or without those that are `undefined`. No container is made. */
export function withParts(
  root: Resolved | undefined,
  parts: Iterable<readonly [Path, Resolved | undefined]>,
): Resolved | undefined {
  const copies = new Set<Resolved>()
  const own = (node: Resolved | undefined): Resolved | undefined => {
    if (!node || copies.has(node)) return node
    const copy = isPlainContainer(node.data) ? node.copy() : undefined
    if (copy) copies.add(copy)
    return copy
  }
  for (const [path, part] of parts) {
    let parent = path.length === 0 ? undefined : own(root)
    root = path.length === 0 ? part : (parent ?? root)
    for (const key of path.slice(0, -1)) {
      const child = own(parent?.part(key))
      parent?.put(key, child)
      parent = child
    }
    if (part) parent?.put(path[path.length - 1], part)
    else parent?.remove(path[path.length - 1])
  }
  return root
}

/** Each value that has no parts, with its path from here. The path array is reused. */
export function forEachLeaf(
  node: Resolved,
  visit: (leaf: Resolved, path: Path) => void,
  path: Key[] = [],
): void {
  const keys = node.keys()
  if (keys.length === 0) visit(node, path)
  for (const key of keys) {
    const part = node.part(key)
    path.push(key)
    if (part) forEachLeaf(part, visit, path)
    path.pop()
  }
}
