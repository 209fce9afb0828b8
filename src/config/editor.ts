// Carrying a change of the decoded value back to the encoded tree, part by part.
import type * as t from 'io-ts'
import * as T from '../index.js'
import { isArray, isObject, isPlainObject } from '../support/objects.js'
import { holding, withoutOwnValue, type AnyTree } from './trees.js'
import type { State } from './config.js'
import { decodeAll, reject, type Decoding } from './decoding.js'
import { partOf } from './inspect.js'
import { Unfit, readDocument, type Origin } from './layer.js'
import { merge, settingsOf, valuesOf, type Setting, type Settings } from './layering.js'
import type { Problems } from './problems.js'
import { Redactor } from './redaction.js'
import { byTags, childIn, childOf, membersOf, requires, type Member } from './schema.js'

export const EDIT: Origin = { source: 'edit', rank: Infinity }

const keysOf = (container: unknown): T.Key[] =>
  isArray(container) ? [...container.keys()] : Object.keys(container as object)

const withParts = (model: unknown, parts: Array<[T.Key, unknown]>): unknown =>
  isArray(model)
    ? parts.map(([, part]) => part)
    : Object.fromEntries(parts as Array<[string, unknown]>)

/** The members that a decoded array or object may be. */
function membersFor(codec: t.Mixed, value: unknown): ReadonlyArray<Member> {
  const kind = isArray(value) ? 'array' : isPlainObject(value) ? 'object' : undefined
  const members = membersOf(codec).filter(
    (member) => kind && (member.kind === kind || member.kind === 'any'),
  )
  const tagged = byTags(members, (key) => partOf(value, key))
  return tagged.length > 0 ? tagged : members
}

/** The one member that a value is, if decoding it is no more than decoding its parts. */
function plainMember(codec: t.Mixed, value: unknown): Member | undefined {
  const [member, other] = membersFor(codec, value)
  return member && !other && member.kind !== 'any' && !member.opaque && !member.custom
    ? member
    : undefined
}

/** Encodes what is valid, and marks the smallest parts that are not: `encode` trusts its input. */
function encode(codec: t.Mixed, value: unknown): unknown {
  const members = membersFor(codec, value)
  const isOpaque = members.length === 0 || members.some(({ kind }) => kind === 'any')
  try {
    // A stock codec's `encode` drops record keys and `__proto__`, so containers are taken apart here.
    if (!plainMember(codec, value) && codec.is(value)) return codec.encode(value) as unknown
  } catch {
    return new Unfit(value)
  }
  if (isOpaque) return value === undefined ? value : new Unfit(value)
  const part = (key: T.Key): unknown => {
    const child = childIn(members, key) ?? childIn(membersOf(codec), key)
    return child ? encode(child, partOf(value, key)) : partOf(value, key)
  }
  return withParts(
    value,
    keysOf(value).map((key) => [key, part(key)]),
  )
}

/** `decoded`, with the old object back wherever the edit left one alone. */
function keepUntouched(before: unknown, after: unknown, decoded: unknown): unknown {
  if (isObject(before) && before === after) return before
  if (!isObject(before) || !(isArray(decoded) || isPlainObject(decoded))) return decoded
  const parts = keysOf(decoded).map((key): [T.Key, unknown] => [
    key,
    keepUntouched(partOf(before, key), partOf(after, key), partOf(decoded, key)),
  ])
  return parts.every(([key, part]) => part === partOf(decoded, key))
    ? decoded
    : withParts(decoded, parts)
}

export class Editor {
  tree: AnyTree
  settings: Settings

  constructor(
    private readonly state: State,
    private readonly problems: Problems,
  ) {
    this.tree = state.tree
    this.settings = state.settings
  }

  /** The new decoded value at a path. Only what differs from `before` is encoded and decoded. */
  apply(codec: t.Mixed, path: T.Path, before: unknown, after: unknown, required: boolean): unknown {
    if (Object.is(before, after)) return before
    const member = plainMember(codec, after)
    if (!member || member !== plainMember(codec, before))
      return this.replace(codec, path, before, after, required)

    const keys = [...new Set([...keysOf(after), ...keysOf(before)])]
    const changed = keys.filter((key) => !Object.is(partOf(before, key), partOf(after, key)))
    const hasGap =
      isArray(after) &&
      changed.some((key) => (key as number) < after.length && after[key as number] === undefined)
    if (hasGap || changed.some((key) => !childOf(member, key)))
      return this.replace(codec, path, before, after, required)

    const parts = new Map(keysOf(after).map((key) => [key, partOf(after, key)]))
    const items =
      isArray(before) && member.rest ? new Map(before.map((item, at) => [item, at])) : undefined
    for (const key of changed) {
      const moved = isObject(parts.get(key)) ? items?.get(parts.get(key)) : undefined
      if (moved !== undefined)
        this.write([...path, key], T.subtree([...path, moved])(this.state.tree))
      else
        parts.set(
          key,
          this.apply(
            childOf(member, key) as t.Mixed,
            [...path, key],
            partOf(before, key),
            parts.get(key),
            requires(member, key),
          ),
        )
      if (parts.get(key) === undefined) parts.delete(key)
    }
    if (changed.every((key) => Object.is(parts.get(key), partOf(before, key)))) return before

    const value = withParts(after, [...parts])
    this.markIfEmpty(path, isArray(after) ? [] : {})
    if (
      !this.problems.accountsFor(path) &&
      !(member.predicates ?? []).every((holds) => holds(value))
    ) {
      reject(codec, path, { path, data: value, origin: EDIT }, undefined, this.decoding())
    }
    return value
  }

  private replace(
    codec: t.Mixed,
    path: T.Path,
    before: unknown,
    after: unknown,
    required: boolean,
  ): unknown {
    const layer = {
      tree: readDocument(after === undefined ? after : encode(codec, after)),
      origin: EDIT,
    }
    const merged = merge(codec, path, [layer], required, this.problems)
    const changed = this.write(path, valuesOf(settingsOf(merged)))
    if (!merged && !required) return undefined
    const decoded = decodeAll(codec, path, merged, true, this.decoding())
    const isSame = !changed && T.equals(holding(before), holding(decoded))
    return isSame ? before : keepUntouched(before, after, decoded)
  }

  /** Puts encoded values at a path. Those that are as they were keep their sources. */
  private write(path: T.Path, next: AnyTree): boolean {
    const changes = T.diff(T.subtree(path)(this.tree), next).map((change) => ({
      ...change,
      path: [...path, ...change.path],
    }))
    this.tree = T.patch(changes)(this.tree)
    const sourced = changes.map((change): T.Change<T.Key, Setting> => {
      const setting = { value: 'after' in change ? change.after : undefined, origin: EDIT }
      return change.op === 'remove'
        ? { ...change, before: setting }
        : { op: 'add', path: change.path, after: setting }
    })
    this.settings = T.patch(sourced)(this.settings)
    return changes.length > 0
  }

  /** An empty container is a value in the tree, for just as long as it is empty. */
  private markIfEmpty(path: T.Path, empty: unknown): void {
    const here = T.subtree(path)(this.tree)
    if (T.isEmpty(here)) this.write(path, path.length === 0 ? T.fromNested(empty) : holding(empty))
    else if (T.size(here) > 1) this.write(path, withoutOwnValue(here))
  }

  private decoding(): Decoding {
    return {
      problems: this.problems,
      redactor: new Redactor(this.state.loaded.codec, [this.state.tree, this.tree]),
      variables: () => [],
    }
  }
}
