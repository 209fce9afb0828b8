// Uses the findings of a decode, which are the places where the schema did not use the input as it
// was. They give the effective input that `describe` shows, the input that an edit starts from, and
// the warnings about input that had no effect.
import { childIn } from '../../schema/combine.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Finding } from '../../schema/library.js'
import { isOpaque } from '../../schema/query.js'
import type { Path } from '../../support/model.js'
import { isPlainContainer } from '../../support/objects.js'
import { SUPPLIED, isGiven } from '../model/origin.js'
import type { RawProblem } from '../model/problems.js'
import { ResolvedNode, resolvedAt, withParts } from '../model/resolved.js'
import type { Redactor } from '../secrets/redactor.js'
import { optionHint, showInput } from './hints.js'
import { NOT_IN_MEMBER, meetsExpectation, describeExpected } from './wording.js'

type Replacement = readonly [Path, ResolvedNode | undefined]

const suppliedNode = (data: unknown): ResolvedNode | undefined =>
  data === undefined ? undefined : new ResolvedNode(data, SUPPLIED)

/**
 * The merged input, with the defaults and fallbacks that the schema used, and without the keys that
 * it dropped. It contains only what a source gave or the schema declares, and never the result of a
 * transform.
 */
export const effectiveInput = (
  input: ResolvedNode | undefined,
  findings: ReadonlyArray<Finding>,
): ResolvedNode | undefined =>
  withParts(
    input,
    findings.flatMap((finding): Replacement[] => {
      if (finding.kind === 'dropped') return [[finding.path, undefined]]
      return 'declared' in finding ? [[finding.path, suppliedNode(finding.declared)]] : []
    }),
  )

/**
 * The merged input, with each default, fallback or coerced value that is known to be valid as input
 * too. A default that exists only as a decoded value is left out.
 */
export const asInput = (
  input: ResolvedNode | undefined,
  findings: ReadonlyArray<Finding>,
): ResolvedNode | undefined =>
  withParts(
    input,
    findings.flatMap((finding): Replacement[] =>
      'input' in finding && finding.input !== undefined
        ? [[finding.path, suppliedNode(finding.input)]]
        : [],
    ),
  )

function fallbackText(
  finding: Extract<Finding, { kind: 'fallback' }>,
  node: ResolvedNode,
  redactor: Redactor,
): string {
  const { shape } = finding
  const start = `got ${showInput(redactor, node)}, which is invalid, so a fallback is used instead.`
  if (isPlainContainer(node.data)) {
    const { encoder, opaqueRemedy } = libraryOf(shape)
    return `${start} Correct the settings in it.${encoder && isOpaque(shape) ? ` ${opaqueRemedy}` : ''}`
  }
  const isPublic = redactor.isPublic()
  const advice = meetsExpectation(shape, isPublic, node.data, false)
    ? 'Change it to keep the rules of its schema.'
    : `Give ${describeExpected(shape, isPublic)}.`
  return `${start} ${advice}${optionHint(shape, node)}`
}

/**
 * The problem to report if a finding shows that some input was ignored or changed. Returns
 * `undefined` if there is nothing to report, or if the merge has already reported it.
 */
export function problemOfFinding(
  finding: Finding,
  input: ResolvedNode | undefined,
  redactor: Redactor,
): RawProblem | undefined {
  if (finding.kind === 'default' || finding.kind === 'cast') return undefined
  const { path } = finding
  const node = resolvedAt(input, path)
  if (!node) return undefined
  const { origin } = node
  if (finding.kind === 'fallback')
    return {
      code: 'invalid',
      path,
      origin,
      text: fallbackText(finding, node, redactor.at(path, input)),
    }
  if (finding.kind === 'misread-boolean') {
    const text =
      'its preprocess function turns this boolean into a different value. Write it as a string, or make the function return booleans unchanged.'
    return typeof node.data === 'boolean' && isGiven(origin)
      ? { code: 'ambiguous', path, origin, text }
      : undefined
  }
  if (finding.kind === 'inner-fallback')
    return {
      code: 'invalid',
      path,
      origin,
      text: 'a part of it is invalid, so a fallback is used for that part. Correct that part.',
    }
  const members = resolvedAt(input, path.slice(0, -1))?.members
  const text = finding.why ?? (members && childIn(members, path[path.length - 1]) && NOT_IN_MEMBER)
  return text && isGiven(origin) ? { code: 'unknown-key', path, origin, text } : undefined
}
