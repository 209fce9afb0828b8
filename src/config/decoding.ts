// Decoding merged input. The real codec gives the verdict; the schema only finds what to blame.
import type * as t from 'io-ts'
import type * as T from '../index.js'
import { attempt } from '../schema/codec.js'
import { isObject, isPlainObject, setOwn, type PlainObject } from '../support/objects.js'
import { showValue } from '../support/show-value.js'
import { clip, kindOf, printable } from '../support/text.js'
import type { Merged } from './layering.js'
import type { Problems } from './problems.js'
import type { Redactor } from './redaction.js'
import { childIn, fieldKeys, isContainer, membersOf, requires, type Member } from './schema.js'

export interface Decoding {
  readonly problems: Problems
  readonly redactor: Redactor
  /** The variables that would set a path. */
  readonly variables: (path: T.Path) => ReadonlyArray<string>
}

const WORDS: Record<Member['kind'], string> = {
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

/** The literals of a secret are secrets, and so is a codec's name, which may list them. */
function expected(codec: t.Mixed, isPublic: boolean): string {
  const words = membersOf(codec).flatMap(({ kind, literals, label, opaque }) => {
    const name = isPublic ? (label ?? opaque?.name) : undefined
    if (name !== undefined) return `a valid ${clip(name)}`
    return isPublic && literals ? literals.map((literal) => showValue(literal)) : WORDS[kind]
  })
  return printable(clip([...new Set(words)].join(' or '), 300))
}

/** Reports one setting. A container's contents are never shown: they are its neighbours' values. */
export function reject(
  codec: t.Mixed,
  path: T.Path,
  node: Merged | undefined,
  message: string | undefined,
  decoding: Decoding,
): void {
  const { problems, redactor, variables } = decoding
  if (problems.accountsFor(path)) return
  const isPublic = redactor.secrecyOf(path) === 'none'
  const wanted = expected(codec, isPublic)
  if (node === undefined) {
    const names = variables(path).map(printable).join(' or ')
    return problems.add(
      'missing',
      path,
      `it is missing. Give ${wanted}${names && `, for example in ${names}`}.`,
    )
  }
  const got = isObject(node.data)
    ? kindOf(node.data)
    : isPublic
      ? clip(showValue(node.data))
      : '[secret]'
  const reason = isPublic && message !== undefined ? ` (${printable(clip(message, 300))})` : ''
  problems.add('invalid', path, `got ${got}${reason}. Give ${wanted}.`, node.origin)
}

/** `t.record` takes a `Map` or a `Date` for an object with no keys, and `t.type` any instance. */
const isStranger = (codec: t.Mixed, { data, kids }: Merged): boolean =>
  isObject(data) &&
  !kids &&
  !membersOf(codec).some(({ kind }) => kind === 'any') &&
  membersOf(codec).some(isContainer)

/** Calls `visit` on each part that the chosen members have or require. */
function forEachPart(
  node: Merged,
  visit: (codec: t.Mixed, key: T.Key, kid: Merged | undefined) => void,
): void {
  const { members = [], kids } = node
  for (const key of new Set([...fieldKeys(members), ...(kids?.keys() ?? [])])) {
    const codec = childIn(members, key)
    if (codec && (kids?.has(key) || members.every((member) => requires(member, key))))
      visit(codec, key, kids?.get(key))
  }
}

/** Reports what is wrong although the codec may let it pass. */
export function rejectUnfit(
  codec: t.Mixed,
  node: Merged,
  always: boolean,
  decoding: Decoding,
): void {
  if ((always && node.unfit) || isStranger(codec, node))
    reject(codec, node.path, node, undefined, decoding)
  forEachPart(node, (child, _, kid) => kid && rejectUnfit(child, kid, always, decoding))
}

/** Follows an error into a codec that cannot be inspected, as far as the first union. */
function rejectInside(
  codec: t.Mixed,
  start: Merged,
  error: t.ValidationError,
  decoding: Decoding,
): void {
  let [type, node]: [t.Mixed, Merged] = [codec, start]
  for (const { key, actual, type: next } of error.context) {
    const step = Array.isArray(node.data) ? Number(key) : key
    const kid = node.kids?.get(step)
    if (
      !node.kids ||
      actual === node.data ||
      (actual !== undefined && !Object.is(actual, kid?.data))
    )
      break
    if (!kid) return reject(next as t.Mixed, [...node.path, step], undefined, undefined, decoding)
    ;[type, node] = [next as t.Mixed, kid]
  }
  reject(type, node.path, node, error.message, decoding)
}

/** The decoded value, as a list of one; or none, after reporting each faulty setting. */
export function decode(
  codec: t.Mixed,
  path: T.Path,
  node: Merged | undefined,
  decoding: Decoding,
): [unknown] | undefined {
  const result = attempt(codec, node?.data, [])
  if (result._tag === 'Right') return [result.right]
  if (node?.members?.every(({ kind, opaque }) => kind === 'any' && opaque)) {
    for (const error of result.left) rejectInside(codec, node, error, decoding)
  } else if (node)
    forEachPart(node, (child, key, kid) => decode(child, [...path, key], kid, decoding))
  reject(
    codec,
    path,
    node,
    result.left.find((error) => error.message !== undefined)?.message,
    decoding,
  )
  return undefined
}

/** io-ts copies by assignment, which turns an own `__proto__` into the prototype or drops it. */
export function restoreProto(node: Merged, decoded: unknown, decoding: Decoding): void {
  if (!isObject(decoded) || decoded === node.data) return
  forEachPart(node, (codec, key, kid) => {
    if (!kid) return
    if (
      key === '__proto__' &&
      !Object.hasOwn(decoded, key) &&
      (isPlainObject(decoded) || !node.members?.some((m) => m.opaque))
    ) {
      Object.setPrototypeOf(decoded, Object.prototype)
      setOwn(decoded as PlainObject, key, decode(codec, kid.path, kid, decoding)?.[0])
    }
    if (Object.hasOwn(decoded, key as string))
      restoreProto(kid, Reflect.get(decoded, key as string), decoding)
  })
}

/** Checks and decodes merged input. The result counts only if no problem stops it. */
export function decodeAll(
  codec: t.Mixed,
  path: T.Path,
  node: Merged | undefined,
  strictly: boolean,
  decoding: Decoding,
): unknown {
  if (node) rejectUnfit(codec, node, strictly, decoding)
  const [value] = decode(codec, path, node, decoding) ?? []
  if (node) restoreProto(node, value, decoding)
  return value
}
