// Cached computations over a graph of schemas or shapes, which may have cycles.

/** `f`, computed once for each object. */
export function once<K extends object, V>(f: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = f(key)))
    return value
  }
}

/**
 * Makes a function that says whether `test` holds for a part, or for any part reachable from it.
 *
 * It is a breadth-first search, which visits each part once and so ends on cycles. A success is
 * cached for every part on the way to it, and a failure for every part visited. So asking about all
 * parts takes about linear time in total.
 */
export function cachedSearch<P extends object>(
  childrenOf: (part: P) => Iterable<P>,
  test: (part: P) => boolean,
): (start: P) => boolean {
  const answers = new WeakMap<P, boolean>()

  function search(start: P): boolean {
    const parents = new Map<P, P | undefined>([[start, undefined]])
    for (const part of parents.keys()) {
      if (answers.get(part) ?? test(part)) {
        for (let at: P | undefined = part; at; at = parents.get(at)) answers.set(at, true)
        return true
      }
      for (const child of childrenOf(part))
        if (!parents.has(child) && answers.get(child) !== false) parents.set(child, part)
    }
    for (const part of parents.keys()) answers.set(part, false)
    return false
  }
  return (start) => answers.get(start) ?? search(start)
}
