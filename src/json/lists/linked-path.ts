// The way from the root to a part, which a walk extends without copying.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import type { KeyOrId } from '../model/conflict.js'
import { plainOf } from '../values/plain.js'

export interface LinkedPath {
  /** None at the root. */
  readonly parent: LinkedPath | undefined
  readonly key: string | number
  readonly child: Child
  /** For an item whose id is some of its properties, their names. */
  readonly idKeys?: ReadonlyArray<string> | undefined
}

export const ROOT: LinkedPath = { parent: undefined, key: 0, child: EMPTY }

/** Each part on the way, from the top down, without the root. */
function linksOf(path: LinkedPath): LinkedPath[] {
  const links: LinkedPath[] = []
  for (let link = path; link.parent; link = link.parent) links.push(link)
  return links.reverse()
}

export const pathOf = (path: LinkedPath): Array<string | number> =>
  linksOf(path).map(({ key }) => key)

/** The path, with a step such as `{ id: 7 }` for each item that can have one. */
export const stepsOf = (path: LinkedPath): KeyOrId[] =>
  linksOf(path).map(({ key, child, idKeys }) =>
    idKeys
      ? Object.fromEntries(idKeys.map((idKey) => [idKey, plainOf(childAt(child, idKey))]))
      : key,
  )
