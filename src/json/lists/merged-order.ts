// The order of a list that both sides have changed.
import type { Version } from './matching.js'
import { staying } from './rearrange.js'

const FRONT = -1

/**
 * The ids that are kept, in our order. One that only theirs added or moved goes after the nearest kept
 * item before it in theirs, and after what we added there.
 */
export function mergedOrder(
  base: Version,
  ours: Version,
  theirs: Version,
  isKept: (id: number) => boolean,
): number[] {
  const movedIn = (side: Version): ((id: number) => boolean) => {
    const stays = staying(base, side)
    return (id) => base.indexes[id] >= 0 && !stays[side.indexes[id]]
  }
  const [weMoved, theyMoved] = [movedIn(ours), movedIn(theirs)]
  const isOursAlone = (id: number): boolean => theirs.indexes[id] < 0
  const theyPlace = (id: number): boolean =>
    !isOursAlone(id) && (ours.indexes[id] < 0 || (theyMoved(id) && !weMoved(id)))

  const followers = new Map<number, number>()
  let previous = FRONT
  for (const id of theirs.ids) {
    if (!isKept(id)) continue
    if (theyPlace(id)) followers.set(previous, id)
    previous = id
  }

  const order: number[] = []
  const addFollowers = (leader: number): void => {
    for (let id = followers.get(leader); id !== undefined; id = followers.get(id)) order.push(id)
  }
  let leader = FRONT
  for (const id of ours.ids) {
    if (!isKept(id) || theyPlace(id)) continue
    if (!isOursAlone(id)) {
      addFollowers(leader)
      leader = id
    }
    order.push(id)
  }
  addFollowers(leader)
  return order
}
