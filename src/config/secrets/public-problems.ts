// Formats origins and problems for users, with any passwords in paths and variable names hidden.
import { clip, printable, showPath } from '../../support/text.js'
import type { Origin } from '../model/origin.js'
import type { RawProblem, Problem } from '../model/problems.js'
import { hideInKey, hidePasswords } from './passwords.js'

export const showOrigin = ({ source, key }: Origin): string =>
  printable(key === undefined ? source : `${source} ${clip(hidePasswords(key), 200)}`)

/** The `source` and `key` fields of the public types `Problem` and `Explanation`. */
export const publicOrigin = ({ source, key }: Origin): { source: string; key?: string } =>
  key === undefined ? { source } : { source, key: hidePasswords(key) }

export function toProblem({ code, path: keys, text, origin }: RawProblem): Problem {
  const path = keys.map(hideInKey)
  const message = `${showPath(path)}${origin ? ` (${showOrigin(origin)})` : ''}: ${text}`
  return { code, path, message, ...(origin && publicOrigin(origin)) }
}
