// With no prefix, most variables belong to other programs. One that is nearly a setting's name is taken for a slip.
import type * as T from '../../index.js'
import { nearest } from '../../support/nearest.js'
import { printable } from '../../support/text.js'
import type { Placing } from './source.js'
import type { PlacedText } from './texts.js'
import { MOST_SUGGESTED, settingPaths, usualName } from './variable-names.js'

const MOST_EDITS = 2

/** A shorter name is that near to too many others. */
const LEAST_LENGTH = 8

/** The system sets these, so they are no slips for `HOST_NAME` and its like. */
const OF_THE_SYSTEM = /^(HOST|USER|LOG|COMPUTER)NAME$/i

type Bound = ReadonlyMap<string, ReadonlyArray<T.Path>>

/** The names of the settings that no variable gave. */
function unsetNames(
  placed: ReadonlyArray<PlacedText>,
  bound: Bound,
  { shape, known }: Placing,
): string[] {
  const given = new Set(placed.map(([path]) => usualName(path)))
  const paths = new Map<string, T.Path>()
  for (const path of settingPaths(shape, known)) {
    if (paths.size === MOST_SUGGESTED) break
    paths.set(usualName(path), path)
  }
  for (const [variable, [path]] of bound) paths.set(variable, path)
  return [...paths].flatMap(([name, path]) => (given.has(usualName(path)) ? [] : name))
}

export function warnOfNearMisses(
  strangers: ReadonlyArray<string>,
  placed: ReadonlyArray<PlacedText>,
  bound: Bound,
  placing: Placing,
): void {
  const suspects = strangers.filter(
    (key) => key.length >= LEAST_LENGTH - MOST_EDITS && !OF_THE_SYSTEM.test(key),
  )
  if (suspects.length === 0) return
  const names = unsetNames(placed, bound, placing).filter(({ length }) => length >= LEAST_LENGTH)
  for (const key of suspects) {
    const near = nearest(key, names, MOST_EDITS)
    if (near === undefined) continue
    const text = `there is no such setting. Did you mean ${printable(near)}?`
    placing.problems.warn('unknown-key', [key.toLowerCase()], text, { ...placing.origin, key })
  }
}
