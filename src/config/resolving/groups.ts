// Regroups the layers of an object or an array by key, so that each child can be merged separately.
import { pushTo } from '../../support/groups.js'
import type { Key } from '../../support/model.js'
import type { LayerValue } from '../model/input.js'
import { forEachKey, isScalar, type LayerOutcome } from './layers.js'

/** For each key of an object or an array, the values that the layers have there, earliest first. */
export type ValuesByKey = Map<Key, LayerValue[]>

export function groupByKey({ kind, actions }: LayerOutcome): ValuesByKey {
  const groups: ValuesByKey = new Map()
  const add = (written: Key, part: LayerValue): void => {
    const key = kind === 'array' ? written : String(written)
    const group = groups.get(key)
    // A scalar overrides everything before it, so most groups can stay at one entry.
    if (group?.length === 1 && isScalar(part.value) && !part.resetPaths) group[0] = part
    else if (group?.length === 1) groups.set(key, [group[0], part])
    else pushTo(groups, key, part)
  }
  for (const action of actions) forEachKey(action, add)
  const order = kind === 'array' ? undefined : actions.find((action) => action.order)?.order
  if (!order) return groups
  const first = order.flatMap((name) =>
    groups.has(name) ? [[name, groups.get(name) as LayerValue[]] as const] : [],
  )
  return new Map([...first, ...groups])
}
