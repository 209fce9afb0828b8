// The variants of a string, within the length, patterns and format that a schema declares.
//
// With no pattern or known format, awkward strings are cut or padded to an allowed length.
// Otherwise strings are generated from the format and from rewritten patterns (patterns.ts), and
// only the sources that produce a valid sample are kept.
//
// Some strings have the maximum length. If none is declared, some have about 1,000 characters.
import * as fc from 'fast-check'
import type { Bounds } from '../../schema/shape.js'
import { key } from '../arbitraries.js'
import { lookalikes, oddCharacters } from '../edge-case-strings.js'
import { almostAlwaysMax, targetLength } from '../sampling.js'
import {
  combinePatterns,
  fixedToLength,
  repeatsGroup,
  stretchedStrings,
  stringsMatching,
  withNonAscii,
  type PatternTokens,
} from './patterns.js'
import { memoize, somePass, type Variant } from './variants.js'

type Strings = fc.Arbitrary<string>

const times = (): Strings => fc.nat().map((seconds) => new Date(seconds * 1000).toISOString())

const FORMAT_ARBITRARIES = new Map<string | undefined, () => Strings>([
  ['uuid', () => fc.uuid({ version: [4, 7] })],
  ['uri', () => fc.webUrl()],
  ['hostname', () => fc.domain()],
  ['ipv4', () => fc.ipV4()],
  ['ipv6', () => fc.ipV6()],
  ['cidrv4', () => fc.ipV4().map((address) => `${address}/32`)],
  ['base64', () => fc.base64String()],
  ['date-time', times],
  ['date', () => times().map((time) => time.slice(0, 10))],
  ['time', () => times().map((time) => time.slice(11, 19))],
])

/**
 * Patterns for the formats that some library declares without a pattern. Each matches only valid
 * strings, but not every valid string.
 */
const FORMAT_PATTERNS = new Map<string | undefined, RegExp>([
  ['email', /^[a-z]+@[a-z]{1,8}\.(com|org)$/],
  ['uri', /^https:\/\/[a-z]{1,8}\.org\/[a-z0-9ж/]*$/],
  ['base64', /^([A-Za-z0-9+/]{4})*$/],
  ['base64url', /^([\w-]{4})*$/],
  ['duration', /^P[1-9]DT[1-9]H$/],
  ['emoji', /^(😀|🌳)+$/u],
  ['nanoid', /^[\w-]{21}$/],
  ['cuid', /^c[a-z0-9]{24}$/],
  ['cuid2', /^[a-z][a-z0-9]{23}$/],
  ['ulid', /^0[0-9A-HJKMNP-TV-Z]{25}$/],
])

const arbitraryOfFormat = /* @__PURE__ */ memoize((format: string | undefined) =>
  FORMAT_ARBITRARIES.get(format)?.(),
)

const nonAsciiStrings = (): Strings =>
  fc.string({ unit: fc.constantFrom('é', 'ß', 'я', '中', '😀', 'a', ' '), minLength: 1 })

const repeatedTo = (length: number, text: string): string => ''.padEnd(length, text)

const longestVariant = (arbitrary: Strings): Variant<string> => ({
  arbitrary,
  weight: 4.5,
  isLongest: true,
})

/**
 * Short texts to repeat. Each character is one code point and one UTF-16 unit, so every library
 * counts the same length. Some take several bytes in UTF-8.
 */
const repeatableTexts = (): Strings =>
  fc.oneof(
    // Shrink to letters, since other text may pass a refinement only at some lengths.
    { withCrossShrink: true },
    fc.stringMatching(/^[a-z]{1,4}$/),
    fc.string({ minLength: 1 }),
    fc.constantFrom('é', '中', 'aA1!'),
  )

/** Strings with no pattern or format, whose lengths come from `lengths`. */
const ofLengths = (lengths: fc.Arbitrary<number>, texts: Strings = repeatableTexts()): Strings =>
  fc.tuple(lengths, texts).map((pair) => repeatedTo(...pair))

/**
 * The lengths of long strings, if no maximum is declared. Most are 1,000, which is more than a
 * typical database column holds. The others are for a refinement that sets a lower limit.
 */
function unboundedLengths(min: number): fc.Arbitrary<number> {
  const max = targetLength(min, Infinity)
  return fc.noBias(fc.integer({ min, max: 3 * max })).map((length) => Math.min(length, max))
}

/** About one string in eight is long, so that 100 runs are almost sure to have one. */
const UNBOUNDED_WEIGHT = 2.5

/**
 * The variant for long strings with no pattern, format or maximum length. They mix letters and
 * digits, because a refinement such as `/^([a-z]+)+!$/` takes exponential time to reject a long run
 * of one kind.
 */
export const longStrings = /* @__PURE__ */ memoize((min: number): Variant<string> => ({
  arbitrary: ofLengths(
    unboundedLengths(min),
    repeatableTexts().map((text) => `a0${text}`),
  ),
  weight: UNBOUNDED_WEIGHT,
}))

/** The same for a pattern: one arbitrary for each of its parts that can repeat without limit. */
const longStringsMatching = /* @__PURE__ */ memoize((tokens: PatternTokens): Strings[] =>
  stretchedStrings(tokens, unboundedLengths(0)),
)

/**
 * Strings with no pattern or format. `longestLength` is the declared length to include, if there is
 * one.
 */
const freeStrings = /* @__PURE__ */ memoize(
  (min: number, max: number, longestLength: number | undefined): Array<Variant<string>> => {
    const fitted = (source: Strings): Strings =>
      source.map((text) => {
        // Cutting may split a surrogate pair, so drop a trailing high surrogate.
        const characters = [...text.slice(0, max).replace(/[\ud800-\udbff]$/, '')]
        return characters.join('') + repeatedTo(min - characters.length, 'a')
      })
    const variants = [
      { weight: 3, arbitrary: fitted(fc.string()) },
      { weight: 3, arbitrary: fitted(key().map(String)) },
      { weight: 3, arbitrary: fitted(nonAsciiStrings()) },
      { weight: 4, arbitrary: fitted(oddCharacters()) },
      { weight: 2, arbitrary: fitted(lookalikes()) },
      { weight: 1, arbitrary: fc.constant(repeatedTo(min, 'a')) },
      // A refinement cannot be inspected, but plain words and tokens pass many of them.
      { weight: 1, arbitrary: fitted(fc.stringMatching(/^([a-z]{1,8}|[a-z0-9]{32,64})$/)) },
    ]
    if (longestLength === undefined) return variants
    return [
      ...variants,
      { weight: 1, arbitrary: ofLengths(fc.integer({ min, max: longestLength })) },
      longestVariant(ofLengths(almostAlwaysMax(min, longestLength))),
    ]
  },
)

function patternedStrings(
  { format, patterns = [], minLength = 0, maxLength = Infinity }: Bounds,
  staysShort: boolean,
  fits: (text: string) => boolean,
): Array<Variant<string>> {
  const ofFormat = FORMAT_PATTERNS.get(format)
  const rewritten = combinePatterns(ofFormat ? [ofFormat, ...patterns] : patterns)
  const usable = (source: Strings | undefined): Strings[] =>
    source && somePass(source, fits) ? [source] : []
  const fixed = (length: number): Array<{ tokens: PatternTokens; length: number }> =>
    rewritten.map((tokens) => fixedToLength(length, tokens))
  const variants = [
    arbitraryOfFormat(format),
    ...rewritten.flatMap((tokens) => [
      stringsMatching(tokens),
      stringsMatching(withNonAscii(tokens)),
    ]),
    // A pattern that grows by two or four characters at a time, as base64 does, can fall short of
    // the minimum length. So also aim a little higher.
    ...(minLength > 0 ? [minLength, minLength + 4] : []).flatMap((length) =>
      fixed(length).map(({ tokens }) => stringsMatching(tokens)),
    ),
  ].flatMap(usable)
  const weighted = variants.map((arbitrary) => ({ arbitrary, weight: 15 / variants.length }))
  if (staysShort || maxLength === 0) return weighted
  if (maxLength === Infinity) {
    // A pattern such as `^(a+)+b$` takes exponential time to reject a string. So if a pattern
    // repeats a group, long strings are made only from that pattern, which they are sure to match.
    const risky = patterns.filter(repeatsGroup)
    if (risky.length > 1) return weighted
    const long = (risky.length > 0 ? combinePatterns(risky) : rewritten)
      .flatMap(longStringsMatching)
      .find((source) => somePass(source, fits, 25))
    return long ? [...weighted, { arbitrary: long, weight: UNBOUNDED_WEIGHT }] : weighted
  }
  const longestFirst = fixed(targetLength(minLength, maxLength)).sort((a, b) => b.length - a.length)
  for (const { tokens } of longestFirst) {
    const [long] = usable(stringsMatching(tokens))
    if (long) return [...weighted, longestVariant(long)]
  }
  return weighted
}

/**
 * The variants of a string. Some of their values may fail `fits`, so the caller must filter them.
 * With `staysShort`, no long strings are generated.
 */
export function stringVariants(
  bounds: Bounds,
  staysShort: boolean,
  fits: (text: string) => boolean,
): Array<Variant<string>> {
  const { format, patterns = [], minLength = 0, maxLength = Infinity } = bounds
  if (patterns.length > 0 || FORMAT_ARBITRARIES.has(format) || FORMAT_PATTERNS.has(format))
    return patternedStrings(bounds, staysShort, fits)
  if (staysShort) return freeStrings(minLength, maxLength, undefined)
  return maxLength === Infinity
    ? [...freeStrings(minLength, maxLength, undefined), longStrings(minLength)]
    : freeStrings(minLength, maxLength, targetLength(minLength, maxLength))
}

/**
 * Whether a string matches the patterns and the length bounds. Some libraries count code points and
 * others count UTF-16 units, so the length must be valid by both counts.
 */
export const fitsStringBounds = (
  { patterns = [], minLength = 0, maxLength = Infinity }: Bounds,
  text: string,
): boolean =>
  text.length <= maxLength &&
  // A code point is at most two units, so a long string need not be counted.
  (text.length >= 2 * minLength || [...text].length >= minLength) &&
  patterns.every((pattern) => text.search(pattern) >= 0)
