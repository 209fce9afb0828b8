// From the description of a schema to a generator of its inputs.
import * as fc from 'fast-check'
import type * as T from '../../index.js'
import { canEncode, type Field, type Member, type Shape } from '../../schema/shape.js'
import { Matcher, type Positions } from '../../support/matcher.js'
import { showValue } from '../../support/show-value.js'
import { key } from '../arbitraries.js'
import { json, objectOf } from '../json.js'
import { ABSENT, lists, maybeAbsent, together, type Counts } from './containers.js'
import { judgeOf, mayBeUndefined, picksBeyondJson, shapeTakes } from './judge.js'
import {
  REFUSED,
  USAGE,
  cannotGenerate,
  marked,
  oneOf,
  only,
  refusedEachTry,
  single,
} from './parts.js'
import type { Option, Part } from './parts.js'
import { isConstant, scalarsOf } from './scalars.js'
import { withRealValues } from './stand-ins.js'
import { somePass, type Variant } from './variants.js'

export type Overrides = ReadonlyArray<readonly [T.Pattern, fc.Arbitrary<unknown>]>

type Entry = readonly [unknown, unknown]

/** How often a recursive type is entered again, on any one path. */
const RECURSIONS = 2

/** Where a part lies. An item has the key 0, and a value of a record or a map the key `*`. */
interface PartContext {
  readonly path: T.Path
  readonly above: ReadonlyArray<Shape>
  readonly recursions: number
  /** Whether it only fills a long list, and so is kept small. */
  readonly isLean: boolean
  /** For each override, how far its pattern matches. */
  readonly positions: ReadonlyArray<Positions>
}

const roomAt = ({ isLean }: PartContext): number => (isLean ? 3 : 40)

/** Bounds are reached where a type is first met, and not again in each of its recursions. */
const staysShort = ({ isLean, recursions }: PartContext): boolean => isLean || recursions > 0

const countsAt = (place: PartContext, least = 0, most = Infinity): Counts => ({
  least: Math.max(0, least),
  most,
  isLean: staysShort(place),
  room: roomAt(place),
})

function goalOf({ kind, literals, builtIn }: Member): string {
  if (literals) return literals.map((literal) => showValue(literal)).join(' or ')
  return kind === 'any' && !builtIn
    ? 'a value that it does not describe'
    : `a value of type ${builtIn?.name ?? kind}`
}

function checked(part: Part, takes: (input: unknown) => boolean, path: T.Path): Part {
  if (!somePass(part.draws, ({ input }) => takes(input))) throw cannotGenerate(path, REFUSED)
  return only(part, takes, path)
}

/** The variants that the schema takes at times. */
function taken(variants: Variant[], takes: (input: unknown) => boolean, path: T.Path): Option[] {
  return variants.flatMap(({ inputs, weight, goal }) => {
    if (somePass(inputs, takes))
      return { ...(goal ? marked({ goal }, single(inputs)) : single(inputs)), weight }
    if (goal) throw cannotGenerate(path, refusedEachTry(goal))
    return []
  })
}

export class InputBuilder {
  /** The overrides that have matched no part. */
  readonly unused: Set<number>
  readonly #matchers: Matcher[]
  /** A shape is built once for each way of standing, so that mutual recursion does not multiply the work. */
  readonly #built = new Map<string, Part | undefined>()

  constructor(
    private readonly overrides: Overrides,
    private readonly standIns: ReadonlySet<Member>,
  ) {
    this.#matchers = overrides.map(([pattern]) => new Matcher(USAGE, pattern))
    this.unused = new Set(overrides.keys())
  }

  root(shape: Shape): Part | undefined {
    const positions = this.#matchers.map(({ start }) => start)
    return this.#value(shape, { path: [], above: [], recursions: 0, isLean: false, positions })
  }

  #down(place: PartContext, step: T.Key): PartContext {
    const positions = place.positions.map((reached, at) =>
      this.#matchers[at].advance(reached, step),
    )
    return { ...place, path: [...place.path, step], positions }
  }

  #overridden(shape: Shape, { positions, path }: PartContext): Part | undefined {
    const at = positions.findIndex((reached, at) => this.#matchers[at].matches(reached))
    if (at < 0) return undefined
    this.unused.delete(at)
    const part = single(this.overrides[at][1])
    const { decoder } = shape.backing
    return decoder ? checked(part, (input) => decoder.decode(input).ok, path) : part
  }

  /** A value that cannot be left out. Each method gives `undefined` where the recursion has to end. */
  #value(shape: Shape, place: PartContext): Part | undefined {
    const override = this.#overridden(shape, place)
    if (override) return override
    const given = this.#shape(shape, place)
    const isOptional =
      mayBeUndefined(shape) ||
      shape.members.some((member) => member.kind === 'null' && this.standIns.has(member))
    if (!isOptional) return given
    return together([maybeAbsent(given, roomAt(place))], ([input]) =>
      input === ABSENT ? undefined : input,
    )
  }

  #field({ shape, required }: Field, place: PartContext): Part | undefined {
    const override = this.#overridden(shape, place)
    const given = override
      ? together([override], ([input]) => (input === undefined ? ABSENT : input))
      : this.#shape(shape, place)
    // io-ts calls a field required, though it reads one that is absent as `undefined`.
    const hasStandby =
      shape.notes.default !== undefined ||
      (canEncode(shape.backing.decoder) && shape.has('undefined'))
    const isOptional = !required || (hasStandby && shapeTakes(shape, undefined))
    return isOptional ? maybeAbsent(given, roomAt(place)) : given
  }

  #shape(shape: Shape, place: PartContext): Part | undefined {
    const recursions = place.recursions + Number(place.above.includes(shape))
    if (recursions > RECURSIONS) return undefined
    const name = JSON.stringify([shape.id, recursions, place.isLean, place.positions])
    if (!this.#built.has(name)) {
      const above = recursions > place.recursions ? [shape] : [...place.above, shape]
      const options = withRealValues(shape.members, this.standIns).flatMap((member) => {
        const part = this.#member(member, shape, { ...place, recursions, above })
        const weight = isConstant(member) ? (member.literals?.length ?? 1) : 3
        return part ? { ...marked({ goal: goalOf(member) }, part), weight } : []
      })
      this.#built.set(
        name,
        oneOf(
          options.sort((a, b) => a.size - b.size),
          roomAt(place),
        ),
      )
    }
    return this.#built.get(name)
  }

  #member(member: Member, shape: Shape, place: PartContext): Part | undefined {
    const { kind, builtIn } = member
    const takes = judgeOf(member, shape)
    let part: Part | undefined
    if (kind === 'object') part = this.#objects(member, place)
    else if (kind === 'array') part = this.#arrays(member, place)
    else if (builtIn && 'values' in builtIn) part = this.#collections(member, builtIn, place)
    else return this.#scalars(member, shape, takes ?? (() => true), place)
    return part && takes ? checked(part, takes, place.path) : part
  }

  #scalars(
    member: Member,
    { backing }: Shape,
    takes: (input: unknown) => boolean,
    place: PartContext,
  ): Part | undefined {
    const { path } = place
    const isUndescribed = member.kind === 'any' && !member.builtIn
    if (isUndescribed && member.opaque && canEncode(backing.decoder))
      throw cannotGenerate(path, 'its codec cannot be inspected, and has no like')
    if (isUndescribed && member.opaque && backing.decoder && picksBeyondJson(takes))
      throw cannotGenerate(path, 'it cannot be inspected, and takes values that are not JSON')
    const variants = isUndescribed
      ? [{ inputs: json({ maxDepth: place.isLean ? 0 : 2 }), weight: 1 }]
      : scalarsOf(member, staysShort(place), takes)
    const part = oneOf(taken(variants, takes, path))
    if (part) return only(part, takes, path)
    // Each of its values was tried, so it is no alternative at all.
    if (isConstant(member)) return undefined
    throw cannotGenerate(
      path,
      variants.length > 0 ? REFUSED : 'its bounds or its pattern cannot be met',
    )
  }

  #objects(
    { fields = new Map<T.Key, Field>(), rest, keys, bounds }: Member,
    place: PartContext,
  ): Part | undefined {
    const names = [...fields.keys()].map(String)
    const given = Array.from(fields, ([name, field]) => {
      const part = this.#field(field, this.#down(place, name))
      return part && marked({ step: name }, part)
    })
    const others = rest
      ? this.#entries(
          (at) => this.#names(keys, names, at),
          rest,
          place,
          countsAt(place, (bounds?.minProperties ?? 0) - names.length, bounds?.maxProperties),
        )
      : single(fc.constant([]))
    if (!others || given.includes(undefined)) return undefined
    return together([others, ...(given as Part[])], ([entries, ...inputs]) =>
      objectOf([
        ...names
          .map((name, at) => [name, inputs[at]] as const)
          .filter(([, input]) => input !== ABSENT),
        ...(entries as Array<[string, unknown]>),
      ]),
    )
  }

  /** The keys of a record, besides those of its fields. Most libraries drop `__proto__`. */
  #names(keys: Shape | undefined, fieldNames: string[], place: PartContext): Part {
    const path = [...place.path, '*']
    const isFree = (name: unknown): boolean =>
      name !== '__proto__' && !fieldNames.includes(name as string)
    const awkward: Variant = { inputs: key().map(String), weight: 10 }
    if (!keys) return only(single(awkward.inputs), isFree, path)
    const options = keys.members.flatMap((member) => {
      const judge = judgeOf({ ...member, decoder: undefined, opaque: false }, keys)
      const takes = (name: unknown): boolean => isFree(name) && judge?.(name) !== false
      const described = member.kind === 'any' ? [] : scalarsOf(member, staysShort(place), takes)
      const variants = described.map((variant) => ({
        ...variant,
        inputs: variant.inputs.map(String),
      }))
      const isText = member.kind === 'any' || (member.kind === 'string' && !member.bounds?.format)
      const part = oneOf(taken(isText ? [...variants, awkward] : variants, takes, path))
      if (part) return { ...only(part, takes, path), weight: 1 }
      if (isConstant(member)) return []
      throw cannotGenerate(place.path, 'the schema refuses the keys that were tried')
    })
    const part = oneOf(options)
    if (!part) throw cannotGenerate(place.path, 'it takes no key')
    return part
  }

  /** The pairs of a record or a map. */
  #entries(
    keysAt: (place: PartContext) => Part | undefined,
    values: Shape,
    place: PartContext,
    counts: Counts,
  ): Part | undefined {
    const pairsAt = (at: PartContext): Part | undefined => {
      const [key, value] = [keysAt(at), this.#value(values, this.#down(at, '*'))]
      return key && value && together([key, marked({ step: '*' }, value)], (pair) => pair)
    }
    const filler = (): Part | undefined => pairsAt({ ...place, isLean: true })
    const idOf = (pair: unknown): string => showValue((pair as Entry)[0])
    return lists({ items: pairsAt(place), filler, idOf }, counts)
  }

  #items(
    shape: Shape | undefined,
    step: number,
    place: PartContext,
    counts: Counts,
  ): Part | undefined {
    const itemsAt = (at: PartContext): Part | undefined => {
      const part = shape && this.#value(shape, this.#down(at, step))
      return part && marked({ step }, part)
    }
    return lists(
      { items: itemsAt(place), filler: () => itemsAt({ ...place, isLean: true }) },
      counts,
    )
  }

  #arrays(
    { fields = new Map<T.Key, Field>(), rest, bounds = {} }: Member,
    place: PartContext,
  ): Part | undefined {
    const { minItems = 0, maxItems = Infinity } = bounds
    const leading = Array.from(fields, ([step, { shape }]) => {
      const part = this.#value(shape, this.#down(place, step))
      return part && marked({ step }, part)
    })
    const { length } = leading
    const further = this.#items(
      rest,
      length,
      place,
      countsAt(place, minItems - length, maxItems - length),
    )
    if (length === 0 || !further) return further
    if (leading.includes(undefined)) return undefined
    const required = [...fields.values()].map((field) => field.required).lastIndexOf(true) + 1
    const ends = fc.oneof(fc.constant(Infinity), fc.integer({ min: required, max: length }))
    return together([single(ends), further, ...(leading as Part[])], ([end, others, ...first]) =>
      [...first, ...(others as unknown[])].slice(0, required < length ? (end as number) : Infinity),
    )
  }

  #collections(
    { bounds }: Member,
    builtIn: Extract<Member['builtIn'], { values: Shape }>,
    place: PartContext,
  ): Part | undefined {
    const counts = countsAt(place, bounds?.minItems, bounds?.maxItems)
    if (builtIn.name === 'Set') {
      const items = this.#items(builtIn.values, 0, place, counts)
      return items && together([items], ([all]) => new Set(all as unknown[]))
    }
    // A key has no path of its own, so no override reaches it.
    const keysAt = (at: PartContext): Part | undefined =>
      this.#value(builtIn.keys, { ...at, positions: at.positions.map(() => []) })
    const entries = this.#entries(keysAt, builtIn.values, place, counts)
    return entries && together([entries], ([all]) => new Map(all as Entry[]))
  }
}
