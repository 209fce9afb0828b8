// Paths, origins and problems as users get them.
import { clip, printable, showPath } from '../../support/text.js'
import type { Origin } from '../model/origin.js'
import type { Fault, Problem } from '../model/problems.js'
import { hideInKey, hidePasswords } from './passwords.js'

export const showOrigin = ({ source, key }: Origin): string =>
  printable(key === undefined ? source : `${source} ${clip(hidePasswords(key), 200)}`)

/** The `source` and `key` of an origin, as the public types have them. */
export const citing = ({ source, key }: Origin): { source: string; key?: string } =>
  key === undefined ? { source } : { source, key: hidePasswords(key) }

export function toProblem({ code, path: keys, text, origin }: Fault): Problem {
  const path = keys.map(hideInKey)
  const message = `${showPath(path)}${origin ? ` (${showOrigin(origin)})` : ''}: ${text}`
  return { code, path, message, ...(origin && citing(origin)) }
}
