/**
 * The cycles in a graph in which each node has at most one edge, to `next(node)`. Each node is
 * visited once.
 */
export function findCycles<A>(nodes: Iterable<A>, next: (node: A) => A | undefined): A[][] {
  const seen = new Set<A>()
  const cycles: A[][] = []
  for (const start of nodes) {
    const path: A[] = []
    let at: A | undefined = start
    for (; at !== undefined && !seen.has(at); at = next(at)) {
      seen.add(at)
      path.push(at)
    }
    if (at !== undefined && path.includes(at)) cycles.push(path.slice(path.indexOf(at)))
  }
  return cycles
}
