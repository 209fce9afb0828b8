// The result of a merge: the merged input, together with the origin of each part of it.
//
// The input is stored as plain data, which can be passed straight to the schema. The origins are
// stored sparsely: a child gets a node of its own only if it differs from its parent in origin, or
// has other details to record. So the whole takes little more memory than the data.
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
import type { RawText } from './input.js'
import type { Origin } from './origin.js'

/** One value in the merged input. Use `part` to reach its children. */
export class ResolvedNode {
  /**
   * The children that need a node of their own. Every other child simply comes from `baseOrigin`.
   */
  parts: Map<Key, ResolvedNode> | undefined = undefined
  /** If the shape is a union: the members that the merge chose for this value. */
  members: ReadonlyArray<Member> | undefined = undefined
  /** The raw string that the value was converted from, if any. */
  text: RawText | undefined = undefined

  constructor(
    /** The value as input for the schema, not yet decoded. */
    readonly data: unknown,
    /**
     * The last source that gave any part of the value. `undefined` for a required object that no
     * source gave, which the merge filled in as `{}`.
     */
    public origin: Origin | undefined,
    /** The origin of the children that are not in `parts`. */
    readonly baseOrigin = origin,
  ) {}

  keys(): Key[] {
    return isPlainContainer(this.data) ? keysIn(this.data) : []
  }

  part(key: Key): ResolvedNode | undefined {
    const data = isPlainContainer(this.data) ? propertyOf(this.data, key) : undefined
    return (
      this.parts?.get(key) ??
      (data === undefined ? undefined : new ResolvedNode(data, this.baseOrigin))
    )
  }

  /** A shallow copy of an object or an array, on which `put` and `remove` may be called. */
  copy(): ResolvedNode {
    const copy = new ResolvedNode(
      mapProperties(this.data as object, (part) => part),
      this.origin,
      this.baseOrigin,
    )
    copy.parts = new Map(this.parts)
    copy.members = this.members
    copy.text = this.text
    return copy
  }

  /** Removes a child. This mutates the node, so call it only while building the node. */
  remove(key: Key): void {
    delete (this.data as PlainObject)[key as string]
    this.parts?.delete(key)
  }

  /** Stores a child, unless it is `undefined`. Call it only while building the node. */
  put(key: Key, part: ResolvedNode | undefined): void {
    if (!part) return
    setOwn(this.data as PlainObject, key as string, part.data)
    const needsNoNode =
      part.origin === this.baseOrigin &&
      part.baseOrigin === this.baseOrigin &&
      !part.parts &&
      !part.members &&
      !part.text
    if (needsNoNode) this.parts?.delete(key)
    else (this.parts ??= new Map()).set(key, part)
  }
}

export const resolvedAt = (root: ResolvedNode | undefined, path: Path): ResolvedNode | undefined =>
  path.reduce((node, key) => node?.part(key), root)

/**
 * Returns `root` with each of `parts` set at its path, in order. An `undefined` part removes the
 * key. `root` is not changed, and a part whose parent does not exist is skipped.
 */
export function withParts(
  root: ResolvedNode | undefined,
  parts: Iterable<readonly [Path, ResolvedNode | undefined]>,
): ResolvedNode | undefined {
  const copies = new Set<ResolvedNode>()
  const mutableCopy = (node: ResolvedNode | undefined): ResolvedNode | undefined => {
    if (!node || copies.has(node)) return node
    const copy = isPlainContainer(node.data) ? node.copy() : undefined
    if (copy) copies.add(copy)
    return copy
  }
  for (const [path, part] of parts) {
    let parent = path.length === 0 ? undefined : mutableCopy(root)
    root = path.length === 0 ? part : (parent ?? root)
    for (const key of path.slice(0, -1)) {
      const child = mutableCopy(parent?.part(key))
      parent?.put(key, child)
      parent = child
    }
    if (part) parent?.put(path[path.length - 1], part)
    else parent?.remove(path[path.length - 1])
  }
  return root
}

/** Visits each value that has no children, with its path from `node`. The path array is reused. */
export function forEachLeaf(
  node: ResolvedNode,
  visit: (leaf: ResolvedNode, path: Path) => void,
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
