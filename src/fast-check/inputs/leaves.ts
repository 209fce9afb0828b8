// Builds the generator for a leaf, which is a member with no children.
//
// 1. Start with the variants that the member's type and bounds describe.
// 2. Validate a few samples of each. If all pass, assume that there is no hidden rule, and use them
//    all.
// 3. Otherwise the member has a rule such as a refinement. Keep the variants that have an accepted
//    sample, and add the candidates (candidates.ts) that have one too.
// 4. Choose between the variants by weight, and filter each draw, since a variant may pass only in
//    part.
import type * as T from '../../index.js'
import { canEncode, type Decoder, type Member } from '../../schema/shape.js'
import { tagOf } from '../../support/objects.js'
import { key } from '../arbitraries.js'
import { isAvoided, type Avoidable } from '../avoid.js'
import { json } from '../json.js'
import { candidatesOf } from './candidates.js'
import { filtered, fromArbitrary, oneOf, type InputGenerator } from './generators.js'
import { NON_FINITE, isConstant, scalarVariants } from './scalars.js'
import { longStrings } from './strings.js'
import { issuesOf } from './validation.js'
import { memoize, somePass, type Variant } from './variants.js'

export type InputTest = (input: unknown) => boolean

/** A leaf member, with what is needed to generate it at one position. */
export interface Leaf {
  readonly member: Member
  readonly path: T.Path
  readonly avoid: ReadonlyArray<Avoidable>
  readonly isFiller: boolean
  readonly staysShort: boolean
  /** The test that filters every draw. */
  readonly accepts: InputTest
  /**
   * The real schema's test, if there is one. It selects the variants. It may be too slow to run on
   * every draw, because a test from trials.ts validates a whole input.
   */
  readonly realTest: InputTest | undefined
  readonly decoder: Decoder | undefined
}

/**
 * How many samples to test in order to detect a hidden rule, and to keep a variant or a candidate.
 */
const TRIES = { toDetectRule: 6, perVariant: 25, perCandidate: 4 }

/**
 * The total weight of the candidates for a string or a number, whose described variants weigh about
 * 15 together.
 */
const CANDIDATES_WEIGHT = 4

const anyJson = /* @__PURE__ */ memoize(
  (maxDepth: number, avoid: ReadonlyArray<Avoidable>): Variant[] => [
    { arbitrary: json({ maxDepth, avoid }), weight: 15 },
  ],
)

const awkwardKeys = /* @__PURE__ */ memoize((): Variant => ({
  arbitrary: key().map(String),
  weight: 15,
}))

/** Whether the schema gives no type for the member, as with `unknown` or a custom codec. */
export const isUndescribed = ({ kind, builtIn }: Member): boolean => kind === 'any' && !builtIn

/**
 * The member's name, and its error messages for a few inputs. candidates.ts looks for values in
 * them.
 */
function hintsOf({ label }: Member, decoder: Decoder | undefined): string {
  const issues = decoder ? ['', '?', -1].flatMap((input) => issuesOf(decoder, input)) : []
  return [...new Set([label, ...issues.map(({ message }) => message)])].join('\n')
}

/**
 * Whether decoding and then encoding `input` gives a value of the same type. A codec may read more
 * types than it writes: one that calls `JSON.parse` reads the number 1, but writes only strings.
 * Its declared input type is the type that it writes.
 */
export function writesSameKind(decoder: Decoder | undefined, input: unknown): boolean {
  if (!canEncode(decoder)) return true
  try {
    const result = decoder.decode(input)
    return result.ok && tagOf(decoder.encode(result.value)) === tagOf(input)
  } catch {
    return false
  }
}

/** Steps 2 and 3 of the overview. */
function acceptedVariants(
  described: Variant[],
  { member, decoder }: Leaf,
  passes: InputTest,
): Variant[] {
  const keepAccepted = (variants: Variant[], tries?: number): Variant[] =>
    variants.filter(({ arbitrary, isLongest }) =>
      somePass(arbitrary, passes, isLongest ? undefined : tries),
    )
  const isRejected = (input: unknown): boolean => !passes(input)
  const hasHiddenRule =
    described.length === 0 ||
    described.some(({ arbitrary }) => somePass(arbitrary, isRejected, TRIES.toDetectRule))
  if (!hasHiddenRule) return described
  const offered =
    member.builtIn || isConstant(member)
      ? []
      : candidatesOf(member, hintsOf(member, decoder), passes)
  const candidates = keepAccepted(offered, TRIES.perCandidate)
  const total = candidates.reduce((sum, { weight }) => sum + weight, 0)
  const share = isUndescribed(member) ? 1 : CANDIDATES_WEIGHT / total
  const weighted = candidates.map(({ arbitrary, weight }) => ({
    arbitrary,
    weight: weight * share,
  }))
  const kept = keepAccepted(described, TRIES.perVariant)
  // If nothing passed, test the described variants again with many more samples.
  return kept.length + weighted.length > 0 ? [...kept, ...weighted] : keepAccepted(described)
}

function fromVariants(
  described: Variant[],
  leaf: Leaf,
  accepts: InputTest,
): InputGenerator | undefined {
  const { member, path, avoid, realTest } = leaf
  // The option `avoid` does not apply to a value that the schema lists explicitly.
  const isNotAvoided = (input: unknown): boolean =>
    isConstant(member) || member.builtIn?.name === 'NaN' || !isAvoided(avoid, input)
  const passes = (input: unknown): boolean =>
    isNotAvoided(input) &&
    accepts(input) &&
    // The two tests may be the same function, which need not run twice.
    (realTest === leaf.accepts || realTest?.(input) !== false)
  const nonFinite =
    member.kind === 'number' && realTest
      ? NON_FINITE.filter(({ arbitrary }) => somePass(arbitrary, passes, 1))
      : []
  const options = [...acceptedVariants(described, leaf, passes), ...nonFinite].map(
    ({ arbitrary, weight }) => ({ ...fromArbitrary(arbitrary), weight }),
  )
  const generator = oneOf(options)
  return generator && filtered(generator, (input) => isNotAvoided(input) && accepts(input), path)
}

/** The generator for a leaf, or `undefined` if the schema rejected everything that was tried. */
export function leafValues(leaf: Leaf): InputGenerator | undefined {
  const { member, avoid, isFiller, staysShort, accepts, decoder } = leaf
  if (!isUndescribed(member))
    return fromVariants(scalarVariants(member, staysShort, accepts), leaf, accepts)
  const described = [...anyJson(isFiller ? 0 : 2, avoid), ...(staysShort ? [] : [longStrings(0)])]
  if (!member.opaque || !canEncode(decoder)) return fromVariants(described, leaf, accepts)
  // The caller handles `null`. Otherwise a nullable codec would count as generated, although none
  // of its other inputs was found.
  const acceptsNonNull = (input: unknown): boolean => input !== null && accepts(input)
  return (
    fromVariants(
      described,
      leaf,
      (input) => acceptsNonNull(input) && writesSameKind(decoder, input),
    ) ?? fromVariants(described, leaf, acceptsNonNull)
  )
}

/** Like `leafValues`, for the keys of a record, which are always strings. */
export function recordKeyValues(leaf: Leaf): InputGenerator | undefined {
  const { member, staysShort, accepts } = leaf
  const isFreeString = member.kind === 'any' || (member.kind === 'string' && !member.bounds?.format)
  const described = (member.kind === 'any' ? [] : scalarVariants(member, staysShort, accepts)).map(
    (variant) =>
      member.kind === 'string' ? variant : { ...variant, arbitrary: variant.arbitrary.map(String) },
  )
  const stringLeaf: Leaf = {
    ...leaf,
    member: isConstant(member) ? member : { ...member, kind: 'string' },
  }
  return fromVariants(
    isFreeString ? [...described, awkwardKeys()] : described,
    stringLeaf,
    (name) => typeof name === 'string' && accepts(name),
  )
}
