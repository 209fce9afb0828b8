// Questions about shapes and their members.
import type { Key } from '../support/model.js'
import { isArray, isPlainObject } from '../support/objects.js'
import { once, cachedSearch } from './graph.js'
import type { Member, Shape, ParseResult } from './shape.js'

export const isContainer = ({ kind }: Member): boolean => kind === 'object' || kind === 'array'

export const requires = (member: Member, key: Key): boolean =>
  member.fields?.get(key)?.required ?? false

/** The shape under `key`, or `undefined` if this member does not allow that key. */
export function childOf(member: Member, key: Key): Shape | undefined {
  if (member.kind === 'array' && typeof key !== 'number') return undefined
  const name = member.kind === 'object' ? String(key) : key
  const field = member.fields?.get(name)
  if (field) return field.shape
  if (member.restAt) return member.restAt(name)
  return member.keys && !passes(member.keys, name) ? member.restOfOtherKeys : member.rest
}

const keysOf = /* @__PURE__ */ once(({ fields }: Member): ReadonlyArray<Key> => [
  ...(fields?.keys() ?? []),
])

/** The keys of the fields that these members declare. */
export const fieldKeys = (members: ReadonlyArray<Member>): ReadonlyArray<Key> =>
  members.length === 1 ? keysOf(members[0]) : [...new Set(members.flatMap(keysOf))]

export const childrenOf = ({ fields, rest }: Member): Shape[] => [
  ...Array.from(fields?.values() ?? [], ({ shape }) => shape),
  ...(rest ? [rest] : []),
]

/** The members that an object or an array could match. */
export const membersOfKind = (
  { members }: Shape,
  kind: 'object' | 'array',
): ReadonlyArray<Member> =>
  members.filter((member) => member.kind === kind || member.kind === 'any')

/**
 * Whether a shape is an object, which may be optional or nullable. In a config, that is called a
 * section.
 */
export const isSection = (shape: Shape): boolean =>
  shape.has('object') &&
  shape.members.every(({ kind }) => kind === 'object' || kind === 'null' || kind === 'undefined')

export const isOpaque = ({ members }: Shape): boolean => members.some(({ opaque }) => opaque)

/** Whether a shape accepts any input and returns it unchanged. */
export const isUntyped = ({ members }: Shape): boolean =>
  members.every(({ kind, opaque }) => kind === 'any' && !opaque)

export function isPreprocessed({ members }: Shape): boolean {
  for (const member of members) if (member.preprocessed) return true
  return false
}

/**
 * Whether a shape converts its input first, and so may accept an input that matches none of its
 * members.
 */
export const convertsInput = ({ members }: Shape): boolean =>
  members.some(({ preprocessed, coerced }) => preprocessed || coerced)

/** The values of a shape that has only literals. */
export const literalsOf = ({ members }: Shape): ReadonlyArray<unknown> | undefined =>
  members.every(({ kind }) => kind === 'literal')
    ? members.flatMap(({ literals }) => literals ?? [])
    : undefined

/** A shape and every shape inside it. */
export const reachableFrom = /* @__PURE__ */ once((start: Shape): ReadonlyArray<Shape> => {
  const reached = new Set([start])
  for (const { members } of reached)
    for (const child of members.flatMap(childrenOf)) reached.add(child)
  return [...reached]
})

/** Makes a function that says whether `test` holds for a shape, or for any shape inside it. */
export const anyShape = (test: (shape: Shape) => boolean): ((start: Shape) => boolean) =>
  cachedSearch(({ members }) => members.flatMap(childrenOf), test)

/** Whether a shape is marked as secret. */
export const isMarked = ({ members }: Shape): boolean => members.some(({ secret }) => secret)

export const containsSecret = /* @__PURE__ */ anyShape(isMarked)

export const holdsOpaque = /* @__PURE__ */ anyShape(isOpaque)

/**
 * Runs the user's library on one part. It gives `undefined` if that part cannot be run by itself.
 */
export const parseWith = (shape: Shape, input: unknown): ParseResult | undefined =>
  shape.source.decoder?.decode(input)

/**
 * Whether an input is valid. The user's library decides if it can run this part, and otherwise the
 * shape does.
 */
export const passes = (shape: Shape, input: unknown): boolean =>
  parseWith(shape, input)?.ok ?? shape.members.some((member) => fitsMember(member, input))

export const passesMember = (member: Member, input: unknown): boolean =>
  member.decoder?.decode(input).ok ?? fitsMember(member, input)

/**
 * Whether an input has the member's kind and required keys, and each of its properties or items is
 * valid. The member's own refinements and bounds are not checked, except for being an integer.
 */
export function fitsMember(member: Member, input: unknown): boolean {
  const { kind, literals, bounds } = member
  if (kind === 'any') return true
  if (kind === 'literal') return literals?.includes(input) ?? false
  if (kind === 'null') return input === null
  if (!isContainer(member))
    return typeof input === kind && (!bounds?.integer || Number.isInteger(input))
  if (kind === 'array' ? !isArray(input) : !isPlainObject(input)) return false
  const parts = new Map<Key, unknown>(
    isArray(input) ? input.entries() : Object.entries(input as object),
  )
  const fits = ([key, part]: [Key, unknown]): boolean => {
    const shape = childOf(member, key)
    return !shape || passes(shape, part)
  }
  return (
    fieldKeys([member]).every((key) => parts.has(key) || !requires(member, key)) &&
    [...parts].every(fits)
  )
}
