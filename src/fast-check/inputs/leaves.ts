// The generator for an alternative that has no parts: the variants of it that the schema takes.
import type * as T from '../../index.js'
import { canEncode, type Decoder, type Member } from '../../schema/shape.js'
import { tagOf } from '../../support/objects.js'
import { key } from '../arbitraries.js'
import { isAvoided, type Avoidable } from '../avoid.js'
import { json } from '../json.js'
import { candidatesOf } from './candidates.js'
import { issuesOf } from './judge.js'
import { marked, oneOf, only, single, type Part } from './parts.js'
import { cannotGenerate, refusedEachTry } from './refusals.js'
import { NON_FINITE, isConstant, scalarsOf } from './scalars.js'
import { shared, somePass, type Variant } from './variants.js'

export type Takes = (input: unknown) => boolean

export interface Leaf {
  readonly member: Member
  readonly path: T.Path
  readonly avoid: ReadonlyArray<Avoidable>
  readonly isLean: boolean
  readonly staysShort: boolean
  /** The test of each draw. */
  readonly takes: Takes
  /** The real verdict, where there is one. It chooses the variants, and may be too slow for each draw. */
  readonly verdict: Takes | undefined
  readonly decoder: Decoder | undefined
}

/** How many draws show whether a rule refuses some, whether it takes a variant, and whether it takes a candidate. */
const TRIES = { ofRule: 6, ofVariant: 25, ofCandidate: 4 }

/** The share of all candidates together, against about 15 for what the member describes. */
const CANDIDATES_WEIGHT = 4

const anyJson = /* @__PURE__ */ shared(
  (maxDepth: number, avoid: ReadonlyArray<Avoidable>): Variant[] => [
    { inputs: json({ maxDepth, avoid }), weight: 15 },
  ],
)

const awkwardNames = /* @__PURE__ */ shared((): Variant => ({
  inputs: key().map(String),
  weight: 15,
}))

export const isUndescribed = ({ kind, builtIn }: Member): boolean => kind === 'any' && !builtIn

/** Its name, and what it says of some inputs that it refuses. */
function wordsOf({ label }: Member, decoder: Decoder | undefined): string {
  const issues = decoder ? ['', '?', -1].flatMap((input) => issuesOf(decoder, input)) : []
  return [...new Set([label, ...issues.map(({ message }) => message)])].join('\n')
}

/** A codec may read more kinds of input than it writes, as one that calls `JSON.parse` does. Its type is what it writes. */
export function writesSameKind(decoder: Decoder | undefined, input: unknown): boolean {
  if (!canEncode(decoder)) return true
  try {
    const verdict = decoder.decode(input)
    return verdict.ok && tagOf(decoder.encode(verdict.value)) === tagOf(input)
  } catch {
    return false
  }
}

function variantsTaken(
  described: Variant[],
  { member, path, decoder }: Leaf,
  chooses: Takes,
): Variant[] {
  const takenOf = (variants: Variant[], tries?: number): Variant[] =>
    variants.filter(({ inputs, goal }) => {
      if (somePass(inputs, chooses, goal ? undefined : tries)) return true
      if (goal) throw cannotGenerate(path, refusedEachTry(goal))
      return false
    })
  const isRefused = (input: unknown): boolean => !chooses(input)
  const hasRule =
    described.length === 0 ||
    described.some(({ inputs }) => somePass(inputs, isRefused, TRIES.ofRule))
  if (!hasRule) return described
  const offered =
    member.builtIn || isConstant(member)
      ? []
      : candidatesOf(member, wordsOf(member, decoder), chooses)
  const candidates = takenOf(offered, TRIES.ofCandidate)
  const total = candidates.reduce((sum, { weight }) => sum + weight, 0)
  const share = isUndescribed(member) ? 1 : CANDIDATES_WEIGHT / total
  const weighted = candidates.map(({ inputs, weight }) => ({ inputs, weight: weight * share }))
  const own = takenOf(described, TRIES.ofVariant)
  return own.length + weighted.length > 0 ? [...own, ...weighted] : takenOf(described)
}

function fromVariants(described: Variant[], leaf: Leaf, takes: Takes): Part | undefined {
  const { member, path, avoid, verdict } = leaf
  // What a schema lists by name stays, whatever is avoided.
  const allows = (input: unknown): boolean =>
    isConstant(member) || member.builtIn !== undefined || !isAvoided(avoid, input)
  const chooses = (input: unknown): boolean =>
    allows(input) && takes(input) && (verdict === leaf.takes || verdict?.(input) !== false)
  const nonFinite =
    member.kind === 'number' && verdict
      ? NON_FINITE.filter(({ inputs }) => somePass(inputs, chooses, 1))
      : []
  const options = [...variantsTaken(described, leaf, chooses), ...nonFinite].map(
    ({ inputs, weight, goal }) => ({
      ...(goal ? marked({ goal }, single(inputs)) : single(inputs)),
      weight,
    }),
  )
  const part = oneOf(options)
  return part && only(part, (input) => allows(input) && takes(input), path)
}

/** `undefined` if the schema takes none of what was tried. */
export function valuesOf(leaf: Leaf): Part | undefined {
  const { member, avoid, isLean, staysShort, takes, decoder } = leaf
  if (!isUndescribed(member)) return fromVariants(scalarsOf(member, staysShort, takes), leaf, takes)
  const described = anyJson(isLean ? 0 : 2, avoid)
  if (!member.opaque || !canEncode(decoder)) return fromVariants(described, leaf, takes)
  // `null` is left to the caller, so that a codec whose other inputs were not found is not taken for generated.
  const takesValue = (input: unknown): boolean => input !== null && takes(input)
  return (
    fromVariants(described, leaf, (input) => takesValue(input) && writesSameKind(decoder, input)) ??
    fromVariants(described, leaf, takesValue)
  )
}

/** The same for the keys of a record. */
export function namesOf(leaf: Leaf): Part | undefined {
  const { member, staysShort, takes } = leaf
  const isText = member.kind === 'any' || (member.kind === 'string' && !member.bounds?.format)
  const described = (member.kind === 'any' ? [] : scalarsOf(member, staysShort, takes)).map(
    (variant) =>
      member.kind === 'string' ? variant : { ...variant, inputs: variant.inputs.map(String) },
  )
  const asText: Leaf = {
    ...leaf,
    member: isConstant(member) ? member : { ...member, kind: 'string' },
  }
  return fromVariants(
    isText ? [...described, awkwardNames()] : described,
    asText,
    (name) => typeof name === 'string' && takes(name),
  )
}
