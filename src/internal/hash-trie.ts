// A persistent map from key to slot. Branches are 32-way arrays and leaves are short linked lists,
// so an insertion copies only branches, and keys with one hash need no node of their own kind.
import type { Key } from '../model.js'
import { sameKey } from '../support/keys.js'

interface Link {
  readonly hash: number
  readonly key: Key
  readonly slot: number
  readonly next: Link | undefined
}

export type HashTrie = Link | undefined | HashTrie[]

const BITS = 5
const MASK = 31
const HASH_BITS = 30
const LONGEST_LIST = 8

const NO_BRANCHES: HashTrie[] = Array.from({ length: MASK + 1 }, () => undefined)

/** The slot of `key`, or -1. */
export function lookup(trie: HashTrie, hash: number, key: Key): number {
  for (let shift = 0; Array.isArray(trie); shift += BITS) trie = trie[(hash >>> shift) & MASK]
  for (let link = trie; link !== undefined; link = link.next) {
    if (link.hash === hash && sameKey(link.key, key)) return link.slot
  }
  return -1
}

/** Gives `key` a slot, in place of any that it had. */
export function insert(trie: HashTrie, hash: number, key: Key, slot: number, shift = 0): HashTrie {
  if (Array.isArray(trie)) {
    const copy = trie.slice()
    const at = (hash >>> shift) & MASK
    copy[at] = insert(trie[at], hash, key, slot, shift + BITS)
    return copy
  }
  let length = 0
  for (let link = trie; link !== undefined; link = link.next, length++) {
    if (link.hash === hash && sameKey(link.key, key)) {
      return { hash, key, slot, next: without(trie, link) }
    }
  }
  const list = { hash, key, slot, next: trie }
  return length < LONGEST_LIST || shift >= HASH_BITS ? list : split(list, shift)
}

const relink = ({ hash, key, slot }: Link, next: Link | undefined): Link => ({
  hash,
  key,
  slot,
  next,
})

function without(list: Link | undefined, dropped: Link): Link | undefined {
  let rest = dropped.next
  for (let link = list; link && link !== dropped; link = link.next) rest = relink(link, rest)
  return rest
}

function split(list: Link, shift: number): HashTrie {
  const branches = NO_BRANCHES.slice() as Array<Link | undefined>
  for (let link: Link | undefined = list; link !== undefined; link = link.next) {
    const at = (link.hash >>> shift) & MASK
    branches[at] = relink(link, branches[at])
  }
  return branches
}
