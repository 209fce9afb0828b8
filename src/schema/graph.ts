// Questions about a graph of parts, each answered once.

/** `f`, computed once for each object. */
export function once<K extends object, V>(f: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = f(key)))
    return value
  }
}

/** Whether `test` holds of a part, or of any beneath it. Asking of every part is about linear in all. */
export function reaching<P extends object>(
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
