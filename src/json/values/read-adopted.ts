// Reads a value for `adopt` and `edit`. The user's own objects and arrays are frozen, and become
// the plain values of the new nodes. One that cannot safely be frozen is copied instead.
import { keysBySlot } from '../../core/structure/level.js'
import { EMPTY, type Child, type Node } from '../../core/structure/node.js'
import { DocumentReader, type ConvertedContainer } from '../../core/walks/read-document.js'
import { invalidArgument } from '../../support/arguments.js'
import { isMarkedTree } from '../../support/copies.js'
import type { Key } from '../../support/model.js'
import { isArray, isObject } from '../../support/objects.js'
import { emptyList, emptyObject } from '../model/containers.js'
import { adoptPlain, nodeOfPlain } from '../model/memo.js'
import { reuseCountingOne, readReactObject, readWithLimits, type ReadLimits } from './read-value.js'

const IMMER_STATE = /* @__PURE__ */ Symbol.for('immer-state')

/**
 * A legacy method. It is faster than `getOwnPropertyDescriptor`, because it allocates no object.
 */
const lookUpGetter = /* @__PURE__ */ Reflect.get(Object.prototype, '__lookupGetter__') as (
  this: object,
  key: Key,
) => unknown

/**
 * An object with a getter cannot be adopted: even when frozen, it may return another value later.
 */
function hasGetter(container: object, node: Node): boolean {
  for (const key of keysBySlot(node)) if (lookUpGetter.call(container, key)) return true
  return false
}

// Freezing the proxy of a reactive store would break the store. MobX throws instead, and Solid's
// proxies have getters, unless they are empty. These two tests cover the rest.
const isVueProxy = (container: object): boolean => Reflect.get(container, '__v_raw') !== undefined
const isSolidProxy = (container: object): boolean =>
  Object.getOwnPropertySymbols(container).some(({ description }) => description === 'solid-proxy')

function tryToFreeze(container: object): boolean {
  try {
    Object.freeze(container)
    return true
  } catch {
    return false
  }
}

/** A value that has been read, and the user's objects that are to become its plain values. */
interface Reading {
  readonly root: Child
  readonly plains: object[]
  /** The node for each of `plains`. */
  readonly nodes: Node[]
}

/**
 * Reads and adopts a value. Objects that were read before are skipped. Nothing is frozen until the
 * whole value has been read, so the input is left unchanged if this throws.
 */
export function readAdopted(usage: string, value: unknown, limits: ReadLimits): Child {
  if (isMarkedTree(value))
    throw invalidArgument(
      usage,
      'the value is a document or a tree. Edit it in pipe, or pass toValue of it.',
    )
  const known = isObject(value) && nodeOfPlain(value)
  if (known) return known === EMPTY ? (value as Child) : known
  // A linked object is never read again, so only a frozen one may be linked. If a proxy will not be
  // frozen, the value is read once more, and that proxy is copied.
  let unfreezable: Set<object> | undefined
  for (let attempt = 0; attempt < 2; attempt++) {
    const { root, plains, nodes } = read(usage, value, limits, unfreezable)
    const failed = plains.filter((plain) => !tryToFreeze(plain))
    if (failed.length === 0) {
      plains.forEach((plain, at) => adoptPlain(nodes[at], plain))
      return root
    }
    unfreezable = new Set(failed)
  }
  // A getter makes a new proxy on each read, so everything is copied.
  return readWithLimits(usage, value, limits)
}

function read(
  usage: string,
  value: unknown,
  { maxDepth, maxValues, limitRemedy }: ReadLimits,
  unfreezable: ReadonlySet<object> | undefined,
): Reading {
  const [plains, nodes]: [object[], Node[]] = [[], []]
  // The children for containers that cannot be adopted, and for their ancestors. `toValue` makes
  // copies for these.
  const copied = new Set<Child>()
  const mustNotFreeze = (container: object): boolean =>
    isVueProxy(container) || (unfreezable?.has(container) ?? false)
  const reader = new DocumentReader({
    usage,
    indexArrays: true,
    isDocument: true,
    maxDepth,
    maxValues,
    limitRemedy,
    known(container): ConvertedContainer | undefined {
      const found = reuseCountingOne(container)
      if (found) return found
      if (!Reflect.get(container, IMMER_STATE)) return readReactObject(container)
      throw invalidArgument(
        usage,
        "the value is or holds a draft of immer's, which is revoked when its recipe ends. Pass current(draft).",
      )
    },
    empty(container) {
      if (mustNotFreeze(container) || isSolidProxy(container)) {
        const copy = isArray(container) ? emptyList() : emptyObject()
        copied.add(copy)
        return copy
      }
      plains.push(container)
      nodes.push(EMPTY)
      return container as Child
    },
    onNode(container, node, kids) {
      const holdsCopy = copied.size > 0 && kids.some((kid) => copied.has(kid))
      if (holdsCopy || mustNotFreeze(container) || hasGetter(container, node as Node))
        return void copied.add(node)
      plains.push(container)
      nodes.push(node as Node)
    },
  })
  return { root: reader.read(value), plains, nodes }
}
