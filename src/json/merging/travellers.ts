// The items that a side has put in another list, and the choice of a list for each.
import { EMPTY, type Child } from '../../core/structure/node.js'
import { usageError } from '../../support/arguments.js'
import { showPath } from '../../support/text.js'
import { pathOf, stepsOf } from '../lists/linked-path.js'
import { containerKind } from '../model/containers.js'
import { inSameList, parentList, type IdIndex, type Occurrence } from '../scopes/id-index.js'
import { ScopedIds } from '../scopes/unique-ids.js'
import { AS_STRINGIFIED, Equality } from '../sharing/equality.js'
import { readValue } from '../values/read-value.js'
import { BASE, OURS, THEIRS, type Conflicts, type Sides } from './conflicts.js'

type Occurrences = ReadonlyArray<Occurrence | undefined>

/** A place in one side's version of a list. */
export interface Destination {
  readonly list: Occurrence
  readonly index: number
}

export interface Traveller {
  readonly occurrences: Occurrences
  /** The versions in whose lists it is to go. There are two only where they agree, or the conflict is open. */
  sides: number[]
  /** The sides to try if that list is gone. */
  fallbacks: number[]
  /** Whether the result must have it. */
  isNeeded: boolean
  wasAsked: boolean
  /** Whether `resolve` has dropped it, though both sides have it. */
  isDismissed: boolean
}

/** An unsaved row is known by its content, so it can be followed only where that is there once. */
function unsavedRows({ withoutId }: IdIndex): Occurrences[] {
  const [byContent, all] = [new ScopedIds<Occurrence[][]>(), new Set<Occurrence[][]>()]
  for (const [scope, row] of withoutId) {
    const versions = byContent.getOrAdd(scope, row.child, () => [[], [], []])
    versions[row.version].push(row)
    all.add(versions)
  }
  return [...all]
    .filter((versions) => versions[BASE].length === 1 && versions.every(({ length }) => length < 2))
    .map((versions) => versions.map((rows) => rows.at(0)))
}

/** The cycles among some travellers, each of which leads to at most one other. */
function cyclesIn(
  all: Iterable<Traveller>,
  next: (one: Traveller) => Traveller | undefined,
): Traveller[][] {
  const seen = new Set<Traveller>()
  const cycles: Traveller[][] = []
  for (const start of all) {
    const way: Traveller[] = []
    let at: Traveller | undefined = start
    for (; at && !seen.has(at); at = next(at)) {
      seen.add(at)
      way.push(at)
    }
    if (at && way.includes(at)) cycles.push(way.slice(way.indexOf(at)))
  }
  return cycles
}

export class Travellers {
  readonly all: Traveller[] = []
  /** Those that must go where we have them, even if an owner has to be restored for that. */
  readonly insisting = new Set<Traveller>()
  readonly #byOccurrence = new Map<Occurrence, Traveller>()
  readonly #carriers = new Map<Occurrence, Traveller | undefined>()
  readonly #equality = new Equality(AS_STRINGIFIED)
  readonly #areEqualRows = new Map<Occurrence, boolean>()

  /** Asks about each conflict of place. */
  constructor(
    private readonly usage: string,
    idIndex: IdIndex,
    private readonly conflicts: Conflicts,
  ) {
    const candidates = idIndex.items.map(({ occurrences }): Occurrences => occurrences)
    for (const occurrences of candidates.concat(unsavedRows(idIndex))) this.#consider(occurrences)
    const disputed = this.all.filter(({ sides }) => sides.length === 0)
    const circling = cyclesIn(this.all, (one) => this.#carrierOf(one)).flat()
    for (const one of disputed.concat(circling.filter(({ sides }) => sides.length === 1)))
      this.#ask(one)
  }

  at(occurrence: Occurrence): Traveller | undefined {
    return this.#byOccurrence.get(occurrence)
  }

  destinationsOf({ occurrences, sides }: Traveller): Destination[] {
    return sides.flatMap((side) => {
      const item = occurrences[side] as Occurrence
      const versions = parentList(item).identity.occurrences
      // Only a side's list reaches the result, so one of those stands in for the base's.
      const list = (side === BASE ? versions.slice(OURS) : [versions[side]]).find(
        (one) => one && containerKind(one.child) === 'list',
      )
      return list ? [{ list, index: item.key as number }] : []
    })
  }

  /** Finds other places for those that the result needs and lacks. Says whether there were any. */
  reroute(arrived: ReadonlySet<Traveller>): boolean {
    const lost = new Set(this.all.filter((one) => one.isNeeded && !arrived.has(one)))
    const lostCarrier = (one: Traveller): Traveller | undefined => {
      const carrier = this.#carrierOf(one)
      return carrier && lost.has(carrier) ? carrier : undefined
    }
    // The others come back with what carries them.
    const causes = [...lost]
      .filter((one) => !lostCarrier(one))
      .concat(
        cyclesIn(lost, lostCarrier).map(
          (cycle) => cycle.find(({ wasAsked }) => wasAsked) ?? cycle[0],
        ),
      )
    for (const one of causes) {
      if (one.fallbacks.length > 0) one.sides = one.fallbacks.splice(0, 1)
      else this.#insist(one, arrived)
    }
    return lost.size > 0
  }

  /** Our own version is a tree, so an item always arrives if all that carries it goes where we have it. */
  #insist(first: Traveller, arrived: ReadonlySet<Traveller>): void {
    const chain: Traveller[] = []
    for (let one: Traveller | undefined = first; one && !arrived.has(one);) {
      chain.push(one)
      one = this.#carrierAbove(parentList(one.occurrences[OURS] as Occurrence))
    }
    if (chain.some(({ isDismissed }) => isDismissed)) first.isNeeded = false
    else
      for (const one of chain)
        this.insisting.add(Object.assign(one, { sides: [OURS], fallbacks: [], isNeeded: true }))
  }

  #consider(occurrences: Occurrences): void {
    const [base, ours, theirs] = occurrences
    const moved = (side: Occurrence | undefined): boolean => !!side && !inSameList(base, side)
    const agree = !!ours && !!theirs && this.#inSameList(ours, theirs)
    const travels = base ? moved(ours) || moved(theirs) : ours && theirs && !agree
    if (!travels) return
    const traveller: Traveller = {
      occurrences,
      sides: agree
        ? [OURS, THEIRS]
        : inSameList(base, theirs)
          ? [OURS]
          : inSameList(base, ours)
            ? [THEIRS]
            : [],
      fallbacks: [],
      isNeeded: !!ours && !!theirs,
      wasAsked: false,
      isDismissed: false,
    }
    traveller.fallbacks = [OURS, THEIRS].filter((side) => !traveller.sides.includes(side))
    this.all.push(traveller)
    for (const one of occurrences) if (one) this.#byOccurrence.set(one, traveller)
  }

  /** Owners with no id may only happen to stand at one position, and the result would then have both. */
  #inSameList(ours: Occurrence, theirs: Occurrence): boolean {
    const [mine, other] = [parentList(ours).ancestorWithoutId, parentList(theirs).ancestorWithoutId]
    if (!inSameList(ours, theirs) || !mine || !other) return inSameList(ours, theirs)
    if (!this.#areEqualRows.has(mine))
      this.#areEqualRows.set(mine, this.#equality.same(mine.child, other.child))
    return this.#areEqualRows.get(mine) as boolean
  }

  #ask(one: Traveller): void {
    const [base, ours, theirs] = one.occurrences
    const placeOf = (item: Occurrence | undefined): Child =>
      item ? readValue(this.usage, stepsOf(parentList(item))) : EMPTY
    const places: Sides<Child> = [placeOf(base), placeOf(ours), placeOf(theirs)]
    const item = (ours ?? theirs) as Occurrence
    const { child, side } = this.conflicts.ask(places, item, 'place')
    if (side === undefined && child !== EMPTY) {
      const message = `resolve gave a list of its own for the item at ${showPath(pathOf(item))}. For a conflict of place, give one of its sides, or none.`
      throw usageError('invalid-argument', this.usage, pathOf(item), message)
    }
    const present = [OURS, THEIRS].filter((version) => one.occurrences[version])
    // While it is open it goes to both lists, so that every conflict that an answer could lead to is found.
    one.sides = !this.conflicts.resolve ? present : child === EMPTY ? [] : [side as number]
    one.fallbacks = present.filter((version) => version !== side)
    one.wasAsked = true
    one.isDismissed = one.isNeeded && child === EMPTY
    one.isNeeded &&= child !== EMPTY
  }

  /** The nearest traveller that holds the list which this one is to go in. */
  #carrierOf(one: Traveller): Traveller | undefined {
    const [destination] = this.destinationsOf(one)
    return destination && this.#carrierAbove(destination.list)
  }

  #carrierAbove(list: Occurrence): Traveller | undefined {
    const way: Occurrence[] = []
    let at: Occurrence | undefined = list
    for (; at && !this.#byOccurrence.has(at) && !this.#carriers.has(at); at = at.parent)
      way.push(at)
    const carrier = at && (this.#byOccurrence.get(at) ?? this.#carriers.get(at))
    for (const part of way) this.#carriers.set(part, carrier)
    return carrier
  }
}
