// Phrases for the messages of problems, mainly descriptions of the value that a setting expects.
import { fitsMember } from '../../schema/query.js'
import { SECRET_NAME, type Kind, type Member, type Shape } from '../../schema/shape.js'
import { showValue } from '../../support/show-value.js'
import { clip, printable } from '../../support/text.js'
import type { MissingVariables } from '../model/input.js'
import { hidePasswords } from '../secrets/passwords.js'

const KIND_DESCRIPTIONS: Record<Kind, string> = {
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

export function missingVariablesText({ names, reasons }: MissingVariables): string {
  const why = reasons.length > 0 ? ` (${clip(hidePasswords(reasons.join('; ')), 300)})` : ''
  return printable(
    `it needs ${names.join(' and ')}, which is not set${why}. Set it, or write a fallback: \${${names[0]}:-text}.`,
  )
}

export const gapText = (index: number): string =>
  `this leaves a gap in the array. Give item ${index} first.`

/**
 * The name of a member's rule, if it may be shown. A generated name can list the literals that a
 * secret may be, so near a secret only a plain identifier is shown.
 */
export function safeRuleName({ label, secret }: Member, isPublic: boolean): string | undefined {
  const isSafe =
    (isPublic && !secret && !label?.includes(SECRET_NAME)) || /^[A-Za-z_]\w*$/.test(label ?? '')
  return label !== undefined && isSafe ? printable(clip(label)) : undefined
}

/**
 * Whether a bound is worth showing. zod bounds every integer by the safe range, which tells users
 * nothing.
 */
const isInformative = (bound?: number): bound is number =>
  bound !== undefined && Math.abs(bound) < Number.MAX_SAFE_INTEGER

/**
 * Describes a member's bounds and format, such as " of at least 1". For a secret, this is all that
 * a message can say about the rule.
 */
function describeBounds({ kind, bounds = {} }: Member): string {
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
    isInformative(above) ? `more than ${above}` : isInformative(least) && `at least ${least}`,
    isInformative(below) ? `less than ${below}` : isInformative(most) && `at most ${most}`,
  ]
  const range = ends.filter(Boolean).join(' and ')
  const hasFormat = kind === 'string' && format !== undefined && format !== 'password'
  return (
    (range && ` of ${range}${kind === 'string' ? ' characters' : ''}`) +
    (hasFormat ? ` in the format ${printable(format)}` : '')
  )
}

/**
 * Describes the values that a setting accepts. The phrase follows "Give", as in "Give a decimal
 * number".
 */
export function describeExpected({ members }: Shape, isPublic: boolean): string {
  const words = members.flatMap((member) => {
    const { kind, literals, bounds, secret } = member
    const name = safeRuleName(member, isPublic)
    if (name !== undefined) return `a valid ${name}`
    if (isPublic && !secret && literals) return literals.map((literal) => showValue(literal))
    return (
      (bounds?.integer ? KIND_DESCRIPTIONS.bigint : KIND_DESCRIPTIONS[kind]) +
      describeBounds(member)
    )
  })
  return clip([...new Set(words)].join(' or '), 300) || KIND_DESCRIPTIONS.undefined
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

/**
 * Whether a value already matches what `describeExpected` would say, so that saying it would not
 * help. We cannot check a format ourselves, so `passedFormat` says whether the value passed that
 * check.
 */
export const meetsExpectation = (
  { members }: Shape,
  isPublic: boolean,
  value: unknown,
  passedFormat: boolean,
): boolean =>
  members.some(
    (member) =>
      member.kind !== 'any' &&
      safeRuleName(member, isPublic) === undefined &&
      fitsMember(member, value) &&
      isWithinBounds(member, value) &&
      (passedFormat || !describeBounds(member).includes('format')),
  )

export const describeExpectedKey = (keys: Shape): string => describeExpected(keys, true)
