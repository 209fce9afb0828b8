// Writes the message for a missing or invalid setting. A message has up to three parts: the value
// that was given, the validator's reason (if that may be shown), and advice on what to give.
import { membersFor } from '../../schema/library.js'
import type { Issue, Shape } from '../../schema/shape.js'
import { isObject } from '../../support/objects.js'
import { clip, printable, showPath } from '../../support/text.js'
import type { ResolvedNode } from '../model/resolved.js'
import { hideInKey, hidePasswords } from '../secrets/passwords.js'
import type { Redactor } from '../secrets/redactor.js'
import { optionHint, showInput } from './hints.js'
import { meetsExpectation, safeRuleName, describeExpected } from './wording.js'

/** The validation issues of one setting. Their paths are relative to that setting. */
export interface IssueList {
  readonly issues: ReadonlyArray<Issue>
  /**
   * Whether a message quotes a secret from the input that was validated. That input may be a parent
   * of this setting.
   */
  readonly quotesSecret: (message: string) => boolean
}

export const NO_ISSUES: IssueList = { issues: [], quotesSecret: () => true }

/** Whether an issue is from a rule whose message the schema's author wrote, as in `.refine()`. */
export const isRule = ({ cause }: Issue): boolean => cause === 'rule'

/**
 * The reason to show in parentheses, or `''`. It lists the messages that the schema's author wrote.
 * It also has the library's first message, if nothing in the input is hidden. A message that quotes
 * a secret is left out.
 */
function reasonOf(
  { issues, quotesSecret }: IssueList,
  redactor: Redactor,
  node: ResolvedNode | undefined,
): string {
  const withMessages = issues.filter(({ message }) => message !== undefined)
  if (withMessages.length === 0) return ''
  const canShowInput = node !== undefined && redactor.hidesNothingIn(node)
  // A message may quote the input, which must not happen to an invalid URL. An issue whose cause is
  // `bound` is safe: only zod gives that cause, and those messages never quote the input.
  const isFirstShown = (issue: Issue): boolean =>
    canShowInput &&
    (issue.cause === 'bound' || !redactor.expectsUrl()) &&
    issue === withMessages.find((other) => !isRule(other))
  const reasons = withMessages
    .filter((issue) => isRule(issue) || isFirstShown(issue) || issue.isMessageByAuthor?.())
    .flatMap(({ message = '', path }) => {
      const text = clip(hidePasswords(message), 300)
      if (quotesSecret(message)) return []
      return canShowInput && path.length > 0 ? `at ${showPath(path.map(hideInKey))}: ${text}` : text
    })
  return reasons.length > 0 ? ` (${printable(clip([...new Set(reasons)].join('; '), 1000))})` : ''
}

/**
 * Advice on what to give instead of an invalid value, or `undefined` if there is nothing useful to
 * say.
 */
function adviceFor(
  shape: Shape,
  data: unknown,
  issues: ReadonlyArray<Issue>,
  isPublic: boolean,
): string | undefined {
  const isRejectedByFunction =
    issues.length > 0 && issues.every(({ cause }) => cause === 'rule' || cause === 'threw')
  if (isObject(data) || !meetsExpectation(shape, isPublic, data, isRejectedByFunction))
    return `Give ${describeExpected(shape, isPublic)}.`
  if (issues.some(({ cause }) => cause === 'threw'))
    return 'Give a value that its checks and transforms can read.'

  // The value is valid for the first schema of a pipe, so describe what the last schema expects.
  const { expected, path = [] } =
    issues.find((issue) => issue.expected && issue.expected !== shape) ?? {}
  if (
    !expected ||
    !isPublic ||
    isRejectedByFunction ||
    (path.length === 0 && meetsExpectation(expected, isPublic, data, false))
  )
    return undefined
  const place = path.length > 0 ? ` at ${showPath(path.map(hideInKey))}` : ''
  return `Give a value that the schema converts to ${describeExpected(expected, isPublic)}${place}.`
}

/**
 * The result has no full stop, because the caller may append the variables that would set the
 * setting.
 */
export const missingText = (shape: Shape, issueList: IssueList, redactor: Redactor): string =>
  `it is missing${reasonOf(issueList, redactor, undefined)}. Give ${describeExpected(shape, redactor.isPublic())}`

/** An invalid URL is not quoted, so its problem lists the usual mistakes instead. */
const URL_ADVICE =
  ' Check its scheme, remove any quotes around it, and percent-encode its password.'

export function invalidText(
  shape: Shape,
  node: ResolvedNode,
  issueList: IssueList,
  redactor: Redactor,
): string {
  const [isPublic, reason, members] = [
    redactor.isPublic(),
    reasonOf(issueList, redactor, node),
    membersFor(shape, node),
  ]
  const rule = members
    .map((member) => safeRuleName(member, isPublic))
    .find((name) => name !== undefined)
  const broken = rule === undefined ? 'a rule of its schema' : `the rule ${rule}`
  if (members.length > 0)
    return `it breaks ${broken}${reason}. Change the settings in it to keep that rule.`
  const advice =
    adviceFor(shape, node.data, issueList.issues, isPublic) ??
    `${reason ? '' : `It breaks ${broken}. `}Change it to keep that rule.`
  // The check may be in a later stage of a pipe, which only the issue shows.
  const isUrl = redactor.expectsUrl() || issueList.issues.some(({ format }) => format === 'uri')
  return `got ${showInput(redactor, node, isUrl)}${reason}. ${advice}${isUrl && node.data ? URL_ADVICE : ''}${optionHint(shape, node)}`
}
