// Runs the content merge on relocated versions. Phase 3 uses it to find out which lists are in the
// result, and phase 4 to merge the content.
//
// The user never sees a relocated value. A conflict shows the original values, and if `resolve`
// chooses one of them, the relocated form of that value is stored. The one exception is the last
// resort of phase 3: our value wins if an item has been forced into it.
import { EMPTY, hasChildren, type Child } from '../../core/structure/node.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import { pathOf, type LinkedPath } from '../lists/linked-path.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import { containerKind } from '../model/containers.js'
import type { Occurrence } from '../scopes/id-index.js'
import { checkUniqueIds } from '../scopes/unique-ids.js'
import type { Answer, ConflictResolver } from './conflicts.js'
import { ContentMerge, type ContentHooks } from './content.js'
import type { Occurrences } from './moved-items.js'
import { mainOccurrence, type ParentTable, type Placement } from './parent-table.js'
import { Relocation, type ContentOf } from './relocation.js'
import { OURS, SIDES, THEIRS, mapVersions, type Versions } from './versions.js'

type Ask = (values: Versions<Child>, at: LinkedPath) => Answer

/**
 * A path uses our index, or theirs if we lack the item, so two items can have the same path. To tell
 * them apart, the key also records whether we lack the item.
 */
const answerKey = (values: Versions<Child>, at: LinkedPath): string =>
  JSON.stringify([pathOf(at), values[OURS] === EMPTY])

/** One side's version of an item. Where only its id matters, this can take the place of the merged item. */
const placeholderFor = ({ occurrences }: Placement): Child => mainOccurrence(occurrences).child

/** Merges the root or one moved item. An item that only one side has is taken from that side. */
function* mergeOccurrences(
  occurrences: Occurrences,
  relocation: Relocation,
  content: ContentMerge,
  contentOf: ContentOf,
): Recursion<Child> {
  const [base, ours, theirs] = occurrences
  if (!ours || !theirs) return yield relocation.apply(mainOccurrence(occurrences), contentOf)
  const values: Versions<Child> = [
    base ? yield relocation.apply(base, contentOf) : EMPTY,
    yield relocation.apply(ours, contentOf),
    yield relocation.apply(theirs, contentOf),
  ]
  return yield content.merge(values, ours)
}

export class RelocatedMerge {
  /** The answers so far, by path, so that `resolve` is never asked the same thing twice. */
  readonly #answers = new Map<string, Answer>()
  readonly #askUser: Ask = (values, at) => this.conflicts.ask(values, at)

  constructor(
    private readonly rules: ListRuleResolver,
    private readonly conflicts: ConflictResolver,
    private readonly table: ParentTable,
    private readonly roots: Occurrences,
  ) {}

  /**
   * A trial run of phase 4, which returns the moved items that the result would have. It merges only
   * the containers above moved items. It calls `resolve` for the conflicts there, since those can
   * remove a list, and keeps the answers for the later runs.
   *
   * After items have been sent to their fallback lists, there can be a new conflict: such a list may
   * be in a parent that the other side removed. With `restoresParents`, that parent is kept.
   */
  trialRun(restoresParents: boolean): Set<Placement> {
    const relocation = new Relocation(this.table)
    const discarded = new Set<Occurrence>()
    const ask: Ask = (values, at) => {
      const present = SIDES.filter((side) => containerKind(values[side]))
      return restoresParents && present.length === 1
        ? { version: present[0], child: values[present[0]] }
        : this.#askUser(values, at)
    }
    const content = new ContentMerge(this.rules, {
      ...this.#hooks(relocation, ask, discarded),
      skips: (ours, theirs) =>
        !relocation.originalOf(ours, OURS) && !relocation.originalOf(theirs, THEIRS),
    })
    // eslint-disable-next-line require-yield -- a placeholder needs no recursion
    function* contentOf(placement: Placement): Recursion<Child> {
      return placeholderFor(placement)
    }
    recurse(mergeOccurrences(this.roots, relocation, content, contentOf))
    for (const { occurrences, chosen } of this.table.placements) {
      if (chosen.length > 0) recurse(mergeOccurrences(occurrences, relocation, content, contentOf))
    }
    return relocation.reachableItems(this.roots, discarded)
  }

  /** Phases 4 and 5: merges each moved item once, inserts it in its list, and merges the rest. */
  mergeAll(): Child {
    const relocation = new Relocation(this.table)
    const content = new ContentMerge(this.rules, this.#hooks(relocation, this.#askUser))
    const mergedItems = new Map<Placement, Child>()
    function* contentOf(placement: Placement): Recursion<Child> {
      if (!mergedItems.has(placement)) {
        // With unresolved conflicts, the table may have a cycle. The placeholder ends the recursion.
        mergedItems.set(placement, placeholderFor(placement))
        const merged = yield mergeOccurrences(placement.occurrences, relocation, content, contentOf)
        mergedItems.set(placement, merged)
      }
      return mergedItems.get(placement) as Child
    }
    const root = recurse(mergeOccurrences(this.roots, relocation, content, contentOf))

    // The root does not lead to the items in such a cycle, but their conflicts must be listed too.
    if (!this.conflicts.resolve)
      for (const placement of this.table.placements) recurse(contentOf(placement))

    const isUsersOwn = ({ version, child }: Answer): boolean =>
      version === undefined && hasChildren(child)
    if ([...this.#answers.values()].some(isUsersOwn))
      checkUniqueIds(
        this.rules,
        root,
        'the result',
        'Leave it out of the value that resolve gives.',
      )
    return root
  }

  #hooks(relocation: Relocation, ask: Ask, discarded?: Set<Occurrence>): ContentHooks {
    return {
      onConflict: (values, at) => this.#settle(relocation, values, at, ask, discarded),
      wasAnswered: (values, at) => this.#answers.has(answerKey(values, at)),
      originalIndex: (list, index) => relocation.originalIndex(list, index),
    }
  }

  /** The value to store for a conflict. The losing versions' containers are added to `discarded`. */
  #settle(
    relocation: Relocation,
    relocated: Versions<Child>,
    at: LinkedPath,
    ask: Ask,
    discarded?: Set<Occurrence>,
  ): Child {
    const originals = mapVersions(relocated, (child, version) =>
      relocation.originalOf(child, version),
    )
    const values = mapVersions(relocated, (child, version) => originals[version]?.child ?? child)
    const key = answerKey(values, at)
    const answer = this.#answers.get(key) ?? ask(values, at)
    this.#answers.set(key, answer)
    // A value that `resolve` made itself is stored as it is, so the user decides which items it has.
    // Nothing is discarded, so a moved item that the value leaves out does not count as lost.
    if (answer.version === undefined) return answer.child

    const ours = originals[OURS]
    const winner = ours && relocation.holdsForcedItem(ours) ? OURS : answer.version
    originals.forEach((original, version) => {
      if (original && version !== winner) discarded?.add(original)
    })
    return relocated[winner]
  }
}
