// Reads a value for `adopt` and `edit`. The user's own objects and arrays are frozen, and become
// the plain values of the new nodes.
import { EMPTY, type Child, type Node } from '../../core/structure/node.js'
import { DocumentReader, type ConvertedContainer } from '../../core/walks/read-document.js'
import { invalidArgument } from '../../support/arguments.js'
import { isMarkedTree } from '../../support/copies.js'
import { isArray, isObject } from '../../support/objects.js'
import { adoptPlain, nodeOfPlain } from '../model/memo.js'
import { knownAsOneValue, type ReadLimits } from './read-value.js'

const IMMER_STATE = /* @__PURE__ */ Symbol.for('immer-state')

/**
 * A legacy method. It is faster than `getOwnPropertyDescriptor`, because it allocates no object.
 */
const lookUpGetter = /* @__PURE__ */ Reflect.get(Object.prototype, '__lookupGetter__') as (
  this: object,
  key: string | number,
) => unknown

/**
 * An object with a getter cannot be adopted: even when frozen, it may return another value later.
 */
function hasGetter(container: object): boolean {
  if (!isArray(container))
    return Object.keys(container).some((key) => lookUpGetter.call(container, key))
  for (let index = 0; index < container.length; index++)
    if (lookUpGetter.call(container, index)) return true
  return false
}

/**
 * Reads and adopts a value. Objects that were read before are skipped. Nothing is frozen until the
 * whole value has been read, so the input is left unchanged if this throws.
 */
export function readAdopted(
  usage: string,
  value: unknown,
  { maxDepth, maxValues }: ReadLimits,
): Child {
  if (isMarkedTree(value))
    throw invalidArgument(
      usage,
      'the value is a document or a tree. Edit it in pipe, or pass toValue of it.',
    )
  const known = isObject(value) && nodeOfPlain(value)
  if (known) return known === EMPTY ? (value as Child) : known
  // The objects to adopt at the end, and the node for each.
  const [plains, nodes]: [object[], Node[]] = [[], []]
  // The nodes of containers that have a getter, and of their ancestors. These are not adopted, so
  // `toValue` makes copies for them.
  const copied = new Set<Child>()
  const reader = new DocumentReader({
    usage,
    indexArrays: true,
    isDocument: true,
    maxDepth,
    maxValues,
    known(container): ConvertedContainer | undefined {
      const found = knownAsOneValue(container)
      if (found || !Reflect.get(container, IMMER_STATE)) return found
      throw invalidArgument(
        usage,
        "the value is or holds a draft of immer's, which is revoked when its recipe ends. Pass current(draft).",
      )
    },
    empty(container) {
      plains.push(container)
      nodes.push(EMPTY)
      return container as Child
    },
    onNode(container, node, kids) {
      const holdsCopy = copied.size > 0 && kids.some((kid) => copied.has(kid))
      if (holdsCopy || hasGetter(container)) return void copied.add(node)
      plains.push(container)
      nodes.push(node as Node)
    },
  })
  const root = reader.read(value)
  plains.forEach((plain, at) => adoptPlain(nodes[at], plain))
  return root
}
