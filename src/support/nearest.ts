import { distance as editDistance } from 'fastest-levenshtein'
import { clip } from './text.js'

// A key is cut short, because it may be very long and edit distance takes quadratic time.
const normalized = (key: unknown): string => clip(String(key), 200).toLowerCase()

/**
 * The candidate that is closest to `wanted`, ignoring case, if it is within `maxEdits` edits. On a tie,
 * the first wins.
 */
export function nearest<K>(
  wanted: unknown,
  candidates: Iterable<K>,
  maxEdits = Infinity,
): K | undefined {
  const target = normalized(wanted)
  let best: K | undefined
  let least = maxEdits + 1
  for (const candidate of candidates) {
    const text = normalized(candidate)
    if (Math.abs(text.length - target.length) >= least) continue
    const distance = editDistance(target, text)
    if (distance >= least) continue
    best = candidate
    least = distance
  }
  return best
}
