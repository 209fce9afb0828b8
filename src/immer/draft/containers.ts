// Arrays, objects, maps and sets, each seen as one list of parts, with every key before its value.
import { isDraft } from 'immer'
import { isArray } from '../../support/objects.js'

export function partsOf(container: object): unknown[] {
  if (container instanceof Map) return [...(container as Map<unknown, unknown>)].flat()
  if (container instanceof Set) return [...(container as Set<unknown>)]
  // Reading a draft's property would draft it, and reading its descriptor does not.
  const read = isDraft(container)
    ? (name: PropertyKey): unknown => Reflect.getOwnPropertyDescriptor(container, name)?.value
    : (name: PropertyKey): unknown => Reflect.get(container, name)
  if (isArray(container)) return Array.from({ length: container.length }, (_, at) => read(at))
  return Reflect.ownKeys(container).flatMap((name) => [name, read(name)])
}

export const sameParts = (a: ReadonlyArray<unknown>, b: ReadonlyArray<unknown>): boolean =>
  a.length === b.length && a.every((part, at) => Object.is(part, b[at]))

/** Makes a container hold just these parts, as far as it can be written to. */
export function refill(container: object, parts: ReadonlyArray<unknown>): void {
  if (container instanceof Set) {
    container.clear()
    for (const part of parts) container.add(part)
  } else if (container instanceof Map) {
    container.clear()
    for (let at = 0; at < parts.length; at += 2) container.set(parts[at], parts[at + 1])
  } else if (isArray(container)) {
    Reflect.set(container, 'length', parts.length)
    parts.forEach((part, at) => Reflect.set(container, at, part))
  } else {
    for (const name of Reflect.ownKeys(container)) Reflect.deleteProperty(container, name)
    for (let at = 0; at < parts.length; at += 2) {
      const property = {
        value: parts[at + 1],
        writable: true,
        enumerable: true,
        configurable: true,
      }
      Reflect.defineProperty(container, parts[at] as PropertyKey, property)
    }
  }
}

export function containerLike(model: object, parts: unknown[]): object {
  if (isArray(model)) return parts
  if (model instanceof Set) return new Set(parts)
  const container =
    model instanceof Map ? new Map() : (Object.create(Reflect.getPrototypeOf(model)) as object)
  refill(container, parts)
  return container
}

/** Puts `f` of each part in its place. A container in which nothing changes is not written to. */
export function replaceParts(container: object, f: (part: unknown) => unknown): void {
  const before = partsOf(container)
  const after = before.map((part) => f(part))
  if (!sameParts(before, after)) refill(container, after)
}
