// Text within the bounds that a schema gives.
import * as fc from 'fast-check'
import type { Bounds } from '../../schema/shape.js'
import { key } from '../arbitraries.js'
import { fullLength, reachOf } from '../draws.js'
import { lookalikes, oddCharacters } from '../text.js'
import { candidatesFor, fixedTo, matching, withForeignText, type Pieces } from './patterns.js'
import { shared, somePass, type Variant } from './variants.js'

type Texts = fc.Arbitrary<string>

const times = (): Texts => fc.nat().map((seconds) => new Date(seconds * 1000).toISOString())

const FORMAT_TEXTS = new Map<string | undefined, () => Texts>([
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

/** For formats that come with no pattern in some library. Each matches only valid text, and not all of it. */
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

const textsOfFormat = /* @__PURE__ */ shared((format: string | undefined) =>
  FORMAT_TEXTS.get(format)?.(),
)

const foreign = (): Texts =>
  fc.string({ unit: fc.constantFrom('é', 'ß', 'я', '中', '😀', 'a', ' '), minLength: 1 })

const repeatedTo = (length: number, text: string): string => ''.padEnd(length, text)

const longest = (length: number, inputs: Texts): Variant<string> => ({
  inputs,
  weight: 4.5,
  goal: `text of ${length} characters`,
})

const freeTexts = /* @__PURE__ */ shared(
  (least: number, most: number, reach: number | undefined): Array<Variant<string>> => {
    const fitted = (texts: Texts): Texts =>
      texts.map((text) => {
        const characters = [...text.slice(0, most).replace(/[\ud800-\udbff]$/, '')]
        return characters.join('') + repeatedTo(least - characters.length, 'a')
      })
    const variants = [
      { weight: 3, inputs: fitted(fc.string()) },
      { weight: 3, inputs: fitted(key().map(String)) },
      { weight: 3, inputs: fitted(foreign()) },
      { weight: 4, inputs: fitted(oddCharacters()) },
      { weight: 2, inputs: fitted(lookalikes()) },
      { weight: 1, inputs: fc.constant(repeatedTo(least, 'a')) },
      // A refinement's rule cannot be read, and these pass many.
      { weight: 1, inputs: fitted(fc.stringMatching(/^([a-z]{1,8}|[a-z0-9]{32,64})$/)) },
    ]
    if (reach === undefined) return variants
    // Each is one character by any count, and some are more than one byte.
    const motifs = fc.oneof(
      fc.stringMatching(/^[a-z]{1,4}$/),
      fc.string({ minLength: 1 }),
      fc.constantFrom('é', '中', 'aA1!'),
    )
    const ofLengths = (lengths: fc.Arbitrary<number>): Texts =>
      fc.tuple(lengths, motifs).map((pair) => repeatedTo(...pair))
    return [
      ...variants,
      { weight: 1, inputs: ofLengths(fc.integer({ min: least, max: reach })) },
      longest(reach, ofLengths(fullLength(least, reach))),
    ]
  },
)

function patternedTexts(
  { format, patterns = [], minLength = 0 }: Bounds,
  reach: number | undefined,
  fits: (text: string) => boolean,
): Array<Variant<string>> {
  const ofFormat = FORMAT_PATTERNS.get(format)
  const candidates = candidatesFor(ofFormat ? [ofFormat, ...patterns] : patterns)
  const usable = (texts: Texts | undefined): Texts[] =>
    texts && somePass(texts, fits) ? [texts] : []
  const fixed = (length: number): Array<{ pieces: Pieces; length: number }> =>
    candidates.map((pieces) => fixedTo(length, pieces))
  const variants = [
    textsOfFormat(format),
    ...candidates.flatMap((pieces) => [matching(pieces), matching(withForeignText(pieces))]),
    // Text of two or four characters at a time can miss the least length, and still pass it.
    ...(minLength > 0 ? [minLength, minLength + 4] : []).flatMap((length) =>
      fixed(length).map(({ pieces }) => matching(pieces)),
    ),
  ].flatMap(usable)
  const weighted = variants.map((inputs) => ({ inputs, weight: 15 / variants.length }))
  for (const { pieces, length } of reach ? fixed(reach).sort((a, b) => b.length - a.length) : []) {
    const [long] = usable(matching(pieces))
    if (long) return [...weighted, longest(length, long)]
  }
  return weighted
}

/** Some draws may not `fit`. Lean text stays short. */
export function strings(
  bounds: Bounds,
  isLean: boolean,
  fits: (text: string) => boolean,
): Array<Variant<string>> {
  const { format, patterns = [], minLength = 0, maxLength = Infinity } = bounds
  const reach = isLean || maxLength === Infinity ? undefined : reachOf(minLength, maxLength)
  return patterns.length > 0 || FORMAT_TEXTS.has(format) || FORMAT_PATTERNS.has(format)
    ? patternedTexts(bounds, reach, fits)
    : freeTexts(minLength, maxLength, reach)
}

/** Libraries count code points or code units, so text fits only by both counts. */
export const isWithin = (
  { patterns = [], minLength = 0, maxLength = Infinity }: Bounds,
  text: string,
): boolean =>
  text.length <= maxLength &&
  (minLength === 0 || [...text].length >= minLength) &&
  patterns.every((pattern) => text.search(pattern) >= 0)
