// Shallow reading and writing of the containers that immer can draft: arrays, objects, maps and
// sets.
//
// The contents of each are one flat array, so that callers need no case for each type. An array or
// a set gives its items. An object or a map gives `[key, value, key, value, ...]`. snapshots.ts
// saves and restores the user's objects in this form, and other files use it to replace nested
// drafts.
//
// src/fast-check/snapshot.ts also saves and restores objects, for another purpose. It walks a whole
// test input of any type, and reports the path of a mutation. This file handles one container at a
// time, and must read immer's drafts without creating more of them.
import { isDraft } from 'immer'
import { isArray } from '../../support/objects.js'

/** A new flat array of the container's contents. */
export function contentsOf(container: object): unknown[] {
  if (container instanceof Map) return [...(container as Map<unknown, unknown>)].flat()
  if (container instanceof Set) return [...(container as Set<unknown>)]
  // Reading a property of an immer draft would create a draft of the child. Reading its descriptor
  // does not.
  const read = isDraft(container)
    ? (name: PropertyKey): unknown => Reflect.getOwnPropertyDescriptor(container, name)?.value
    : (name: PropertyKey): unknown => Reflect.get(container, name)
  if (isArray(container)) return Array.from({ length: container.length }, (_, at) => read(at))
  return Reflect.ownKeys(container).flatMap((name) => [name, read(name)])
}

export const sameContents = (a: ReadonlyArray<unknown>, b: ReadonlyArray<unknown>): boolean =>
  a.length === b.length && a.every((item, at) => Object.is(item, b[at]))

/** Replaces the container's contents. A property that cannot be written is skipped. */
export function setContents(container: object, contents: ReadonlyArray<unknown>): void {
  if (container instanceof Set) {
    container.clear()
    for (const item of contents) container.add(item)
  } else if (container instanceof Map) {
    container.clear()
    for (let at = 0; at < contents.length; at += 2) container.set(contents[at], contents[at + 1])
  } else if (isArray(container)) {
    Reflect.set(container, 'length', contents.length)
    contents.forEach((item, at) => Reflect.set(container, at, item))
  } else {
    // Every property is removed and added again, to restore their order. Each keeps its attributes.
    const old = new Map<unknown, PropertyDescriptor | undefined>()
    for (const name of Reflect.ownKeys(container)) {
      old.set(name, Reflect.getOwnPropertyDescriptor(container, name))
      Reflect.deleteProperty(container, name)
    }
    for (let at = 0; at < contents.length; at += 2) {
      const kept = old.get(contents[at]) ?? { writable: true, enumerable: true, configurable: true }
      const descriptor = 'writable' in kept ? { ...kept, value: contents[at + 1] } : kept
      Reflect.defineProperty(container, contents[at] as PropertyKey, descriptor)
    }
  }
}

/**
 * A container of the same type as `model`, with these contents. For an array, it is `contents`
 * itself.
 */
export function containerLike(model: object, contents: unknown[]): object {
  if (isArray(model)) return contents
  if (model instanceof Set) return new Set(contents)
  const container =
    model instanceof Map ? new Map() : (Object.create(Reflect.getPrototypeOf(model)) as object)
  setContents(container, contents)
  return container
}

/** Applies `f` to each item, key and value, in place. If nothing changes, nothing is written. */
export function mapContentsInPlace(container: object, f: (item: unknown) => unknown): void {
  const before = contentsOf(container)
  const after = before.map((item) => f(item))
  if (!sameContents(before, after)) setContents(container, after)
}
