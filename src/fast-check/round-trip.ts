// The round-trip properties: `decode(encode(value))` must equal `value`. Most of this file explains
// a failure, with one line for each path that differs.
import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Eq } from 'fp-ts/lib/Eq.js'
import * as T from '../index.js'
import { checkFunction, checkInstance, invalidArgument } from '../support/arguments.js'
import { tagOf } from '../support/objects.js'
import { kindOf, showPath } from '../support/text.js'
import { isSameContent } from './content.js'
import { revealed, show, showChange } from './show.js'
import { snapshot } from './snapshot.js'

const BY_CONTENT: Eq<unknown> = { equals: isSameContent }

function describeChange(change: T.Change<T.Key, unknown>): string {
  const at = revealed(showPath(change.path))
  if (change.op === 'remove') return `lost ${at}: ${show(change.before)}`
  if (change.op === 'add') return `gained ${at}: ${show(change.after)}`
  return `changed ${at}: ${showChange(change.before, change.after)}`
}

/** Describes the differences between two values that are not trees, by diffing them as trees. */
function valueDifferences(before: unknown, after: unknown, eq: Eq<unknown> | undefined): string[] {
  if ((eq ?? BY_CONTENT).equals(before, after)) return []
  let changes: Array<T.Change<T.Key, unknown>> = []
  try {
    changes = T.diff(
      T.fromNested(before, { indexArrays: true }),
      T.fromNested(after, { indexArrays: true }),
      BY_CONTENT,
    )
  } catch (error) {
    // A cyclic value cannot be converted to a tree. It is reported as one change at the root.
    if (!(error instanceof T.TreeError)) throw error
  }
  return (changes.length > 0 ? changes : [{ op: 'replace', path: [], before, after } as const]).map(
    describeChange,
  )
}

/** Describes how the decoded value differs from the original, with one line for each path. */
function differences(value: unknown, decodedValue: unknown, eq: Eq<unknown> | undefined): string[] {
  if (!T.isTree(value)) return valueDifferences(value, decodedValue, eq)
  return T.isTree(decodedValue)
    ? T.diff(value, decodedValue, eq ?? BY_CONTENT).map(describeChange)
    : [`decode gave ${kindOf(decodedValue)}, not a tree`]
}

const asEither = (value: unknown): Partial<Either<unknown, unknown>> | undefined =>
  value as Either<unknown, unknown>

/** Throws unless `decoded` equals `value`. If `decoded` is an `Either`, it is unwrapped first. */
function checkRoundTrip(
  value: unknown,
  encoded: unknown,
  decoded: unknown,
  eq: Eq<unknown> | undefined,
): void {
  const result = asEither(decoded)
  // The original may itself be an `Either`, so try comparing without unwrapping.
  if (
    result?._tag !== undefined &&
    result._tag === asEither(value)?._tag &&
    differences(value, decoded, eq).length === 0
  )
    return
  const lines =
    result?._tag === 'Left'
      ? [`decode failed with ${show(result.left)}`]
      : differences(value, result?._tag === 'Right' ? result.right : decoded, eq)
  if (lines.length === 0) return
  const heading = `The ${T.isTree(value) ? 'tree' : 'value'} did not come back:`
  throw new Error([heading, ...lines, `encoded as ${show(encoded)}`].join('\n  '))
}

/**
 * Takes a snapshot of `value`, and returns a check to call after `encode` or `decode`. If that
 * function mutated the value, the check restores the value and throws.
 */
function watchForMutation(value: unknown): (name: string) => void {
  const undo = snapshot(value)
  return (name) => {
    const path = undo()
    if (path) throw new Error(`${name} changed the value that was given, at ${showPath(path)}.`)
  }
}

type Convert = (input: never) => unknown

function checkArguments(usage: string, values: unknown, encode: Convert, decode: Convert): void {
  checkInstance(usage, values, ['values', 'generate', 'fc.string()'])
  checkFunction(usage, 'encode', encode)
  checkFunction(usage, 'decode', decode)
}

/**
 * A property for `fc.assert`: `decode(encode(tree))` equals the tree, ignoring order. `decode` may
 * return an `Either`, and `eq` compares the tree's values. A failure lists the paths that differ.
 * The property also fails if `encode` or `decode` mutates the generated tree.
 *
 * @example
 * ```ts
 * await fc.assert(A.roundTrip(A.tree(A.key(), fc.integer()), T.toFlatRecord, T.fromFlatRecord))
 * ```
 */
export function roundTrip<K, V, Encoded>(
  trees: fc.Arbitrary<T.Tree<K, V>>,
  encode: (tree: T.Tree<K, V>) => Encoded,
  decode: (
    encoded: Encoded,
  ) => T.Tree<unknown, unknown> | Either<unknown, T.Tree<unknown, unknown>>,
  eq?: Eq<V>,
): ReturnType<typeof fc.property<[T.Tree<K, V>]>>
/**
 * The same property for values that are not trees. Here `eq` compares whole values. Without `eq`,
 * they are compared by content, as `T.equals` compares a tree's values. URLs, regular expressions,
 * typed arrays and instances of the same class are compared by content too.
 *
 * @example
 * ```ts
 * await fc.assert(A.roundTrip(A.json(), (value) => JSON.stringify(value), (text) => JSON.parse(text)))
 * ```
 */
export function roundTrip<V, Encoded>(
  values: fc.Arbitrary<V>,
  encode: (value: V) => Encoded,
  decode: (encoded: Encoded) => unknown,
  eq?: Eq<V>,
): ReturnType<typeof fc.property<[V]>>
export function roundTrip(
  values: fc.Arbitrary<unknown>,
  encode: Convert,
  decode: Convert,
  eq?: Eq<unknown>,
): unknown {
  const usage = 'roundTrip(values, encode, decode, eq?)'
  checkArguments(usage, values, encode, decode)
  const requireSync = (result: unknown, value: unknown): never => {
    if (tagOf(result) !== 'Promise' || result === value) return result as never
    void (result as Promise<unknown>).catch(() => undefined)
    throw invalidArgument(usage, 'encode or decode returned a promise. Use asyncRoundTrip.')
  }
  return fc.property(values, (value) => {
    const checkUnchangedBy = watchForMutation(value)
    const encoded = requireSync(encode(value as never), value)
    checkUnchangedBy('encode')
    const decoded: unknown = requireSync(decode(encoded), value)
    checkUnchangedBy('decode')
    checkRoundTrip(value, encoded, decoded, eq)
  })
}

/**
 * Like {@link roundTrip}, but `encode` and `decode` may return promises. For trees, `eq` compares
 * the values in them. For anything else, it compares whole values.
 *
 * @example
 * ```ts
 * await fc.assert(A.asyncRoundTrip(A.json(), (value) => Response.json(value), (response) => response.json()))
 * ```
 */
export function asyncRoundTrip<V, Encoded>(
  values: fc.Arbitrary<V>,
  encode: (value: V) => Encoded | PromiseLike<Encoded>,
  decode: (encoded: Encoded) => unknown,
  eq?: Eq<V extends T.Tree<unknown, infer Held> ? Held : V>,
): ReturnType<typeof fc.asyncProperty<[V]>> {
  checkArguments('asyncRoundTrip(values, encode, decode, eq?)', values, encode, decode)
  return fc.asyncProperty(values, async (value) => {
    const checkUnchangedBy = watchForMutation(value)
    const encoded = await encode(value)
    checkUnchangedBy('encode')
    const decoded = await decode(encoded)
    checkUnchangedBy('decode')
    checkRoundTrip(value, encoded, decoded, eq as Eq<unknown> | undefined)
  })
}
