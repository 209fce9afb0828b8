// Chooses the name for a "Did you mean" suggestion.
//
// Names of settings share many words, such as a prefix. By edit distance alone, `APP_DB_HOST` would
// be close to `APP_DB_PORT`. So the words that two names start and end with are removed first, and
// only the rest is compared.
import { distance } from 'fastest-levenshtein'
import type { Key } from './model.js'
import { clip } from './text.js'

/** The words of `DB_MAX_IDLE` or `maxIdle`. A long name is cut, since edit distance is quadratic. */
const wordsOf = (name: unknown): string[] =>
  clip(String(name), 200)
    .replace(/([a-z\d])([A-Z])/g, '$1_$2')
    .toLowerCase()
    .split(/[\s._-]+/)

/** Each name without the words that both start or end with. */
function differingParts(a: string[], b: string[]): [string, string] {
  const shorter = Math.min(a.length, b.length)
  let [start, end] = [0, 0]
  while (start < shorter && a[start] === b[start]) start++
  while (start + end < shorter && a[a.length - 1 - end] === b[b.length - 1 - end]) end++
  const middleOf = (words: string[]): string => words.slice(start, words.length - end).join('')
  return [middleOf(a), middleOf(b)]
}

const sortedLetters = (text: string): string => [...text].sort().join('')

/** The fewest letters that a shortened word must have, as `pass` has for `password`. */
const MIN_ABBREVIATION = 3

/** The number of edits from one name to the other, or `Infinity` if they seem unrelated. */
function editsBetween(writtenWords: string[], candidateWords: string[]): number {
  const [written, candidate] = differingParts(writtenWords, candidateWords)
  const [shorter, longer] = [written, candidate].sort((a, b) => a.length - b.length)
  const edits = distance(written, candidate)
  const isTypo =
    edits <= Math.max(1, longer.length / 3) ||
    (edits === 2 && sortedLetters(written) === sortedLetters(candidate))
  const lacksWords = written === ''
  const isAbbreviation = shorter.length >= MIN_ABBREVIATION && longer.startsWith(shorter)
  return isTypo || lacksWords || isAbbreviation ? edits : Infinity
}

/** The candidate that `written` was most likely meant to be, if any. On a tie, the first wins. */
export function suggestName(written: unknown, candidates: ReadonlyArray<Key>): Key | undefined {
  const words = wordsOf(written)
  let [best, fewest]: [Key | undefined, number] = [undefined, Infinity]
  for (const candidate of candidates) {
    const edits = editsBetween(words, wordsOf(candidate))
    if (edits < fewest) [best, fewest] = [candidate, edits]
  }
  return best
}
