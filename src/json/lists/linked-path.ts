// A path as a linked list from a child up to the root. A walk extends it in O(1) without copying,
// and converts it to an array only for a callback, a conflict or an error.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import type { KeyOrId } from '../model/conflict.js'
import { plainOf } from '../values/plain.js'

export interface LinkedPath {
  /** `undefined` at the root, whose `key` is not used. */
  readonly parent: LinkedPath | undefined
  readonly key: string | number
  readonly child: Child
  /** For an item that is identified by some of its properties, the keys of those properties. */
  readonly idKeys?: ReadonlyArray<string> | undefined
}

export const ROOT: LinkedPath = { parent: undefined, key: 0, child: EMPTY }

/** The links from the top down, without the root. */
function linksOf(path: LinkedPath): LinkedPath[] {
  const links: LinkedPath[] = []
  for (let link = path; link.parent; link = link.parent) links.push(link)
  return links.reverse()
}

export const pathOf = (path: LinkedPath): Array<string | number> =>
  linksOf(path).map(({ key }) => key)

/** The path as an array, with a step such as `{ id: 7 }` for each item that has `idKeys`. */
export const stepsOf = (path: LinkedPath): KeyOrId[] =>
  linksOf(path).map(({ key, child, idKeys }) =>
    idKeys
      ? Object.fromEntries(idKeys.map((idKey) => [idKey, plainOf(childAt(child, idKey))]))
      : key,
  )
