// Which member of a union an object is meant for.
import { childOf, fieldKeys } from '../../schema/query.js'
import type { Member } from '../../schema/shape.js'
import { needs } from '../../schema/tags.js'
import type { Key } from '../../support/model.js'

/** A field that can only be `undefined` is there to rule its key out. */
export const takes = (member: Member, key: Key): boolean =>
  childOf(member, key)?.members.some(({ kind }) => kind !== 'undefined') ?? false

/** The member that the latest telling source points to, with that source's rank. `keysByRank` is latest first. */
export function bySources(
  members: ReadonlyArray<Member>,
  keysByRank: Iterable<readonly [number, ReadonlyArray<Key>]>,
): readonly [Member, number] | undefined {
  let left = members
  let firstToTell: number | undefined
  for (const [rank, keys] of keysByRank) {
    const telling = keys.filter((key) => left.some((member) => takes(member, key)))
    const fitting = left.filter((member) => telling.every((key) => takes(member, key)))
    if (fitting.length === 0 || fitting.length === left.length) continue
    firstToTell ??= rank
    if (fitting.length === 1) return [fitting[0], firstToTell]
    left = fitting
  }
  return undefined
}

/** The members that take the most of these keys, and then lack the fewest. */
export function byFit(
  members: ReadonlyArray<Member>,
  keys: ReadonlyArray<Key>,
): ReadonlyArray<Member> {
  const given = new Set(keys)
  const fits = members.map((member) => {
    const lacking = fieldKeys([member]).filter(
      (key) => needs(member, key) && takes(member, key) && !given.has(key),
    ).length
    return keys.filter((key) => takes(member, key)).length - lacking / (lacking + 1)
  })
  return members.filter((_, at) => fits[at] === Math.max(...fits))
}
