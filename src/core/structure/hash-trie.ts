// A persistent map from key to slot. Branches are 32-way arrays and leaves are short linked lists,
// so an insertion copies only branches, and keys with one hash need no node of their own kind.
import type { Key } from '../../support/model.js'
import { sameKey } from '../../support/keys.js'
import { isArray } from '../../support/objects.js'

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

/** The slot of `key`, or -1. */
export function lookup(trie: HashTrie, hash: number, key: Key): number {
  for (let shift = 0; isArray(trie); shift += BITS) trie = trie[(hash >>> shift) & MASK]
  for (let link = trie; link; link = link.next) {
    if (link.hash === hash && sameKey(link.key, key)) return link.slot
  }
  return -1
}

/** Gives `key` a slot. A link that it had is hidden behind the new one until the level is rebuilt. */
export function insert(trie: HashTrie, hash: number, key: Key, slot: number, shift = 0): HashTrie {
  if (!isArray(trie)) {
    let length = 0
    for (let link = trie; link && length < LONGEST_LIST; link = link.next) length++
    if (length < LONGEST_LIST || shift >= HASH_BITS) return { hash, key, slot, next: trie }
    trie = split(trie, shift)
  }
  const copy = trie.slice()
  const at = (hash >>> shift) & MASK
  copy[at] = insert(trie[at], hash, key, slot, shift + BITS)
  return copy
}

/** Deals a list into branches, and keeps the order of its links. */
function split(list: Link | undefined, shift: number): HashTrie[] {
  if (!list) return new Array<HashTrie>(MASK + 1)
  const { hash, key, slot, next } = list
  const branches = split(next, shift)
  const at = (hash >>> shift) & MASK
  branches[at] = { hash, key, slot, next: branches[at] as Link | undefined }
  return branches
}
