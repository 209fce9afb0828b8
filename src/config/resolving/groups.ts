import { pushTo } from '../../support/groups.js'
import type { Key } from '../../support/model.js'
import type { Given } from '../model/input.js'
import { forEachKey, isScalar, type Outcome } from './layers.js'

/** What the sources give under each key of one container, earliest first. */
export type Groups = Map<Key, Given[]>

export function groupByKey({ kind, actions }: Outcome): Groups {
  const groups: Groups = new Map()
  const add = (written: Key, part: Given): void => {
    const key = kind === 'array' ? written : String(written)
    const group = groups.get(key)
    // A single value replaces all before it, so most groups never grow.
    if (group?.length === 1 && isScalar(part.value) && !part.forgotten) group[0] = part
    else if (group?.length === 1) groups.set(key, [group[0], part])
    else pushTo(groups, key, part)
  }
  for (const action of actions) forEachKey(action, add)
  const order = kind === 'array' ? undefined : actions.find((action) => action.order)?.order
  if (!order) return groups
  const first = order.flatMap((name) =>
    groups.has(name) ? [[name, groups.get(name) as Given[]] as const] : [],
  )
  return new Map([...first, ...groups])
}
