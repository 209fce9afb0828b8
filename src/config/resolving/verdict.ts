// Decoding merged input. The real schema gives the verdict, and the description finds what to blame.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { fieldKeys, isOpaque, membersOfKind, passes, requires } from '../../schema/query.js'
import { ANYTHING, type Issue, type Member, type Shape, type Verdict } from '../../schema/shape.js'
import {
  isArray,
  isObject,
  isPlainContainer,
  isPlainObject,
  setOwn,
  type PlainObject,
} from '../../support/objects.js'
import { showValue } from '../../support/show-value.js'
import { clip, kindOf, printable } from '../../support/text.js'
import type { Problems } from '../model/problems.js'
import { hidePasswords, isCover, type Veil } from '../secrets/veil.js'
import { REFERENCE } from '../sources/document.js'
import { Text } from '../model/input.js'
import { accepts } from '../../schema/io-ts/fallback.js'
import { resolvedAt, type Resolved } from '../model/resolved.js'
import { readingsOf } from '../model/readings.js'
import { USE_LIKE } from '../../schema/io-ts/marks.js'
import { ruleName, wanted } from './wording.js'

/** The members that a merged container may be. */
export const membersFor = (shape: Shape, node: Resolved): ReadonlyArray<Member> =>
  node.members ??
  (isPlainContainer(node.data) ? membersOfKind(shape, isArray(node.data) ? 'array' : 'object') : [])

/** A value in a message. A container's contents are never shown: they are its neighbours' values. */
export function showInput(veil: Veil, node: Resolved): string {
  if (isObject(node.data)) return kindOf(node.data)
  const shown = veil.value(node)
  return isCover(shown) ? shown : showValue(shown, 80)
}

/** The option of a source that would mend a value. */
export function optionHint(shape: Shape, { data, origin, text }: Resolved): string {
  if (text?.text === '' && origin?.key !== undefined)
    return ' To skip empty variables, pass the option ignoreEmpty.'
  if (!origin?.isDocument || text) return ''
  if (data === null) return ' If null means "take it out", pass the option nullRemoves.'
  if (typeof data !== 'string') return ''
  if (data.search(REFERENCE) >= 0) return ' To fill in variables, pass the option expand.'
  const [reading] = readingsOf(shape, new Text(data))
  const converts = isPlainContainer(reading)
    ? !shape.has('any')
    : reading !== undefined && reading !== data && accepts(shape, reading)
  return converts ? ' To convert strings, pass the option text.' : ''
}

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

  /** Reports one setting, unless a problem at or beneath it accounts for the failure. */
  reject(
    shape: Shape,
    path: T.Path,
    node: Resolved | undefined,
    message?: string,
    more = '',
  ): void {
    if (this.problems.accountsFor(path)) return
    const veil = this.veilAt(path)
    const isPublic = veil.isPublic()
    if (node === undefined) {
      return this.problems.add(
        'missing',
        path,
        `it is missing. Give ${wanted(shape, isPublic)}${this.missingHint(path)}.${more}`,
      )
    }
    const reason =
      message !== undefined && veil.showsAll(node)
        ? ` (${printable(clip(hidePasswords(message), 300))})`
        : ''
    const members = membersFor(shape, node)
    const rule = members
      .map((member) => ruleName(member, isPublic))
      .find((name) => name !== undefined)
    const text =
      members.length > 0
        ? `it breaks ${rule === undefined ? 'a rule of its schema' : `the rule ${rule}`}${reason}. Change the settings in it to keep that rule.`
        : `got ${showInput(veil, node)}${reason}. Give ${wanted(shape, isPublic)}.${optionHint(shape, node)}`
    this.problems.add('invalid', path, text + more, node.origin)
  }

  /** Reports each faulty setting behind a failure. */
  blame(
    shape: Shape,
    path: T.Path,
    node: Resolved | undefined,
    issues: ReadonlyArray<Issue>,
  ): void {
    const members = node ? membersFor(shape, node) : []
    if (node && members.some(({ kind }) => kind !== 'any')) {
      this.#blameParts(members, path, node, issues)
      // Where several members fit alike, the first says what is wanted.
      if (members.length > 1 && !this.problems.accountsFor(path))
        this.#blameParts(members.slice(0, 1), path, node, issues)
    }
    const { codec } = shape.notes
    const like = codec && isOpaque(shape) && isPlainContainer(node?.data) ? ` ${USE_LIKE}` : ''
    const looksInside = codec ? like !== '' : !this.problems.accountsFor(path)
    for (const issue of node && looksInside ? issues : []) {
      if (issue.path.length === 0) continue
      const part = resolvedAt(node, issue.path)
      const expected =
        issue.expected ??
        issue.path.reduce((above, key) => childIn(above.members, key) ?? ANYTHING, shape)
      this.reject(expected, [...path, ...issue.path], part, issue.message, like)
    }
    this.reject(
      shape,
      path,
      node,
      issues.find(({ message }) => message !== undefined)?.message,
      like,
    )
  }

  #blameParts(
    members: ReadonlyArray<Member>,
    path: T.Path,
    node: Resolved,
    issues: ReadonlyArray<Issue>,
  ): void {
    const byKey = T.groupBy((issue: Issue) => issue.path.slice(0, 1).map(String))(issues)
    for (const key of new Set([...fieldKeys(members), ...node.keys()])) {
      const [child, part] = [childIn(members, key), node.part(key)]
      if (!child || !(part ?? members.every((member) => requires(member, key)))) continue
      const verdict = child.notes.codec?.decode(part?.data) ?? verdictFrom(byKey, key, child, part)
      if (!verdict.ok) this.blame(child, [...path, key], part, verdict.issues())
    }
  }
}

/** The verdict on a part that has no codec. Of a union, a library may only say that the whole is wrong. */
function verdictFrom(
  byKey: T.Tree<string, ReadonlyArray<Issue>>,
  key: T.Key,
  shape: Shape,
  part?: Resolved,
): Verdict {
  const own = T.getIn([String(key)])(byKey)
  if (own._tag === 'Some')
    return {
      ok: false,
      issues: () => own.value.map((issue) => ({ ...issue, path: issue.path.slice(1) })),
    }
  const isSuspect =
    T.hasIn([])(byKey) && !(part ? passes(shape, part.data) : shape.notes.default !== undefined)
  return isSuspect ? { ok: false, issues: () => [] } : { ok: true, value: part?.data }
}

/** io-ts copies by assignment, which turns an own `__proto__` into the prototype or drops it. */
export function restoreProto(shape: Shape, node: Resolved, decoded: unknown): void {
  if (!isObject(decoded) || decoded === node.data) return
  const members = membersFor(shape, node).filter(({ wrapped }) => !wrapped)
  for (const key of node.keys()) {
    const [child, part] = [childIn(members, key), node.part(key)]
    if (!child || !part) continue
    if (
      key === '__proto__' &&
      !Object.hasOwn(decoded, key) &&
      (isPlainObject(decoded) || !isOpaque(shape))
    ) {
      const verdict = child.notes.codec?.decode(part.data)
      if (!verdict?.ok) continue
      Object.setPrototypeOf(decoded, Object.prototype)
      setOwn(decoded as PlainObject, key, verdict.value)
    }
    if (Object.hasOwn(decoded, key as string))
      restoreProto(child, part, Reflect.get(decoded, key as string))
  }
}
