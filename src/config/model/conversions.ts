// Converting text by the type of its setting.
import { looksEqual } from '../../schema/equality.js'
import { accepts, libraryOf } from '../../schema/libraries.js'
import { convertsInput, isPreprocessed, passesMember, parseWith } from '../../schema/query.js'
import { UNDECLARED, type Shape } from '../../schema/shape.js'
import { isArray, isPlainContainer, isPlainObject } from '../../support/objects.js'
import { MAX_VALUES } from '../../support/options.js'
import { Text, UnreadableText, type Input } from './input.js'
import { checkLimits } from './limits.js'

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

/** Past the safe integers, a number keeps 15 digits. So there it has to be written with few, as `6.022e23` is. */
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

/** The JSON reading of a text, unless it is malformed, passes a limit or would round an integer. */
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

/** The items between commas. One at the end adds no item, unless a tuple needs that. */
function splitList(shape: Shape, text: string): string[] | undefined {
  const items = text.split(',', MAX_VALUES + 1).map((item) => item.trim())
  if (items.length > MAX_VALUES) return undefined
  const needsLast = shape.members.some(
    ({ kind, fields }) => kind === 'array' && fields?.size === items.length,
  )
  return items.at(-1) === '' && !needsLast ? items.slice(0, -1) : items
}

function asList(shape: Shape, { text, items }: Text): unknown {
  if (items) return items
  if (text.trimStart().startsWith('[')) return asJson(text)
  return items === false
    ? undefined
    : splitList(shape, text)?.map((item) => new Text(item, undefined, false))
}

/** What a codec that cannot be inspected is offered. */
function offers(shape: Shape, { text, items }: Text): unknown[] {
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

/** What the text could mean, in order of preference. */
function candidates(shape: Shape, given: Text): unknown[] {
  const { text } = given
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
  if (trimmed === 'null' && (shape.has('null') || takesUndeclaredNull(shape))) found.push(null)
  if (shape.members.some(({ kind, opaque }) => kind === 'any' && opaque))
    found.push(...offers(shape, given))
  if (shape.has('object')) found.push([asJson(text)].find(isPlainObject))
  if (shape.has('array')) found.push(asList(shape, given))

  const inAnyCase = new Set(
    literals.filter(
      (value) => typeof value === 'string' && value.toLowerCase() === trimmed.toLowerCase(),
    ),
  )
  if (inAnyCase.size === 1) found.push(...inAnyCase)
  return [...new Set(found)].filter((reading) => reading !== undefined)
}

/** A cast takes `null` too, but only to make 0 or `false` of it. */
const takesUndeclaredNull = (shape: Shape): boolean =>
  !convertsInput(shape) && libraryOf(shape).isCustom(shape) && accepts(shape, null)

/** Whether a cast in a union makes something else of the text as typed than of this reading. */
function castsOtherwise(shape: Shape, text: string, reading: unknown): boolean {
  const casts = shape.members.filter(({ coerced }) => coerced)
  if (casts.length === 0 || casts.some(({ kind }) => kind === 'boolean')) return false
  return accepts(shape, text) && !looksEqual(parseWith(shape, text), parseWith(shape, reading))
}

function firstThat(fits: (reading: Input) => boolean, readings: Input[]): Input[] {
  const first = readings.find(fits)
  return first === undefined ? [] : [first]
}

/** The readings of a text, best first: none for "not given", and an `UnreadableText` if it has no other. */
export function readingsOf(shape: Shape, given: Text): Input[] {
  const { text } = given
  const found = candidates(shape, given) as Input[]
  if (found.length === 0 && text.trim() !== '') return [new UnreadableText(text)]
  if (found.length === 0) return isPreprocessed(shape) && accepts(shape, text) ? [text] : []
  if (shape.members.length > 1 && !isPreprocessed(shape) && castsOtherwise(shape, text, found[0]))
    return [text]
  if (found.length === 1) return found
  const all: Input[] =
    libraryOf(shape).prefersText && found.includes(text)
      ? [text, ...found.filter((reading) => reading !== text)]
      : found

  // What later sources may add to is judged once they are merged.
  const isJudgedLater = (reading: unknown): boolean =>
    isPlainContainer(reading) && (!isArray(reading) || shape.has('array') || looksLikeJson(text))
  const fits = (reading: unknown): boolean =>
    isJudgedLater(reading) ||
    (isPreprocessed(shape)
      ? shape.members.some((member) => passesMember(member, reading))
      : accepts(shape, reading))
  // A part that cannot be run by itself keeps each reading that may fit, to try on the whole.
  const fitting = shape.source.decoder ? firstThat(fits, all) : all.filter(fits)
  return fitting.length > 0 ? fitting : all.slice(0, 1)
}

/** Most settings have one scalar type, which leaves nothing to choose or to remember. */
export function plainReading({ onlyKind: kind }: Shape, { text }: Text): Input {
  if (kind === 'string') return text
  return kind === 'number' ? asNumber(text) : kind === 'boolean' ? asBoolean(text) : undefined
}

/**
 * How texts and nulls are read in one decoding. Where only the whole schema can be run, a refusal turns
 * them to another reading. Each load and each edit starts afresh.
 */
export class TextConversions {
  readonly #known = new Map<Text, { shape: Shape; all: Input[]; tries: number }>()
  readonly #withoutNull = new Set<Shape>([UNDECLARED])

  of(shape: Shape, text: Text): Input {
    const plain = plainReading(shape, text)
    if (plain !== undefined) return plain
    let known = this.#known.get(text)
    if (known?.shape !== shape)
      this.#known.set(
        text,
        (known = { shape, all: readingsOf(shape, text), tries: known?.tries ?? 0 }),
      )
    return known.all[known.tries < known.all.length ? known.tries : 0]
  }

  takesNull(shape: Shape): boolean {
    return !this.#withoutNull.has(shape) && accepts(shape, null)
  }

  /** Notes that the validator refuses a `null` which the description admits. Says whether that is news. */
  ruleOutNull(shape: Shape): boolean {
    return !this.#withoutNull.has(shape) && Boolean(this.#withoutNull.add(shape))
  }

  /** Turns to a text's next reading, and after the last back to the first for good. Says whether it did. */
  tryNext(text: Text): boolean {
    const known = this.#known.get(text)
    return known !== undefined && known.all.length > 1 && known.tries++ < known.all.length
  }
}
