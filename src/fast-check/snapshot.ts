// A deep snapshot of a test input, for `roundTrip`. It detects that `encode` or `decode` mutated
// the input, reports where, and restores the input so that fast-check can still shrink it.
//
// A breadth-first walk records the direct entries of every reachable object. Each object is
// recorded once, so cycles are safe. The check then compares each object with its record, by
// identity of the entries. Both take time linear in the size of the input.
//
// src/immer/draft/containers.ts also saves and restores objects, for another purpose. It is
// shallow, and handles only what immer can draft. This file must handle any value, including dates,
// URLs and trees, and must keep the keys in order to report a path.
import * as T from '../index.js'
import { builtInEntries } from '../support/built-ins.js'
import { isObject, tagOf } from '../support/objects.js'

type Entry = readonly [key: unknown, child: unknown]

/** Reads and restores the direct entries of one object. Nested objects have their own accessor. */
interface EntryAccessor {
  /** The object's current entries. */
  read(): ReadonlyArray<Entry>
  restore(savedEntries: ReadonlyArray<Entry>): void
}

/**
 * How to restore each mutable built-in, by its tag. A typed array is not listed, because its items
 * are restored as ordinary properties.
 */
const RESTORE_BUILT_IN: Record<
  string,
  ((object: never, entries: ReadonlyArray<Entry>) => void) | undefined
> = {
  Date: (date: Date, [[, time]]) => date.setTime(time as number),
  URL: (url: { href: unknown }, [[, text]]) => (url.href = text),
  Map(map: Map<unknown, unknown>, entries) {
    map.clear()
    for (const [key, child] of entries) map.set(key, child)
  },
  Set(set: Set<unknown>, entries) {
    set.clear()
    for (const [member] of entries) set.add(member)
  },
}

function accessorOf(object: object): EntryAccessor {
  if (T.isTree(object)) {
    // A tree is immutable. Its entries are listed because the values in it may be mutable.
    const savedEntries = [...object]
    return { read: () => savedEntries, restore: () => undefined }
  }
  const restoreBuiltIn = RESTORE_BUILT_IN[tagOf(object)]
  if (restoreBuiltIn)
    return {
      read: () => [...(builtInEntries(object) ?? [])],
      restore: (entries) => restoreBuiltIn(object as never, entries),
    }
  return {
    // Getters are skipped: one that returns a new object each time would look like a change.
    read: () =>
      Object.keys(object).flatMap((name) => {
        const property = Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor
        return 'value' in property
          ? [[Array.isArray(object) ? Number(name) : name, property.value] as const]
          : []
      }),
    restore(savedEntries) {
      for (const [name] of this.read()) Reflect.deleteProperty(object, name as string)
      if (Array.isArray(object)) Reflect.set(object, 'length', 0)
      for (const [name, value] of savedEntries)
        Reflect.defineProperty(object, name as string, {
          value,
          writable: true,
          enumerable: true,
          configurable: true,
        })
    },
  }
}

/** One object as it was when the snapshot was taken. */
interface ObjectRecord {
  readonly accessor: EntryAccessor
  readonly savedEntries: ReturnType<EntryAccessor['read']>
  readonly parent: ObjectRecord | undefined
  /** The key of this object in its parent. If the parent is a tree, this is a whole path. */
  readonly step: unknown
}

/** The path from the root. A key that is itself an object, as in a `Map`, is written as `*`. */
function pathTo(record: ObjectRecord): T.Path {
  const steps: unknown[] = []
  for (let at = record; at.parent; at = at.parent) steps.push(at.step)
  return steps
    .reverse()
    .flat()
    .map((step) => (isObject(step) ? '*' : (step as T.Key)))
}

function hasChanged({ accessor, savedEntries }: ObjectRecord): boolean {
  const now = accessor.read()
  return (
    now.length !== savedEntries.length ||
    now.some(
      ([key, child], at) =>
        !Object.is(child, savedEntries[at][1]) || !Object.is(key, savedEntries[at][0]),
    )
  )
}

/**
 * Records the state of `value`. The returned function undoes every change since then. It returns
 * the path of the shallowest changed object, or `undefined` if nothing changed.
 */
export function snapshot(value: unknown): () => T.Path | undefined {
  const records = new Map<object, ObjectRecord>()
  const visit = (object: unknown, parent?: ObjectRecord, step?: unknown): void => {
    if (!isObject(object) || records.has(object)) return
    const accessor = accessorOf(object)
    records.set(object, { accessor, savedEntries: accessor.read(), parent, step })
  }
  visit(value)
  for (const record of records.values())
    for (const [key, child] of record.savedEntries) {
      visit(key, record, key)
      visit(child, record, key)
    }

  return () => {
    const changed = [...records.values()].filter(hasChanged)
    for (const { accessor, savedEntries } of changed) accessor.restore(savedEntries)
    return changed.length > 0 ? pathTo(changed[0]) : undefined
  }
}
