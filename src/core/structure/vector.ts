// A persistent vector, as in Clojure: a tree of plain arrays with up to 32 entries each, filled
// from the left. The bottom arrays hold the items, and are called chunks. Reading or replacing an
// item costs O(log₃₂ n), and a new version shares all the other chunks.
//
// A vector does not store its height. The caller passes it as `shift`: 0 for a single chunk, and 5
// more for each layer above. A wide node's keys and children have one height, so they share one
// `shift`.

export type Vector<A> = ReadonlyArray<A | Vector<A>>

const BITS = 5
const WIDTH = 1 << BITS
const MASK = WIDTH - 1

/** The `shift` of a vector of this length. */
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

/** The chunk that holds the item at `at`. */
export function chunkAt<A>(vector: Vector<A>, shift: number, at: number): ReadonlyArray<A> {
  for (; shift > 0; shift -= BITS) vector = vector[(at >>> shift) & MASK] as Vector<A>
  return vector as A[]
}

export const get = <A>(vector: Vector<A>, shift: number, at: number): A =>
  chunkAt(vector, shift, at)[at & MASK]

export function set<A>(vector: Vector<A>, shift: number, at: number, item: A): Vector<A> {
  const root = vector.slice()
  let chunk = root
  for (; shift > 0; shift -= BITS) {
    const branch = (at >>> shift) & MASK
    chunk = chunk[branch] = (chunk[branch] as Vector<A>).slice()
  }
  chunk[at & MASK] = item
  return root
}

/** Adds an item to a vector of `length` items. The result's shift is `shiftFor(length + 1)`. */
export function push<A>(vector: Vector<A>, shift: number, length: number, item: A): Vector<A> {
  if (length === WIDTH << shift) return [vector, singleton(shift, item)]
  if (shift === 0) return appended(vector, item)
  const branch = length >>> shift
  if (branch === vector.length) return appended(vector, singleton(shift - BITS, item))
  const copy = vector.slice()
  copy[branch] = push(vector[branch] as Vector<A>, shift - BITS, length - (branch << shift), item)
  return copy
}

/** A vector of the given `shift` that holds just one item. */
const singleton = <A>(shift: number, item: A): Vector<A> => [
  shift === 0 ? item : singleton(shift - BITS, item),
]

/** A vector of `items` that shares every unchanged chunk with `old`, which has the same shift. */
export function from<A>(
  items: ReadonlyArray<A>,
  shift: number,
  old?: Vector<A>,
  start = 0,
): Vector<A> {
  const chunk: Array<A | Vector<A>> = shift === 0 ? items.slice(start, start + WIDTH) : []
  for (let at = 0; shift > 0 && at < WIDTH && start + (at << shift) < items.length; at++) {
    chunk.push(from(items, shift - BITS, old?.[at] as Vector<A> | undefined, start + (at << shift)))
  }
  return old?.length === chunk.length && chunk.every((item, at) => Object.is(item, old[at]))
    ? old
    : chunk
}

/** The most arrays to spread into one call, well within the engine's limit on arguments. */
const MAX_ARGUMENTS = 8192

/** Gives what `parts.flat()` gives, many times faster. */
export function joined<A>(parts: ReadonlyArray<ReadonlyArray<A>>): A[] {
  if (parts.length <= MAX_ARGUMENTS) return ([] as A[]).concat(...parts)
  const half = parts.length >> 1
  return joined(parts.slice(0, half)).concat(joined(parts.slice(half)))
}

/**
 * Replaces `count` items from `start` with `added`, in a vector of `length` items. The chunks
 * before `start` are shared, and the later ones are rebuilt.
 */
export function splice<A>(
  vector: Vector<A>,
  length: number,
  start: number,
  count: number,
  added: ReadonlyArray<A>,
): Vector<A> {
  const shift = shiftFor(length)
  const old = (shift === 0 ? [vector] : toArray(vector, shift - BITS)) as A[][]
  const chunks = old.slice(0, start >>> BITS)
  let rest = joined(old.slice(chunks.length))
  const at = start & MASK
  if (added.length <= 1) rest.splice(at, count, ...added)
  else rest = rest.slice(0, at).concat(added, rest.slice(at + count))
  for (let next = 0; next < rest.length; next += WIDTH) chunks.push(rest.slice(next, next + WIDTH))
  const above = shiftFor(length - count + added.length) - BITS
  return above < 0 ? chunks[0] : from<A[]>(chunks, above)
}

/** The items as one array. Do not change it: a vector of one chunk returns that chunk. */
export function toArray<A>(vector: Vector<A>, shift: number): ReadonlyArray<A> {
  if (shift === 0) return vector as A[]
  const parts = vector.map((chunk) => toArray(chunk as Vector<A>, shift - BITS))
  return ([] as A[]).concat(...(parts as A[][]))
}

/** The index of the first item of each chunk that two vectors do not share, in rising order. */
export function unshared<A>(a: Vector<A>, shiftA: number, b: Vector<A>, shiftB: number): number[] {
  for (; shiftA < shiftB; shiftA += BITS) a = [a]
  for (; shiftB < shiftA; shiftB += BITS) b = [b]
  const found: number[] = []
  const compare = (left: Vector<A>, right: Vector<A>, shift: number, start: number): void => {
    if (shift === 0) return void found.push(start)
    for (let at = 0; at < left.length || at < right.length; at++) {
      if (left[at] === right[at]) continue
      compare(
        (left[at] ?? []) as Vector<A>,
        (right[at] ?? []) as Vector<A>,
        shift - BITS,
        start + (at << shift),
      )
    }
  }
  compare(a, b, shiftA, 0)
  return found
}
