// The way from the root to a part, which a walk extends without copying.
import { childAt } from '../../core/structure/level.js'
import { EMPTY, type Child } from '../../core/structure/node.js'
import type { KeyOrId } from '../model/conflict.js'
import { plainOf } from '../values/plain.js'

export interface Trail {
  /** None at the root. */
  readonly up: Trail | undefined
  readonly key: string | number
  readonly child: Child
  /** For an item whose id is some of its properties, their names. */
  readonly idNames?: ReadonlyArray<string> | undefined
}

export const ROOT: Trail = { up: undefined, key: 0, child: EMPTY }

/** Each part on the way, from the top down, without the root. */
function partsOf(trail: Trail): Trail[] {
  const parts: Trail[] = []
  for (let part = trail; part.up; part = part.up) parts.push(part)
  return parts.reverse()
}

export const pathOf = (trail: Trail): Array<string | number> => partsOf(trail).map(({ key }) => key)

/** The path, with a step such as `{ id: 7 }` for each item that can have one. */
export const stepsOf = (trail: Trail): KeyOrId[] =>
  partsOf(trail).map(({ key, child, idNames }) =>
    idNames
      ? Object.fromEntries(idNames.map((name) => [name, plainOf(childAt(child, name))]))
      : key,
  )
