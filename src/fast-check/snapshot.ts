// Noticing that a function changed its input, and putting the input back so that it can still shrink.
import * as T from '../index.js'
import { isObject, tagOf } from '../support/objects.js'

/** The state of one object, without what lies inside its parts. */
interface Surface {
  /** Each part, after the key that leads to it. */
  read(): ReadonlyArray<readonly [unknown, unknown]>
  restore(parts: ReadonlyArray<readonly [unknown, unknown]>): void
}

function surfaceOf(object: object): Surface {
  if (T.isTree(object)) {
    const parts = [...object]
    return { read: () => parts, restore: () => undefined }
  }
  const tag = tagOf(object)
  if (tag === 'Date') {
    const date = object as Date
    return {
      read: () => [['time', date.getTime()]],
      restore: ([[, time]]) => date.setTime(time as number),
    }
  }
  if (tag === 'URL') {
    const url = object as { href: unknown }
    return { read: () => [['href', url.href]], restore: ([[, href]]) => (url.href = href) }
  }
  if (tag === 'Map' || tag === 'Set') {
    const collection = object as Map<unknown, unknown> | Set<unknown>
    return {
      read: () => [...collection.entries()],
      restore(parts) {
        collection.clear()
        for (const [key, part] of parts)
          if ('add' in collection) collection.add(part)
          else collection.set(key, part)
      },
    }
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
  for (const seen of all.values()) for (const [key, part] of seen.parts) see(part, seen, key)

  return () => {
    const changed = [...all.values()].filter(hasChanged)
    for (const { surface, parts } of changed) surface.restore(parts)
    return changed.length > 0 ? pathTo(changed[0]) : undefined
  }
}
