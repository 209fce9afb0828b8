// A fast path that builds a new node, with everything below it, in one `fromFlat` call.
//
// Counting with `vivify` creates thousands of new nodes, and takes 40% longer if they are built key
// by key. A property test checks that the result is the same as with the core's own writes.
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import type { DraftNode, DraftProperty } from '../draft/state.js'
import { VALUE } from '../draft/value-symbol.js'

/** With fewer properties than this, a bulk build is no faster. */
const MIN_PROPERTIES = 8

/** Each entry lists its whole path. Deeper than this, that costs more than a bulk build saves. */
export const MAX_BULK_BUILD_DEPTH = 32

export const isNewAndWide = ({ base, propertyCount, session }: DraftNode): boolean =>
  base === T.empty && propertyCount >= MIN_PROPERTIES && session.canBulkBuild

/**
 * The entries of a node that the recipe created by writing through placeholders, depth first. Every
 * entry shares one path array, which changes when the next entry is read.
 */
export function* newEntries(
  node: DraftNode,
  treeOfValue: (property: DraftProperty) => AnyTree,
): Generator<T.Entry<T.Key, unknown>> {
  const pending = [node.first]
  const path: T.Key[] = []
  while (pending.length > 0) {
    const property = pending.pop()
    if (!property) continue
    pending.push(property.next)
    // A property that was only read has no key yet, but a value in it may have been changed in place.
    const key = property.key ?? property.name
    while (path.length > property.node.depth - node.depth) path.pop()
    if (key !== VALUE) path.push(key)
    if (property.childNode) pending.push(property.childNode.first)
    else if (property.isAssigned && !isObject(property.value)) yield [path, property.value]
    else {
      const own = rootValue(treeOfValue(property))
      if (own._tag === 'Some') yield [path, own.value]
    }
  }
}
