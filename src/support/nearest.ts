import { distance as editDistance } from 'fastest-levenshtein'
import { clip } from './text.js'

// Edit distance is quadratic in the length, and a key may be a whole document.
const spelling = (key: unknown): string => clip(String(key), 200).toLowerCase()

/** The candidate whose spelling is closest to `wanted`, within `most` edits; the first, on a tie. */
export function nearest<K>(
  wanted: unknown,
  candidates: Iterable<K>,
  most = Infinity,
): K | undefined {
  const target = spelling(wanted)
  let best: K | undefined
  let least = most + 1
  for (const candidate of candidates) {
    const spelt = spelling(candidate)
    if (Math.abs(spelt.length - target.length) >= least) continue
    const distance = editDistance(target, spelt)
    if (distance >= least) continue
    best = candidate
    least = distance
  }
  return best
}
