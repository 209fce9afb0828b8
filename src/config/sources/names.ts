// Matching the name of a variable against a schema. A key is a run of the name's words.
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
import { KnownKeys, Spellings, squash } from './known-keys.js'

/** A way to read the rest of a name. */
interface NameParse {
  /** The first key, unless the name has ended, and the parse of what follows it. */
  readonly key?: Key
  readonly next?: NameParse
  /** How many of its keys are new to their records, and how many are there already. */
  readonly fresh: number
  readonly existing: number
  /** How many keys of several words it spells exactly. */
  readonly exact: number
  /** How many keys it spells only without their signs. */
  readonly loose: number
  readonly shape: Shape
}

export interface Match {
  readonly path: Path
  readonly shape: Shape
  /** Whether it makes a new key in a record. */
  readonly isFresh: boolean
}

type How = 'field' | 'existing' | 'fresh'

/** A key that can begin at some word, with the word after it. */
type Candidate = readonly [key: Key, to: number, how: How, isLoose?: boolean]

/** A new key ends within this many words of its start or of the next `__`, which keeps the search linear. */
const NEAR = 16

/** Two are enough to say that a name is ambiguous, and a few more keep the message useful. */
const MOST_MATCHES = 4

const MAX_INDEX_DIGITS = 20

export const isIndex = (text: string): boolean => /^(0|[1-9]\d*)$/.test(text)

export const spellingsOf = /* @__PURE__ */ once(
  (member: Member) => new Spellings(member.fields?.keys()),
)

const isWhole = ({ shape }: NameParse): boolean => shape.members.some(isContainer)

/** Lower is better: old keys before new ones, and in a record a field before a whole object. */
const compare = (a: NameParse, b: NameParse): number =>
  a.fresh - b.fresh ||
  (a.fresh > 0 ? b.existing - a.existing : 0) ||
  (a.fresh + a.existing > 0 && b.fresh + b.existing > 0
    ? Number(isWhole(a)) - Number(isWhole(b))
    : 0) ||
  a.loose - b.loose ||
  b.exact - a.exact

function sameKeys(a: NameParse | undefined, b: NameParse | undefined): boolean {
  while (a && b && a !== b && a.key === b.key) [a, b] = [a.next, b.next]
  return a === b
}

function best(parses: NameParse[]): NameParse[] {
  if (parses.length < 2) return parses
  const kept: NameParse[] = []
  for (const parse of parses.sort(compare)) {
    if (kept.length === MOST_MATCHES || compare(parse, parses[0]) > 0) break
    if (!kept.some((other) => sameKeys(other, parse))) kept.push(parse)
  }
  return kept
}

class Name {
  readonly #starts: number[] = []
  readonly #ends: number[] = []
  readonly #squashed: string[] = []
  /** For each word, the number of words before the next `__` or the end. */
  readonly #partEnds: number[] = []
  /** Nested records split a name in exponentially many ways, which share their endings. */
  #endings: Map<Shape, NameParse[][]> | undefined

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
      this.#squashed.push(word.includes('-') ? squash(word) : word)
    }
    for (let at = this.length - 1; at >= 0; at--) {
      this.#partEnds[at] =
        this.#starts[at + 1] === this.#ends[at] + 1 ? this.#partEnds[at + 1] : at + 1
    }
  }

  get length(): number {
    return this.#starts.length
  }

  /** `given` is asked only at a record, since reading it costs the width of each level above. */
  read(
    shape: Shape,
    given: (() => KnownKeys | undefined) | undefined,
    from: number,
    inNewKey: boolean,
  ): NameParse[] {
    if (from === this.length) {
      const needsObject = isSection(shape) && !isPreprocessed(shape)
      return needsObject && !this.allowsSection(inNewKey)
        ? []
        : [{ fresh: 0, existing: 0, exact: 0, loose: 0, shape }]
    }
    const known = hasKeysByDefault(shape) ? () => knownWithDefault(given?.(), shape) : given
    const remembered = known ? undefined : this.#endings?.get(shape)?.[from]
    if (remembered) return remembered
    const found: NameParse[] = []
    for (const member of shape.members) {
      const here = member.rest && member.kind !== 'array' ? known?.() : undefined
      for (const [key, to, how, isLoose = false] of this.#keys(member, here, from)) {
        const child = childOf(member, key)
        const below = how === 'fresh' || !known ? undefined : () => (here ?? known())?.kids.get(key)
        const isExact = how !== 'fresh' && to > from + 1 && key === this.#written(from, to)
        for (const next of child ? this.read(child, below, to, how === 'fresh') : []) {
          const fresh = next.fresh + Number(how === 'fresh')
          const existing = next.existing + Number(how === 'existing')
          found.push({
            key,
            next,
            fresh,
            existing,
            exact: next.exact + Number(isExact),
            loose: next.loose + Number(isLoose),
            shape: next.shape,
          })
        }
      }
    }
    const parses = best(found)
    if (!known) {
      const endings = (this.#endings ??= new Map<Shape, NameParse[][]>())
      if (!endings.has(shape)) endings.set(shape, [])
      ;(endings.get(shape) as NameParse[][])[from] = parses
    }
    return parses
  }

  #written(from: number, to: number): string {
    return this.text.slice(this.#starts[from], this.#ends[to - 1])
  }

  #keys(member: Member, here: KnownKeys | undefined, from: number): Candidate[] {
    const partEnd = this.#partEnds[from]
    if (member.kind === 'array') {
      const word = this.#written(from, from + 1)
      return word.length <= MAX_INDEX_DIGITS && isIndex(word)
        ? [[Number(word), from + 1, 'field']]
        : []
    }
    const keys = member.fields ? this.#spelt(spellingsOf(member), from, 'field') : []
    if (!member.rest) return keys
    // Where no type says what is beneath, only the data and `__` can end a level.
    const isUntyped = member.rest.members.every(({ kind, opaque }) => kind === 'any' && !opaque)
    const isTaken = (to: number): boolean => keys.some((other) => other[1] === to)
    const existing = (here ? this.#spelt(here.spellings, from, 'existing') : []).filter(
      ([key, to]) =>
        !isTaken(to) && (!isUntyped || to >= partEnd || (here?.kids.get(key)?.kids.size ?? 0) > 0),
    )
    keys.push(...existing)
    if (member.opaque && this.#partEnds[from - 1] !== from && !here?.kids.size) return keys
    for (let to = partEnd; to > (isUntyped ? partEnd - 1 : from); to--) {
      if (to === partEnd - NEAR) to = Math.min(to, from + NEAR)
      if (!isTaken(to)) keys.push([this.#newKey(member, from, to), to, 'fresh'])
    }
    return keys
  }

  /** In lower case, unless the record takes it only as it is written. */
  #newKey({ keys }: Member, from: number, to: number): string {
    const [lower, written] = [this.#lowerCase(from, to), this.#written(from, to)]
    return keys && !passes(keys, lower) && passes(keys, written) ? written : lower
  }

  #lower: string | undefined

  /** A slice of one string where that is safe, so that a long key costs no more than a short one. */
  #lowerCase(from: number, to: number): string {
    this.#lower ??= this.text.toLowerCase()
    if (this.#lower.length !== this.text.length) return this.#written(from, to).toLowerCase()
    return this.#lower.slice(this.#starts[from], this.#ends[to - 1])
  }

  /** Only a key that is spelt exactly so may hold `__`. */
  #spelt(spellings: Spellings, from: number, how: How): Candidate[] {
    const keys: Candidate[] = []
    let squashed = ''
    for (let to = from + 1; to <= this.length; to++) {
      squashed += this.#squashed[to - 1]
      if (squashed.length > spellings.longest) break
      const written = this.#written(from, to)
      for (const key of spellings.find(squashed, written)) {
        if (to <= this.#partEnds[from] || key === written) keys.push([key, to, how])
      }
      if (to <= this.#partEnds[from])
        for (const key of spellings.findWithoutSigns(squashed)) keys.push([key, to, how, true])
    }
    return keys
  }
}

const hasKeysByDefault = (shape: Shape): boolean =>
  shape.annotations.default !== undefined &&
  shape.members.some((member) => member.kind === 'any' || isContainer(member))

const withDefault = /* @__PURE__ */ new WeakSet<KnownKeys>()

/** The keys that a default gives exist too. */
function knownWithDefault(known: KnownKeys | undefined, { annotations: notes }: Shape): KnownKeys {
  if (known && withDefault.has(known)) return known
  const keys = known ?? new KnownKeys()
  keys.add(notes.default?.make())
  withDefault.add(keys)
  return keys
}

/** Whether no name could also lead into a part of it. */
const isFlat = /* @__PURE__ */ once(({ members: [member] }: Shape): boolean =>
  childrenOf(member).every(({ members }) =>
    members.every((part) => !isContainer(part) && !part.rest),
  ),
)

/** The settings that a name fits best. `allowsSection` says whether a whole object may be meant. */
export function matchName(
  shape: Shape,
  known: KnownKeys,
  text: string,
  allowsSection: (inNewKey: boolean) => boolean = () => true,
): ReadonlyArray<Match> {
  // A name that is a setting's own key needs no search, which would also lose the difference between `_A` and `A`.
  const field = shape.members.length === 1 ? shape.members[0].fields?.get(text)?.shape : undefined
  if (field && !isSection(field) && (/^_|_$/.test(text) || isFlat(shape)))
    return [{ path: [text], shape: field, isFresh: false }]
  const name = new Name(text, allowsSection)
  return (name.length > 0 ? name.read(shape, () => known, 0, false) : []).map((first) => {
    const path: Key[] = []
    for (let parse: NameParse | undefined = first; parse?.key !== undefined; parse = parse.next)
      path.push(parse.key)
    return { path, shape: first.shape, isFresh: first.fresh > 0 }
  })
}
