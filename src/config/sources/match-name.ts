// Finds the setting that the name of an environment variable refers to.
//
// The difficulty is that `_` separates both the keys of a path and the words of one key. So
// `DB_MAX_IDLE` could be `db.maxIdle`, `db.max.idle` or `dbMax.idle`, and only the schema can tell.
// A double underscore separates keys, unless a key itself contains one. The words between two
// double underscores are called a segment.
//
// The method is a recursive descent with backtracking. The name is split into words. At each shape,
// the parser tries every key that the next words can form:
//
// - a field that the schema declares, or an index of an array;
// - in a record, a key that already exists in the sources or in a default;
// - in a record, a new key.
//
// It then parses the remaining words against that key's shape. `compareParses` ranks the complete
// parses, and only the best are kept. If several tie, the name is ambiguous.
//
// Every step consumes at least one word, so the search ends even for a recursive schema. Nested
// records can split a name in exponentially many ways, but the splits share their endings, so
// results are memoized by shape and word position. With `SPLIT_WINDOW` limiting the length of new
// keys, the cost for a given schema is linear in the number of words.
import { once } from '../../schema/graph.js'
import {
  childOf,
  childrenOf,
  isContainer,
  isPreprocessed,
  isSection,
  passes,
} from '../../schema/query.js'
import type { Member, Shape } from '../../schema/shape.js'
import type { Key, Path } from '../../support/model.js'
import { KnownKeys, KeyLookup, normalizeKey } from './known-keys.js'

/** One way to parse the rest of a name: a linked list of keys, with the counts that rank it. */
interface NameParse {
  /** The first key, and the parse of the words after it. Both are absent at the end of the name. */
  readonly key?: Key
  readonly next?: NameParse
  /** How many of the keys are new keys of a record, and how many are existing keys of a record. */
  readonly newKeys: number
  readonly existingKeys: number
  /**
   * How many keys of several words are written in the name exactly as they are declared or stored.
   */
  readonly exactKeys: number
  /** How many keys match only if their punctuation is ignored. */
  readonly inexactKeys: number
  readonly shape: Shape
}

export interface NameMatch {
  readonly path: Path
  readonly shape: Shape
  /** Whether the path includes a new key of a record. */
  readonly createsKey: boolean
}

type KeyKind = 'field' | 'existing' | 'new'

/** A key that the next words can form. `to` is the index of the first word after it. */
type KeyCandidate = readonly [key: Key, to: number, keyKind: KeyKind, ignoresPunctuation?: boolean]

/**
 * A new key must end within this many words of its start, or of the end of its segment. This keeps
 * the search linear for very long names.
 */
const SPLIT_WINDOW = 16

/**
 * Two matches are enough to show that a name is ambiguous. A few more make the message more useful.
 */
const MAX_MATCHES = 4

const MAX_INDEX_DIGITS = 20

export const isIndex = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text)

export const fieldLookupOf = /* @__PURE__ */ once(
  (member: Member) => new KeyLookup(member.fields?.keys()),
)

const endsAtContainer = ({ shape }: NameParse): boolean => shape.members.some(isContainer)

/**
 * Sorts the better parse first. In order of importance, it prefers:
 *
 * 1. fewer new keys, and then more existing keys if both parses have new ones;
 * 2. inside a record, a single setting over a whole object or array;
 * 3. fewer keys that match only without their punctuation;
 * 4. more keys that match exactly.
 */
const compareParses = (a: NameParse, b: NameParse): number =>
  a.newKeys - b.newKeys ||
  (a.newKeys > 0 ? b.existingKeys - a.existingKeys : 0) ||
  (a.newKeys + a.existingKeys > 0 && b.newKeys + b.existingKeys > 0
    ? Number(endsAtContainer(a)) - Number(endsAtContainer(b))
    : 0) ||
  a.inexactKeys - b.inexactKeys ||
  b.exactKeys - a.exactKeys

function sameKeys(a: NameParse | undefined, b: NameParse | undefined): boolean {
  while (a && b && a !== b && a.key === b.key) [a, b] = [a.next, b.next]
  return a === b
}

/** The distinct parses that tie for the best rank, up to `MAX_MATCHES`. */
function bestParses(parses: NameParse[]): NameParse[] {
  if (parses.length < 2) return parses
  const kept: NameParse[] = []
  for (const parse of parses.sort(compareParses)) {
    if (kept.length === MAX_MATCHES || compareParses(parse, parses[0]) > 0) break
    if (!kept.some((other) => sameKeys(other, parse))) kept.push(parse)
  }
  return kept
}

class NameParser {
  readonly #starts: number[] = []
  readonly #ends: number[] = []
  readonly #normalized: string[] = []
  /** For each word, the index just past the last word of its segment. */
  readonly #segmentEnds: number[] = []
  /**
   * The parses by shape and first word. It is used only where no known keys can affect the result.
   */
  #memo: Map<Shape, NameParse[][]> | undefined

  constructor(
    private readonly text: string,
    private readonly allowsSection: (inNewKey: boolean) => boolean,
  ) {
    for (let start = 0, end = 0; end < text.length; start = end + 1) {
      end = text.indexOf('_', start)
      if (end < 0) end = text.length
      if (end === start) continue
      const word = text.slice(start, end).toLowerCase()
      this.#starts.push(start)
      this.#ends.push(end)
      this.#normalized.push(word.includes('-') ? normalizeKey(word) : word)
    }
    for (let at = this.length - 1; at >= 0; at--) {
      this.#segmentEnds[at] =
        this.#starts[at + 1] === this.#ends[at] + 1 ? this.#segmentEnds[at + 1] : at + 1
    }
  }

  get length(): number {
    return this.#starts.length
  }

  /**
   * The best parses of the words from index `from` on, as a path in `shape`.
   *
   * `knownFromSources` is a function so that it is called only at a record. Calling it reads all
   * the keys of every object above.
   */
  parse(
    shape: Shape,
    knownFromSources: (() => KnownKeys | undefined) | undefined,
    from: number,
    inNewKey: boolean,
  ): NameParse[] {
    if (from === this.length) {
      const needsObject = isSection(shape) && !isPreprocessed(shape)
      return needsObject && !this.allowsSection(inNewKey)
        ? []
        : [{ newKeys: 0, existingKeys: 0, exactKeys: 0, inexactKeys: 0, shape }]
    }
    const known = hasKeysByDefault(shape)
      ? () => knownWithDefault(knownFromSources?.(), shape)
      : knownFromSources
    const memoized = known ? undefined : this.#memo?.get(shape)?.[from]
    if (memoized) return memoized
    const found: NameParse[] = []
    for (const member of shape.members) {
      const here = member.rest && member.kind !== 'array' ? known?.() : undefined
      for (const [key, to, keyKind, ignoresPunctuation = false] of this.#candidateKeys(
        member,
        here,
        from,
      )) {
        const child = childOf(member, key)
        const below =
          keyKind === 'new' || !known ? undefined : () => (here ?? known())?.children.get(key)
        const isExact = keyKind !== 'new' && to > from + 1 && key === this.#written(from, to)
        for (const next of child ? this.parse(child, below, to, keyKind === 'new') : []) {
          const newKeys = next.newKeys + Number(keyKind === 'new')
          const existingKeys = next.existingKeys + Number(keyKind === 'existing')
          found.push({
            key,
            next,
            newKeys,
            existingKeys,
            exactKeys: next.exactKeys + Number(isExact),
            inexactKeys: next.inexactKeys + Number(ignoresPunctuation),
            shape: next.shape,
          })
        }
      }
    }
    const parses = bestParses(found)
    if (!known) {
      const memo = (this.#memo ??= new Map<Shape, NameParse[][]>())
      if (!memo.has(shape)) memo.set(shape, [])
      ;(memo.get(shape) as NameParse[][])[from] = parses
    }
    return parses
  }

  #written(from: number, to: number): string {
    return this.text.slice(this.#starts[from], this.#ends[to - 1])
  }

  #candidateKeys(member: Member, here: KnownKeys | undefined, from: number): KeyCandidate[] {
    const segmentEnd = this.#segmentEnds[from]
    if (member.kind === 'array') {
      const word = this.#written(from, from + 1)
      return word.length <= MAX_INDEX_DIGITS && isIndex(word)
        ? [[Number(word), from + 1, 'field']]
        : []
    }
    const keys = member.fields ? this.#matchingKeys(fieldLookupOf(member), from, 'field') : []
    if (!member.rest) return keys
    // If the record's values have no type, the schema cannot say where a key ends. Then only `__`
    // and the existing keys can.
    const isUntyped = member.rest.members.every(({ kind, opaque }) => kind === 'any' && !opaque)
    const isTaken = (to: number): boolean => keys.some((other) => other[1] === to)
    const existingKeys = (here ? this.#matchingKeys(here.keyLookup, from, 'existing') : []).filter(
      ([key, to]) =>
        !isTaken(to) &&
        (!isUntyped || to >= segmentEnd || (here?.children.get(key)?.children.size ?? 0) > 0),
    )
    keys.push(...existingKeys)
    if (member.opaque && this.#segmentEnds[from - 1] !== from && !here?.children.size) return keys
    for (let to = segmentEnd; to > (isUntyped ? segmentEnd - 1 : from); to--) {
      if (to === segmentEnd - SPLIT_WINDOW) to = Math.min(to, from + SPLIT_WINDOW)
      if (!isTaken(to)) keys.push([this.#newKey(member, from, to), to, 'new'])
    }
    return keys
  }

  /**
   * A new key is in lower case, unless the record's key schema accepts it only as it is written.
   */
  #newKey({ keys }: Member, from: number, to: number): string {
    const [lower, written] = [this.#lowerCase(from, to), this.#written(from, to)]
    return keys && !passes(keys, lower) && passes(keys, written) ? written : lower
  }

  #lower: string | undefined

  /**
   * Slices one lower-case copy of the name, so that a long key costs no more than a short one. That
   * is not safe if lower-casing changes the length, as it does for 'İ'.
   */
  #lowerCase(from: number, to: number): string {
    this.#lower ??= this.text.toLowerCase()
    if (this.#lower.length !== this.text.length) return this.#written(from, to).toLowerCase()
    return this.#lower.slice(this.#starts[from], this.#ends[to - 1])
  }

  /**
   * The keys in `keyLookup` that the next words match. A key may span `__` only if it matches
   * exactly.
   */
  #matchingKeys(keyLookup: KeyLookup, from: number, keyKind: KeyKind): KeyCandidate[] {
    const keys: KeyCandidate[] = []
    let normalized = ''
    for (let to = from + 1; to <= this.length; to++) {
      normalized += this.#normalized[to - 1]
      if (normalized.length > keyLookup.longest) break
      const written = this.#written(from, to)
      for (const key of keyLookup.find(normalized, written)) {
        if (to <= this.#segmentEnds[from] || key === written) keys.push([key, to, keyKind])
      }
      if (to <= this.#segmentEnds[from])
        for (const key of keyLookup.findIgnoringPunctuation(normalized))
          keys.push([key, to, keyKind, true])
    }
    return keys
  }
}

const hasKeysByDefault = (shape: Shape): boolean =>
  shape.annotations.default !== undefined &&
  shape.members.some((member) => member.kind === 'any' || isContainer(member))

const alreadyHasDefault = /* @__PURE__ */ new WeakSet<KnownKeys>()

/** Adds the keys of the shape's default, which count as existing keys too. */
function knownWithDefault(known: KnownKeys | undefined, { annotations }: Shape): KnownKeys {
  if (known && alreadyHasDefault.has(known)) return known
  const keys = known ?? new KnownKeys()
  keys.add(annotations.default?.make())
  alreadyHasDefault.add(keys)
  return keys
}

/**
 * Whether no child of the shape has children of its own, so that a name can only be a single key.
 */
const hasOnlyScalarChildren = /* @__PURE__ */ once(({ members: [member] }: Shape): boolean =>
  childrenOf(member).every(({ members }) =>
    members.every((part) => !isContainer(part) && !part.rest),
  ),
)

/**
 * The settings that best match a name, which is given without its prefix. More than one result
 * means that the name is ambiguous. `allowsSection` says whether the name may refer to a whole
 * object.
 */
export function matchName(
  shape: Shape,
  known: KnownKeys,
  text: string,
  allowsSection: (inNewKey: boolean) => boolean = () => true,
): ReadonlyArray<NameMatch> {
  // Skip the search if the name is exactly the key of a top-level setting. The search also drops
  // leading and trailing underscores, so it could not tell `_A` from `A`.
  const field = shape.members.length === 1 ? shape.members[0].fields?.get(text)?.shape : undefined
  if (field && !isSection(field) && (/^_|_$/.test(text) || hasOnlyScalarChildren(shape)))
    return [{ path: [text], shape: field, createsKey: false }]
  const parser = new NameParser(text, allowsSection)
  return (parser.length > 0 ? parser.parse(shape, () => known, 0, false) : []).map((first) => {
    const path: Key[] = []
    for (let parse: NameParse | undefined = first; parse?.key !== undefined; parse = parse.next)
      path.push(parse.key)
    return { path, shape: first.shape, createsKey: first.newKeys > 0 }
  })
}
