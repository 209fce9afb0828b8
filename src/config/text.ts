// Converting text by the type of its setting.
import type * as t from 'io-ts'
import * as T from '../index.js'
import { attempt } from '../schema/codec.js'
import { isArray, isPlainObject } from '../support/objects.js'
import { Text, Unfit, Whole, readDocument } from './layer.js'
import { membersOf, type Member } from './schema.js'

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i

const isExact = (number: number): boolean => Math.abs(number) <= Number.MAX_SAFE_INTEGER

const asNumber = (text: string): number | undefined =>
  DECIMAL.test(text) && isExact(Number(text)) ? Number(text) : undefined

const asBoolean = (text: string): boolean | undefined =>
  /^(true|yes|on|1)$/i.test(text) ? true : /^(false|no|off|0)$/i.test(text) ? false : undefined

/** The JSON reading of a text, unless it is malformed or would round an integer. */
export function asJson(text: string): unknown {
  try {
    return JSON.parse(text.trim(), (_, value: unknown) => {
      if (typeof value === 'number' && !isExact(value)) throw new RangeError('an unsafe integer')
      return value
    })
  } catch {
    return undefined
  }
}

/** JSON as a layer holds it. */
export function fromJson(json: unknown): unknown {
  if (isPlainObject(json)) return new Whole('object', readDocument(json))
  return isArray(json) ? T.toFlat(readDocument(json))[0][1] : json
}

function asList({ text, isItem }: Text): unknown {
  if (text.trimStart().startsWith('[')) return fromJson(asJson(text))
  if (isItem) return undefined
  return new Whole(
    'array',
    T.fromFlat(text.split(',').map((item, at) => [[at], new Text(item.trim(), undefined, true)])),
  )
}

/** What the text could mean, in order of preference. */
function readings(members: ReadonlyArray<Member>, given: Text): unknown[] {
  const { text } = given
  const trimmed = text.trim()
  const has = (kind: Member['kind']): boolean => members.some((member) => member.kind === kind)
  const isOpaque = members.some(({ kind, opaque }) => kind === 'any' && opaque)
  const isText = has('string') || members.some(({ kind, opaque }) => kind === 'any' && !opaque)
  const literals = members.flatMap((member) => member.literals ?? [])
  const spelt = [text, trimmed, asNumber(trimmed), asBoolean(trimmed)].filter((value) =>
    literals.includes(value),
  )
  if (isText) spelt.push(text)
  if (trimmed === '') return spelt

  const json = (isOpaque || has('object')) && asJson(text)
  return [
    ...spelt,
    has('number') ? asNumber(trimmed) : undefined,
    has('bigint') && /^[+-]?\d+$/.test(trimmed) ? BigInt(trimmed) : undefined,
    has('boolean') ? asBoolean(trimmed) : undefined,
    has('null') && trimmed === 'null' ? null : undefined,
    isOpaque ? text : undefined,
    isOpaque || isPlainObject(json) ? fromJson(json) : undefined,
    has('array') ? asList(given) : undefined,
  ].filter((reading) => reading !== undefined)
}

/** The value that a text gives a setting: `undefined` for "not given", `Unfit` if it has none. */
export function readText(codec: t.Mixed, given: Text): unknown {
  const candidates = readings(membersOf(codec), given)
  if (candidates.length === 0) return given.text.trim() === '' ? undefined : new Unfit(given.text)
  // An array or an object is judged later, once the other sources have been merged into it.
  const fits = (reading: unknown): boolean =>
    reading instanceof Whole || attempt(codec, reading, [])._tag === 'Right'
  return candidates[candidates.length > 1 ? Math.max(0, candidates.findIndex(fits)) : 0]
}
