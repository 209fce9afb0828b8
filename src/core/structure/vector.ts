// A persistent vector: a 32-way trie of plain arrays, filled from the left. Its owner keeps the
// `shift`, five bits for each layer above the items, so that two vectors can share one.

export type Vector = ReadonlyArray<unknown>

const BITS = 5
const WIDTH = 1 << BITS
const MASK = WIDTH - 1

export function shiftFor(length: number): number {
  let shift = 0
  while (length > WIDTH << shift) shift += BITS
  return shift
}

/** A copy with one more item and no spare capacity, which `push` would leave. */
export function appended<A>(items: ReadonlyArray<A>, item: A): A[] {
  const copy = new Array<A>(items.length + 1)
  for (let at = 0; at < items.length; at++) copy[at] = items[at]
  copy[items.length] = item
  return copy
}

export function get(vector: Vector, shift: number, at: number): unknown {
  for (; shift > 0; shift -= BITS) vector = vector[(at >>> shift) & MASK] as Vector
  return vector[at & MASK]
}

export function set(vector: Vector, shift: number, at: number, item: unknown): Vector {
  const root = vector.slice()
  let chunk = root
  for (; shift > 0; shift -= BITS) {
    const place = (at >>> shift) & MASK
    chunk = chunk[place] = (chunk[place] as Vector).slice()
  }
  chunk[at & MASK] = item
  return root
}

/** Adds an item to a vector of `length` items. The result's shift is `shiftFor(length + 1)`. */
export function push(vector: Vector, shift: number, length: number, item: unknown): Vector {
  if (length === WIDTH << shift) return [vector, spine(shift, item)]
  if (shift === 0) return appended(vector, item)
  const place = length >>> shift
  if (place === vector.length) return appended(vector, spine(shift - BITS, item))
  const copy = vector.slice()
  copy[place] = push(vector[place] as Vector, shift - BITS, length - (place << shift), item)
  return copy
}

const spine = (shift: number, item: unknown): Vector => [
  shift === 0 ? item : spine(shift - BITS, item),
]

/** A vector of `items` that shares every unchanged chunk with `old`, which has the same length. */
export function from(
  items: ReadonlyArray<unknown>,
  shift: number,
  old?: Vector,
  start = 0,
): Vector {
  const chunk = shift === 0 ? items.slice(start, start + WIDTH) : []
  for (let at = 0; shift > 0 && at < WIDTH && start + (at << shift) < items.length; at++) {
    chunk.push(from(items, shift - BITS, old?.[at] as Vector | undefined, start + (at << shift)))
  }
  return old && chunk.every((item, at) => Object.is(item, old[at])) ? old : chunk
}

/** The positions at which two vectors differ, rising. Shared chunks are not looked into. */
export function differences(a: Vector, shiftA: number, b: Vector, shiftB: number): number[] {
  for (; shiftA < shiftB; shiftA += BITS) a = [a]
  for (; shiftB < shiftA; shiftB += BITS) b = [b]
  const found: number[] = []
  const compare = (left: Vector, right: Vector, shift: number, start: number): void => {
    const common = Math.min(left.length, right.length)
    for (let at = 0; at < left.length || at < right.length; at++) {
      if (at < common && Object.is(left[at], right[at])) continue
      if (shift === 0) found.push(start + at)
      else
        compare(
          (left[at] ?? []) as Vector,
          (right[at] ?? []) as Vector,
          shift - BITS,
          start + (at << shift),
        )
    }
  }
  if (a !== b) compare(a, b, shiftA, 0)
  return found
}
