// Candidates: values to try on a rule that cannot be inspected, such as a refinement or a custom
// codec. leaves.ts keeps those that the rule accepts.
//
// There are two sources. One is a fixed list of common formats. The other is the rule's own name
// and error messages, called its hints. For example, "Use 77 characters" suggests the numbers 76,
// 77 and 78, and strings of those lengths.
import * as fc from 'fast-check'
import type { Member } from '../../schema/shape.js'
import { combinePatterns, stringsMatching } from './patterns.js'
import { NON_FINITE, constantVariants, scalarVariants } from './scalars.js'
import { memoize, type Variant } from './variants.js'

type AnyArbitrary = fc.Arbitrary<unknown>

/** Variants of equal weight. */
const equallyWeighted = (all: ReadonlyArray<AnyArbitrary>): Variant[] =>
  all.map((arbitrary) => ({ arbitrary, weight: 1 }))

const stringOf = (
  alphabet: string,
  minLength: number,
  maxLength = minLength,
): fc.Arbitrary<string> =>
  fc
    .array(fc.constantFrom(...alphabet), { minLength, maxLength, size: 'max' })
    .map((all) => all.join(''))

const [DIGITS, LOWER] = ['0123456789', 'abcdefghijklmnopqrstuvwxyz']
const [HEX, UPPER] = [`${DIGITS}abcdef`, /* @__PURE__ */ LOWER.toUpperCase()]

/** Concatenates fixed strings and generated values. */
const concatenated = (
  ...parts: Array<string | fc.Arbitrary<string | number>>
): fc.Arbitrary<string> =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''))

const dates = (): fc.Arbitrary<Date> =>
  fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })

const commonStrings = /* @__PURE__ */ memoize((): Variant[] => {
  const [word, small, times] = [
    stringOf(LOWER, 1, 8),
    fc.nat(59),
    dates().map((date) => date.toISOString()),
  ]
  const host = concatenated(word, '.org')
  return equallyWeighted([
    ...[fc.nat(9), fc.nat(), fc.integer(), fc.bigInt({ min: 0n })].map((numbers: AnyArbitrary) =>
      numbers.map(String),
    ),
    concatenated(small, '.', small),
    fc.constantFrom('true', 'false'),
    times,
    times.map((time) => `${time.slice(0, 19)}Z`),
    times.map((time) => time.slice(0, 10)),
    times.map((time) => time.slice(11, 19)),
    fc.constantFrom('UTC', 'Europe/Oslo', 'Asia/Tokyo'),
    concatenated('PT', small, 'M'),
    concatenated(small, fc.constantFrom('s', 'm', 'h')),
    fc.uuid({ version: 4 }),
    concatenated('0', stringOf(`${DIGITS}ABCDEFGH`, 25)),
    ...[24, 32, 40, 64].flatMap((length) => [
      stringOf(HEX, length),
      concatenated('0x', stringOf(HEX, length)),
    ]),
    concatenated('#', stringOf(HEX, 6)),
    fc.base64String({ minLength: 4 }),
    concatenated('eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.e30.', stringOf(LOWER, 43)),
    ...['https://', 'http://'].map((scheme) => concatenated(scheme, host, '/', word)),
    concatenated(word, '@', host),
    host,
    fc.ipV4(),
    fc.ipV6(),
    concatenated(fc.ipV4(), '/32'),
    concatenated('+4712', stringOf(DIGITS, 6)),
    concatenated(small, '.', small, '.', small),
    concatenated('/', word, '/', word),
    concatenated(word, '/', word),
    concatenated(word, '-', word),
    word,
    stringOf(UPPER, 2, 3),
    fc.constantFrom('en', 'nb-NO', 'pt-BR'),
    fc.tuple(word, small).map(([name, n]) => JSON.stringify({ [name]: n })),
  ])
})

const commonNumbers = /* @__PURE__ */ memoize((): Variant[] =>
  equallyWeighted([
    fc.nat(100),
    fc.integer({ min: -100, max: -1 }),
    fc.nat(100).map((n) => n / 100),
    fc.nat(),
    dates().map(Number),
  ]),
)

const jsonOfEachKind = /* @__PURE__ */ memoize((): Variant[] => {
  const parts: AnyArbitrary[] = [stringOf(LOWER, 1, 8), fc.nat(9)]
  const scalars = (['string', 'number', 'boolean', 'null'] as const).flatMap((kind) =>
    scalarVariants({ kind }, true, () => true),
  )
  const containers = parts.flatMap((part) => [
    fc.array(part, { maxLength: 3 }),
    fc.dictionary(stringOf(LOWER, 1, 3), part, { maxKeys: 3, noNullPrototype: true }),
  ])
  return [
    ...scalars,
    ...NON_FINITE,
    ...equallyWeighted(containers),
    ...commonNumbers(),
    ...commonStrings(),
  ]
})

const nonJsonValues = /* @__PURE__ */ memoize((): Variant[] => {
  const word = stringOf(LOWER, 1, 8)
  const URL = Reflect.get(globalThis, 'URL') as new (text: string) => object
  return equallyWeighted([
    dates(),
    fc.bigInt(),
    fc.uint8Array(),
    word.map((name) => new URL(`https://example.org/${name}`)),
    word.map((source) => new RegExp(source)),
    fc.array(word).map((items) => new Set(items)),
    fc.array(fc.tuple(word, fc.nat(9))).map((entries) => new Map(entries)),
  ])
})

/**
 * The quoted strings and anchored regular expressions in a name or a message, as in
 * `"red" | "green"` or `matches /^a+$/`.
 */
export const quotedIn = (hints: string): string[] =>
  Array.from(hints.matchAll(/"([^"]+)"|'([^']+)'|\/(\^.+\$)\//g), ([, ...texts]) => texts.join(''))

/**
 * Arbitraries for strings that match `source`, if it looks like a regular expression and is valid.
 */
function asPattern(source: string): AnyArbitrary[] {
  try {
    const isPattern = /[$*+?[\\^{]/.test(source)
    return isPattern
      ? combinePatterns([new RegExp(source)]).flatMap((tokens) => stringsMatching(tokens) ?? [])
      : []
  } catch {
    return []
  }
}

/**
 * Candidates from hints. Each quoted string is tried as a value and as a pattern. Each number, and
 * that number plus or minus one, is tried as a value and as a string length.
 */
const suggestedBy = /* @__PURE__ */ memoize((hints: string): Variant[] => {
  const quoted = [...new Set(quotedIn(hints))]
  const mentioned = new Set(
    hints
      .match(/-?\d+(\.\d+)?/g)
      ?.slice(0, 20)
      .map(Number),
  )
  const numbers = [...mentioned].flatMap((n) => [n - 1, n, n + 1])
  const lengths = numbers.filter((n) => Number.isInteger(n) && n > 0 && n <= 1000)
  return [
    ...constantVariants([...quoted, ...numbers], quoted.length + numbers.length),
    ...equallyWeighted([
      ...quoted.flatMap(asPattern),
      ...lengths.map((length) => stringOf(LOWER, 1, 4).map((unit) => ''.padEnd(length, unit))),
    ]),
  ]
})

/** The candidates for a member. `hints` holds the member's name and its error messages. */
export function candidatesOf(
  { kind }: Member,
  hints: string,
  accepts: (input: unknown) => boolean,
): Variant[] {
  if (kind === 'string') return [...commonStrings(), ...suggestedBy(hints)]
  if (kind === 'number') return [...commonNumbers(), ...suggestedBy(hints)]
  if (kind !== 'any') return []
  // A rule that accepts `{}` is meant for JSON objects. It would accept a `Date` or a `Map` only by
  // accident, so those are not tried.
  return [...jsonOfEachKind(), ...suggestedBy(hints), ...(accepts({}) ? [] : nonJsonValues())]
}
