// How problems say what a setting takes, and what would mend them.
import { fitsMember } from '../../schema/query.js'
import { SECRET_NAME, type Kind, type Member, type Shape } from '../../schema/shape.js'
import { showValue } from '../../support/show-value.js'
import { clip, printable } from '../../support/text.js'
import type { MissingVariables } from '../model/input.js'
import { hidePasswords } from '../secrets/passwords.js'

const WORDS: Record<Kind, string> = {
  string: 'a string',
  number: 'a decimal number',
  bigint: 'a whole number',
  boolean: 'true or false',
  null: 'null',
  undefined: 'nothing',
  literal: 'one of the allowed values',
  object: 'an object',
  array: 'an array',
  any: 'a valid value',
}

export const NOT_IN_MEMBER =
  'the member of the union that was chosen has no such setting. Remove it, or choose the member that has it.'

export const READ_AS_TEXT =
  'it is read as text, though the setting may be a boolean too. For the boolean, use a document.'

export function needsVariables({ names, reasons }: MissingVariables): string {
  const why = reasons.length > 0 ? ` (${clip(hidePasswords(reasons.join('; ')), 300)})` : ''
  return printable(
    `it needs ${names.join(' and ')}, which is not set${why}. Set it, or write a fallback: \${${names[0]}:-text}.`,
  )
}

export const gapBefore = (index: number): string =>
  `this leaves a gap in the array. Give item ${index} first.`

/** A generated name may list a secret's literals, so at a secret only a plain identifier is shown. */
export function ruleName({ label, secret }: Member, isPublic: boolean): string | undefined {
  const isSafe =
    (isPublic && !secret && !label?.includes(SECRET_NAME)) || /^[A-Za-z_]\w*$/.test(label ?? '')
  return label !== undefined && isSafe ? printable(clip(label)) : undefined
}

/** zod gives every integer the bounds of a safe one, which say nothing. */
const isTelling = (bound?: number): bound is number =>
  bound !== undefined && Math.abs(bound) < Number.MAX_SAFE_INTEGER

/** What a schema asks besides the type. At a secret it is all that can be said of the rule. */
function boundsOf({ kind, bounds = {} }: Member): string {
  const {
    minimum,
    maximum,
    minLength,
    maxLength,
    format,
    exclusiveMinimum: above,
    exclusiveMaximum: below,
  } = bounds
  const [least, most] = kind === 'string' ? [minLength, maxLength] : [minimum, maximum]
  const ends = [
    isTelling(above) ? `more than ${above}` : isTelling(least) && `at least ${least}`,
    isTelling(below) ? `less than ${below}` : isTelling(most) && `at most ${most}`,
  ]
  const range = ends.filter(Boolean).join(' and ')
  const hasFormat = kind === 'string' && format !== undefined && format !== 'password'
  return (
    (range && ` of ${range}${kind === 'string' ? ' characters' : ''}`) +
    (hasFormat ? ` in the format ${printable(format)}` : '')
  )
}

/** What a setting takes, to follow "Give". */
export function wanted({ members }: Shape, isPublic: boolean): string {
  const words = members.flatMap((member) => {
    const { kind, literals, bounds, secret } = member
    const name = ruleName(member, isPublic)
    if (name !== undefined) return `a valid ${name}`
    if (isPublic && !secret && literals) return literals.map((literal) => showValue(literal))
    return (bounds?.integer ? WORDS.bigint : WORDS[kind]) + boundsOf(member)
  })
  return clip([...new Set(words)].join(' or '), 300) || WORDS.undefined
}

function isWithinBounds({ bounds = {} }: Member, value: unknown): boolean {
  const {
    minimum = -Infinity,
    maximum = Infinity,
    exclusiveMinimum = -Infinity,
    exclusiveMaximum = Infinity,
    minLength = 0,
    maxLength = Infinity,
  } = bounds
  if (typeof value === 'string') return value.length >= minLength && value.length <= maxLength
  if (typeof value !== 'number' && typeof value !== 'bigint') return true
  return (
    value >= minimum && value <= maximum && value > exclusiveMinimum && value < exclusiveMaximum
  )
}

/** Whether a single value is all that `wanted` would ask for, so that saying so would not help. */
export const isAsWanted = (
  { members }: Shape,
  isPublic: boolean,
  value: unknown,
  passedFormat: boolean,
): boolean =>
  members.some(
    (member) =>
      member.kind !== 'any' &&
      ruleName(member, isPublic) === undefined &&
      fitsMember(member, value) &&
      isWithinBounds(member, value) &&
      (passedFormat || !boundsOf(member).includes('format')),
  )

export const keyRule = (keys: Shape): string => wanted(keys, true)
