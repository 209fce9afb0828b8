// Paths, origins and problems as users get them.
import { clip, printable, showPath } from '../../support/text.js'
import type { Origin } from '../model/input.js'
import type { Fault, Problem } from '../model/problems.js'
import { hidePasswords } from './veil.js'

export const showOrigin = ({ source, key }: Origin): string =>
  printable(key === undefined ? source : `${source} ${clip(key, 200)}`)

/** The `source` and `key` of an origin, as the public types have them. */
export const citing = ({ source, key }: Origin): { source: string; key?: string } =>
  key === undefined ? { source } : { source, key }

export function toProblem({ code, path, text, origin }: Fault): Problem {
  const message = `${hidePasswords(showPath(path))}${origin ? ` (${showOrigin(origin)})` : ''}: ${text}`
  return { code, path, message, ...(origin && citing(origin)) }
}
