// Warns about likely typos in variable names when `fromEnv` has no prefix.
//
// Without a prefix, most variables belong to other programs, so an unknown name is normally
// ignored. It gets a warning only if it is within a small edit distance of the name of a setting
// that no variable has set.
import type * as T from '../../index.js'
import { nearest } from '../../support/nearest.js'
import { printable } from '../../support/text.js'
import type { MappingContext } from './source.js'
import type { TextAtPath } from './named-texts.js'
import { MAX_SUGGESTION_CANDIDATES, settingPaths, conventionalName } from './variable-names.js'

const MAX_EDIT_DISTANCE = 2

/**
 * Shorter names of settings are skipped, because too many unrelated variables are close to them.
 */
const MIN_NAME_LENGTH = 8

/** The operating system sets these, so they are not typos for `HOST_NAME` and the like. */
const SYSTEM_VARIABLES = /^(HOST|USER|LOG|COMPUTER)NAME$/i

type PathsByVariable = ReadonlyMap<string, ReadonlyArray<T.Path>>

/** The variable names of the settings that no variable has set. */
function unsetNames(
  mapped: ReadonlyArray<TextAtPath>,
  bound: PathsByVariable,
  { shape, known }: MappingContext,
): string[] {
  const given = new Set(mapped.map(([path]) => conventionalName(path)))
  const paths = new Map<string, T.Path>()
  for (const path of settingPaths(shape, known)) {
    if (paths.size === MAX_SUGGESTION_CANDIDATES) break
    paths.set(conventionalName(path), path)
  }
  for (const [variable, [path]] of bound) paths.set(variable, path)
  return [...paths].flatMap(([name, path]) => (given.has(conventionalName(path)) ? [] : name))
}

export function warnOfNearMisses(
  unmatched: ReadonlyArray<string>,
  mapped: ReadonlyArray<TextAtPath>,
  bound: PathsByVariable,
  context: MappingContext,
): void {
  const candidates = unmatched.filter(
    (key) => key.length >= MIN_NAME_LENGTH - MAX_EDIT_DISTANCE && !SYSTEM_VARIABLES.test(key),
  )
  if (candidates.length === 0) return
  const names = unsetNames(mapped, bound, context).filter(({ length }) => length >= MIN_NAME_LENGTH)
  for (const key of candidates) {
    const near = nearest(key, names, MAX_EDIT_DISTANCE)
    if (near === undefined) continue
    const text = `there is no such setting. Did you mean ${printable(near)}?`
    context.problems.warn('unknown-key', [key.toLowerCase()], text, { ...context.origin, key })
  }
}
