// The order of a list that both sides have changed.
import { oldIndexesOf, type ListVersion } from '../lists/matching.js'
import { stayingItems } from '../lists/index-tracker.js'

const FRONT = -1

/**
 * The items that are kept, in our order. One that only theirs added or moved goes after the nearest kept
 * item before it in theirs, and after what we added there.
 */
function preferredOrder(
  base: ListVersion,
  ours: ListVersion,
  theirs: ListVersion,
  isKept: (serial: number) => boolean,
): number[] {
  const movedIn = (side: ListVersion): ((serial: number) => boolean) => {
    const stays = stayingItems(oldIndexesOf(base, side))
    return (serial) => base.indexes[serial] >= 0 && !stays[side.indexes[serial]]
  }
  const [weMoved, theyMoved] = [movedIn(ours), movedIn(theirs)]
  const isOursAlone = (serial: number): boolean => theirs.indexes[serial] < 0
  const theyPlace = (serial: number): boolean =>
    !isOursAlone(serial) && (ours.indexes[serial] < 0 || (theyMoved(serial) && !weMoved(serial)))

  const followers = new Map<number, number>()
  let previous = FRONT
  for (const serial of theirs.serials) {
    if (!isKept(serial)) continue
    if (theyPlace(serial)) followers.set(previous, serial)
    previous = serial
  }

  const order: number[] = []
  const addFollowers = (leader: number): void => {
    for (let serial = followers.get(leader); serial !== undefined; serial = followers.get(serial))
      order.push(serial)
  }
  let leader = FRONT
  for (const serial of ours.serials) {
    if (!isKept(serial) || theyPlace(serial)) continue
    if (!isOursAlone(serial)) {
      addFollowers(leader)
      leader = serial
    }
    order.push(serial)
  }
  addFollowers(leader)
  return order
}

const PLACED = 2 ** 31 - 1

/** The items of both sides that are not yet placed: a segment tree of their least index, over our indexes. */
class Unplaced {
  readonly #width: number
  readonly #least: Int32Array

  constructor(theirIndexes: Int32Array) {
    this.#width = 2 ** Math.ceil(Math.log2(theirIndexes.length + 1))
    this.#least = new Int32Array(2 * this.#width).fill(PLACED)
    this.#least.set(theirIndexes, this.#width)
    for (let node = this.#width - 1; node > 0; node--) this.#update(node)
  }

  #update(node: number): void {
    this.#least[node] = Math.min(this.#least[2 * node], this.#least[2 * node + 1])
  }

  /** Takes out the first in our order that is at or before both indexes, and gives our index of it, or -1. */
  takeFirst(ourIndex: number, theirIndex: number): number {
    if (this.#least[1] > theirIndex) return -1
    let node = 1
    while (node < this.#width) node = 2 * node + Number(this.#least[2 * node] > theirIndex)
    const found = node - this.#width
    if (found > ourIndex) return -1
    this.#least[node] = PLACED
    while ((node >>= 1) > 0) this.#update(node)
    return found
  }
}

/** The preferred order, in which each item brings forward those that both sides have before it. */
export function mergedOrder(
  base: ListVersion,
  ours: ListVersion,
  theirs: ListVersion,
  isKept: (serial: number) => boolean,
): number[] {
  const unplaced = new Unplaced(
    ours.serials.map((serial) =>
      isKept(serial) && theirs.indexes[serial] >= 0 ? theirs.indexes[serial] : PLACED,
    ),
  )
  const order: number[] = []
  for (const serial of preferredOrder(base, ours, theirs, isKept)) {
    const [mine, other] = [ours.indexes[serial], theirs.indexes[serial]]
    if (mine < 0 || other < 0) order.push(serial)
    else for (let at; (at = unplaced.takeFirst(mine, other)) >= 0;) order.push(ours.serials[at])
  }
  return order
}
