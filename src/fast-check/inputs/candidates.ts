// What is offered to a part whose rule cannot be read: common values, and what its own words suggest.
import * as fc from 'fast-check'
import type { Member } from '../../schema/shape.js'
import { candidatesFor, matching } from './patterns.js'
import { NON_FINITE, eachOf, scalarsOf } from './scalars.js'
import { shared, type Variant } from './variants.js'

type Inputs = fc.Arbitrary<unknown>

const evenly = (all: ReadonlyArray<Inputs>): Variant[] =>
  all.map((inputs) => ({ inputs, weight: 1 }))

const textOf = (alphabet: string, minLength: number, maxLength = minLength): fc.Arbitrary<string> =>
  fc
    .array(fc.constantFrom(...alphabet), { minLength, maxLength, size: 'max' })
    .map((all) => all.join(''))

const [DIGITS, LOWER] = ['0123456789', 'abcdefghijklmnopqrstuvwxyz']
const [HEX, UPPER] = [`${DIGITS}abcdef`, /* @__PURE__ */ LOWER.toUpperCase()]

const joined = (...parts: Array<string | fc.Arbitrary<string | number>>): fc.Arbitrary<string> =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((all) => all.join(''))

const dates = (): fc.Arbitrary<Date> =>
  fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true })

const commonTexts = /* @__PURE__ */ shared((): Variant[] => {
  const [word, small, times] = [
    textOf(LOWER, 1, 8),
    fc.nat(59),
    dates().map((date) => date.toISOString()),
  ]
  const host = joined(word, '.org')
  return evenly([
    ...[fc.nat(9), fc.nat(), fc.integer(), fc.bigInt({ min: 0n })].map((numbers: Inputs) =>
      numbers.map(String),
    ),
    joined(small, '.', small),
    fc.constantFrom('true', 'false'),
    times,
    times.map((time) => `${time.slice(0, 19)}Z`),
    times.map((time) => time.slice(0, 10)),
    times.map((time) => time.slice(11, 19)),
    fc.constantFrom('UTC', 'Europe/Oslo', 'Asia/Tokyo'),
    joined('PT', small, 'M'),
    joined(small, fc.constantFrom('s', 'm', 'h')),
    fc.uuid({ version: 4 }),
    joined('0', textOf(`${DIGITS}ABCDEFGH`, 25)),
    ...[24, 32, 40, 64].flatMap((length) => [
      textOf(HEX, length),
      joined('0x', textOf(HEX, length)),
    ]),
    joined('#', textOf(HEX, 6)),
    fc.base64String({ minLength: 4 }),
    joined('eyJhbGciOiJIUzI1NiIsInR5cCI6IkpXVCJ9.e30.', textOf(LOWER, 43)),
    ...['https://', 'http://'].map((scheme) => joined(scheme, host, '/', word)),
    joined(word, '@', host),
    host,
    fc.ipV4(),
    fc.ipV6(),
    joined(fc.ipV4(), '/32'),
    joined('+4712', textOf(DIGITS, 6)),
    joined(small, '.', small, '.', small),
    joined('/', word, '/', word),
    joined(word, '/', word),
    joined(word, '-', word),
    word,
    textOf(UPPER, 2, 3),
    fc.constantFrom('en', 'nb-NO', 'pt-BR'),
    fc.tuple(word, small).map(([name, n]) => JSON.stringify({ [name]: n })),
  ])
})

const commonNumbers = /* @__PURE__ */ shared((): Variant[] =>
  evenly([
    fc.nat(100),
    fc.integer({ min: -100, max: -1 }),
    fc.nat(100).map((n) => n / 100),
    fc.nat(),
    dates().map(Number),
  ]),
)

const jsonOfEachKind = /* @__PURE__ */ shared((): Variant[] => {
  const parts: Inputs[] = [textOf(LOWER, 1, 8), fc.nat(9)]
  const scalars = (['string', 'number', 'boolean', 'null'] as const).flatMap((kind) =>
    scalarsOf({ kind }, true, () => true),
  )
  const containers = parts.flatMap((part) => [
    fc.array(part, { maxLength: 3 }),
    fc.dictionary(textOf(LOWER, 1, 3), part, { maxKeys: 3, noNullPrototype: true }),
  ])
  return [...scalars, ...NON_FINITE, ...evenly(containers), ...commonNumbers(), ...commonTexts()]
})

const beyondJson = /* @__PURE__ */ shared((): Variant[] => {
  const word = textOf(LOWER, 1, 8)
  const URL = Reflect.get(globalThis, 'URL') as new (text: string) => object
  return evenly([
    dates(),
    fc.bigInt(),
    fc.uint8Array(),
    word.map((name) => new URL(`https://example.org/${name}`)),
    word.map((source) => new RegExp(source)),
    fc.array(word).map((items) => new Set(items)),
    fc.array(fc.tuple(word, fc.nat(9))).map((entries) => new Map(entries)),
  ])
})

/** What a name or a message quotes: `"red" | "green"`, or `matches /^a+$/`. */
export const quotedIn = (words: string): string[] =>
  Array.from(words.matchAll(/"([^"]+)"|'([^']+)'|\/(\^.+\$)\//g), ([, ...texts]) => texts.join(''))

function asPattern(source: string): Inputs[] {
  try {
    const isPattern = /[$*+?[\\^{]/.test(source)
    return isPattern
      ? candidatesFor([new RegExp(source)]).flatMap((pieces) => matching(pieces) ?? [])
      : []
  } catch {
    return []
  }
}

/** Each quoted text, as itself and as a pattern, and each number, as a value and as a length. */
const suggestedBy = /* @__PURE__ */ shared((words: string): Variant[] => {
  const quoted = [...new Set(quotedIn(words))]
  const stated = new Set(
    words
      .match(/-?\d+(\.\d+)?/g)
      ?.slice(0, 20)
      .map(Number),
  )
  const numbers = [...stated].flatMap((n) => [n - 1, n, n + 1])
  const lengths = numbers.filter((n) => Number.isInteger(n) && n > 0 && n <= 1000)
  return [
    ...eachOf([...quoted, ...numbers], quoted.length + numbers.length),
    ...evenly([
      ...quoted.flatMap(asPattern),
      ...lengths.map((length) => textOf(LOWER, 1, 4).map((motif) => ''.padEnd(length, motif))),
    ]),
  ]
})

/** `words` are its name, and what it says when it refuses. */
export function candidatesOf(
  { kind }: Member,
  words: string,
  takes: (input: unknown) => boolean,
): Variant[] {
  if (kind === 'string') return [...commonTexts(), ...suggestedBy(words)]
  if (kind === 'number') return [...commonNumbers(), ...suggestedBy(words)]
  if (kind !== 'any') return []
  // A rule that takes any object means JSON's, and would take a date only by chance.
  return [...jsonOfEachKind(), ...suggestedBy(words), ...(takes({}) ? [] : beyondJson())]
}
