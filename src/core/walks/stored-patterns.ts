// Finding the stored paths that, read as patterns, match one given path.
//
// A `deep` key may stand for any number of the path's keys, and trying each number in turn (backtracking) takes
// exponential time. So the tree is walked once, as in the simulation of a nondeterministic automaton. Each node
// is reached with the set of all positions in the path that its pattern can end at. A node is visited at most
// once, at a cost of O(length of the path), and only the children that can match are looked up.
import { sameKey } from '../../support/keys.js'
import type { Key, Path } from '../../support/model.js'
import { NONE } from '../structure/kinds.js'
import { indexesBetween, kidAt, slotOf } from '../structure/level.js'
import { hasChildren, valueOf, type Child, type Node } from '../structure/node.js'
import { pathOf, type LinkedPath } from './linked-path.js'

/** The stored keys that stand for any one key, and for zero or more keys. */
export interface WildcardKeys {
  readonly any: Key
  readonly deep: Key
}

/** A node whose pattern matches a prefix of the path. */
interface Candidate extends LinkedPath {
  readonly content: Child
  /** The lengths of the prefixes that it matches, in rising order. There is at least one. */
  readonly positions: number[]
}

type Match = [pattern: Path, value: unknown]

export function matchStoredPatterns(root: Node, path: Path, wildcards: WildcardKeys): Match[] {
  const matches: Match[] = []
  const stack: Candidate[] = [
    { key: undefined, parent: undefined, depth: 0, content: root, positions: [0] },
  ]
  for (let candidate; (candidate = stack.pop());) {
    const { content, positions } = candidate
    const value = valueOf(content)
    if (value !== NONE && positions[positions.length - 1] === path.length) {
      matches.push([pathOf(candidate), value])
    }
    if (hasChildren(content)) pushChildren(stack, candidate, path, wildcards)
  }
  // Patterns that tie differ first at two literal keys. Those were visited in tree order, and the sort is stable.
  return matches.length > 1 ? matches.sort(([a], [b]) => bySpecificity(a, b, wildcards)) : matches
}

const below = (parent: Candidate, key: Key, content: Child, positions: number[]): Candidate => ({
  key,
  parent,
  depth: parent.depth + 1,
  content,
  positions,
})

/** Pushes the children of `parent` that match more of the path. Those with literal keys will pop in tree order. */
function pushChildren(
  stack: Candidate[],
  parent: Candidate,
  path: Path,
  { any, deep }: WildcardKeys,
): void {
  const node = parent.content as Node
  const { positions } = parent

  const deepSlot = slotOf(node, deep)
  if (deepSlot >= 0) {
    const later = indexesBetween(positions[0], path.length + 1)
    stack.push(below(parent, deep, kidAt(node, deepSlot), later))
  }
  if (positions[0] === path.length) return

  const anySlot = slotOf(node, any)
  if (anySlot >= 0) {
    const next = positions.map((at) => at + 1)
    if (next[next.length - 1] > path.length) next.pop()
    stack.push(below(parent, any, kidAt(node, anySlot), next))
  }

  const start = stack.length
  for (const at of positions) {
    const slot = at < path.length ? slotOf(node, path[at]) : -1
    // Where the path itself holds a wildcard's key, the stored key is still a wildcard.
    if (slot < 0 || slot === anySlot || slot === deepSlot) continue
    stack.push(below(parent, path[at], kidAt(node, slot), [at + 1]))
  }
  // Only below a `deep` key can there be more than one.
  if (stack.length - start > 1) {
    for (const sibling of mergeSiblings(node, stack.splice(start)).reverse()) stack.push(sibling)
  }
}

/** One candidate for each child of `node` among `candidates`, with all its positions, in tree order. */
function mergeSiblings(node: Node, candidates: Candidate[]): Candidate[] {
  const bySlot = new Map<number, Candidate>()
  for (const candidate of candidates) {
    const slot = slotOf(node, candidate.key as Key)
    const first = bySlot.get(slot)
    if (first) first.positions.push(candidate.positions[0])
    else bySlot.set(slot, candidate)
  }
  return [...bySlot].sort(([a], [b]) => a - b).map(([, candidate]) => candidate)
}

const RANK = { literal: 0, any: 1, end: 2, deep: 3 }

function bySpecificity(a: Path, b: Path, { any, deep }: WildcardKeys): number {
  const rank = (key: Key | undefined): number => {
    if (key === undefined) return RANK.end
    return sameKey(key, any) ? RANK.any : sameKey(key, deep) ? RANK.deep : RANK.literal
  }
  for (let at = 0; at < a.length || at < b.length; at++) {
    const difference = rank(a.at(at)) - rank(b.at(at))
    if (difference !== 0) return difference
  }
  return 0
}
