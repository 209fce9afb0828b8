// What the layers come to at one path: nothing, one value, or containers whose parts are still to merge.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { convertsInput, isSection, isUntyped } from '../../schema/query.js'
import { ANYTHING, type Shape } from '../../schema/shape.js'
import { isArray, isPlainObject, type PlainObject } from '../../support/objects.js'
import {
  Emptied,
  MissingVariables,
  Patch,
  Text,
  UnreadableText,
  WithOrigin,
  type Given,
  type Input,
} from '../model/input.js'
import { isEdit, type Origin } from '../model/origin.js'
import { plainReading, type Readings } from '../model/readings.js'
import { REMOVE } from '../model/remove.js'
import { Resolved } from '../model/resolved.js'

/** Where a value stands: under a declared key, in a list, or under a key of a record. */
export type Slot = 'field' | 'item' | 'entry'

interface StepOf<Kind, Value extends Input> extends Given {
  readonly kind: Kind
  readonly value: Value
  /** The text that it was read from. */
  readonly text: Text | undefined
}

/** One thing that a source does at a path, with its text read. */
export type Step =
  | StepOf<'removal', typeof REMOVE>
  | StepOf<'value', Input>
  | StepOf<'unreadable', UnreadableText>
  | StepOf<'unexpanded', MissingVariables>
  | StepOf<'list', ReadonlyArray<Input>>
  | StepOf<'object', Readonly<Record<string, Input>>>
  | StepOf<'patch', Patch>

export interface Outcome {
  /** With `absent`, any steps only remove keys. */
  readonly kind: 'absent' | 'value' | 'object' | 'array'
  /** What is still in force, earliest first. */
  readonly steps: Step[]
  origin: Origin | undefined
}

function kindOfStep(value: Input): Step['kind'] {
  if (typeof value !== 'object' || value === null) return value === REMOVE ? 'removal' : 'value'
  if (value instanceof Patch) return 'patch'
  if (isPlainObject(value)) return 'object'
  if (isArray(value)) return 'list'
  if (value instanceof UnreadableText) return 'unreadable'
  return value instanceof MissingVariables ? 'unexpanded' : 'value'
}

const stepOf = (value: Input, origin: Origin, forgotten?: Given['forgotten'], text?: Text): Step =>
  ({ kind: kindOfStep(value), value, origin, forgotten, text }) as Step

export const hasKeys = ({ kind }: Step): boolean => kind === 'object' || kind === 'patch'

/** What a source gives under one key of a container. */
export const givenUnder = ({ origin, forgotten }: Given, key: T.Key, value: unknown): Given => ({
  value: value as Input,
  origin,
  forgotten: forgotten && T.subtree([key])(forgotten),
})

/** Visits what a source gives under each key, until `visit` gives `true`. */
export function forEachKey(step: Step, visit: (key: T.Key, part: Given) => boolean | void): void {
  if (step.kind === 'patch') {
    const { parts } = step.value
    for (const key of parts.keys()) if (visit(key, givenUnder(step, key, parts.get(key)))) return
  } else if (step.kind === 'object') {
    const object: PlainObject = step.value
    for (const name of Object.keys(object))
      if (visit(name, givenUnder(step, name, object[name]))) return
  }
}

export const isScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'

/** What a source gives, if that is a single value which replaces all before it, and has only one reading. */
export function plainValue(
  shape: Shape,
  { value, origin, forgotten }: Given,
): Resolved | undefined {
  if (forgotten) return undefined
  if (!(value instanceof Text)) return isScalar(value) ? new Resolved(value, origin) : undefined
  const reading = plainReading(shape, value)
  if (reading === undefined) return undefined
  const node = new Resolved(reading, cite(origin, value.cited))
  node.text = value
  return node
}

/** Reads layers by a shape, since that says whether a text is a value, an object to merge, or nothing. */
export class Layers {
  /** Whether a `null` for a section is passed on, for a function above it to see. */
  keepsNull = false
  /** The plain objects that are known to give a value, so that a deep one is searched once. */
  readonly #giving = new Set<unknown>()

  constructor(private readonly readings: Readings) {}

  /** What a source does, with text read and a whole before its parts. */
  steps(shape: Shape, given: Given, slot: Slot = 'field'): Step[] {
    let { value, origin } = given
    let text: Text | undefined
    const { forgotten } = given
    if (forgotten && T.hasIn([])(forgotten)) return []
    if (value instanceof Patch) {
      const whole =
        value.whole === undefined ? [] : this.steps(shape, { ...given, value: value.whole }, slot)
      return value.parts.size > 0 ? [...whole, stepOf(value, origin, forgotten)] : whole
    }
    if (value instanceof Emptied) return [stepOf(REMOVE, origin), stepOf({}, origin, forgotten)]
    if (value instanceof WithOrigin) ({ value, origin } = value)
    if (value instanceof Text) {
      text = value
      origin = cite(origin, text.cited)
      value = this.readings.of(shape, text)
    }
    if (value === null && slot !== 'item' && !isEdit(origin))
      value = this.#meaningOfNull(shape, origin)
    return value === undefined ? [] : [stepOf(value, origin, forgotten, text)]
  }

  #meaningOfNull(shape: Shape, { nullRemoves }: Origin): Input {
    if (!nullRemoves)
      return this.keepsNull || !isSection(shape) || this.readings.takesNull(shape)
        ? null
        : undefined
    // A cast takes `null` too, but only to make 0 or `false` of it.
    return (shape.has('null') || !convertsInput(shape)) && this.readings.takesNull(shape)
      ? null
      : REMOVE
  }

  /** The origin of the first thing that a source really gives here, if it gives anything. */
  #firstOrigin(shape: Shape, step: Step): Origin | undefined {
    if (step.kind === 'removal') return undefined
    if (!hasKeys(step) || step.text || (!step.forgotten && this.#giving.has(step.value)))
      return step.origin
    let origin: Origin | undefined
    let isEmpty = step.kind === 'object'
    forEachKey(step, (key, part) => {
      isEmpty = false
      const child = childIn(shape.members, key) ?? ANYTHING
      for (const below of this.steps(child, part)) origin ??= this.#firstOrigin(child, below)
      return origin !== undefined
    })
    if (origin === step.origin && step.kind === 'object') this.#giving.add(step.value)
    return isEmpty ? step.origin : origin
  }

  /** Whether a source takes anything out, here or beneath. */
  removes(shape: Shape, step: Step): boolean {
    let found = step.kind === 'removal'
    forEachKey(step, (key, part) => {
      const child = childIn(shape.members, key) ?? ANYTHING
      return (found = this.steps(child, part).some((below) => this.removes(child, below)))
    })
    return found
  }

  outcome(shape: Shape, givens: ReadonlyArray<Given>, slot: Slot = 'field'): Outcome {
    let outcome = absent()
    for (const given of givens) {
      for (const step of this.steps(shape, given, slot)) {
        const { kind, value, origin } = step
        // Any entry of an untyped record can be null, so there `null` removes only what it finds.
        const isRemovingNull =
          value === null &&
          origin.nullRemoves &&
          slot === 'entry' &&
          outcome.kind !== 'absent' &&
          isUntyped(shape)
        if (kind === 'removal' || isRemovingNull) outcome = absent()
        else if (hasKeys(step)) outcome = this.#withKeys(shape, outcome, step, slot)
        else outcome = { kind: kind === 'list' ? 'array' : 'value', steps: [step], origin }
      }
    }
    return outcome
  }

  #withKeys(shape: Shape, outcome: Outcome, step: Step, slot: Slot): Outcome {
    const areIndexes = step.kind === 'patch' && hasOnlyIndexes(step.value)
    const isAbsent = outcome.kind === 'absent'
    // An item stays in its list, even with nothing in it.
    const origin =
      this.#firstOrigin(shape, step) ?? (slot === 'item' && isAbsent ? step.origin : undefined)
    if (
      outcome.kind === 'object' ||
      (outcome.kind === 'array' && areIndexes) ||
      (isAbsent && !origin)
    ) {
      outcome.steps.push(step)
      outcome.origin = origin ?? outcome.origin
      return outcome
    }
    if (!origin || (step.kind === 'patch' && outcome.steps[0]?.kind === 'unreadable'))
      return outcome
    if (areIndexes && (shape.has('array') || shape.has('any')))
      return { kind: 'array', steps: [step], origin }
    // What earlier sources removed may be a part of a default further down.
    return { kind: 'object', steps: isAbsent ? [...outcome.steps, step] : [step], origin }
  }
}

function hasOnlyIndexes({ parts }: Patch): boolean {
  for (const key of parts.keys()) if (typeof key !== 'number') return false
  return true
}

const absent = (): Outcome => ({ kind: 'absent', steps: [], origin: undefined })

const cite = (origin: Origin, cited: Text['cited']): Origin =>
  cited ? { ...origin, ...cited } : origin
