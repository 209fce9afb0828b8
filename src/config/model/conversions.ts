// Converts a raw string, such as the value of an environment variable, to the type of its setting.
//
// One string can have several possible conversions: '1' may be the string '1', the number 1 or
// `true`. They are chosen in three steps:
//
// 1. `candidates` lists the conversions that the setting's type allows, in order of preference.
// 2. `conversionsOf` keeps the first one that the setting's schema accepts. Some libraries can only
//    run the whole schema, and then every conversion that may be valid is kept.
// 3. `TextConversions` remembers which of those is in use. If the whole schema rejects it,
//    `resolve` in pipeline.ts asks for the next one.
//
// The user's view of these rules is under "Converting strings" in docs/config-rules.md.
import { looksEqual } from '../../schema/equality.js'
import { accepts, libraryOf } from '../../schema/libraries.js'
import { convertsInput, isPreprocessed, passesMember, parseWith } from '../../schema/query.js'
import { UNDECLARED, type Shape } from '../../schema/shape.js'
import { isArray, isPlainContainer, isPlainObject } from '../../support/objects.js'
import { MAX_VALUES } from '../../support/options.js'
import { RawText, UnconvertibleText, type Input } from './input.js'
import { checkLimits } from './limits.js'

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/**
 * Whether `number` has all the integer digits of `text`. Beyond the safe integers, only 15 digits are
 * reliable. So `6.022e23` is accepted, and a 20-digit id is not.
 */
const isExact = (number: number, text: string): boolean =>
  Math.abs(number) <= Number.MAX_SAFE_INTEGER ||
  (Number.isFinite(number) && !/\d{16}/.test(text.replaceAll('.', '')))

const asBigint = (text: string): bigint | undefined =>
  /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined

const asNumber = (text: string): number | undefined =>
  DECIMAL.test(text) && isExact(Number(text), text) ? Number(text) : undefined

const asBoolean = (text: string): boolean | undefined =>
  /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined

export const looksLikeJson = (text: string): boolean => /^\s*[[{]/.test(text)

/**
 * Parses JSON. Returns `undefined` if it is malformed, exceeds a limit or would round an integer.
 */
export function asJson(text: string): unknown {
  try {
    const json: unknown = JSON.parse(text.trim(), (_, value: unknown) => {
      if (typeof value === 'number' && !isExact(value, text))
        throw new RangeError('an unsafe integer')
      return value
    })
    if (text.length > MAX_VALUES) checkLimits(json)
    return json
  } catch {
    return undefined
  }
}

/**
 * Splits at commas. A trailing comma adds no empty item, unless a tuple needs one to reach its
 * length. Returns `undefined` if there are too many items.
 */
function splitList(shape: Shape, text: string): string[] | undefined {
  const items = text.split(',', MAX_VALUES + 1).map((item) => item.trim())
  if (items.length > MAX_VALUES) return undefined
  const needsLast = shape.members.some(
    ({ kind, fields }) => kind === 'array' && fields?.size === items.length,
  )
  return items.at(-1) === '' && !needsLast ? items.slice(0, -1) : items
}

function asList(shape: Shape, { text, items }: RawText): unknown {
  if (items) return items
  if (text.trimStart().startsWith('[')) return asJson(text)
  return items === false
    ? undefined
    : splitList(shape, text)?.map((item) => new RawText(item, undefined, false))
}

/** The conversions to try for an opaque codec, whose input type is not known. */
function opaqueCandidates(shape: Shape, { text, items }: RawText): unknown[] {
  const list = items === undefined && !looksLikeJson(text) ? splitList(shape, text) : undefined
  return [
    text,
    asJson(text),
    asBoolean(text.trim()),
    list,
    list?.map((item) => asJson(item) ?? item),
    asBigint(text.trim()),
  ]
}

/** Every conversion that the setting's type allows, in order of preference. */
function candidates(shape: Shape, rawText: RawText): unknown[] {
  const { text } = rawText
  const trimmed = text.trim()
  const found: unknown[] = []
  const literals = shape.has('literal')
    ? shape.members.flatMap((member) => member.literals ?? [])
    : []
  if (literals.length > 0) {
    found.push(
      ...[text, trimmed, asNumber(trimmed), asBigint(trimmed), asBoolean(trimmed)].filter((value) =>
        literals.includes(value),
      ),
    )
  }
  if (shape.members.some(({ kind, opaque }) => kind === 'string' || (kind === 'any' && !opaque)))
    found.push(text)
  if (trimmed === '') return found

  if (shape.has('number')) found.push(asNumber(trimmed))
  if (shape.has('bigint')) found.push(asBigint(trimmed))
  if (shape.has('boolean')) found.push(asBoolean(trimmed))
  if (trimmed === 'null' && (shape.has('null') || acceptsUndeclaredNull(shape))) found.push(null)
  if (shape.members.some(({ kind, opaque }) => kind === 'any' && opaque))
    found.push(...opaqueCandidates(shape, rawText))
  if (shape.has('object')) found.push([asJson(text)].find(isPlainObject))
  if (shape.has('array')) found.push(asList(shape, rawText))

  // As a last resort, match a literal in any case, provided that only one literal matches.
  const caseInsensitiveMatches = new Set(
    literals.filter(
      (value) => typeof value === 'string' && value.toLowerCase() === trimmed.toLowerCase(),
    ),
  )
  if (caseInsensitiveMatches.size === 1) found.push(...caseInsensitiveMatches)
  return [...new Set(found)].filter((converted) => converted !== undefined)
}

/**
 * Whether a custom codec accepts `null` although its shape does not say so. Coercions do not count:
 * they accept `null` only to turn it into 0 or `false`.
 */
const acceptsUndeclaredNull = (shape: Shape): boolean =>
  !convertsInput(shape) && libraryOf(shape).isCustom(shape) && accepts(shape, null)

/**
 * For a union with a coercing member, such as `z.coerce.number()`: whether the schema accepts the
 * raw string, and decodes it to a different value than it decodes `converted` to.
 */
function coercionGivesOtherValue(shape: Shape, text: string, converted: unknown): boolean {
  const casts = shape.members.filter(({ coerced }) => coerced)
  if (casts.length === 0 || casts.some(({ kind }) => kind === 'boolean')) return false
  return accepts(shape, text) && !looksEqual(parseWith(shape, text), parseWith(shape, converted))
}

function firstMatching(fits: (converted: Input) => boolean, conversions: Input[]): Input[] {
  const first = conversions.find(fits)
  return first === undefined ? [] : [first]
}

/**
 * The conversions of a string to try, best first. An empty array means that the setting counts as
 * not given. A string that has no conversion gives one `UnconvertibleText`.
 */
export function conversionsOf(shape: Shape, rawText: RawText): Input[] {
  const { text } = rawText
  const found = candidates(shape, rawText) as Input[]
  if (found.length === 0 && text.trim() !== '') return [new UnconvertibleText(text)]
  if (found.length === 0) return isPreprocessed(shape) && accepts(shape, text) ? [text] : []
  if (
    shape.members.length > 1 &&
    !isPreprocessed(shape) &&
    coercionGivesOtherValue(shape, text, found[0])
  )
    return [text]
  if (found.length === 1) return found
  const all: Input[] =
    libraryOf(shape).prefersText && found.includes(text)
      ? [text, ...found.filter((converted) => converted !== text)]
      : found

  // Later sources may add to an object or an array, so it can only be validated after the merge.
  const isValidatedAfterMerge = (converted: unknown): boolean =>
    isPlainContainer(converted) &&
    (!isArray(converted) || shape.has('array') || looksLikeJson(text))
  const fits = (converted: unknown): boolean =>
    isValidatedAfterMerge(converted) ||
    (isPreprocessed(shape)
      ? shape.members.some((member) => passesMember(member, converted))
      : accepts(shape, converted))
  // If this part of the schema cannot be run alone, keep every conversion that may be valid. They
  // are then tried in turn against the whole schema.
  const fitting = shape.source.decoder ? firstMatching(fits, all) : all.filter(fits)
  return fitting.length > 0 ? fitting : all.slice(0, 1)
}

/**
 * The fast path for a setting that is only a string, only a number or only a boolean, as most are.
 * There is no choice to make or to remember. Returns `undefined` if the fast path does not apply.
 */
export function simpleConversion({ onlyKind: kind }: Shape, { text }: RawText): Input {
  if (kind === 'string') return text
  return kind === 'number' ? asNumber(text) : kind === 'boolean' ? asBoolean(text) : undefined
}

/** The conversions of one raw string, and which of them is in use. */
interface Choice {
  /**
   * Inside a union, one merge converts a string for the union's shape and then for a member's. Each
   * result is kept, because converting a list again would make new `RawText` objects for its items.
   * The retry loops would take those for new strings, and never end.
   */
  readonly byShape: Map<Shape, Input[]>
  /** The conversions for the latest shape. */
  all: Input[]
  tries: number
}

/**
 * Remembers how each raw string and each `null` is interpreted during one load or edit. Every load
 * and every edit starts with a new instance.
 *
 * Where only the whole schema can be run, a validation failure changes the interpretation, through
 * `tryNext` and `ruleOutNull`.
 */
export class TextConversions {
  readonly #byText = new Map<RawText, Choice>()
  readonly #rejectingNull = new Set<Shape>([UNDECLARED])

  /** The conversion that is currently chosen for `text`. */
  convert(shape: Shape, text: RawText): Input {
    const plain = simpleConversion(shape, text)
    if (plain !== undefined) return plain
    const entry = this.#byText.get(text) ?? {
      byShape: new Map<Shape, Input[]>(),
      all: [],
      tries: 0,
    }
    entry.all = entry.byShape.get(shape) ?? conversionsOf(shape, text)
    entry.byShape.set(shape, entry.all)
    this.#byText.set(text, entry)
    return entry.all[entry.tries < entry.all.length ? entry.tries : 0]
  }

  acceptsNull(shape: Shape): boolean {
    return !this.#rejectingNull.has(shape) && accepts(shape, null)
  }

  /**
   * Records that the validator rejects `null` here, although the shape allows it. Returns `true` if
   * that was not known before.
   */
  ruleOutNull(shape: Shape): boolean {
    return !this.#rejectingNull.has(shape) && Boolean(this.#rejectingNull.add(shape))
  }

  /**
   * Moves a string on to its next conversion, and returns whether anything changed. After the last
   * conversion it goes back to the first and stays there, so that the error is about the preferred
   * one.
   */
  tryNext(text: RawText): boolean {
    const entry = this.#byText.get(text)
    return entry !== undefined && entry.all.length > 1 && entry.tries++ < entry.all.length
  }
}
