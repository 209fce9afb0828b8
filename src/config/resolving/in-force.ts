// What is in force: the merged input, except where the codec supplied a value or left one out.
import { childIn } from '../../schema/combine.js'
import { fieldKeys, isContainer, isOpaque, reachableFrom } from '../../schema/query.js'
import { once, type Shape } from '../../schema/shape.js'
import { isCustom } from '../../schema/io-ts/stock.js'
import type { Key } from '../../support/model.js'
import {
  isArray,
  isObject,
  isPlainContainer,
  mapParts,
  partOf,
  type PlainObject,
} from '../../support/objects.js'
import { encode } from '../../schema/io-ts/encode.js'
import { isEqual } from '../../schema/equality.js'
import { SUPPLIED } from '../model/input.js'
import { isFallback } from '../../schema/io-ts/fallback.js'
import { Resolved } from '../model/resolved.js'
import { membersFor, optionHint, showInput, type Judge } from './verdict.js'
import { USE_LIKE } from '../../schema/io-ts/marks.js'
import { NOT_IN_MEMBER, wanted } from './wording.js'

/** Whether its codec can neither supply a value nor choose among containers. */
const isPlain = (shape: Shape): boolean =>
  shape.notes.codec !== undefined &&
  shape.notes.default === undefined &&
  !isCustom(shape) &&
  shape.members.filter((member) => member.kind === 'any' || isContainer(member)).length < 2

/** Whether what is given is all that can be in force, there and beneath. */
const isInert = /* @__PURE__ */ once((shape: Shape) => reachableFrom(shape).every(isPlain))

const isNone = (value: unknown): boolean => value === undefined || partOf(value, '_tag') === 'None'

function supplied(shape: Shape, value: unknown): Resolved | undefined {
  if (shape.notes.codec)
    return isNone(value) ? undefined : new Resolved(encode(shape, value), SUPPLIED)
  // With no codec, the output shows the input only where it is of the same kind as the declared default.
  const { default: declared = value } = shape.notes
  const data = typeof declared === typeof value && !isObject(value) ? value : declared
  return data === undefined ? undefined : new Resolved(data, SUPPLIED)
}

const spelling = (value: unknown): string => String(value).trim().toLowerCase()

/** With no codec to ask, a fallback shows as a default, or a fit, that has nothing to do with the input. */
function looksLikeFallback({ notes }: Shape, { data, isUnfit }: Resolved, value: unknown): boolean {
  if (notes.codec || value === undefined || isEqual(data, value)) return false
  if (isObject(data) || isObject(value)) return false
  return (isUnfit || Object.is(value, notes.default)) && spelling(data) !== spelling(value)
}

/** With a `judge`, each input that is not in force is reported to it. */
export function inForce(
  shape: Shape,
  node: Resolved | undefined,
  value: unknown,
  path: Key[],
  judge?: Judge,
): Resolved | undefined {
  if (!node) return supplied(shape, value)
  if (isInert(shape)) return node
  if (isFallback(shape, node.data, value) || looksLikeFallback(shape, node, value)) {
    if (judge) reportFallback(shape, node, path, judge)
    return supplied(shape, value)
  }
  if (
    node.data === null &&
    value !== null &&
    !isNone(value) &&
    shape.notes.codec &&
    encode(shape, value) !== null
  )
    return supplied(shape, value)
  return isPlainContainer(node.data) ? partsInForce(shape, node, value, path, judge) : node
}

function reportFallback(shape: Shape, node: Resolved, path: Key[], judge: Judge): void {
  const veil = judge.veilAt(path)
  const like =
    isOpaque(shape) && isPlainContainer(node.data) && shape.notes.codec ? ` ${USE_LIKE}` : ''
  const remedy = isPlainContainer(node.data)
    ? 'Correct the settings in it.'
    : `Give ${wanted(shape, veil.isPublic())}.`
  const message = `got ${showInput(veil, node)}, which does not fit, so a fallback is in force. ${remedy}${optionHint(shape, node)}${like}`
  judge.problems[node.origin?.rank === Infinity ? 'add' : 'warn'](
    'invalid',
    path,
    message,
    node.origin,
  )
}

function partsInForce(
  shape: Shape,
  node: Resolved,
  value: unknown,
  path: Key[],
  judge?: Judge,
): Resolved {
  const members = membersFor(shape, node)
  if (members.every(({ kind }) => kind === 'any')) return node
  const isAligned =
    isPlainContainer(value) &&
    isArray(value) === isArray(node.data) &&
    !members.some(({ wrapped }) => wrapped)
  // Of a union, the codec may have taken another member, and left out what that one does not know.
  const dropsKeys = isAligned && node.members !== undefined && !isCustom(shape) && !isArray(value)
  const changes = new Map<Key, Resolved | undefined>()

  const review = (key: Key): void => {
    const child = childIn(members, key)
    const isDropped = dropsKeys && partOf(value, key) === undefined
    if (!isDropped && (!child || isInert(child))) return
    const part = node.part(key)
    path.push(key)
    if (isDropped && part && (!child || shape.notes.codec)) {
      if (child && part.origin && part.origin.rank >= 0)
        judge?.problems.warn('unknown-key', path, NOT_IN_MEMBER, part.origin)
      changes.set(key, undefined)
    } else if (child) {
      const isThere = isAligned && (!part || Object.hasOwn(value, key as string))
      const verdict = isThere ? undefined : child.notes.codec?.decode(part?.data)
      const next = inForce(
        child,
        part,
        isThere ? partOf(value, key) : verdict?.ok ? verdict.value : undefined,
        path,
        judge,
      )
      if (next !== part) changes.set(key, next)
    }
    path.pop()
  }
  const isInertList =
    isArray(node.data) && members.every(({ rest, fields }) => !fields && rest && isInert(rest))
  if (!isInertList) for (const key of node.keys()) review(key)
  for (const key of fieldKeys(members)) if (partOf(node.data, key) === undefined) review(key)
  return changes.size === 0 ? node : withChanges(node, changes)
}

function withChanges(node: Resolved, changes: ReadonlyMap<Key, Resolved | undefined>): Resolved {
  const data = mapParts(node.data as object, (part) => part) as PlainObject
  const next = new Resolved(data, node.origin, node.base)
  next.parts = new Map(node.parts)
  next.members = node.members
  next.text = node.text
  for (const [key, part] of changes) {
    if (part) next.parts.delete(key)
    else next.remove(key)
    next.put(key, part)
  }
  return next
}
