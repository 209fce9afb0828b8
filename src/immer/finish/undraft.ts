// From a value that may hold drafts to plain data.
import { isDraft, isDraftable, original } from 'immer'
import { invalidDraft } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { containerLike, partsOf, sameParts } from '../draft/containers.js'
import { levelOf, pathOf } from '../draft/places.js'
import type { Level, Slot } from '../draft/state.js'

/**
 * `value` with every draft in it replaced by what it holds now, and all that is unchanged kept.
 * immer's `finishDraft` would leave behind the drafts of levels and of other values that were put
 * inside. With `copying`, the recipe may go on changing `value` without changing the result.
 */
export function undraft(
  value: unknown,
  slot: Slot,
  copying: boolean,
  dataOfLevel: (level: Level) => unknown,
): unknown {
  if (!isObject(value)) return value
  const done = new Map<unknown, unknown>()
  const { loans } = slot.level.session

  function* visit(item: object): Recursion<unknown> {
    if (done.has(item)) {
      if (!isDraft(done.get(item))) return done.get(item)
      throw invalidDraft(pathOf(slot), 'the value was put inside itself. Put a copy there.')
    }
    const level = levelOf(item)
    if (level) return dataOfLevel(level)
    if (!isDraftable(item)) return item
    done.set(item, item)

    const isOwn = !isDraft(item)
    const base = isOwn ? item : original(item)
    const before = loans?.get(base) ?? partsOf(base)
    const after = partsOf(item)
    for (const [at, part] of after.entries()) {
      if (isObject(part) && (isOwn || part !== before[at])) after[at] = yield visit(part)
    }
    const isKept = sameParts(before, after) && !(isOwn && copying && !Object.isFrozen(item))
    done.set(item, isKept ? base : containerLike(base, after))
    return done.get(item)
  }
  return recurse(visit(value))
}
