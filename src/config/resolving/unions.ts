// Chooses the member of a union that an object is meant for, before its children are merged.
//
// 1. Tags come first. A tag is a literal field that tells members apart, such as `kind: 'pg'`.
// 2. If several members remain, go through the sources from the latest to the earliest. Each source
//    narrows the members to those that accept all of its keys. A source that would leave no member
//    is skipped. Stop when one member remains.
// 3. If that selects no member, use those that accept the most keys and lack the fewest required
//    ones.
//
// Steps 1 and 2 prefer the latest source, so it can switch to another member even though earlier
// sources still have keys of the old one.
import { childIn } from '../../schema/combine.js'
import { childOf, fieldKeys } from '../../schema/query.js'
import { ANYTHING, type Member } from '../../schema/shape.js'
import { byTags, needs } from '../../schema/tags.js'
import { pushTo } from '../../support/groups.js'
import type { Key } from '../../support/model.js'
import type { LayerValue } from '../model/input.js'
import { precedence } from '../model/origin.js'
import { groupByKey, type ValuesByKey } from './groups.js'
import type { LayerReader, LayerOutcome } from './layers.js'

export interface MemberChoice {
  /** The members whose tags match, and the precedence of the latest source that gave a tag. */
  readonly tagged: ReadonlyArray<Member>
  readonly tagPrecedence: number
  /**
   * The single member that the tags or the keys select, and the precedence of the source that
   * selected it.
   */
  readonly selected: Member | undefined
  readonly selectedPrecedence: number
  /** The members that fit best, for when none is selected. */
  readonly bestFitting: ReadonlyArray<Member>
}

/** Whether the last layer is a `null` from a source with the option `nullRemoves`. */
export function endsInRemovingNull(layerValues: ReadonlyArray<LayerValue>): boolean {
  const { value, origin } = layerValues[layerValues.length - 1]
  return value === null && origin.nullRemoves === true
}

/** The keys grouped by the precedence of the last source that gave them, highest first. */
function keysBySource(
  layerReader: LayerReader,
  members: ReadonlyArray<Member>,
  groups: ValuesByKey,
): Array<[number, Key[]]> {
  const bySource = new Map<number, Key[]>()
  for (const [key, layerValues] of groups) {
    const { origin } = layerReader.outcome(childIn(members, key) ?? ANYTHING, layerValues)
    // This `null` may only be there to remove a key of another member, so it gets the lowest
    // precedence.
    if (origin)
      pushTo(bySource, precedence(endsInRemovingNull(layerValues) ? undefined : origin), key)
  }
  return [...bySource].sort(([a], [b]) => b - a)
}

export function chooseMember(
  layerReader: LayerReader,
  all: ReadonlyArray<Member>,
  groups: ValuesByKey,
): MemberChoice {
  let tagPrecedence = 0
  const tagged = byTags(all, (key, shape) => {
    const { kind, actions, origin } = layerReader.outcome(shape, groups.get(key) ?? [])
    tagPrecedence = Math.max(tagPrecedence, precedence(origin))
    return kind === 'absent' ? undefined : actions[0].value
  })
  const keys = tagged.length > 1 ? keysBySource(layerReader, all, groups) : []
  const [selected, selectedPrecedence] =
    tagged.length === 1
      ? [tagged[0], tagPrecedence]
      : (selectBySources(tagged, keys) ?? [undefined, 0])
  const bestFitting =
    tagged.length === 0
      ? all
      : bestFittingMembers(
          tagged,
          keys.flatMap(([, given]) => given),
        )
  return { tagged, tagPrecedence, selected, selectedPrecedence, bestFitting }
}

/**
 * Removes each default that belongs to a different member than the one which all the layers
 * together select. For example, a default `{ kind: 'pg', port: 5432 }` must not merge with
 * `{ kind: 'mysql' }`.
 */
export function withoutOtherMembersDefaults(
  layerReader: LayerReader,
  all: ReadonlyArray<Member>,
  outcome: LayerOutcome,
): LayerOutcome {
  const { actions } = outcome
  if (!actions.some(({ origin }) => origin.kind === 'default')) return outcome
  const choiceBy = (some: LayerOutcome['actions']): MemberChoice =>
    chooseMember(layerReader, all, groupByKey({ ...outcome, actions: some }))
  const { selected } = choiceBy(actions)
  const kept = actions.filter((action) => {
    if (!selected || action.origin.kind !== 'default') return true
    const own = choiceBy([action])
    return own.selected
      ? own.selected === selected
      : own.tagged.length === 0 || own.tagged.includes(selected)
  })
  return kept.length < actions.length ? { ...outcome, actions: kept } : outcome
}

/**
 * Whether a member accepts a key. A field that can only be `undefined` is there to forbid its key.
 */
export const acceptsKey = (member: Member, key: Key): boolean =>
  childOf(member, key)?.members.some(({ kind }) => kind !== 'undefined') ?? false

/**
 * Step 2. Returns the selected member, and the precedence of the latest source that narrowed the
 * choice.
 */
function selectBySources(
  members: ReadonlyArray<Member>,
  latestFirst: Iterable<readonly [number, ReadonlyArray<Key>]>,
): readonly [Member, number] | undefined {
  let remaining = members
  let firstToNarrow: number | undefined
  for (const [source, keys] of latestFirst) {
    const relevant = keys.filter((key) => remaining.some((member) => acceptsKey(member, key)))
    const fitting = remaining.filter((member) => relevant.every((key) => acceptsKey(member, key)))
    if (fitting.length === 0 || fitting.length === remaining.length) continue
    firstToNarrow ??= source
    if (fitting.length === 1) return [fitting[0], firstToNarrow]
    remaining = fitting
  }
  return undefined
}

/** Step 3. Missing keys subtract less than 1 from a score, so they only break ties. */
function bestFittingMembers(
  members: ReadonlyArray<Member>,
  keys: ReadonlyArray<Key>,
): ReadonlyArray<Member> {
  const given = new Set(keys)
  const scores = members.map((member) => {
    const missing = fieldKeys([member]).filter(
      (key) => needs(member, key) && acceptsKey(member, key) && !given.has(key),
    ).length
    return keys.filter((key) => acceptsKey(member, key)).length - missing / (missing + 1)
  })
  return members.filter((_, at) => scores[at] === Math.max(...scores))
}
