// What a part that cannot be inspected may wrap, as told by the places that its refusals name.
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
import { JUNK, issuesOf } from './judge.js'

/** A name that no schema declares, and that a record takes. */
const ANY_NAME = 'zq'

/** How far down a part is followed by its issues alone. A recursive one would have no end. */
const DEEPEST = 4

const depths = /* @__PURE__ */ new WeakMap<Decoder, number>()

function refusalOf(decoder: Decoder, input: unknown): ParseFailure | undefined {
  const verdict = decoder.decode(input)
  return verdict.ok ? undefined : verdict
}

/** The names that it looks up in an object. */
function namesReadBy(decoder: Decoder): string[] {
  const names = new Set<string>()
  const get = (object: object, name: string | symbol): unknown => {
    if (typeof name === 'string' && !(name in object)) names.add(name)
    return Reflect.get(object, name)
  }
  decoder.decode(new Proxy({}, { get }))
  return [...names]
}

/** The part beneath a key, if junk there is refused: as the refusal names it, or else as the whole judges it. */
function shapeBeneath(whole: Decoder, key: string | number): Shape | undefined {
  const holding = (part: unknown): unknown =>
    typeof key === 'number' ? [part] : objectOf([[key, part]])
  const named = refusalOf(whole, holding(JUNK))
    ?.parts?.()
    .find((part) => part.key === String(key) && part.input === JUNK)
  if (named) return named.shape
  const decoder: Decoder = {
    decode(value) {
      const issues = issuesOf(whole, holding(value))
        .filter(({ path }) => path[0] === key)
        .map(({ path, message }) => ({ path: path.slice(1), message }))
      return issues.length > 0 ? { ok: false, issues: () => issues } : { ok: true, value }
    },
  }
  depths.set(decoder, (depths.get(whole) ?? 0) + 1)
  return decoder.decode(JUNK).ok ? undefined : new Shape(() => [OPAQUE], { decoder })
}

/** The codecs that it runs on the input itself. A tagged union runs one only once it has seen its tag. */
function shapesTriedBy(decoder: Decoder, names: string[]): Shape[] {
  const tagged =
    names.length === 1 && canEncode(decoder)
      ? quotedIn(decoder.name).map((tag) => objectOf([[names[0], tag]]))
      : []
  const shapes = [JUNK, ...tagged].flatMap((input) =>
    (refusalOf(decoder, input)?.parts?.() ?? [])
      .filter((part) => part.input === input)
      .map(({ shape }) => shape),
  )
  return [...new Set(shapes)]
}

function containersOf(decoder: Decoder, read: string[]): Member[] {
  const required = issuesOf(decoder, {}).flatMap(({ path }) => path.slice(0, 1).map(String))
  const fields = new Map<string, Field>()
  for (const name of new Set([...read, ...required])) {
    const shape = shapeBeneath(decoder, name)
    if (shape) fields.set(name, { shape, required: required.includes(name) })
  }
  const [rest, items] = [ANY_NAME, 0].map((key) => shapeBeneath(decoder, key))
  return [
    ...(fields.size > 0 || rest ? [{ kind: 'object', fields, rest } as const] : []),
    ...(items ? [{ kind: 'array', rest: items } as const] : []),
  ]
}

/** Each guess is a list of alternatives, and holds only if the part takes some inputs of every one. */
export type Guess = ReadonlyArray<Member>

/** Made once, so that a recursion meets the same shapes, and is seen to be one. */
export const guessesAt = /* @__PURE__ */ once((decoder: Decoder): Guess[] => {
  if ((depths.get(decoder) ?? 0) >= DEEPEST) return []
  const names = namesReadBy(decoder)
  const tried = shapesTriedBy(decoder, names)
  const asUnionOrIntersection =
    tried.length > 0 ? [tried.flatMap(({ members }) => members), intersectAll(tried)] : []
  const containers = containersOf(decoder, names).map((member) => [member])
  return [...asUnionOrIntersection, ...containers].filter((members) => members.length > 0)
})
