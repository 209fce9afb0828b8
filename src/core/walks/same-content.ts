// The default equality of values. It is written here because the libraries for it recurse, read
// `constructor` as a class, and look inside instances, and each of those breaks a rule of the model.
import { isArray, isObject, isPlainObject, tagOf } from '../../support/objects.js'
import { NONE } from '../structure/kinds.js'
import { Node } from '../structure/node.js'
import { everyDifference } from './differences.js'

type Pairs = Array<readonly [unknown, unknown]>

/** Pairs whose comparison has begun. Meeting one again proves nothing new, which ends cycles. */
type Begun = Map<unknown, Set<unknown>>

export function sameContent(a: unknown, b: unknown, outer: ReadonlyArray<Begun> = []): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return Object.is(a, b)
  const begun: Begun = new Map()
  const scopes = [...outer, begun]
  const pending: Pairs = [[a, b]]
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [x, y] = pair
    if (Object.is(x, y)) continue
    if (!isObject(x) || !isObject(y)) return false
    if (scopes.some((scope) => scope.get(x)?.has(y))) continue
    begun.set(x, (begun.get(x) ?? new Set()).add(y))
    if (!sameShape(x, y, pending, scopes)) return false
  }
  return true
}

/** Compares the outermost layer, and leaves what is inside in `pending`. */
function sameShape(x: object, y: object, pending: Pairs, scopes: ReadonlyArray<Begun>): boolean {
  const later = (a: unknown, b: unknown): boolean => pending.push([a, b]) > 0
  if (isArray(x) && isArray(y)) {
    if (x.length !== y.length) return false
    for (let at = 0; at < x.length; at++) later(x[at], y[at])
    return true
  }
  if (isPlainObject(x) && isPlainObject(y)) {
    const names = Object.keys(x)
    if (names.length !== Object.keys(y).length) return false
    return names.every((name) => Object.hasOwn(y, name) && later(x[name], y[name]))
  }
  if (x instanceof Node && y instanceof Node) {
    return (
      x.size === y.size && everyDifference(x, y, (a, b) => a !== NONE && b !== NONE && later(a, b))
    )
  }
  const tag = tagOf(x)
  if (tag !== tagOf(y)) return false
  if (tag === 'Date') return Object.is(Number(x), Number(y))
  if (tag !== 'Map' && tag !== 'Set') return false

  const left = x as ReadonlyMap<unknown, unknown>
  const right = y as ReadonlyMap<unknown, unknown>
  if (left.size !== right.size) return false
  // An object used as a key or a member has no twin to look up, so one is searched for.
  const unpaired = [...right.entries()].filter(([key]) => isObject(key))
  return [...left.entries()].every((entry) => {
    const [key, value] = entry
    if (!isObject(key)) return right.has(key) && (tag === 'Set' || later(value, right.get(key)))
    const twin = unpaired.findIndex((other) => sameContent(entry, other, scopes))
    return twin >= 0 && unpaired.splice(twin, 1).length > 0
  })
}
