import fc from 'fast-check'
import * as C from 'vivitree/config'
import { entriesOf } from './generated.js'

/** With each box opened. */
export const unbox = (value) =>
  typeof value !== 'object' || value === null || value instanceof Date
    ? value
    : 'fingerprint' in value
      ? C.reveal(value)
      : Array.isArray(value)
        ? value.map(unbox)
        : Object.fromEntries(Object.entries(value).map(([name, part]) => [name, unbox(part)]))

/** With each box opened, and each object as its entries, since `toEqual` cannot see the order of keys. */
export const inOrder = (value) => entriesIn(unbox(value))

const entriesIn = (value) =>
  typeof value !== 'object' || value === null || value instanceof Date
    ? value
    : Array.isArray(value)
      ? value.map(entriesIn)
      : {
          entries: Object.entries(value)
            .filter(([, part]) => part !== undefined)
            .map(([name, part]) => [name, entriesIn(part)]),
        }

/** The manual's exception: a setting that was removed, and may be null, is saved as null and comes back so. */
export function withoutSavedRemovals(loaded, edited, saved) {
  const isObject = (value) => typeof value === 'object' && value !== null
  if (saved === null && edited === undefined && (loaded === null || loaded?._tag === 'None'))
    return undefined
  if (![loaded, edited, saved].every(isObject) || loaded instanceof Date) return loaded
  if (loaded._tag === 'Some')
    return { ...loaded, value: withoutSavedRemovals(loaded.value, edited.value, saved) }
  if (Array.isArray(loaded)) return loaded
  return Object.fromEntries(
    Object.entries(loaded).map(([name, part]) => [
      name,
      withoutSavedRemovals(part, edited[name], saved[name]),
    ]),
  )
}

export const damages = fc.constantFrom(
  (value) => value,
  (value) => JSON.stringify(value).slice(0, -1),
  (value) => `${JSON.stringify(value)},`,
  (value) => [value],
  (value) => ({ stray: value }),
  () => C.REMOVE,
  () => null,
  () => 7,
)

export function damagedPath(input, pick, cut) {
  const entries = entriesOf(input)
  return (entries[pick % entries.length]?.[0] ?? []).slice(0, 1 + cut)
}

/** The input with one part damaged. Its secrets stay at or beneath the place that they are for. */
export function damaged(input, pick, cut, damage) {
  const path = damagedPath(input, pick, cut)
  const edit = (value, [key, ...rest]) =>
    key === undefined
      ? damage(value)
      : Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
          [key]: edit(value[key], rest),
        })
  return path.length > 0 ? edit(input, path) : input
}

export const pathsIn = (value, path = []) =>
  typeof value === 'object' &&
  value !== null &&
  !(value instanceof Date) &&
  !('fingerprint' in value)
    ? [
        path,
        ...Object.keys(value).flatMap((name) =>
          pathsIn(value[name], [...path, Array.isArray(value) ? Number(name) : name]),
        ),
      ]
    : [path]
