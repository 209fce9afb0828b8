// The variants of a string, within the length, patterns and format that a schema declares.
//
// With no pattern or known format, awkward strings are cut or padded to an allowed length.
// Otherwise strings are generated from the format and from rewritten patterns (patterns.ts), and
// only the sources that produce a valid sample are kept.
import * as fc from 'fast-check'
import type { Bounds } from '../../schema/shape.js'
import { key } from '../arbitraries.js'
import { lookalikes, oddCharacters } from '../edge-case-strings.js'
import { almostAlwaysMax, targetLength } from '../sampling.js'
import {
  combinePatterns,
  fixedToLength,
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

/** The variant for the maximum length. It is a goal, so the schema must accept it. */
const longestVariant = (length: number, arbitrary: Strings): Variant<string> => ({
  arbitrary,
  weight: 4.5,
  goal: `a string of ${length} characters`,
})

/**
 * Strings with no pattern or format. `longestLength` is the long length to include, if there is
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
    // Each character here is one code point and one UTF-16 unit, so every library counts the same
    // length. Some take several bytes in UTF-8.
    const units = fc.oneof(
      fc.stringMatching(/^[a-z]{1,4}$/),
      fc.string({ minLength: 1 }),
      fc.constantFrom('é', '中', 'aA1!'),
    )
    const ofLengths = (lengths: fc.Arbitrary<number>): Strings =>
      fc.tuple(lengths, units).map((pair) => repeatedTo(...pair))
    return [
      ...variants,
      { weight: 1, arbitrary: ofLengths(fc.integer({ min, max: longestLength })) },
      longestVariant(longestLength, ofLengths(almostAlwaysMax(min, longestLength))),
    ]
  },
)

function patternedStrings(
  { format, patterns = [], minLength = 0 }: Bounds,
  longestLength: number | undefined,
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
  for (const { tokens, length } of longestLength
    ? fixed(longestLength).sort((a, b) => b.length - a.length)
    : []) {
    const [long] = usable(stringsMatching(tokens))
    if (long) return [...weighted, longestVariant(length, long)]
  }
  return weighted
}

/**
 * The variants of a string. Some of their values may fail `fits`, so the caller must filter them.
 * With `staysShort`, the maximum length is not aimed at.
 */
export function stringVariants(
  bounds: Bounds,
  staysShort: boolean,
  fits: (text: string) => boolean,
): Array<Variant<string>> {
  const { format, patterns = [], minLength = 0, maxLength = Infinity } = bounds
  const longestLength =
    staysShort || maxLength === Infinity ? undefined : targetLength(minLength, maxLength)
  return patterns.length > 0 || FORMAT_ARBITRARIES.has(format) || FORMAT_PATTERNS.has(format)
    ? patternedStrings(bounds, longestLength, fits)
    : freeStrings(minLength, maxLength, longestLength)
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
  (minLength === 0 || [...text].length >= minLength) &&
  patterns.every((pattern) => text.search(pattern) >= 0)
