// Matching the names of variables against a schema.
import type * as t from 'io-ts'
import * as T from '../index.js'
import { hasChildren, type AnyTree } from './trees.js'
import { childIn, childOf, fieldKeys, isContainer, membersOf, type Member } from './schema.js'

/** A setting that a name fits. */
export interface Match {
  readonly path: T.Path
  /** How many of its keys are new to their records, and how many are there already. */
  readonly fresh: number
  readonly existing: number
  /** Whether it is a whole object or array. */
  readonly isWhole: boolean
}

export const isIndex = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text)

const squash = (key: T.Key): string => String(key).toLowerCase().replace(/[_-]/g, '')

const indexes = /* @__PURE__ */ new WeakMap<object, Map<string, T.Key[]>>()

/** The keys of a level that are spelt as `text` is, whatever their case, `_` and `-`. */
function spelt(level: object, keys: () => Iterable<T.Key>, text: string): T.Key[] {
  let index = indexes.get(level)
  if (index === undefined) {
    indexes.set(level, (index = new Map<string, T.Key[]>()))
    for (const key of keys()) index.set(squash(key), [...(index.get(squash(key)) ?? []), key])
  }
  return index.get(squash(text)) ?? []
}

export function isSection(codec: t.Mixed): boolean {
  const kinds = membersOf(codec).map(({ kind }) => kind)
  return (
    kinds.includes('object') &&
    kinds.every((kind) => kind === 'object' || kind === 'null' || kind === 'undefined')
  )
}

/** Lower is better: old keys before new ones, and in a record a field before a whole object. */
const compare = (a: Match, b: Match): number =>
  a.fresh - b.fresh ||
  (a.fresh > 0 ? b.existing - a.existing : 0) ||
  (a.fresh + a.existing > 0 && b.fresh + b.existing > 0 ? Number(a.isWhole) - Number(b.isWhole) : 0)

/** Two are enough to say that a name is ambiguous, and a few more keep the message useful. */
function best(matches: Match[]): Match[] {
  if (matches.length < 2) return matches
  const distinct = [
    ...new Map(matches.map((match) => [T.formatPath(match.path), match])).values(),
  ].sort(compare)
  return distinct.filter((match) => compare(match, distinct[0]) === 0).slice(0, 4)
}

/**
 * The settings that a name fits best. `given` holds the keys that records have already, and `allows`
 * says whether a whole object may be meant.
 */
export function matchName(
  root: t.Mixed,
  given: AnyTree,
  name: string,
  allows: (inNewKey: boolean) => boolean,
): Match[] {
  // A key is a run of words, and no run crosses a double underscore.
  const parts = name.split(/__+/).map((part) => part.split('_').filter(Boolean))
  const words = parts.flat()
  const partEnds = parts.flatMap((part, at) => part.map(() => parts.slice(0, at + 1).flat().length))
  // Nested records split a name in exponentially many ways, which share their endings.
  const endings = new Map<t.Mixed, Match[][]>()

  function keysFor(
    member: Member,
    here: AnyTree,
    from: number,
    to: number,
  ): Array<[T.Key, 'field' | 'existing' | 'fresh']> {
    const text = words.slice(from, to).join('_')
    if (member.kind === 'array') return isIndex(text) ? [[Number(text), 'field']] : []
    const { fields } = member
    const listed = fields ? spelt(fields, () => fields.keys(), text) : []
    if (listed.length > 0 || !member.rest) return listed.map((key) => [key, 'field'])
    // Where no type says what is beneath, only the data and `__` can end a level.
    const endsPart = to === partEnds[from]
    const untyped = membersOf(member.rest).every(({ kind, opaque }) => kind === 'any' && !opaque)
    const existing = spelt(here, () => T.keys(here), text).filter(
      (key) => !untyped || endsPart || hasChildren(T.subtree([key])(here)),
    )
    if (existing.length > 0) return existing.map((key) => [key, 'existing'])
    const isOpen = !member.opaque || partEnds[from - 1] === from || hasChildren(here)
    return isOpen && (endsPart || !untyped) ? [[text.toLowerCase(), 'fresh']] : []
  }

  function match(codec: t.Mixed, here: AnyTree, from: number, isFresh: boolean): Match[] {
    if (from === words.length) {
      if (isSection(codec) && !allows(isFresh)) return []
      return [{ path: [], fresh: 0, existing: 0, isWhole: membersOf(codec).some(isContainer) }]
    }
    const remembered = T.isEmpty(here) ? (endings.get(codec) ?? []) : []
    if (remembered[from]) return remembered[from]
    const found: Match[] = []
    for (const member of membersOf(codec)) {
      for (let to = from + 1; (member.fields ?? member.rest) && to <= partEnds[from]; to++) {
        for (const [key, how] of keysFor(member, here, from, to)) {
          const child = childOf(member, key)
          for (const below of child
            ? match(child, T.subtree([key])(here), to, how === 'fresh')
            : []) {
            found.push({
              path: [key, ...below.path],
              fresh: below.fresh + Number(how === 'fresh'),
              existing: below.existing + Number(how === 'existing'),
              isWhole: below.isWhole,
            })
          }
        }
      }
    }
    if (T.isEmpty(here)) endings.set(codec, remembered)
    return (remembered[from] = best(found))
  }
  return words.length > 0 ? match(root, given, 0, false) : []
}

/** The usual name for a setting, without the prefix: `DB_MAX_IDLE`. */
export const nameOf = (path: T.Path, joint = '_'): string =>
  path
    .map((key) =>
      String(key)
        .replace(/([a-z\d])([A-Z])/g, '$1_$2')
        .replace(/[_-]+/g, '_')
        .toUpperCase(),
    )
    .join(joint)

/** A name that fits this setting and no other, if there is one. */
export function exactName(root: t.Mixed, given: AnyTree, path: T.Path): string | undefined {
  return [nameOf(path), nameOf(path, '__'), nameOf(path.map(squash), '__')].find((name) => {
    const fits = matchName(root, given, name, () => true)
    return fits.length === 1 && T.formatPath(fits[0].path) === T.formatPath(path)
  })
}

/** Every setting that the schema lists or the data has. A recursive type is followed as far as the data. */
export function settingPaths(
  codec: t.Mixed,
  given: AnyTree,
  above: ReadonlyArray<Member> = [],
): T.Path[] {
  const members = membersOf(codec).filter((member) => !T.isEmpty(given) || !above.includes(member))
  return [...new Set([...fieldKeys(members), ...T.keys(given)])].flatMap((key) => {
    const child = childIn(members, key)
    if (!child) return []
    const below = settingPaths(child, T.subtree([key])(given), [...above, ...members])
    return [...(isSection(child) && below.length > 0 ? [] : [[]]), ...below].map((path) => [
      key,
      ...path,
    ])
  })
}
