// Telling the members of a union apart by their literal fields.
import type { Key } from '../support/model.js'
import { childIn } from './combine.js'
import { childOf, fieldKeys, literalsOf, requires } from './query.js'
import type { Member, Shape } from './shape.js'

/** The members whose tags, the literal fields that tell them apart, fit. None if a tag is wrong. */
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

/** Whether a source has to give this key. */
export const needs = (member: Member, key: Key): boolean =>
  requires(member, key) && childOf(member, key)?.annotations.default === undefined
