// Telling the members of a union apart by their literal fields.
import type { Key } from '../support/model.js'
import { childIn } from './combine.js'
import { childOf, fieldKeys, literalsOf, requires } from './query.js'
import type { Member, Shape } from './shape.js'

/**
 * The members of a union that an object can match, judging by its tags. A tag is a literal field
 * that at least two members have, such as `type: 'redis'`. If a tag's value matches no member, the
 * result is empty.
 */
export function byTags(
  members: ReadonlyArray<Member>,
  valueAt: (key: Key, shape: Shape) => unknown,
): ReadonlyArray<Member> {
  let fitting = members
  for (const key of members.length > 1 ? fieldKeys(members) : []) {
    const tagOf = (member: Member): ReadonlyArray<unknown> | undefined => {
      const field = member.fields?.get(key)
      return field && literalsOf(field.shape)
    }
    if (fitting.filter(tagOf).length < 2) continue
    const value = valueAt(key, childIn(fitting, key) as Shape)
    fitting = fitting.filter((member) =>
      value === undefined ? !needs(member, key) : (tagOf(member)?.includes(value) ?? true),
    )
  }
  return fitting
}

/** Whether some source must give this key, because it is required and has no default. */
export const needs = (member: Member, key: Key): boolean =>
  requires(member, key) && childOf(member, key)?.annotations.default === undefined
