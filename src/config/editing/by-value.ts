// Applies an edit for a schema that can encode, which is an io-ts codec. The user edits the decoded
// value, and the change makes a round trip:
//
// 1. `encodeChanges` encodes the changed parts, to get the new input.
// 2. The new input is recorded in the layer of edits, and the layers are merged again.
// 3. `decodeChanges` decodes the changed parts of the merged input, and checks that the edit
//    survived.
//
// Steps 1 and 3 walk the old and the new value together, and skip each part that is the same object
// in both. They descend only while a codec treats its children independently. Any other codec, such
// as a refinement, is run on its whole value. So only what changed is encoded and decoded.
import { isEqual, isReordered, looksEqual } from '../../schema/equality.js'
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
import { ResolvedNode } from '../model/resolved.js'
import { mergePlan, type MergeResult } from '../pipeline.js'
import { problemOfFinding } from '../resolving/effective-input.js'
import type { Plan, Resolution, State } from '../state.js'
import { inOrderOf, rebase, sameKind } from './rebase.js'
import { planWithInput } from './record-edits.js'
import { shareReferences } from './share.js'

/**
 * The member that both versions belong to, provided that decoding it just decodes each child.
 * Otherwise `undefined`, and the value has to be handled whole.
 */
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

/** Returns a function that finds the old index of an object in a list, by identity. */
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

interface EncodeContext {
  readonly encoder: Encoder
  readonly onTypeMismatch: OnTypeMismatch
}

interface DecodeContext extends MergeResult {
  readonly encoder: Encoder
}

/**
 * The input for `after`. `old` is the input for `before`, and is reused for every unchanged part.
 */
function encodeChanges(
  context: EncodeContext,
  shape: Shape,
  old: unknown,
  before: unknown,
  after: unknown,
  path: Key[],
): unknown {
  if (Object.is(before, after)) return old
  if (after === undefined) return undefined
  const { encoder, onTypeMismatch } = context
  const member = sameKind(old, before) ? commonMember(encoder, shape, before, after) : undefined
  if (!member) {
    const next = encoder.encode(shape, after, onTypeMismatch, path)
    return !sameKind(old, next) || encoder.usedFallback(shape, old, before)
      ? next
      : rebase(old, encoder.encode(shape, before), next)
  }
  const indexOf = movedFrom(member, before)
  const next = mapProperties(after as object, (part, key) => {
    const [child, previous] = [childOf(member, key), propertyOf(before, key)]
    if (part !== previous && indexOf(part) !== undefined)
      return propertyOf(old, indexOf(part) as number)
    return child
      ? encodeChanges(context, child, propertyOf(old, key), previous, part, [...path, key])
      : part
  })
  return isReordered(before, after) ? next : inOrderOf(old, next)
}

/**
 * The new value. Decodes each changed part of the merged input, and reports any that does not match
 * the edit.
 */
function decodeChanges(
  shape: Shape,
  node: ResolvedNode | undefined,
  before: unknown,
  after: unknown,
  merged: DecodeContext,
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
    const [child, part, previous, wanted] = [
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
        : decodeChanges(child, part, previous, wanted, merged, [...path, key])
    if (next !== undefined || requires(member, key)) setOwn(value, key as string, next)
    isSame &&= Object.is(next, previous)
  }
  const inOrder = inOrderOf(node?.data, value)
  return isSame && !isReordered(before, inOrder) ? before : inOrder
}

function decodePart(
  shape: Shape,
  node: ResolvedNode | undefined,
  before: unknown,
  after: unknown,
  merged: DecodeContext,
  path: Key[],
): unknown {
  const { encoder, reporter } = merged
  const result = encoder.decodePart(shape, node, merged.hasProtoKey)
  if (!result.ok) reporter.reportFailure({ shape, path, node }, result)
  if (!result.ok || reporter.problems.isReportedWithin(path)) return after
  // It is an error if a fallback replaced the edit. A fallback for another source's value is only a
  // warning, and `State` computes those on first use.
  for (const finding of encoder.findingsOf(shape, node, result.value, path)) {
    const problem =
      finding.kind === 'fallback'
        ? problemOfFinding(finding, merged.input, reporter.redactorAt([]))
        : undefined
    if (problem && isEdit(problem.origin))
      reporter.problems.add(problem.code, problem.path, problem.text, problem.origin)
  }
  const onLost = (lost: Path): void => {
    const message =
      'the schema would read this edit back as something else. Give the value that it should have, whole.'
    if (!reporter.problems.hasErrors) reporter.problems.add('invalid', lost, message, EDIT)
  }
  if (encoder.equalsFallback(shape, result.value) && !isEqual(after, result.value)) onLost(path)
  return shareReferences(
    before,
    reconcileWithDecoded({ before, after, node }, result.value, path, onLost),
  )
}

interface EditedPart {
  readonly before: unknown
  readonly after: unknown
  readonly node: ResolvedNode | undefined
}

/**
 * Compares the edit with the result of its round trip, and calls `onLost` for each part that did
 * not survive. Returns the edited value, with anything that the codec added, such as defaults.
 */
function reconcileWithDecoded(
  { before, after, node }: EditedPart,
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
    const nodeAt = (key: Key): ResolvedNode | undefined =>
      propertyOf(decoded, '_tag') === 'Some' ? node : node?.part(key)
    return mapProperties(decoded as object, (part, key) =>
      reconcileWithDecoded(
        { before: propertyOf(before, key), after: propertyOf(after, key), node: nodeAt(key) },
        part,
        [...path, key],
        onLost,
      ),
    )
  }
  // A default may fill in a setting that was absent before, but it must not undo a removal.
  if (before === undefined && after === undefined && !isGiven(node?.origin)) return decoded
  // A codec may round or normalize an edit. But if the old value comes back, the edit never reached
  // the input. A box or another instance comes back as a new object, which only `looksEqual` can
  // recognize.
  const isUndone = [isEqual, looksEqual].some(
    (areSame) => areSame(before, decoded) && !areSame(before, after),
  )
  if (isUndone || kindOf(after) !== kindOf(decoded)) onLost(path)
  return after
}

export function editValue(encoder: Encoder, state: State, after: unknown): [Plan, Resolution] {
  const { shape } = state.plan.rules.schema
  const mismatches: Array<Parameters<OnTypeMismatch>> = []
  const context: EncodeContext = {
    encoder,
    onTypeMismatch: (...mismatch) => mismatches.push(mismatch),
  }
  const next = encodeChanges(context, shape, state.input?.data, state.value, after, [])
  const plan = planWithInput(state, state.input, next, [])
  const choices = { ...state.choices, conversions: new TextConversions() }
  const merged = mergePlan(plan, choices)
  const { reporter, input } = merged
  for (const [part, path, data] of mismatches)
    reporter.reportSetting({ shape: part, path, node: new ResolvedNode(data, EDIT) })
  const value = decodeChanges(shape, input, state.value, after, { ...merged, encoder }, [])
  if (!reporter.problems.hasErrors && !encoder.is(shape, value) && encoder.is(shape, state.value))
    reporter.reportSetting({ shape, path: [], node: input })
  return [
    plan,
    {
      choices,
      input,
      value,
      problems: reporter.problems,
      findings: () => encoder.findingsOf(shape, input, value),
    },
  ]
}
