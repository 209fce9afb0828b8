// Values for a patch. They are fresh and not frozen: other implementations insert them, and later change them in place.
import { keysBySlot, kidsBySlot, widthOf } from '../../core/structure/level.js'
import { EMPTY, valueOf, type Child } from '../../core/structure/node.js'
import { isArray, setOwn, type PlainObject } from '../../support/objects.js'
import { containerKind, containerNode } from '../model/containers.js'

/** A child as plain data, with `undefined` as `JSON.stringify` has it. */
export function mutableCopyOf(root: Child): unknown {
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
