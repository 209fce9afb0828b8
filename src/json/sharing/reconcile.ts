// Keeping the old children where a new value only repeats them.
import { kidsBySlot, widthOf } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child, type Node } from '../../core/structure/node.js'
import { unequalKids } from '../../core/walks/differences.js'
import { pushTo } from '../../support/groups.js'
import { isObject } from '../../support/objects.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { isList, withChanges, type Change } from '../model/containers.js'
import { hasCachedPlain } from '../model/memo.js'
import { ContentMap, Hashes, takingInTurn } from './content-map.js'
import { Equality, haveOneOrder, type Rules } from './equality.js'
import { sameEnds } from './sequences.js'

const hasReference = (child: Child): boolean => isObject(child) && child !== EMPTY

/** The items of two lists that are not the same references in the same places, and the new ones' indexes. */
interface Unshared {
  readonly olds: ReadonlyArray<Child>
  readonly news: ReadonlyArray<Child>
  readonly indexOf: (at: number) => number
}

function unsharedItems(old: Node, next: Node): Unshared {
  if (widthOf(old) === widthOf(next)) {
    const all = unequalKids(old, next)
    return {
      olds: all.map(([, item]) => item),
      news: all.map(([, , item]) => item),
      indexOf: (at) => all[at][0] as number,
    }
  }
  const [olds, news] = [kidsBySlot(old), kidsBySlot(next)]
  const [start, end] = sameEnds(olds, news, Object.is)
  return {
    olds: olds.slice(start, olds.length - end),
    news: news.slice(start, news.length - end),
    indexOf: (at) => start + at,
  }
}

class Reconciler {
  #hashes: Hashes | undefined

  constructor(
    private readonly equality: Equality,
    private readonly isHeld: (level: Node) => boolean,
  ) {}

  *visit(old: Child, next: Child): Recursion<Child> {
    if (hasChildren(old) && hasChildren(next) && isList(old) === isList(next)) {
      if (!isList(next) && !this.isHeld(next)) return yield* this.#object(old, next)
      if (isList(next)) return this.equality.same(old, next) ? old : yield* this.#list(old, next)
    }
    return this.equality.same(old, next) ? old : next
  }

  *#object(old: Node, next: Node): Recursion<Child> {
    const changes: Change[] = []
    let isAllOld = true
    for (const [name, before, kid] of unequalKids(old, next)) {
      const kept = hasReference(before) && hasReference(kid) ? yield this.visit(before, kid) : kid
      if (!Object.is(kept, kid)) changes.push([name, kept])
      isAllOld &&= Object.is(kept, before)
    }
    const isSame = isAllOld && (!this.equality.rules.countsOrder || haveOneOrder(old, next))
    return isSame ? old : withChanges(next, changes)
  }

  *#list(old: Node, next: Node): Recursion<Child> {
    const { olds, news, indexOf } = unsharedItems(old, next)
    const [twins, isTaken] =
      olds.length === 1 && news.length === 1 ? [[], []] : this.#twins(olds, news)
    const changes: Change[] = []
    // An item with no twin is most likely an edit of the one that followed its neighbour's twin.
    for (let at = 0, from = 0; at < news.length; at++, from++) {
      const twin = twins[at]
      let kept = news[at]
      if (twin !== undefined) kept = olds[(from = twin)]
      else if (!isTaken[from] && hasReference(olds[from]) && hasReference(kept)) {
        isTaken[from] = true
        kept = yield this.visit(olds[from], kept)
      }
      if (!Object.is(kept, news[at])) changes.push([indexOf(at), kept])
    }
    return withChanges(next, changes)
  }

  /** For each new item, an old one that is equal: itself if it can be, or else the one in its place, or any. */
  #twins(
    olds: ReadonlyArray<Child>,
    news: ReadonlyArray<Child>,
  ): [twins: Array<number | undefined>, isTaken: boolean[]] {
    const [twins, isTaken] = [
      new Array<number | undefined>(news.length),
      new Array<boolean>(olds.length).fill(false),
    ]
    let waiting = [...news.keys()].filter((at) => hasReference(news[at]))
    const match = (find: (at: number) => number | undefined): void => {
      waiting = waiting.filter((at) => {
        const twin = (twins[at] = find(at))
        if (twin !== undefined) isTaken[twin] = true
        return twin === undefined
      })
    }
    const free = (): number[] =>
      [...olds.keys()].filter((from) => !isTaken[from] && hasReference(olds[from]))

    const places = new Map<Child, number[]>()
    for (const from of free().reverse()) pushTo(places, olds[from], from)
    match((at) => places.get(news[at])?.pop())
    match((at) =>
      isTaken[at] === false && this.equality.same(olds[at], news[at]) ? at : undefined,
    )
    const rest = free()
    if (waiting.length > 0 && rest.length > 0) {
      const take = takingInTurn(
        rest,
        olds,
        new ContentMap(this.equality, (this.#hashes ??= new Hashes(this.equality.rules))),
      )
      match((at) => take(news[at]))
    }
    return [twins, isTaken]
  }
}

/**
 * `next`, with `old`'s child wherever the two are equal. An object for which `isHeld` holds is not taken
 * apart: by default, one that the caller has as a plain value.
 */
export function reconcile(old: Child, next: Child, rules: Rules, isHeld = hasCachedPlain): Child {
  if (old === next || !hasReference(old) || !hasReference(next)) return next
  return recurse(new Reconciler(new Equality(rules), isHeld).visit(old, next))
}
