import type { Key, Path } from './model.js'

export const isKey = (key: unknown): key is Key =>
  typeof key === 'string' || typeof key === 'number' || typeof key === 'boolean'

/** Compares keys as a `Map` does, so `NaN` equals `NaN`. */
export const sameKey = (a: unknown, b: unknown): boolean => a === b || (a !== a && b !== b)

/** The number or boolean whose `String` is exactly `text`, if there is one. */
export function keyFromText(text: string): number | boolean | undefined {
  if (text === 'true' || text === 'false') return text === 'true'
  const number = Number(text)
  return String(number) === text ? number : undefined
}

/** The keys that occur more than once, each listed once. */
export function repeatedKeys(keys: ReadonlyArray<Key>): Key[] {
  if (keys.length < 2 || new Set(keys).size === keys.length) return []
  const seen = new Set<Key>()
  const repeated = new Set<Key>()
  for (const key of keys) (seen.has(key) ? repeated : seen).add(key)
  return [...repeated]
}

/** How many keys two paths share at their start. */
export function commonLength(a: Path, b: Path): number {
  let length = 0
  while (length < a.length && length < b.length && sameKey(a[length], b[length])) length++
  return length
}

export const startsWith = (path: Path, start: Path): boolean =>
  commonLength(path, start) === start.length

export const isArrayIndex = (key: unknown): boolean => typeof key === 'number' && key === key >>> 0
