// Guesses the structure inside an opaque decoder, by black-box probing.
//
// A codec such as `nonEmptyArray(User)` does not expose `User`, but its validation errors do. The
// probes are:
//
// - Decode a `Proxy`, to see which properties the decoder reads.
// - Decode `{}`. The keys in the errors are the required fields.
// - Decode an invalid value under one key, as in `{ name: INVALID_VALUE }` or `[INVALID_VALUE]`. An
//   error at that key shows that the child is validated, and may name the child's codec.
// - Decode the invalid value itself. The codecs named in the errors are the members of a union or
//   an intersection.
//
// The builder uses a guess only if the decoder accepts inputs that are generated from it.
//
// Each decoder is probed once, with a few calls for each key. A child that the errors do not name
// is opaque too, and is probed in turn. `MAX_PROBE_DEPTH` ends that chain.
import { intersectAll } from '../../schema/combine.js'
import { once } from '../../schema/graph.js'
import {
  OPAQUE,
  Shape,
  canEncode,
  type Decoder,
  type Field,
  type Member,
  type ParseFailure,
} from '../../schema/shape.js'
import { objectOf } from '../json.js'
import { quotedIn } from './candidates.js'
import { INVALID_VALUE, issuesOf } from './validation.js'

/**
 * A key that no schema is likely to declare. If its value is validated, the decoder reads a record.
 */
const UNDECLARED_KEY = 'zq'

/** How many unnamed children deep to probe. Without a limit, a recursive codec would never end. */
const MAX_PROBE_DEPTH = 4

/** The depth of each decoder that `childShape` made. A real decoder has depth 0. */
const depths = /* @__PURE__ */ new WeakMap<Decoder, number>()

function failureOf(decoder: Decoder, input: unknown): ParseFailure | undefined {
  const result = decoder.decode(input)
  return result.ok ? undefined : result
}

/** The property names that the decoder looks up in an object. */
function namesReadBy(decoder: Decoder): string[] {
  const names = new Set<string>()
  const get = (object: object, name: string | symbol): unknown => {
    if (typeof name === 'string' && !(name in object)) names.add(name)
    return Reflect.get(object, name)
  }
  decoder.decode(new Proxy({}, { get }))
  return [...names]
}

/**
 * The shape of the child under `key`, or `undefined` if an invalid value there causes no error.
 *
 * If the error names the child's codec, that codec's shape is used. Otherwise the child is opaque,
 * and its decoder runs the parent and keeps the issues under `key`.
 */
function childShape(parent: Decoder, key: string | number): Shape | undefined {
  const wrap = (part: unknown): unknown =>
    typeof key === 'number' ? [part] : objectOf([[key, part]])
  const named = failureOf(parent, wrap(INVALID_VALUE))
    ?.parts?.()
    .find((part) => part.key === String(key) && part.input === INVALID_VALUE)
  if (named) return named.shape
  const decoder: Decoder = {
    decode(value) {
      const issues = issuesOf(parent, wrap(value))
        .filter(({ path }) => path[0] === key)
        .map(({ path, message }) => ({ path: path.slice(1), message }))
      return issues.length > 0 ? { ok: false, issues: () => issues } : { ok: true, value }
    },
  }
  depths.set(decoder, (depths.get(parent) ?? 0) + 1)
  return decoder.decode(INVALID_VALUE).ok ? undefined : new Shape(() => [OPAQUE], { decoder })
}

/**
 * The shapes of the codecs that the decoder runs on the input itself. A tagged union runs a member
 * only after it has seen that member's tag. So each string that is quoted in the decoder's name is
 * tried as a tag.
 */
function shapesTriedBy(decoder: Decoder, names: string[]): Shape[] {
  const tagged =
    names.length === 1 && canEncode(decoder)
      ? quotedIn(decoder.name).map((tag) => objectOf([[names[0], tag]]))
      : []
  const shapes = [INVALID_VALUE, ...tagged].flatMap((input) =>
    (failureOf(decoder, input)?.parts?.() ?? [])
      .filter((part) => part.input === input)
      .map(({ shape }) => shape),
  )
  return [...new Set(shapes)]
}

/** Guesses what a decoder validates: an object shape, an array shape, both or neither. */
function guessContainers(decoder: Decoder, namesRead: string[]): Member[] {
  const required = issuesOf(decoder, {}).flatMap(({ path }) => path.slice(0, 1).map(String))
  const fields = new Map<string, Field>()
  for (const name of new Set([...namesRead, ...required])) {
    const shape = childShape(decoder, name)
    if (shape) fields.set(name, { shape, required: required.includes(name) })
  }
  const [rest, items] = [UNDECLARED_KEY, 0].map((key) => childShape(decoder, key))
  return [
    ...(fields.size > 0 || rest ? [{ kind: 'object', fields, rest } as const] : []),
    ...(items ? [{ kind: 'array', rest: items } as const] : []),
  ]
}

/** A list of alternatives. The guess is right only if the decoder accepts some input of each one. */
export type Guess = ReadonlyArray<Member>

/**
 * The guesses for a decoder, in the order to try them. They are memoized, so that a recursive codec
 * leads back to the same `Shape` objects, and the builder detects the recursion.
 */
export const guessStructure = /* @__PURE__ */ once((decoder: Decoder): Guess[] => {
  if ((depths.get(decoder) ?? 0) >= MAX_PROBE_DEPTH) return []
  const names = namesReadBy(decoder)
  const tried = shapesTriedBy(decoder, names)
  const asUnionOrIntersection =
    tried.length > 0 ? [tried.flatMap(({ members }) => members), intersectAll(tried)] : []
  const containers = guessContainers(decoder, names).map((member) => [member])
  return [...asUnionOrIntersection, ...containers].filter((members) => members.length > 0)
})
