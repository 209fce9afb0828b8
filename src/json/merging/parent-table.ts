// Phase 2 of a three-way merge: a table that says which list each moved item goes in.
//
// An item's list is merged like any other value. If only one side changed it, that side wins. If the
// sides changed it in different ways, the entry is left undecided for phase 3. So is the entry
// of an item that one side moved and the other removed.
import { containerKind } from '../model/containers.js'
import { inSameList, parentList, type Occurrence } from '../scopes/id-index.js'
import type { MovedItem, Occurrences } from './moved-items.js'
import { BASE, OURS, SIDES, THEIRS, type Version } from './versions.js'

/** The table's entry for one moved item. Phase 3 may change it. */
export interface Placement {
  readonly occurrences: Occurrences
  /**
   * The versions in whose lists the item goes:
   *
   * - None: the entry is undecided, or `resolve` has dropped the item.
   * - One: that version's list won.
   * - Both sides: they agree, or there is no `resolve` to settle their conflict.
   */
  chosen: ReadonlyArray<Version>
  /** The sides whose lists to try next, if the chosen list is not in the result. */
  fallbacks: ReadonlyArray<Version>
  /** Whether the result must have the item. At first, that is so if both sides have it. */
  isRequired: boolean
  /** Set if `resolve` chose a list for the item, or dropped an item that both sides have. */
  resolution?: 'chose a list' | 'dropped it'
  /** Whether the item goes in our list even if `resolve` has removed that list. */
  isForced?: boolean
}

/** A position in one side's version of a list. */
export interface Destination {
  readonly list: Occurrence
  readonly index: number
}

function mergedPlacement({ occurrences, sidesAgree }: MovedItem): Placement {
  const [base, ours, theirs] = occurrences
  let chosen: ReadonlyArray<Version> = []
  if (sidesAgree) chosen = SIDES
  else if (inSameList(base, theirs)) chosen = [OURS]
  else if (inSameList(base, ours)) chosen = [THEIRS]
  const fallbacks = SIDES.filter((side) => !chosen.includes(side))
  return { occurrences, chosen, fallbacks, isRequired: !!ours && !!theirs }
}

/** The occurrence that stands for an item in paths: ours, or theirs if we do not have the item. */
export const mainOccurrence = ([, ours, theirs]: Occurrences): Occurrence =>
  (ours ?? theirs) as Occurrence

/** Where an item is to be inserted: one position for each chosen version. */
export function destinationsOf({ occurrences, chosen }: Placement): Destination[] {
  return chosen.flatMap((version) => {
    const item = occurrences[version] as Occurrence
    // Only the sides' lists reach the result, so one of them is used in place of the base's list.
    const list = (version === BASE ? SIDES : [version])
      .map((side) => parentList(item).identity.occurrences[side])
      .find((candidate) => candidate && containerKind(candidate.child) === 'list')
    return list ? [{ list, index: item.key as number }] : []
  })
}

export class ParentTable {
  readonly placements: ReadonlyArray<Placement>
  readonly #byOccurrence = new Map<Occurrence, Placement>()
  /** A cache for `enclosingItem`, which would otherwise be quadratic in the depth. */
  readonly #enclosing = new Map<Occurrence, Placement | undefined>()

  constructor(movedItems: ReadonlyArray<MovedItem>) {
    this.placements = movedItems.map(mergedPlacement)
    for (const placement of this.placements) {
      for (const item of placement.occurrences) if (item) this.#byOccurrence.set(item, placement)
    }
  }

  /** The entry for an occurrence, or `undefined` if that is not a moved item. */
  get(occurrence: Occurrence): Placement | undefined {
    return this.#byOccurrence.get(occurrence)
  }

  /** The nearest moved item that will contain this one, or `undefined` if there is none. */
  movedAncestor(placement: Placement): Placement | undefined {
    const [destination] = destinationsOf(placement)
    return destination && this.enclosingItem(destination.list)
  }

  /** The nearest moved item that is `list` or contains it, in the version that `list` is from. */
  enclosingItem(list: Occurrence): Placement | undefined {
    const passed: Occurrence[] = []
    let at: Occurrence | undefined = list
    for (; at && !this.#byOccurrence.has(at) && !this.#enclosing.has(at); at = at.parent)
      passed.push(at)
    const found = at && (this.#byOccurrence.get(at) ?? this.#enclosing.get(at))
    for (const container of passed) this.#enclosing.set(container, found)
    return found
  }
}
