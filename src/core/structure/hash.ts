import type { Key } from '../../support/model.js'

// The seed is random, so that an attacker cannot prepare keys that collide. The order of a tree's
// keys does not depend on it.
const SEED = (Math.random() * 2 ** 32) | 0

const float = new Float64Array(1)
const halves = new Int32Array(float.buffer)

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, 0x9e3779b1)
  return product ^ (product >>> 15)
}

/** A hash of 30 bits. Every engine stores an integer of that size without allocating. */
export function hashOf(key: Key): number {
  let hash = SEED
  if (typeof key === 'string') {
    for (let at = 0; at < key.length; at++) hash = mix(hash, key.charCodeAt(at))
  } else if (typeof key === 'number' && key === key) {
    float[0] = key + 0 // -0 is the key 0
    hash = mix(mix(mix(hash, halves[0]), 0), halves[1])
  }
  return mix(hash, 0) >>> 2
}
