// Carrying a change of the decoded value to the input and back. Only what changed is encoded and decoded.
import { childOf, passes, requires } from '../../schema/query.js'
import type { Codec, Member, Shape } from '../../schema/shape.js'
import { isStock } from '../../schema/io-ts/stock.js'
import type { Key, Path } from '../../support/model.js'
import {
  isArray,
  isObject,
  isPlainContainer,
  keysIn,
  mapParts,
  partOf,
  setOwn,
  type PlainObject,
} from '../../support/objects.js'
import { kindOf } from '../../support/text.js'
import { isEqual } from '../../schema/equality.js'
import type { Merged } from '../pipeline.js'
import { isFallback, isTheFallback } from '../../schema/io-ts/fallback.js'
import { inForce } from '../resolving/in-force.js'
import type { Resolved } from '../model/resolved.js'
import { restoreProto } from '../resolving/verdict.js'
import { EDIT } from '../model/input.js'
import { encode, membersOfValue, type OnMisfit } from '../../schema/io-ts/encode.js'

/** The one member that both versions are, if decoding it is no more than decoding its parts. */
function commonMember(shape: Shape, before: unknown, after: unknown): Member | undefined {
  const [[member, rival], [other, otherRival]] = [
    membersOfValue(shape, before),
    membersOfValue(shape, after),
  ]
  const isPlain =
    member === other &&
    !rival &&
    !otherRival &&
    member?.kind !== 'any' &&
    isArray(before) === isArray(after)
  if (!member || !isPlain || member.label !== undefined || !isStock(member)) return undefined
  const isKnown = (key: Key): boolean =>
    Object.is(partOf(before, key), partOf(after, key)) || childOf(member, key) !== undefined
  return keysIn(after as object).every(isKnown) ? member : undefined
}

/** For an item of a list, the index that it has moved from. */
function movedFrom(
  { rest, fields }: Member,
  before: unknown,
): (item: unknown) => number | undefined {
  let indexes: Map<unknown, number> | undefined
  return (item) =>
    rest && !fields && isArray(before) && isObject(item)
      ? (indexes ??= new Map(before.map((old, at) => [old, at]))).get(item)
      : undefined
}

const sameKind = (a: unknown, b: unknown): boolean =>
  isPlainContainer(a) && isPlainContainer(b) && isArray(a) === isArray(b)

/** `next`, with the old input wherever it only repeats `before`, so that what is not changed is not rewritten. */
export function rebase(old: unknown, before: unknown, next: unknown): unknown {
  if (isEqual(before, next)) return old
  if (!sameKind(old, next) || !sameKind(before, next)) return next
  if (
    isArray(next) &&
    (next.length !== (old as unknown[]).length || next.length !== (before as unknown[]).length)
  )
    return next
  return mapParts(next as object, (part, key) =>
    rebase(partOf(old, key), partOf(before, key), part),
  )
}

/** The input for `after`, which shares with the old input all that `before` and `after` share. */
export function inputFor(
  shape: Shape,
  old: unknown,
  before: unknown,
  after: unknown,
  onMisfit: OnMisfit,
  path: Key[],
): unknown {
  if (Object.is(before, after)) return old
  if (after === undefined) return undefined
  const member = sameKind(old, before) ? commonMember(shape, before, after) : undefined
  if (!member) {
    const next = encode(shape, after, onMisfit, path)
    return !sameKind(old, next) || isFallback(shape, old, before)
      ? next
      : rebase(old, encode(shape, before), next)
  }
  const indexOf = movedFrom(member, before)
  return mapParts(after as object, (part, key) => {
    const [child, was] = [childOf(member, key), partOf(before, key)]
    if (part !== was && indexOf(part) !== undefined) return partOf(old, indexOf(part) as number)
    return child ? inputFor(child, partOf(old, key), was, part, onMisfit, [...path, key]) : part
  })
}

/** The new value, once each changed part of the merged input is found to decode to the edit. */
export function valueFor(
  shape: Shape,
  node: Resolved | undefined,
  before: unknown,
  after: unknown,
  merged: Merged,
  path: Key[],
): unknown {
  if (Object.is(before, after)) return before
  const member = node && sameKind(node.data, after) ? commonMember(shape, before, after) : undefined
  if (!member) return decodePart(shape, node, before, after, merged, path)

  const value = (isArray(after) ? [] : {}) as PlainObject
  const indexOf = movedFrom(member, before)
  let isSame = keysIn(before as object).length === keysIn(after as object).length
  for (const key of new Set([...keysIn(after as object), ...keysIn(before as object)])) {
    const [child, part, was, wanted] = [
      childOf(member, key),
      node?.part(key),
      partOf(before, key),
      partOf(after, key),
    ]
    const isGone =
      wanted === undefined &&
      !part &&
      !requires(member, key) &&
      !(child && member.fields?.has(key) && passes(child, undefined))
    const next =
      !child || isGone || indexOf(wanted) !== undefined
        ? wanted
        : valueFor(child, part, was, wanted, merged, [...path, key])
    if (next !== undefined || requires(member, key)) setOwn(value, key as string, next)
    isSame &&= Object.is(next, was)
  }
  return isSame ? before : value
}

function decodePart(
  shape: Shape,
  node: Resolved | undefined,
  before: unknown,
  after: unknown,
  merged: Merged,
  path: Key[],
): unknown {
  const { judge } = merged
  const verdict = (shape.notes.codec as Codec).decode(node?.data)
  if (!verdict.ok) judge.blame(shape, path, node, verdict.issues())
  if (!verdict.ok || judge.problems.accountsFor(path)) return after
  if (node && merged.metProto) restoreProto(shape, node, verdict.value)
  reportSwallowed(shape, node, verdict.value, merged, path)
  const onLost = (lost: Path): void => {
    const message =
      'the schema would read this edit back as something else. Give the value that it should have, whole.'
    if (!judge.problems.stops) judge.problems.add('invalid', lost, message, EDIT)
  }
  if (isTheFallback(shape, verdict.value) && !isEqual(after, verdict.value)) onLost(path)
  return hold({ before, after, node }, verdict.value, path, onLost)
}

/** Stops an edit that a fallback has replaced. The warnings for other sources are made when they are asked for. */
export function reportSwallowed(
  shape: Shape,
  node: Resolved | undefined,
  value: unknown,
  { judge }: Merged,
  path: Key[],
): void {
  const { all } = judge.problems
  const { length } = all
  inForce(shape, node, value, path, judge)
  if (!judge.problems.stops) all.length = length
}

interface Part {
  readonly before: unknown
  readonly after: unknown
  readonly node: Resolved | undefined
}

/** The edited value, made of the old parts where they are equal and of fresh ones elsewhere. */
function hold(
  { before, after, node }: Part,
  decoded: unknown,
  path: Path,
  onLost: (path: Path) => void,
): unknown {
  if (sameKind(after, decoded)) {
    for (const key of keysIn(after as object)) {
      if (partOf(decoded, key) === undefined && partOf(after, key) !== undefined)
        onLost([...path, key])
    }
    // Inside a wrapper such as an `Option`, the value's keys are not the input's.
    const nodeAt = (key: Key): Resolved | undefined =>
      partOf(decoded, '_tag') === 'Some' ? node : node?.part(key)
    const held = mapParts(decoded as object, (part, key) =>
      hold(
        { before: partOf(before, key), after: partOf(after, key), node: nodeAt(key) },
        part,
        [...path, key],
        onLost,
      ),
    )
    return isEqual(before, held) ? before : held
  }
  // A default may fill what is new, but may not undo a removal.
  if (before === undefined && after === undefined && (node?.origin?.rank ?? -1) < 0) return decoded
  // A codec may round or normalise an edit, but one that it wholly undoes never reached the input.
  const isUndone = isEqual(before, decoded) && !isEqual(before, after)
  if (isUndone || kindOf(after) !== kindOf(decoded)) onLost(path)
  return isEqual(before, after) ? before : after
}
