// Converting text by the type of its setting.
import { UNDECLARED, type Shape } from '../../schema/shape.js'
import { isCustom } from '../../schema/io-ts/stock.js'
import { isArray, isPlainContainer, isPlainObject } from '../../support/objects.js'
import { MAX_VALUES } from '../../support/options.js'
import { checkLimits } from './limits.js'
import { Text, Unfit } from './input.js'
import { accepts } from '../../schema/io-ts/fallback.js'

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

const isExact = (number: number): boolean => Math.abs(number) <= Number.MAX_SAFE_INTEGER

const asNumber = (text: string): number | undefined =>
  DECIMAL.test(text) && isExact(Number(text)) ? Number(text) : undefined

const asBoolean = (text: string): boolean | undefined =>
  /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined

export const looksLikeJson = (text: string): boolean => /^\s*[[{]/.test(text)

/** The JSON reading of a text, unless it is malformed, passes a limit or would round an integer. */
export function asJson(text: string): unknown {
  try {
    const json: unknown = JSON.parse(text.trim(), (_, value: unknown) => {
      if (typeof value === 'number' && !isExact(value)) throw new RangeError('an unsafe integer')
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
      ...[text, trimmed, asNumber(trimmed), asBoolean(trimmed)].filter((value) =>
        literals.includes(value),
      ),
    )
  }
  if (shape.members.some(({ kind, opaque }) => kind === 'string' || (kind === 'any' && !opaque)))
    found.push(text)
  if (trimmed === '') return found

  if (shape.has('number')) found.push(asNumber(trimmed))
  if (shape.has('bigint') && /^[+-]?\d+$/.test(trimmed)) found.push(BigInt(trimmed))
  if (shape.has('boolean')) found.push(asBoolean(trimmed))
  if (trimmed === 'null' && (shape.has('null') || (isCustom(shape) && accepts(shape, null))))
    found.push(null)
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
  return found.filter((reading) => reading !== undefined)
}

/** The readings of a text, best first: none for "not given", and an `Unfit` if it has no other. */
export function readingsOf(shape: Shape, given: Text): unknown[] {
  const all = candidates(shape, given)
  if (all.length === 0) return given.text.trim() === '' ? [] : [new Unfit(given.text)]
  if (all.length === 1) return all
  // What later sources may add to is judged once they are merged.
  const isJudgedLater = (reading: unknown): boolean =>
    isPlainContainer(reading) &&
    (!isArray(reading) || shape.has('array') || looksLikeJson(given.text))
  const fits = (reading: unknown): boolean => isJudgedLater(reading) || accepts(shape, reading)
  // A part that has no codec cannot be asked, so each reading that may fit is kept, to try on the whole.
  const fitting = shape.notes.codec
    ? [all.find(fits)].filter((reading) => reading !== undefined)
    : all.filter(fits)
  return fitting.length > 0 ? fitting : all.slice(0, 1)
}

/** Most settings have one scalar type, which leaves nothing to choose or to remember. */
function plainReading({ members }: Shape, { text }: Text): unknown {
  const kind = members.length === 1 ? members[0].kind : undefined
  if (kind === 'string') return text
  return kind === 'number' ? asNumber(text) : kind === 'boolean' ? asBoolean(text) : undefined
}

/** What one load has learnt of how its texts and nulls are to be read. */
export class Readings {
  readonly #known = new Map<Text, { shape: Shape; all: unknown[]; tries: number }>()
  /** A JSON Schema may admit `null` where its validator does not, as Effect's does for an optional field. */
  readonly refusingNull = new Set<Shape>([UNDECLARED])

  of(shape: Shape, text: Text): unknown {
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

  /** Turns to a text's next reading, and after the last back to the first for good. Says whether it did. */
  tryNext(text: Text): boolean {
    const known = this.#known.get(text)
    return known !== undefined && known.all.length > 1 && known.tries++ < known.all.length
  }
}
