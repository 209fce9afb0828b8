// What the layers come to at one path: nothing, one value, or containers whose parts are still to merge.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { isSection } from '../../schema/query.js'
import { ANYTHING, type Shape } from '../../schema/shape.js'
import { isArray, isPlainObject, type PlainObject } from '../../support/objects.js'
import {
  Credited,
  EMPTIED,
  Patch,
  REMOVE,
  Text,
  Unfit,
  ownValue,
  type Given,
  type Origin,
} from '../model/input.js'
import { accepts } from '../../schema/io-ts/fallback.js'
import type { Readings } from '../model/readings.js'

export interface Outcome {
  readonly kind: 'value' | 'object' | 'array'
  /** What is still in force, earliest first. */
  readonly givens: Given[]
  origin: Origin | undefined
}

export const hasKeys = (value: unknown): boolean => value instanceof Patch || isPlainObject(value)

/** What a source gives under one key of a container. */
export const givenUnder = ({ origin, forgotten }: Given, key: T.Key, value: unknown): Given => ({
  value,
  origin,
  forgotten: forgotten && T.subtree([key])(forgotten),
  text: undefined,
})

/** Visits what a source gives under each key, until `visit` gives `true`. */
export function forEachKey(given: Given, visit: (key: T.Key, part: Given) => boolean | void): void {
  const { value } = given
  if (value instanceof Patch) {
    for (const [key, tree] of T.children(value.tree)) {
      const own = T.size(tree) === 1 ? ownValue(tree) : undefined
      const part = own?._tag === 'Some' ? own.value : new Patch(tree)
      if (visit(key, givenUnder(given, key, part))) return
    }
  } else {
    for (const name of Object.keys(value as PlainObject))
      if (visit(name, givenUnder(given, name, (value as PlainObject)[name]))) return
  }
}

/** Reads layers by a shape, since that says whether a text is a value, an object to merge, or nothing. */
export class Layers {
  constructor(private readonly readings: Readings) {}

  /** What a source gives, with text read and a whole before its parts. `null` stays in an item of a list. */
  steps(shape: Shape, given: Given, isItem = false): Given[] {
    let { value, origin, text } = given
    const { forgotten } = given
    if (forgotten && T.hasIn([])(forgotten)) return []
    if (value instanceof Patch) {
      const own = ownValue(value.tree)
      if (own._tag === 'None') return [given]
      const whole = this.steps(shape, { ...given, value: own.value }, isItem)
      return T.size(value.tree) > 1 ? [...whole, given] : whole
    }
    if (value === EMPTIED) return [{ value: REMOVE, origin }, given]
    if (value instanceof Credited) ({ value, origin } = value)
    if (value instanceof Text) {
      text = value
      origin = text.cited ? cite(origin, text.cited) : origin
      value = this.readings.of(shape, text)
    }
    if (
      value === null &&
      !isItem &&
      origin.rank < Infinity &&
      (origin.nullRemoves || isSection(shape)) &&
      (this.readings.refusingNull.has(shape) || !accepts(shape, null))
    ) {
      value = origin.nullRemoves ? REMOVE : undefined
    }
    return value === undefined
      ? []
      : [value === given.value ? given : { value, origin, forgotten, text }]
  }

  /** The origin of the first thing that a source really gives here, if it gives anything. */
  firstOrigin(shape: Shape | undefined, step: Given): Origin | undefined {
    if (step.value === REMOVE) return undefined
    if (!hasKeys(step.value)) return step.origin
    let [origin, isEmpty]: [Origin | undefined, boolean] = [
      undefined,
      !(step.value instanceof Patch),
    ]
    forEachKey(step, (key, part) => {
      isEmpty = false
      const child = (shape && childIn(shape.members, key)) ?? ANYTHING
      for (const below of this.steps(child, part)) origin ??= this.firstOrigin(child, below)
      return origin !== undefined
    })
    return isEmpty || step.text ? step.origin : origin
  }

  outcome(shape: Shape, givens: ReadonlyArray<Given>, isItem = false): Outcome | undefined {
    let outcome: Outcome | undefined
    for (const given of givens) {
      for (const step of this.steps(shape, given, isItem)) {
        const { value, origin } = step
        if (value === REMOVE) outcome = undefined
        else if (hasKeys(value)) outcome = this.#withKeys(shape, outcome, step, isItem)
        else outcome = { kind: isArray(value) ? 'array' : 'value', givens: [step], origin }
      }
    }
    return outcome
  }

  #withKeys(
    shape: Shape,
    outcome: Outcome | undefined,
    step: Given,
    isItem: boolean,
  ): Outcome | undefined {
    const { value } = step
    const keys = value instanceof Patch ? T.keys(value.tree) : []
    const areIndexes = keys.length > 0 && keys.every((key) => typeof key === 'number')
    // An item stays in its list, even with nothing in it.
    const origin = this.firstOrigin(shape, step) ?? (isItem && !outcome ? step.origin : undefined)
    if (outcome?.kind === 'object' || (outcome?.kind === 'array' && areIndexes)) {
      outcome.givens.push(step)
      outcome.origin = origin ?? outcome.origin
      return outcome
    }
    if (!origin || (value instanceof Patch && outcome?.givens[0].value instanceof Unfit))
      return outcome
    const isList = areIndexes && (shape.has('array') || shape.has('any'))
    return { kind: isList ? 'array' : 'object', givens: [step], origin }
  }
}

// Spelt out, since spreading two objects for every variable is slow.
const cite = (
  { source, rank, isDocument, nullRemoves }: Origin,
  { key, written, isSecret }: NonNullable<Text['cited']>,
): Origin => ({
  source,
  rank,
  key,
  written,
  isSecret,
  isDocument,
  nullRemoves,
})
