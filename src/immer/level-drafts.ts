// The proxy that lets a recipe treat a level as an object.
import { isDraft } from 'immer'
import * as T from '../index.js'
import { isEmptyObject, isObject, isPlainObject } from '../support/objects.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { showPath } from '../support/text.js'
import type { Place } from './place.js'
import { invalidDraft } from '../support/drafting.js'
import { VALUE, checkRunning } from './session.js'
import type { AnyTree } from '../support/model.js'
import { holding } from './trees.js'
import { AS_DATA, undraft } from './value-drafts.js'

const PLACE = /* @__PURE__ */ Symbol('place')

const placeOf = (value: unknown): Place | undefined =>
  isObject(value) ? (Reflect.get(value, PLACE) as Place | undefined) : undefined

/** What a proxy stands in front of. Node's `console.log` looks here, and not through the proxy. */
class Target {
  constructor(readonly place: Place) {}

  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const level = placeOf(this) ?? this.place
    return level.session.ended ? '[ended draft]' : level.toTree(true)
  }
}

export const draftOfLevel = (level: Place): object =>
  (level.proxy ??= new Proxy(new Target(level), traps))

function running(level: Place): Place {
  checkRunning(level.session, level.path)
  return level
}

function read(level: Place, name: string): unknown {
  const kid = level.kid(name)
  if (!kid.stored) {
    if (!level.session.vivifies) return undefined
    // Kept, so that the same placeholder or initial value is found again.
    level.kids.set(kid.key, kid)
  }
  return kid.isLevel() ? draftOfLevel(kid) : readValue(kid)
}

function readValue(at: Place): unknown {
  const { initial } = at.session
  if (initial) at.held ??= { value: initial(), origin: 'initial' }
  return at.held && at.read(at.held)
}

/** What a placeholder stands for where a value is needed. */
function initialFor({ session, path }: Place): unknown {
  if (session.initial) return session.initial()
  throw invalidDraft(
    path(),
    'nothing is there, but it was used as a value. Pass { initial } to vivify, or test with `in`.',
  )
}

function toPrimitive(level: Place, hint: string): unknown {
  if (level.exists()) {
    if (hint === 'string') return String(level.toTree(true))
    throw invalidDraft(
      level.path(),
      'it is a level, but it was used as a value. Its own value is [VALUE].',
    )
  }
  const value = initialFor(level)
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as the operator itself would
  return isObject(value) ? String(value) : value
}

function toData(level: Place): unknown {
  if (!running(level).exists()) return initialFor(level)
  const nested = T.toNested(level.toTree(true))
  if (nested._tag === 'Right') return nested.right
  throw invalidDraft(level.path(), `it cannot be copied into a value. ${nested.left.message}`)
}

/** One assignment, while its value is being made into a tree. */
interface Growth {
  readonly at: Place
  readonly below: T.Key[]
  /** The objects met so far. One that is still being read has no tree yet. */
  readonly grown: Map<unknown, AnyTree | undefined>
  hadDrafts: boolean
}

function* treeOf(value: unknown, growth: Growth): Recursion<AnyTree> {
  const { at, below, grown } = growth
  const hasDepth = at.session.depth < Infinity
  const isLevel = at.depth + below.length < at.session.depth
  const path = (): T.Key[] => [...at.path(), ...below]
  const source = placeOf(value)
  growth.hadDrafts ||= source !== undefined || isDraft(value)
  if (source && isLevel) {
    return running(source).exists() ? source.toTree(true) : yield treeOf(initialFor(source), growth)
  }
  if (!isLevel || !isPlainObject(value) || (isEmptyObject(value) && !(VALUE in value))) {
    const plain = undraft(value, path, true)
    growth.hadDrafts ||= !Object.is(plain, value)
    return isLevel && hasDepth && isEmptyObject(plain) ? T.empty : holding(plain)
  }
  const known = grown.get(value)
  if (known && !hasDepth) return known
  if (!known && grown.has(value)) {
    const message = `The object assigned at ${showPath(at.path())} contains itself at ${showPath(path())}. Remove that reference.`
    throw new T.TreeError('cycle', path(), message)
  }
  grown.set(value, undefined)
  let tree = VALUE in value ? holding(undraft(value[VALUE], path, true)) : T.empty
  for (const name of Object.keys(value)) {
    below.push(name)
    tree = T.setSubtree([name], yield treeOf(value[name], growth))(tree)
    below.pop()
  }
  grown.set(value, tree)
  return tree
}

/** The tree that an assigned value makes at a place, and whether any draft was found in it. */
function grow(value: unknown, at: Place): { tree: AnyTree; hadDrafts: boolean } {
  if (!isObject(value)) return { tree: holding(value), hadDrafts: false }
  const growth: Growth = { at, below: [], grown: new Map(), hadDrafts: false }
  const tree = recurse(treeOf(value, growth))
  return { tree, hadDrafts: growth.hadDrafts }
}

function assign(level: Place, name: string, value: unknown): void {
  const old = level.kid(name)
  if (old.stored && isObject(value) && value === (old.isLevel() ? old.proxy : old.held?.draft))
    return
  const { tree, hadDrafts } = grow(value, old)
  const kid = level.replace(old, tree)
  if (hadDrafts) return
  if (isPlainObject(value) && kid.isLevel()) kid.pending = () => grow(value, kid).tree
  else kid.held = { value, origin: 'assigned' }
}

/** An empty object stands for the level itself, so it does not count as the level's value. */
const showsValue = (level: Place): boolean => level.hasValue() && !isEmptyObject(level.held?.value)

function has(level: Place, name: string | symbol): boolean {
  return typeof name === 'string' ? level.kid(name).exists() : name === VALUE && showsValue(level)
}

function refuse({ place }: Target): never {
  throw invalidDraft(
    place.path(),
    'a level takes only assignment and delete, under text names or [VALUE].',
  )
}

const traps: ProxyHandler<Target> = {
  get({ place }, name) {
    if (typeof name === 'string') return read(running(place), name)
    if (name === VALUE) return readValue(running(place))
    if (name === PLACE) return place
    if (name === AS_DATA) return () => toData(place)
    if (name === Symbol.toPrimitive) return (hint: string) => toPrimitive(running(place), hint)
    return undefined
  },
  set(target, name, value) {
    const level = running(target.place)
    if (typeof name === 'string') assign(level, name, value)
    else if (name !== VALUE) refuse(target)
    else {
      level.held = { value: undraft(value, level.path, true), origin: 'assigned' }
      level.write()
    }
    return true
  },
  deleteProperty({ place }, name) {
    running(place)
    if (typeof name === 'string') place.remove(place.kid(name))
    else if (name === VALUE) place.held = undefined
    return true
  },
  has: ({ place }, name) => has(running(place), name),
  ownKeys: ({ place }) => [
    ...new Set(running(place).keys().map(String)),
    ...(showsValue(place) ? [VALUE] : []),
  ],
  getOwnPropertyDescriptor({ place }, name) {
    if (!has(running(place), name)) return undefined
    // A getter, so that listing the keys drafts no values.
    return {
      get: (): unknown => Reflect.get(draftOfLevel(place), name),
      enumerable: true,
      configurable: true,
    }
  },
  getPrototypeOf: () => Object.prototype,
  defineProperty: refuse,
  setPrototypeOf: refuse,
  preventExtensions: refuse,
}
