// immer's drafts of the arrays, objects, maps and sets that a tree holds as values.
import { current, isDraft, isDraftable, original } from 'immer'
import type { Path } from '../index.js'
import { isArray, isObject } from '../support/objects.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { immer, invalidDraft } from '../support/drafting.js'
import { checkRunning, type Session } from './session.js'

/** Under this symbol the draft of a level gives a function that copies it out as plain data. */
export const AS_DATA = /* @__PURE__ */ Symbol('as data')

const guards = /* @__PURE__ */ new WeakMap<object, object>()

/** A draft of `value`, or the value itself if immer does not draft its kind. */
export function draftOf(value: unknown, session: Session, path: () => Path): unknown {
  if (!isDraftable(value)) return value
  const live =
    <A extends unknown[], R>(trap: (...args: A) => R) =>
    (...args: A): R => {
      checkRunning(session, path)
      return trap(...args)
    }
  // `undraft` stands in for `finishDraft`, so these traps end the draft's life in its place.
  const traps: ProxyHandler<object> = {
    get: live((draft: object, name: PropertyKey) => guard(Reflect.get(draft, name))),
    set: live((draft: object, name: PropertyKey, item: unknown) => Reflect.set(draft, name, item)),
    deleteProperty: live(Reflect.deleteProperty),
    ownKeys: live(Reflect.ownKeys),
  }
  const guard = (item: unknown): unknown => {
    if (!isDraft(item)) return item
    const guarded = guards.get(item as object) ?? new Proxy(item as object, traps)
    guards.set(item as object, guarded).set(guarded, guarded)
    return guarded
  }
  return guard(immer().createDraft(value as object))
}

/** A container's contents as one list, with each key before its value. */
function contents(container: object): unknown[] {
  if (container instanceof Map) return [...(container as Map<unknown, unknown>)].flat()
  if (container instanceof Set) return [...(container as Set<unknown>)]
  // Reading a draft's property would draft it, and reading its descriptor does not.
  const read = isDraft(container)
    ? (name: PropertyKey): unknown => Reflect.getOwnPropertyDescriptor(container, name)?.value
    : (name: PropertyKey): unknown => Reflect.get(container, name)
  if (isArray(container)) return Array.from({ length: container.length }, (_, at) => read(at))
  return Reflect.ownKeys(container).flatMap((name) => [name, read(name)])
}

function containerLike(model: object, items: unknown[]): object {
  if (isArray(model)) return items
  if (model instanceof Set) return new Set(items)
  const pairs = Array.from(
    { length: items.length / 2 },
    (_, at) => items.slice(2 * at, 2 * at + 2) as [string, unknown],
  )
  if (model instanceof Map) return new Map(pairs)
  return Object.setPrototypeOf(
    Object.fromEntries(pairs),
    Object.getPrototypeOf(model) as object | null,
  ) as object
}

/**
 * `value` with every draft in it replaced by what it holds now, and all that is unchanged kept.
 * immer's `finishDraft` would leave behind the drafts of levels and of other values that were put
 * inside. With `copying`, the recipe may go on changing the drafts without changing the result.
 */
export function undraft(value: unknown, path: () => Path, copying: boolean): unknown {
  return isObject(value) ? recurse(visit(value, new Map(), path, copying)) : value
}

function* visit(
  item: object,
  done: Map<unknown, unknown>,
  path: () => Path,
  copying: boolean,
): Recursion<unknown> {
  if (done.has(item)) {
    if (isDraft(done.get(item)))
      throw invalidDraft(path(), 'the value was put inside itself. Put a copy there.')
    return done.get(item)
  }
  const asData = Reflect.get(item, AS_DATA) as (() => unknown) | undefined
  if (asData) return asData()
  if (copying && isDraft(item)) return current(item)
  if (!isDraftable(item)) return item
  done.set(item, item)

  const base = isDraft(item) ? original(item) : item
  const before = contents(base)
  const after = base === item ? before.slice() : contents(item)
  for (const [at, part] of after.entries()) {
    if (isObject(part) && (base === item || part !== before[at]))
      after[at] = yield visit(part, done, path, copying)
  }
  const same =
    after.length === before.length && after.every((part, at) => Object.is(part, before[at]))
  const result = same ? base : containerLike(base, after)
  done.set(item, result)
  return result
}
