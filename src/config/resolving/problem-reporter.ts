// Turns a validation failure into problems, one for each setting that caused it.
//
// The schema alone decides whether the input is valid. But its issues are often not precise enough:
// a library may report only that a whole union failed, or list the issues of every member. So the
// reporter walks down the shape and the input together:
//
// 1. Run each child's own schema on its input, and recurse into the children that fail. If a child
//    cannot be run alone, use the issues whose paths lead into it.
// 2. Report this setting's remaining issues at the settings that their paths point to. If a child
//    has already been reported, keep only the issues of the author's own rules, unless the setting
//    has a `preprocess`.
// 3. If nothing at or beneath this setting has been reported, report the setting itself. So a
//    failure always gives at least one problem.
//
// Each recursive call goes one key deeper, and only into a child that is given or required. Running
// the schema at every depth costs up to depth times size. `#followDeepestPath` avoids that where
// the library gives the path of its deepest issue.
import type * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { libraryOf } from '../../schema/libraries.js'
import { membersFor } from '../../schema/library.js'
import {
  fieldKeys,
  isOpaque,
  isPreprocessed,
  passes,
  requires,
  parseWith,
} from '../../schema/query.js'
import {
  ANYTHING,
  type Issue,
  type Member,
  type ParseFailure,
  type Shape,
} from '../../schema/shape.js'
import { pushTo } from '../../support/groups.js'
import { isPlainContainer } from '../../support/objects.js'
import type { Origin } from '../model/origin.js'
import type { ProblemCollector } from '../model/problems.js'
import type { ResolvedNode } from '../model/resolved.js'
import { secretQuoteDetector } from '../secrets/messages.js'
import type { Redactor } from '../secrets/redactor.js'
import { NO_ISSUES, invalidText, isRule, missingText, type IssueList } from './problem-text.js'

/**
 * The input at one path, with the shape that it must match. `node` is `undefined` if nothing was
 * given.
 */
export interface SettingInput {
  readonly shape: Shape
  readonly path: T.Path
  readonly node: ResolvedNode | undefined
}

const childInput = ({ path, node }: SettingInput, key: T.Key, shape: Shape): SettingInput => ({
  shape,
  path: [...path, key],
  node: node?.part(key),
})

/** The origin to report. A section that was assembled from several variables names none of them. */
const originOf = ({ data, text, origin }: ResolvedNode): Origin | undefined =>
  origin && isPlainContainer(data) && !text ? { ...origin, key: undefined } : origin

export class ProblemReporter {
  constructor(
    readonly problems: ProblemCollector,
    private readonly root: ResolvedNode | undefined,
    private readonly redactor: Redactor,
    /** Gives the end of the message for a missing setting. */
    private readonly missingHint: (path: T.Path) => string,
  ) {}

  redactorAt(path: T.Path): Redactor {
    return this.redactor.at(path, this.root)
  }

  /** Reports each setting that caused a validation failure. */
  reportFailure(setting: SettingInput, { issues, deepestPath }: ParseFailure): void {
    const quotesSecret = secretQuoteDetector(
      setting.shape,
      setting.node,
      () => this.redactorAt(setting.path),
      () => this.redactor.settingNames(),
    )
    this.#reportIssues(setting, { issues: issues(), quotesSecret }, deepestPath?.() ?? [])
  }

  #reportIssues(setting: SettingInput, issueList: IssueList, deepestPath: T.Path): void {
    const { shape, path, node } = setting
    const members = node ? membersFor(shape, node) : []
    // The children of a preprocessed section receive the function's result, not the input. So
    // running their schemas on the input would tell us nothing.
    if (members.some(({ kind }) => kind !== 'any') && !isPreprocessed(shape)) {
      this.#reportChildren(setting, members, issueList, deepestPath, 0)
      // If several members fit equally well, report what the first one expects.
      if (members.length > 1 && !this.problems.isReportedWithin(path))
        this.#reportChildren(setting, members.slice(0, 1), issueList, [], 0)
    }

    const { encoder, opaqueRemedy } = libraryOf(shape)
    const remedy =
      encoder && isOpaque(shape) && isPlainContainer(node?.data) ? ` ${opaqueRemedy}` : ''
    // For a union, some libraries list the issues of every member. Skip those if a child was
    // reported.
    const reportsAllIssues = !this.problems.isReportedWithin(path) || isPreprocessed(shape)
    const byPath = new Map<string, Array<readonly [SettingInput, Issue]>>()
    for (const issue of issueList.issues) {
      if (!reportsAllIssues && !isRule(issue)) continue
      const located = locateIssue(setting, issue)
      pushTo(byPath, JSON.stringify(located[0].path), located)
    }
    const partsFirst = [...byPath.values()].sort(
      ([[a]], [[b]]) => Number(a.path === path) - Number(b.path === path),
    )
    for (const group of partsFirst)
      this.reportSetting(
        group[0][0],
        { ...issueList, issues: group.map(([, issue]) => issue) },
        remedy,
      )
    this.reportSetting(setting, NO_ISSUES, remedy)
  }

  /**
   * Step 1. Returns whether any child failed. The child at `deepestPath[depth]` is known to contain
   * an issue.
   */
  #reportChildren(
    setting: SettingInput,
    members: ReadonlyArray<Member>,
    issueList: IssueList,
    deepestPath: T.Path,
    depth: number,
  ): boolean {
    let byKey: Map<string | undefined, Issue[]> | undefined
    let hasFailure = false
    for (const key of new Set([...fieldKeys(members), ...(setting.node?.keys() ?? [])])) {
      const child = childIn(members, key)
      if (!child || !(setting.node?.part(key) ?? members.every((member) => requires(member, key))))
        continue
      const part = childInput(setting, key, child)
      if (key === deepestPath[depth] && this.#followDeepestPath(part, deepestPath, depth + 1)) {
        hasFailure = true
        continue
      }
      const result = parseWith(child, part.node?.data)
      const issues = result
        ? undefined
        : issuesUnder((byKey ??= groupByFirstKey(issueList.issues)), key, part)
      if (result?.ok === false) this.reportFailure(part, result)
      else if (issues) this.#reportIssues(part, { ...issueList, issues }, [])
      hasFailure ||= result?.ok === false || issues !== undefined
    }
    return hasFailure
  }

  /**
   * Descends towards a deep issue without decoding each object on the way, which would cost depth
   * times size.
   */
  #followDeepestPath(setting: SettingInput, deepestPath: T.Path, depth: number): boolean {
    const { shape, node } = setting
    if (!node || depth >= deepestPath.length || !libraryOf(shape).failsIfAnyPartFails(shape))
      return false
    return this.#reportChildren(setting, membersFor(shape, node), NO_ISSUES, deepestPath, depth)
  }

  /**
   * Reports one setting, unless a problem at or beneath it already explains the failure. A broken
   * rule of the schema's author is reported even if a child has a problem too.
   */
  reportSetting({ shape, path, node }: SettingInput, issueList = NO_ISSUES, remedy = ''): void {
    const isExplained = this.problems.isReportedWithin(path)
    const issues = isExplained ? issueList.issues.filter(isRule) : issueList.issues
    if (isExplained && (issues.length === 0 || this.problems.isReportedAt(path))) return
    const [redactor, remaining] = [this.redactorAt(path), { ...issueList, issues }]
    if (node)
      this.problems.add(
        'invalid',
        path,
        invalidText(shape, node, remaining, redactor) + remedy,
        originOf(node),
      )
    else
      this.problems.add(
        'missing',
        path,
        `${missingText(shape, remaining, redactor)}${this.missingHint(path)}.${remedy}`,
      )
  }
}

/**
 * Follows an issue's path to the setting that it is about. Returns that setting, and the issue with
 * the rest of its path. Some path remains if, for example, it leads into a string that the schema
 * parses.
 */
function locateIssue(setting: SettingInput, issue: Issue): readonly [SettingInput, Issue] {
  let here = setting
  for (const [depth, key] of issue.path.entries()) {
    const child =
      childIn(here.node?.members ?? here.shape.members, key) ?? childIn(here.shape.members, key)
    const isThere = here.node ? isPlainContainer(here.node.data) : child !== undefined
    if (!isThere || (!child && !here.node?.part(key)))
      return [here, { ...issue, path: issue.path.slice(depth) }]
    here = childInput(here, key, child ?? ANYTHING)
  }
  return [
    {
      ...here,
      shape: isOpaque(here.shape) || !here.node ? (issue.expected ?? here.shape) : here.shape,
    },
    { ...issue, path: [] },
  ]
}

function groupByFirstKey(issues: ReadonlyArray<Issue>): Map<string | undefined, Issue[]> {
  const byKey = new Map<string | undefined, Issue[]>()
  for (const issue of issues) pushTo(byKey, issue.path[0]?.toString(), issue)
  return byKey
}

/**
 * For a child whose schema cannot be run alone: its issues, or `undefined` if it seems valid. For a
 * union, a library may report only that the parent is invalid. The child is then checked against
 * its shape, and gets an empty list if it fails.
 */
function issuesUnder(
  byKey: Map<string | undefined, Issue[]>,
  key: T.Key,
  { shape, node }: SettingInput,
): Issue[] | undefined {
  const own = byKey.get(String(key))
  if (own) return own.map((issue) => ({ ...issue, path: issue.path.slice(1) }))
  const mayBeInvalid =
    byKey.has(undefined) && !(node ? passes(shape, node.data) : shape.annotations.default)
  return mayBeInvalid ? [] : undefined
}
