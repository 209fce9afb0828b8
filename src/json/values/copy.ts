// Makes the values that `diff` and `changes` return. They are fresh and not frozen, because other
// JSON Patch libraries insert them into a document and later change them in place.
import { keysBySlot, kidsBySlot, widthOf } from '../../core/structure/level.js'
import { EMPTY, valueOf, type Child } from '../../core/structure/node.js'
import { isArray, setOwn, type PlainObject } from '../../support/objects.js'
import { containerKind, containerNode } from '../model/containers.js'

/**
 * A deep, mutable copy of a child as plain data. As in `JSON.stringify`, an `undefined` property is
 * left out, and an `undefined` item becomes `null`.
 */
export function mutableCopyOf(root: Child): unknown {
  // Containers are created empty and filled later, so that depth does not use the call stack.
  const unfilled: Array<[Child, PlainObject]> = []
  function copy(child: Child): unknown {
    const kind = containerKind(child)
    if (!kind) return valueOf(child) ?? null
    const target = kind === 'list' ? new Array<unknown>(widthOf(containerNode(child))) : {}
    unfilled.push([child, target])
    return target
  }
  const copied = copy(root)
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const [node, target] = [containerNode(next[0]), next[1]]
    const keys = keysBySlot(node)
    kidsBySlot(node).forEach((kid, slot) => {
      if (kid !== EMPTY && (kid !== undefined || isArray(target)))
        setOwn(target, keys[slot] as string, copy(kid))
    })
  }
  return copied
}
