// Which member of a union an object is meant for.
import { childIn } from '../../schema/combine.js'
import { childOf, fieldKeys } from '../../schema/query.js'
import { ANYTHING, type Member } from '../../schema/shape.js'
import { byTags, needs } from '../../schema/tags.js'
import { pushTo } from '../../support/groups.js'
import type { Key } from '../../support/model.js'
import type { Given } from '../model/input.js'
import { precedence } from '../model/origin.js'
import { groupByKey, type Groups } from './groups.js'
import type { Layers, Outcome } from './layers.js'

export interface Choice {
  /** The members whose tags fit, and the precedence of the latest source to give a tag. */
  readonly tagged: ReadonlyArray<Member>
  readonly tagPrecedence: number
  /** The one member that the tags or the keys point to, and the precedence of the source that does. */
  readonly indicated: Member | undefined
  readonly indicatedPrecedence: number
  /** Failing that, the members that fit best. */
  readonly likeliest: ReadonlyArray<Member>
}

export function endsInRemovingNull(givens: ReadonlyArray<Given>): boolean {
  const { value, origin } = givens[givens.length - 1]
  return value === null && origin.nullRemoves === true
}

/** The keys that each source gives, the latest source first. */
function keysBySource(
  layers: Layers,
  members: ReadonlyArray<Member>,
  groups: Groups,
): Array<[number, Key[]]> {
  const bySource = new Map<number, Key[]>()
  for (const [key, givens] of groups) {
    const { origin } = layers.outcome(childIn(members, key) ?? ANYTHING, givens)
    // Such a null may only be taking out what a rival member left, so it counts last.
    if (origin) pushTo(bySource, precedence(endsInRemovingNull(givens) ? undefined : origin), key)
  }
  return [...bySource].sort(([a], [b]) => b - a)
}

export function chooseMember(layers: Layers, all: ReadonlyArray<Member>, groups: Groups): Choice {
  let tagPrecedence = 0
  const tagged = byTags(all, (key, shape) => {
    const { kind, actions, origin } = layers.outcome(shape, groups.get(key) ?? [])
    tagPrecedence = Math.max(tagPrecedence, precedence(origin))
    return kind === 'absent' ? undefined : actions[0].value
  })
  const keys = tagged.length > 1 ? keysBySource(layers, all, groups) : []
  const [indicated, indicatedPrecedence] =
    tagged.length === 1 ? [tagged[0], tagPrecedence] : (bySources(tagged, keys) ?? [undefined, 0])
  const likeliest =
    tagged.length === 0
      ? all
      : byFit(
          tagged,
          keys.flatMap(([, given]) => given),
        )
  return { tagged, tagPrecedence, indicated, indicatedPrecedence, likeliest }
}

/** The outcome, less each default that is of another member than the one that all the layers point to. */
export function withoutRivalDefaults(
  layers: Layers,
  all: ReadonlyArray<Member>,
  outcome: Outcome,
): Outcome {
  const { actions } = outcome
  if (!actions.some(({ origin }) => origin.kind === 'default')) return outcome
  const choiceBy = (some: Outcome['actions']): Choice =>
    chooseMember(layers, all, groupByKey({ ...outcome, actions: some }))
  const { indicated } = choiceBy(actions)
  const kept = actions.filter((action) => {
    if (!indicated || action.origin.kind !== 'default') return true
    const own = choiceBy([action])
    return own.indicated
      ? own.indicated === indicated
      : own.tagged.length === 0 || own.tagged.includes(indicated)
  })
  return kept.length < actions.length ? { ...outcome, actions: kept } : outcome
}

/** A field that can only be `undefined` is there to rule its key out. */
export const takes = (member: Member, key: Key): boolean =>
  childOf(member, key)?.members.some(({ kind }) => kind !== 'undefined') ?? false

/** The member that the latest telling source points to, with that source's precedence. */
function bySources(
  members: ReadonlyArray<Member>,
  latestFirst: Iterable<readonly [number, ReadonlyArray<Key>]>,
): readonly [Member, number] | undefined {
  let left = members
  let firstToTell: number | undefined
  for (const [source, keys] of latestFirst) {
    const telling = keys.filter((key) => left.some((member) => takes(member, key)))
    const fitting = left.filter((member) => telling.every((key) => takes(member, key)))
    if (fitting.length === 0 || fitting.length === left.length) continue
    firstToTell ??= source
    if (fitting.length === 1) return [fitting[0], firstToTell]
    left = fitting
  }
  return undefined
}

/** The members that take the most of these keys, and then lack the fewest. */
function byFit(members: ReadonlyArray<Member>, keys: ReadonlyArray<Key>): ReadonlyArray<Member> {
  const given = new Set(keys)
  const fits = members.map((member) => {
    const lacking = fieldKeys([member]).filter(
      (key) => needs(member, key) && takes(member, key) && !given.has(key),
    ).length
    return keys.filter((key) => takes(member, key)).length - lacking / (lacking + 1)
  })
  return members.filter((_, at) => fits[at] === Math.max(...fits))
}
