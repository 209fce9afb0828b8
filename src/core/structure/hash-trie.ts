// A persistent map from key to slot, for the keys that are added to a wide node after it is built.
//
// It is a hash trie. Each branch is an array of 32 entries, indexed by the next five bits of the
// key's hash. Each leaf is a short linked list, so keys with equal hashes need no special case. An
// insertion copies only the branches on its way, in O(log n). There is no removal: the node marks
// the key's slot as a hole instead.
import type { Key } from '../../support/model.js'
import { sameKey } from '../../support/keys.js'
import { isArray } from '../../support/objects.js'

interface Entry {
  readonly hash: number
  readonly key: Key
  readonly slot: number
  readonly next: Entry | undefined
}

export type HashTrie = Entry | undefined | HashTrie[]

const BITS = 5
const MASK = 31
const HASH_BITS = 30
const LONGEST_LIST = 8

/** The slot of `key`, or -1. */
export function lookup(trie: HashTrie, hash: number, key: Key): number {
  for (let shift = 0; isArray(trie); shift += BITS) trie = trie[(hash >>> shift) & MASK]
  for (let entry = trie; entry; entry = entry.next) {
    if (entry.hash === hash && sameKey(entry.key, key)) return entry.slot
  }
  return -1
}

/**
 * Maps `key` to `slot`. If the key has an older entry, the new one goes in front of it and hides
 * it.
 */
export function insert(trie: HashTrie, hash: number, key: Key, slot: number, shift = 0): HashTrie {
  if (!isArray(trie)) {
    let length = 0
    for (let entry = trie; entry && length < LONGEST_LIST; entry = entry.next) length++
    if (length < LONGEST_LIST || shift >= HASH_BITS) return { hash, key, slot, next: trie }
    trie = split(trie, shift)
  }
  const copy = trie.slice()
  const at = (hash >>> shift) & MASK
  copy[at] = insert(trie[at], hash, key, slot, shift + BITS)
  return copy
}

/**
 * Turns a list that has grown too long into a branch. The entries keep their order, so newer ones
 * stay first.
 */
function split(list: Entry | undefined, shift: number): HashTrie[] {
  if (!list) return new Array<HashTrie>(MASK + 1)
  const { hash, key, slot, next } = list
  const branches = split(next, shift)
  const at = (hash >>> shift) & MASK
  branches[at] = { hash, key, slot, next: branches[at] as Entry | undefined }
  return branches
}
