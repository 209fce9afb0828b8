// An id step is a path segment such as `{ id: 7 }`. It stands for the first item of a list that has
// all those properties, and is found by a linear scan.
import { shiftOf } from '../../core/structure/chunks.js'
import { childAt, contentsOf, keyAt, kidAt, slotCount, slotOf } from '../../core/structure/level.js'
import { EMPTY, Node, hasChildren, type Child } from '../../core/structure/node.js'
import * as Vector from '../../core/structure/vector.js'
import { areEqual } from '../../support/comparator.js'
import type { Key } from '../../support/model.js'
import { isObject } from '../../support/objects.js'
import { isList, containerNode } from '../model/containers.js'
import { FOR_IDS_AND_TESTS, Equality, type Rules } from '../sharing/equality.js'
import { WITH_THE_SAME_INSTANCES } from '../sharing/instances.js'

/** As for any id, except that an instance of a class equals only itself. */
const FOR_EXACT_IDS: Rules = {
  sameValue: (a, b) => a === b || areEqual(a, b, WITH_THE_SAME_INSTANCES),
  countsOrder: false,
  comparesAsJson: true,
}

export class IdStep {
  readonly #idKeys: Key[]
  readonly #idValues: Child[]
  /**
   * Caches the slot of the first id key. Neighbouring items usually share one array of keys, and
   * then the slot is the same.
   */
  #lastKeys: Node['keys'] | undefined
  #lastSlot = -1

  constructor(
    readonly id: Child,
    /** Whether the step follows `DEEP`, and so also searches every list beneath the container. */
    readonly isDeep: boolean,
  ) {
    ;[this.#idKeys, this.#idValues] = contentsOf(containerNode(id))
    // A step such as `{ id: undefined }` matches nothing.
    if (this.#idValues.includes(undefined as never)) this.#idKeys = []
  }

  /** The path from `container` to the first matching item, or `undefined` if none matches. */
  keysIn(container: Child): Key[] | undefined {
    if (!hasChildren(container) || this.#idKeys.length === 0) return undefined
    // Two instances can look equal and differ in private state, so the step's own instance wins.
    const exact = this.#idValues.some(isObject) && this.#search(container, FOR_EXACT_IDS)
    return exact || this.#search(container, FOR_IDS_AND_TESTS)
  }

  #search(container: Node, rules: Rules): Key[] | undefined {
    if (this.isDeep) return this.#searchDepthFirst(container, rules)
    if (!isList(container)) return undefined
    for (let start = 0, shift = shiftOf(container); start < slotCount(container);) {
      const items = Vector.chunkAt(container.kids, shift, start)
      for (let at = 0; at < items.length; at++)
        if (this.#matches(items[at], rules)) return [start + at]
      start += items.length
    }
    return undefined
  }

  #searchDepthFirst(root: Node, rules: Rules): Key[] | undefined {
    // An explicit stack: the nodes on the current path, and the slot being visited in each.
    const [nodes, slots] = [[root], [-1]]
    for (let top = 0; top >= 0; top = nodes.length - 1) {
      if (++slots[top] === slotCount(nodes[top])) {
        nodes.pop()
        slots.pop()
        continue
      }
      const kid = kidAt(nodes[top], slots[top])
      if (!hasChildren(kid)) continue
      if (isList(nodes[top]) && this.#matches(kid, rules))
        return nodes.map((node, at) => keyAt(node, slots[at]))
      nodes.push(kid)
      slots.push(-1)
    }
    return undefined
  }

  #matches(item: Child, rules: Rules): boolean {
    if (!(item instanceof Node)) return false
    if (item.keys !== this.#lastKeys) {
      this.#lastKeys = item.keys
      this.#lastSlot = slotOf(item, this.#idKeys[0])
    }
    const [first, wanted] = [
      this.#lastSlot < 0 ? EMPTY : kidAt(item, this.#lastSlot),
      this.#idValues[0],
    ]
    // A fast path: comparing the first property with `!==` rules out nearly every item.
    if (first !== wanted && !isObject(wanted) && !Number.isNaN(wanted)) return false
    const equality = new Equality(rules)
    return this.#idKeys.every((key, at) => equality.same(childAt(item, key), this.#idValues[at]))
  }
}
