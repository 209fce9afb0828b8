// One run of a recipe, from the draft of the root to the next tree.
import { checkNotACopy, checkNotAsync } from '../../support/drafting.js'
import type { AnyTree } from '../../support/model.js'
import { listLength } from '../draft/key-counts.js'
import { returnLoans } from '../draft/loans.js'
import { namesOf } from '../draft/names.js'
import { isAnyDraft } from '../draft/places.js'
import { Level, type Session } from '../draft/state.js'
import { treeOfLevel } from '../finish/build.js'
import { listProxy } from './list.js'
import { traps } from './object.js'

export type Recipe = (draft: never) => unknown

export type Mode = Pick<Session, 'vivifies' | 'depth' | 'initial'>

function proxyOf(level: Level): object {
  if (level.proxy) return level.proxy
  const isList = !level.session.vivifies && listLength(level) !== undefined
  level.inList ||= isList
  return (level.proxy = isList ? listProxy(level) : new Proxy(level, traps))
}

export function run(recipe: Recipe, { vivifies, depth, initial }: Mode, tree: AnyTree): AnyTree {
  const session: Session = {
    vivifies,
    depth,
    initial,
    proxyOf,
    ended: false,
    hasWritten: false,
    records: undefined,
    loans: undefined,
    copies: undefined,
    buildsAtOnce: true,
  }
  const root = new Level(session, undefined, tree)
  try {
    const result = recipe(proxyOf(root) as never)
    checkNotAsync(result)
    if (!session.hasWritten && !isAnyDraft(result)) checkNotACopy(result, () => namesOf(root))
    return treeOfLevel(root, false)
  } finally {
    returnLoans(session)
    session.ended = true
  }
}
