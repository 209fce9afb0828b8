import leven from 'leven'
import { clip } from './text.js'

// Edit distance is quadratic in the length, and a key may be a whole document.
const spelling = (key: unknown): string => clip(String(key), 200).toLowerCase()

/** The candidate whose spelling is closest to `wanted`; the first, on a tie. */
export function nearest<K>(wanted: unknown, candidates: Iterable<K>): K | undefined {
  const target = spelling(wanted)
  let best: K | undefined
  let maxDistance = Infinity
  for (const candidate of candidates) {
    const distance = leven(target, spelling(candidate), { maxDistance })
    if (distance >= maxDistance) continue
    best = candidate
    maxDistance = distance
  }
  return best
}
