// Why merged input was refused. The real schema gives the verdict, and the description finds what to blame.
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
import type { Problems } from '../model/problems.js'
import type { Resolved } from '../model/resolved.js'
import { quotesSecretOf } from '../secrets/messages.js'
import type { Veil } from '../secrets/veil.js'
import { NO_COMPLAINT, invalidText, isRule, missingText, type Complaint } from './complaint.js'

/** A part of the input, with the shape that it is to fit. */
export interface Setting {
  readonly shape: Shape
  readonly path: T.Path
  readonly node: Resolved | undefined
}

const partOf = ({ path, node }: Setting, key: T.Key, shape: Shape): Setting => ({
  shape,
  path: [...path, key],
  node: node?.part(key),
})

/** A section that several variables gave is none of theirs. */
const originOf = ({ data, text, origin }: Resolved): Origin | undefined =>
  origin && isPlainContainer(data) && !text ? { ...origin, key: undefined } : origin

export class Judge {
  constructor(
    readonly problems: Problems,
    private readonly root: Resolved | undefined,
    private readonly veil: Veil,
    /** The end of the message for a missing setting. */
    private readonly missingHint: (path: T.Path) => string,
  ) {}

  veilAt(path: T.Path): Veil {
    return this.veil.at(path, this.root)
  }

  /** Reports each faulty setting behind a refusal. */
  blame(setting: Setting, { issues, deepestPath: trail }: ParseFailure): void {
    const quotesSecret = quotesSecretOf(
      setting.shape,
      setting.node,
      () => this.veilAt(setting.path),
      () => this.veil.names(),
    )
    this.#blame(setting, { issues: issues(), quotesSecret }, trail?.() ?? [])
  }

  #blame(setting: Setting, complaint: Complaint, trail: T.Path): void {
    const { shape, path, node } = setting
    const members = node ? membersFor(shape, node) : []
    // The parts behind a function do not get what the sources gave, so they cannot be asked about it.
    if (members.some(({ kind }) => kind !== 'any') && !isPreprocessed(shape)) {
      this.#blameParts(setting, members, complaint, trail, 0)
      // Where several members fit alike, the first says what is wanted.
      if (members.length > 1 && !this.problems.isReportedWithin(path))
        this.#blameParts(setting, members.slice(0, 1), complaint, [], 0)
    }

    const { encoder, opaqueRemedy } = libraryOf(shape)
    const remedy =
      encoder && isOpaque(shape) && isPlainContainer(node?.data) ? ` ${opaqueRemedy}` : ''
    // Of a union, some libraries list the issues of every member.
    const takesAll = !this.problems.isReportedWithin(path) || isPreprocessed(shape)
    const byPlace = new Map<string, Array<readonly [Setting, Issue]>>()
    for (const issue of complaint.issues) {
      if (!takesAll && !isRule(issue)) continue
      const placed = placeOf(setting, issue)
      pushTo(byPlace, JSON.stringify(placed[0].path), placed)
    }
    const partsFirst = [...byPlace.values()].sort(
      ([[a]], [[b]]) => Number(a.path === path) - Number(b.path === path),
    )
    for (const group of partsFirst)
      this.reject(group[0][0], { ...complaint, issues: group.map(([, issue]) => issue) }, remedy)
    this.reject(setting, NO_COMPLAINT, remedy)
  }

  /** Says whether any part is at fault. The part at `trail[depth]` is known to hold an issue. */
  #blameParts(
    setting: Setting,
    members: ReadonlyArray<Member>,
    complaint: Complaint,
    trail: T.Path,
    depth: number,
  ): boolean {
    let byKey: Map<string | undefined, Issue[]> | undefined
    let isFaulty = false
    for (const key of new Set([...fieldKeys(members), ...(setting.node?.keys() ?? [])])) {
      const child = childIn(members, key)
      if (!child || !(setting.node?.part(key) ?? members.every((member) => requires(member, key))))
        continue
      const part = partOf(setting, key, child)
      if (key === trail[depth] && this.#followTrail(part, trail, depth + 1)) {
        isFaulty = true
        continue
      }
      const verdict = parseWith(child, part.node?.data)
      const issues = verdict
        ? undefined
        : issuesUnder((byKey ??= groupByFirstKey(complaint.issues)), key, part)
      if (verdict?.ok === false) this.blame(part, verdict)
      else if (issues) this.#blame(part, { ...complaint, issues }, [])
      isFaulty ||= verdict?.ok === false || issues !== undefined
    }
    return isFaulty
  }

  /** Goes down to a deep issue without decoding each level on the way, which would cost depth times size. */
  #followTrail(setting: Setting, trail: T.Path, depth: number): boolean {
    const { shape, node } = setting
    if (!node || depth >= trail.length || !libraryOf(shape).failsWithParts(shape)) return false
    return this.#blameParts(setting, membersFor(shape, node), NO_COMPLAINT, trail, depth)
  }

  /** Reports one setting, unless a problem at or beneath it accounts for the failure. A broken rule stands by itself. */
  reject({ shape, path, node }: Setting, complaint = NO_COMPLAINT, remedy = ''): void {
    const isAccounted = this.problems.isReportedWithin(path)
    const issues = isAccounted ? complaint.issues.filter(isRule) : complaint.issues
    if (isAccounted && (issues.length === 0 || this.problems.isReportedAt(path))) return
    const [veil, said] = [this.veilAt(path), { ...complaint, issues }]
    if (node)
      this.problems.add(
        'invalid',
        path,
        invalidText(shape, node, said, veil) + remedy,
        originOf(node),
      )
    else
      this.problems.add(
        'missing',
        path,
        `${missingText(shape, said, veil)}${this.missingHint(path)}.${remedy}`,
      )
  }
}

/** The setting that an issue is about, and the issue with its path from there, which may lead into a text. */
function placeOf(setting: Setting, issue: Issue): readonly [Setting, Issue] {
  let here = setting
  for (const [depth, key] of issue.path.entries()) {
    const child =
      childIn(here.node?.members ?? here.shape.members, key) ?? childIn(here.shape.members, key)
    const isThere = here.node ? isPlainContainer(here.node.data) : child !== undefined
    if (!isThere || (!child && !here.node?.part(key)))
      return [here, { ...issue, path: issue.path.slice(depth) }]
    here = partOf(here, key, child ?? ANYTHING)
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

/** The issues of a part that cannot be run by itself, if it is at fault. Of a union, a library may only say that the whole is wrong. */
function issuesUnder(
  byKey: Map<string | undefined, Issue[]>,
  key: T.Key,
  { shape, node }: Setting,
): Issue[] | undefined {
  const own = byKey.get(String(key))
  if (own) return own.map((issue) => ({ ...issue, path: issue.path.slice(1) }))
  const isSuspect =
    byKey.has(undefined) && !(node ? passes(shape, node.data) : shape.annotations.default)
  return isSuspect ? [] : undefined
}
