import * as fc from 'fast-check'
import type { Either } from 'fp-ts/lib/Either.js'
import type { Eq } from 'fp-ts/lib/Eq.js'
import * as T from '../index.js'
import { checkFunction, checkInstance, invalidArgument } from '../support/arguments.js'
import { tagOf } from '../support/objects.js'
import { showValue } from '../support/show-value.js'
import { kindOf, showPath } from '../support/text.js'
import { isSameContent } from './content.js'
import { snapshot } from './snapshot.js'

const show = (value: unknown): string => showValue(value, 500)

const BY_CONTENT: Eq<unknown> = { equals: isSameContent }

function describe(change: T.Change<T.Key, unknown>): string {
  const at = showPath(change.path)
  if (change.op === 'remove') return `lost ${at}: ${show(change.before)}`
  if (change.op === 'add') return `gained ${at}: ${show(change.after)}`
  const [before, after] = [change.before, change.after].map(show)
  const hint = before === after ? '. They look alike, so give eq if they are equal.' : ''
  return `changed ${at}: ${before} became ${after}${hint}`
}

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
    // A value that contains itself has no paths to list.
    if (!(error instanceof T.TreeError)) throw error
  }
  return (changes.length > 0 ? changes : [{ op: 'replace', path: [], before, after } as const]).map(
    describe,
  )
}

/** How what came back differs from the value: a line for each path. */
function differences(value: unknown, back: unknown, eq: Eq<unknown> | undefined): string[] {
  if (!T.isTree(value)) return valueDifferences(value, back, eq)
  return T.isTree(back)
    ? T.diff(value, back, eq ?? BY_CONTENT).map(describe)
    : [`decode gave ${kindOf(back)}, not a tree`]
}

const asEither = (value: unknown): Partial<Either<unknown, unknown>> | undefined =>
  value as Either<unknown, unknown>

function check(
  value: unknown,
  encoded: unknown,
  decoded: unknown,
  eq: Eq<unknown> | undefined,
): void {
  const result = asEither(decoded)
  // A value may look like an Either itself.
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

/** Gives a check that the function just run has left the value as it is now. */
function guard(value: unknown): (name: string) => void {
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
 * A property for `fc.assert`: `decode(encode(tree))` equals the tree, in any order. `decode` may
 * return an `Either`, and `eq` compares the tree's values. A failure lists the paths that differ.
 * It fails too if `encode` or `decode` changes the value that was given.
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
 * The same for any other values, which `eq` compares whole. Without it they are compared by content:
 * as the core does, and URLs, regular expressions, typed arrays and instances of one class too.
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
  const atOnce = (result: unknown, value: unknown): never => {
    if (tagOf(result) !== 'Promise' || result === value) return result as never
    void (result as Promise<unknown>).catch(() => undefined)
    throw invalidArgument(usage, 'encode or decode returned a promise. Use asyncRoundTrip.')
  }
  return fc.property(values, (value) => {
    const checkUnchangedBy = guard(value)
    const encoded = atOnce(encode(value as never), value)
    checkUnchangedBy('encode')
    const decoded: unknown = atOnce(decode(encoded), value)
    checkUnchangedBy('decode')
    check(value, encoded, decoded, eq)
  })
}

/**
 * {@link roundTrip}, where `encode` or `decode` returns a promise. `eq` is for a tree's values, or for
 * any other value whole.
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
    const checkUnchangedBy = guard(value)
    const encoded = await encode(value)
    checkUnchangedBy('encode')
    const decoded = await decode(encoded)
    checkUnchangedBy('decode')
    check(value, encoded, decoded, eq as Eq<unknown> | undefined)
  })
}
