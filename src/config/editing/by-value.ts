// Editing the value of a schema that can encode: the change is carried to the input and back. Only what
// changed is encoded and decoded.
import { isEqual, isReordered } from '../../schema/equality.js'
import type { Encoder, OnTypeMismatch } from '../../schema/library.js'
import { childOf, passes, requires } from '../../schema/query.js'
import type { Member, Shape } from '../../schema/shape.js'
import type { Key, Path } from '../../support/model.js'
import {
  isArray,
  isObject,
  keysIn,
  mapProperties,
  propertyOf,
  setOwn,
  type PlainObject,
} from '../../support/objects.js'
import { kindOf } from '../../support/text.js'
import { TextConversions } from '../model/conversions.js'
import { EDIT, isEdit, isGiven } from '../model/origin.js'
import { Resolved } from '../model/resolved.js'
import { mergePlan, type Merged } from '../pipeline.js'
import { faultOf } from '../resolving/in-force.js'
import type { Plan, Resolution, State } from '../state.js'
import { inOrderOf, rebase, sameKind } from './rebase.js'
import { withInput } from './record.js'
import { share } from './share.js'

/** The one member that both versions are, if decoding it is no more than decoding its parts. */
function commonMember(
  encoder: Encoder,
  shape: Shape,
  before: unknown,
  after: unknown,
): Member | undefined {
  const member = encoder.plainMemberOf(shape, before)
  if (!member || member !== encoder.plainMemberOf(shape, after)) return undefined
  const isKnown = (key: Key): boolean =>
    Object.is(propertyOf(before, key), propertyOf(after, key)) || childOf(member, key) !== undefined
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

interface Encoding {
  readonly encoder: Encoder
  readonly onMisfit: OnTypeMismatch
}

interface Decoding extends Merged {
  readonly encoder: Encoder
}

/** The input for `after`, which shares with the old input all that `before` and `after` share. */
function inputFor(
  encoding: Encoding,
  shape: Shape,
  old: unknown,
  before: unknown,
  after: unknown,
  path: Key[],
): unknown {
  if (Object.is(before, after)) return old
  if (after === undefined) return undefined
  const { encoder, onMisfit } = encoding
  const member = sameKind(old, before) ? commonMember(encoder, shape, before, after) : undefined
  if (!member) {
    const next = encoder.encode(shape, after, onMisfit, path)
    return !sameKind(old, next) || encoder.replacedInput(shape, old, before)
      ? next
      : rebase(old, encoder.encode(shape, before), next)
  }
  const indexOf = movedFrom(member, before)
  const next = mapProperties(after as object, (part, key) => {
    const [child, was] = [childOf(member, key), propertyOf(before, key)]
    if (part !== was && indexOf(part) !== undefined) return propertyOf(old, indexOf(part) as number)
    return child ? inputFor(encoding, child, propertyOf(old, key), was, part, [...path, key]) : part
  })
  return isReordered(before, after) ? next : inOrderOf(old, next)
}

/** The new value, once each changed part of the merged input is found to decode to the edit. */
function valueFor(
  shape: Shape,
  node: Resolved | undefined,
  before: unknown,
  after: unknown,
  merged: Decoding,
  path: Key[],
): unknown {
  if (Object.is(before, after)) return before
  const member =
    node && sameKind(node.data, after)
      ? commonMember(merged.encoder, shape, before, after)
      : undefined
  if (!member) return decodePart(shape, node, before, after, merged, path)

  const value = (isArray(after) ? [] : {}) as PlainObject
  const indexOf = movedFrom(member, before)
  let isSame = keysIn(before as object).length === keysIn(after as object).length
  for (const key of new Set([...keysIn(after as object), ...keysIn(before as object)])) {
    const [child, part, was, wanted] = [
      childOf(member, key),
      node?.part(key),
      propertyOf(before, key),
      propertyOf(after, key),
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
  const inOrder = inOrderOf(node?.data, value)
  return isSame && !isReordered(before, inOrder) ? before : inOrder
}

function decodePart(
  shape: Shape,
  node: Resolved | undefined,
  before: unknown,
  after: unknown,
  merged: Decoding,
  path: Key[],
): unknown {
  const { encoder, judge } = merged
  const verdict = encoder.decodePart(shape, node, merged.hasProtoKey)
  if (!verdict.ok) judge.blame({ shape, path, node }, verdict)
  if (!verdict.ok || judge.problems.isReportedWithin(path)) return after
  // An edit that a fallback has replaced stops. The warnings for other sources are made when they are asked for.
  for (const finding of encoder.findingsOf(shape, node, verdict.value, path)) {
    const fault =
      finding.kind === 'fallback' ? faultOf(finding, merged.input, judge.veilAt([])) : undefined
    if (fault && isEdit(fault.origin))
      judge.problems.add(fault.code, fault.path, fault.text, fault.origin)
  }
  const onLost = (lost: Path): void => {
    const message =
      'the schema would read this edit back as something else. Give the value that it should have, whole.'
    if (!judge.problems.stops) judge.problems.add('invalid', lost, message, EDIT)
  }
  if (encoder.equalsFallback(shape, verdict.value) && !isEqual(after, verdict.value)) onLost(path)
  return share(before, checkEditSurvived({ before, after, node }, verdict.value, path, onLost))
}

interface Part {
  readonly before: unknown
  readonly after: unknown
  readonly node: Resolved | undefined
}

/** The edited value, with what the codec has added to it. `onLost` is told of each part that did not come back. */
function checkEditSurvived(
  { before, after, node }: Part,
  decoded: unknown,
  path: Path,
  onLost: (path: Path) => void,
): unknown {
  if (sameKind(after, decoded)) {
    for (const key of keysIn(after as object)) {
      if (propertyOf(decoded, key) === undefined && propertyOf(after, key) !== undefined)
        onLost([...path, key])
    }
    // Inside a wrapper such as an `Option`, the value's keys are not the input's.
    const nodeAt = (key: Key): Resolved | undefined =>
      propertyOf(decoded, '_tag') === 'Some' ? node : node?.part(key)
    return mapProperties(decoded as object, (part, key) =>
      checkEditSurvived(
        { before: propertyOf(before, key), after: propertyOf(after, key), node: nodeAt(key) },
        part,
        [...path, key],
        onLost,
      ),
    )
  }
  // A default may fill what is new, but may not undo a removal.
  if (before === undefined && after === undefined && !isGiven(node?.origin)) return decoded
  // A codec may round or normalise an edit, but one that it wholly undoes never reached the input.
  const isUndone = isEqual(before, decoded) && !isEqual(before, after)
  if (isUndone || kindOf(after) !== kindOf(decoded)) onLost(path)
  return after
}

export function editValue(encoder: Encoder, state: State, after: unknown): [Plan, Resolution] {
  const { shape } = state.plan.rules.schema
  const misfits: Array<Parameters<OnTypeMismatch>> = []
  const encoding: Encoding = { encoder, onMisfit: (...misfit) => misfits.push(misfit) }
  const next = inputFor(encoding, shape, state.input?.data, state.value, after, [])
  const plan = withInput(state, state.input, next, [])
  const choices = { ...state.choices, conversions: new TextConversions() }
  const merged = mergePlan(plan, choices)
  const { judge, input } = merged
  for (const [part, path, data] of misfits)
    judge.reject({ shape: part, path, node: new Resolved(data, EDIT) })
  const value = valueFor(shape, input, state.value, after, { ...merged, encoder }, [])
  if (!judge.problems.stops && !encoder.is(shape, value) && encoder.is(shape, state.value))
    judge.reject({ shape, path: [], node: input })
  return [
    plan,
    {
      choices,
      input,
      value,
      problems: judge.problems,
      findings: () => encoder.findingsOf(shape, input, value),
    },
  ]
}
