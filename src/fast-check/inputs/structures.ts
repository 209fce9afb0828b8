// Generators for the members that have parts: objects, records, lists, tuples, sets and maps.
import * as fc from 'fast-check'
import type * as T from '../../index.js'
import { ANYTHING, type Field, type Member, type Shape } from '../../schema/shape.js'
import { showValue } from '../../support/show-value.js'
import { objectOf } from '../json.js'
import { ABSENT, lists, together, type Counts } from './containers.js'
import { countsAt, type PartContext } from './context.js'
import { marked, single, type Part } from './parts.js'
import { buildEach } from './refusals.js'

type Entry = readonly [unknown, unknown]

/** What builds their parts. Each gives `undefined` where the recursion has to end. */
export interface PartBuilder {
  down(place: PartContext, step: T.Key): PartContext
  /** A value that cannot be left out. */
  value(shape: Shape, place: PartContext): Part | undefined
  field(field: Field, place: PartContext): Part | undefined
  /** The keys of a record, besides those of its fields. */
  names(keys: Shape, fieldNames: string[], place: PartContext): Part
}

export class Structures {
  constructor(private readonly parts: PartBuilder) {}

  build(member: Member, place: PartContext): Part | undefined {
    const { kind, builtIn } = member
    if (builtIn && 'values' in builtIn) return this.#collections(member, builtIn, place)
    return kind === 'object' ? this.#objects(member, place) : this.#arrays(member, place)
  }

  #objects(
    { fields = new Map<T.Key, Field>(), rest, keys, bounds }: Member,
    place: PartContext,
  ): Part | undefined {
    const names = [...fields.keys()].map(String)
    const counts = countsAt(
      place,
      (bounds?.minProperties ?? 0) - names.length,
      bounds?.maxProperties,
    )
    const fieldAt =
      ([name, field]: [T.Key, Field]) =>
      (): Part | undefined => {
        const part = this.parts.field(field, this.parts.down(place, name))
        return part && marked({ step: name }, part)
      }
    const othersAt = (): Part | undefined =>
      rest
        ? this.#entries((at) => this.parts.names(keys ?? ANYTHING, names, at), rest, place, counts)
        : single(fc.constant([]))
    const given = buildEach([...Array.from(fields, fieldAt), othersAt], (build) => build())
    const others = given.pop()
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

  /** The pairs of a record or a map. */
  #entries(
    keysAt: (place: PartContext) => Part | undefined,
    values: Shape,
    place: PartContext,
    counts: Counts,
  ): Part | undefined {
    const pairsAt = (at: PartContext): Part | undefined => {
      const [key, value] = [keysAt(at), this.parts.value(values, this.parts.down(at, '*'))]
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
      const part = shape && this.parts.value(shape, this.parts.down(at, step))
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
    const leading = buildEach(fields, ([step, { shape }]) => {
      const part = this.parts.value(shape, this.parts.down(place, step))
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
      this.parts.value(builtIn.keys, { ...at, progress: at.progress.map(() => []) })
    const entries = this.#entries(keysAt, builtIn.values, place, counts)
    return entries && together([entries], ([all]) => new Map(all as Entry[]))
  }
}
