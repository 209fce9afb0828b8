// What is in force: the merged input, except where the schema supplied a value or left one out.
import { childIn } from '../../schema/combine.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Finding } from '../../schema/library.js'
import { isOpaque } from '../../schema/query.js'
import type { Path } from '../../support/model.js'
import { isPlainContainer } from '../../support/objects.js'
import { SUPPLIED, isGiven } from '../model/origin.js'
import type { Fault } from '../model/problems.js'
import { Resolved, resolvedAt, withParts } from '../model/resolved.js'
import type { Veil } from '../secrets/veil.js'
import { optionHint, showInput } from './hints.js'
import { NOT_IN_MEMBER, isAsWanted, wanted } from './wording.js'

type Change = readonly [Path, Resolved | undefined]

const supplied = (data: unknown): Resolved | undefined =>
  data === undefined ? undefined : new Resolved(data, SUPPLIED)

/** What a source gave or the schema declares. What a function derives has no part in it. */
export const inForce = (
  input: Resolved | undefined,
  findings: ReadonlyArray<Finding>,
): Resolved | undefined =>
  withParts(
    input,
    findings.flatMap((finding): Change[] => {
      if (finding.kind === 'dropped') return [[finding.path, undefined]]
      return 'declared' in finding ? [[finding.path, supplied(finding.declared)]] : []
    }),
  )

/** The input, with what these findings are known to come to as input. */
export const asInput = (
  input: Resolved | undefined,
  findings: ReadonlyArray<Finding>,
): Resolved | undefined =>
  withParts(
    input,
    findings.flatMap((finding): Change[] =>
      'input' in finding && finding.input !== undefined
        ? [[finding.path, supplied(finding.input)]]
        : [],
    ),
  )

function fallbackText(
  finding: Extract<Finding, { kind: 'fallback' }>,
  node: Resolved,
  veil: Veil,
): string {
  const { shape } = finding
  const start = `got ${showInput(veil, node)}, which does not fit, so a fallback is in force.`
  if (isPlainContainer(node.data)) {
    const { encoder, opaqueRemedy } = libraryOf(shape)
    return `${start} Correct the settings in it.${encoder && isOpaque(shape) ? ` ${opaqueRemedy}` : ''}`
  }
  const isPublic = veil.isPublic()
  const advice = isAsWanted(shape, isPublic, node.data, false)
    ? 'Change it to keep the rules of its schema.'
    : `Give ${wanted(shape, isPublic)}.`
  return `${start} ${advice}${optionHint(shape, node)}`
}

/** What to say of an input that a finding shows to have no effect, unless the merge has said it. */
export function faultOf(
  finding: Finding,
  input: Resolved | undefined,
  veil: Veil,
): Fault | undefined {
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
      text: fallbackText(finding, node, veil.at(path, input)),
    }
  if (finding.kind === 'misread-boolean') {
    const text =
      'its preprocess makes something else of this boolean. Write it as text, or have the function pass a boolean on.'
    return typeof node.data === 'boolean' && isGiven(origin)
      ? { code: 'ambiguous', path, origin, text }
      : undefined
  }
  if (finding.kind === 'inner-fallback')
    return {
      code: 'invalid',
      path,
      origin,
      text: 'a part of it does not fit, so a fallback is in force there. Correct that part.',
    }
  const members = resolvedAt(input, path.slice(0, -1))?.members
  const text = finding.why ?? (members && childIn(members, path[path.length - 1]) && NOT_IN_MEMBER)
  return text && isGiven(origin) ? { code: 'unknown-key', path, origin, text } : undefined
}
