// The proxy that lets a recipe treat a level as an object.
import { isDraft } from 'immer'
import * as T from '../index.js'
import { isEmptyObject, isObject, isPlainObject } from '../support/objects.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { place as pathText } from '../support/text.js'
import type { Place } from './place.js'
import { VALUE, checkRunning, invalidDraft } from './session.js'
import { holding, type AnyTree } from '../support/trees.js'
import { AS_DATA, undraft } from './value-drafts.js'

const places = /* @__PURE__ */ new WeakMap<object, Place>()

/** What a proxy stands in front of. Node's `console.log` looks here, and not through the proxy. */
class Target {
  constructor(readonly place: Place) {}

  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    const level = places.get(this) ?? this.place
    return level.session.ended ? '[ended draft]' : level.toTree(true)
  }
}

export function draftOfLevel(level: Place): object {
  if (level.proxy === undefined) {
    level.proxy = new Proxy(new Target(level), traps)
    places.set(level.proxy, level)
  }
  return level.proxy
}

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

/** The tree that an assigned value makes at a place, and whether any draft was found in it. */
function grow(assigned: unknown, at: Place): { tree: AnyTree; hadDrafts: boolean } {
  const { depth: valueDepth } = at.session
  const below: T.Key[] = []
  const path = (): T.Key[] => [...at.path(), ...below]
  const grown = new Map<unknown, AnyTree | undefined>()
  let hadDrafts = false

  function* visit(value: unknown): Recursion<AnyTree> {
    const source = places.get(value as object)
    const isLevel = at.depth + below.length < valueDepth
    hadDrafts ||= source !== undefined || isDraft(value)
    if (source && isLevel)
      return running(source).exists() ? source.toTree(true) : yield visit(initialFor(source))
    if (!isLevel || !isPlainObject(value) || (isEmptyObject(value) && !(VALUE in value))) {
      const plain = undraft(value, path, true)
      hadDrafts ||= !Object.is(plain, value)
      return isLevel && valueDepth < Infinity && isEmptyObject(plain) ? T.empty : holding(plain)
    }
    const known = grown.get(value)
    if (known && valueDepth === Infinity) return known
    if (!known && grown.has(value)) {
      const message = `The object assigned at ${pathText(at.path())} contains itself at ${pathText(path())}. Remove that reference.`
      throw new T.TreeError('cycle', path(), message)
    }
    grown.set(value, undefined)
    let tree = VALUE in value ? holding(undraft(value[VALUE], path, true)) : T.empty
    for (const name of Object.keys(value)) {
      below.push(name)
      tree = T.setSubtree([name], yield visit(value[name]))(tree)
      below.pop()
    }
    grown.set(value, tree)
    return tree
  }
  return { tree: recurse(visit(assigned)), hadDrafts }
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
