// Noticing that a function changed its input, and putting the input back so that it can still shrink.
import * as T from '../index.js'
import { builtInEntries } from '../support/built-ins.js'
import { isObject, tagOf } from '../support/objects.js'

type Entry = readonly [key: unknown, part: unknown]

/** The state of one object, without what lies inside its parts. */
interface Surface {
  /** Each part, after the key that leads to it. */
  read(): ReadonlyArray<Entry>
  restore(parts: ReadonlyArray<Entry>): void
}

/** How to put back what a built-in held, for those that can change. A typed array does so by its properties. */
const REFILL: Record<string, ((object: never, entries: ReadonlyArray<Entry>) => void) | undefined> =
  {
    Date: (date: Date, [[, time]]) => date.setTime(time as number),
    URL: (url: { href: unknown }, [[, text]]) => (url.href = text),
    Map(map: Map<unknown, unknown>, entries) {
      map.clear()
      for (const [key, part] of entries) map.set(key, part)
    },
    Set(set: Set<unknown>, entries) {
      set.clear()
      for (const [member] of entries) set.add(member)
    },
  }

function surfaceOf(object: object): Surface {
  if (T.isTree(object)) {
    const parts = [...object]
    return { read: () => parts, restore: () => undefined }
  }
  const refill = REFILL[tagOf(object)]
  if (refill)
    return {
      read: () => [...(builtInEntries(object) ?? [])],
      restore: (entries) => refill(object as never, entries),
    }
  return {
    // A getter may give a new object each time.
    read: () =>
      Object.keys(object).flatMap((name) => {
        const property = Object.getOwnPropertyDescriptor(object, name) as PropertyDescriptor
        return 'value' in property
          ? [[Array.isArray(object) ? Number(name) : name, property.value] as const]
          : []
      }),
    restore(parts) {
      for (const [name] of this.read()) Reflect.deleteProperty(object, name as string)
      if (Array.isArray(object)) Reflect.set(object, 'length', 0)
      for (const [name, value] of parts)
        Reflect.defineProperty(object, name as string, {
          value,
          writable: true,
          enumerable: true,
          configurable: true,
        })
    },
  }
}

interface Seen {
  readonly surface: Surface
  readonly parts: ReturnType<Surface['read']>
  readonly above: Seen | undefined
  /** A key, or in a tree a path. */
  readonly step: unknown
}

function pathTo(seen: Seen): T.Path {
  const steps: unknown[] = []
  for (let at = seen; at.above; at = at.above) steps.push(at.step)
  return steps
    .reverse()
    .flat()
    .map((step) => (isObject(step) ? '*' : (step as T.Key)))
}

function hasChanged({ surface, parts }: Seen): boolean {
  const now = surface.read()
  return (
    now.length !== parts.length ||
    now.some(([key, part], at) => !Object.is(part, parts[at][1]) || !Object.is(key, parts[at][0]))
  )
}

/** Gives a function that undoes any change to the value since now, and says where the first was. */
export function snapshot(value: unknown): () => T.Path | undefined {
  const all = new Map<object, Seen>()
  const see = (object: unknown, above?: Seen, step?: unknown): void => {
    if (!isObject(object) || all.has(object)) return
    const surface = surfaceOf(object)
    all.set(object, { surface, parts: surface.read(), above, step })
  }
  see(value)
  for (const seen of all.values())
    for (const [key, part] of seen.parts) {
      see(key, seen, key)
      see(part, seen, key)
    }

  return () => {
    const changed = [...all.values()].filter(hasChanged)
    for (const { surface, parts } of changed) surface.restore(parts)
    return changed.length > 0 ? pathTo(changed[0]) : undefined
  }
}
