// The words of a problem: what the schema has said, as far as that may be shown, and what to give.
import { membersFor } from '../../schema/library.js'
import type { Issue, Shape } from '../../schema/shape.js'
import { isObject } from '../../support/objects.js'
import { clip, printable, showPath } from '../../support/text.js'
import type { Resolved } from '../model/resolved.js'
import { hideInKey, hidePasswords } from '../secrets/passwords.js'
import type { Veil } from '../secrets/veil.js'
import { optionHint, showInput } from './hints.js'
import { isAsWanted, ruleName, wanted } from './wording.js'

/** The issues of a setting, with paths from it. */
export interface Complaint {
  readonly issues: ReadonlyArray<Issue>
  /** Whether a message gives away a secret of the part that was run, which may lie above the setting. */
  readonly quotesSecret: (message: string) => boolean
}

export const NO_COMPLAINT: Complaint = { issues: [], quotesSecret: () => true }

export const isRule = ({ cause }: Issue): boolean => cause === 'rule'

/** Each of the author's rules, or else the library's first message. */
function reasonOf(
  { issues, quotesSecret }: Complaint,
  veil: Veil,
  node: Resolved | undefined,
): string {
  const withWords = issues.filter(({ message }) => message !== undefined)
  if (withWords.length === 0) return ''
  const isOpen = node !== undefined && veil.showsAll(node)
  const isFirst = (issue: Issue): boolean =>
    isOpen && issue === withWords.find((other) => !isRule(other))
  const reasons = withWords
    .filter((issue) => isRule(issue) || isFirst(issue))
    .flatMap(({ message = '', path }) => {
      const text = clip(hidePasswords(message), 300)
      if (quotesSecret(message)) return []
      return isOpen && path.length > 0 ? `at ${showPath(path.map(hideInKey))}: ${text}` : text
    })
  return reasons.length > 0 ? ` (${printable(clip([...new Set(reasons)].join('; '), 1000))})` : ''
}

/** What to give in place of a single value. */
function adviceOn(
  shape: Shape,
  data: unknown,
  issues: ReadonlyArray<Issue>,
  isPublic: boolean,
): string | undefined {
  const isRefusedByFunction =
    issues.length > 0 && issues.every(({ cause }) => cause === 'rule' || cause === 'threw')
  if (isObject(data) || !isAsWanted(shape, isPublic, data, isRefusedByFunction))
    return `Give ${wanted(shape, isPublic)}.`
  if (issues.some(({ cause }) => cause === 'threw'))
    return 'Give a value that its checks and transforms can read.'

  // It is what the first part of a pipe takes, so say what the last one wants.
  const { expected, path = [] } =
    issues.find((issue) => issue.expected && issue.expected !== shape) ?? {}
  if (
    !expected ||
    !isPublic ||
    isRefusedByFunction ||
    (path.length === 0 && isAsWanted(expected, isPublic, data, false))
  )
    return undefined
  const place = path.length > 0 ? ` at ${showPath(path.map(hideInKey))}` : ''
  return `Give what comes to ${wanted(expected, isPublic)}${place}.`
}

/** It has no full stop, since the variables that would set it may follow. */
export const missingText = (shape: Shape, complaint: Complaint, veil: Veil): string =>
  `it is missing${reasonOf(complaint, veil, undefined)}. Give ${wanted(shape, veil.isPublic())}`

export function invalidText(
  shape: Shape,
  node: Resolved,
  complaint: Complaint,
  veil: Veil,
): string {
  const [isPublic, reason, members] = [
    veil.isPublic(),
    reasonOf(complaint, veil, node),
    membersFor(shape, node),
  ]
  const rule = members
    .map((member) => ruleName(member, isPublic))
    .find((name) => name !== undefined)
  const broken = rule === undefined ? 'a rule of its schema' : `the rule ${rule}`
  if (members.length > 0)
    return `it breaks ${broken}${reason}. Change the settings in it to keep that rule.`
  const advice =
    adviceOn(shape, node.data, complaint.issues, isPublic) ??
    `${reason ? '' : `It breaks ${broken}. `}Change it to keep that rule.`
  return `got ${showInput(veil, node)}${reason}. ${advice}${optionHint(shape, node)}`
}
