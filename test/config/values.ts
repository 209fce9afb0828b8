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

/** The input with one part damaged. Its secrets stay at or beneath the place that they are for. */
export function damaged(input, pick, cut, damage) {
  const entries = entriesOf(input)
  const path = (entries[pick % entries.length]?.[0] ?? []).slice(0, 1 + cut)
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
