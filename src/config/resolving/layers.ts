// What the layers come to at one path: nothing, one value, or containers whose parts are still to merge.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { convertsInput, isSection, isUntyped } from '../../schema/query.js'
import { ANYTHING, type Shape } from '../../schema/shape.js'
import { isArray, isPlainObject, type PlainObject } from '../../support/objects.js'
import { plainReading, type TextConversions } from '../model/conversions.js'
import {
  Emptied,
  MissingVariables,
  PathWrites,
  Reordered,
  Text,
  UnreadableText,
  WithOrigin,
  type Given,
  type Input,
} from '../model/input.js'
import { isEdit, type Origin } from '../model/origin.js'
import { REMOVE } from '../model/remove.js'
import { Resolved } from '../model/resolved.js'

/** Where a value stands: under a declared key, in a list, or under a key of a record. */
export type Slot = 'field' | 'item' | 'entry'

interface ActionOf<Kind, Value extends Input> extends Given {
  readonly kind: Kind
  readonly value: Value
  /** The text that it was read from. */
  readonly text: Text | undefined
  /** The order that it gives to the keys. */
  readonly order?: ReadonlyArray<string>
}

/** One thing that a source does at a path, with its text read. */
export type LayerAction =
  | ActionOf<'removal', typeof REMOVE>
  | ActionOf<'value', Input>
  | ActionOf<'unreadable', UnreadableText>
  | ActionOf<'unexpanded', MissingVariables>
  | ActionOf<'list', ReadonlyArray<Input>>
  | ActionOf<'object', Readonly<Record<string, Input>>>
  | ActionOf<'writes', PathWrites>

export interface Outcome {
  /** With `absent`, any actions only remove keys. */
  readonly kind: 'absent' | 'value' | 'object' | 'array'
  /** What is still in force, earliest first. */
  readonly actions: LayerAction[]
  origin: Origin | undefined
}

function kindOfAction(value: Input): LayerAction['kind'] {
  if (typeof value !== 'object' || value === null) return value === REMOVE ? 'removal' : 'value'
  if (value instanceof PathWrites) return 'writes'
  if (isPlainObject(value)) return 'object'
  if (isArray(value)) return 'list'
  if (value instanceof UnreadableText) return 'unreadable'
  return value instanceof MissingVariables ? 'unexpanded' : 'value'
}

const actionOf = (
  value: Input,
  origin: Origin,
  forgotten?: Given['forgotten'],
  text?: Text,
): LayerAction => ({ kind: kindOfAction(value), value, origin, forgotten, text }) as LayerAction

export const hasKeys = ({ kind }: LayerAction): boolean => kind === 'object' || kind === 'writes'

/** What a source gives under one key of a container. */
export const givenUnder = ({ origin, forgotten }: Given, key: T.Key, value: unknown): Given => ({
  value: value as Input,
  origin,
  forgotten: forgotten && T.subtree([key])(forgotten),
})

/** Visits what a source gives under each key, until `visit` gives `true`. */
export function forEachKey(
  action: LayerAction,
  visit: (key: T.Key, part: Given) => boolean | void,
): void {
  if (action.kind === 'writes') {
    const { parts } = action.value
    for (const key of parts.keys()) if (visit(key, givenUnder(action, key, parts.get(key)))) return
  } else if (action.kind === 'object') {
    const object: PlainObject = action.value
    for (const name of Object.keys(object))
      if (visit(name, givenUnder(action, name, object[name]))) return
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
  /** The same for an empty text. */
  keepsBlank: ((shape: Shape, text: Text) => boolean) | undefined
  /** The plain objects that are known to give a value, so that a deep one is searched once. */
  readonly #giving = new Set<unknown>()

  constructor(private readonly conversions: TextConversions) {}

  /** What a source does, with text read and a whole before its parts. */
  actions(shape: Shape, given: Given, slot: Slot = 'field'): LayerAction[] {
    let { value, origin } = given
    let text: Text | undefined
    const { forgotten } = given
    if (forgotten && T.hasIn([])(forgotten)) return []
    if (value instanceof PathWrites) {
      const whole =
        value.whole === undefined ? [] : this.actions(shape, { ...given, value: value.whole }, slot)
      return value.parts.size > 0 ? [...whole, actionOf(value, origin, forgotten)] : whole
    }
    if (value instanceof Emptied) return [actionOf(REMOVE, origin), actionOf({}, origin, forgotten)]
    if (value instanceof Reordered) {
      const ordering = { ...actionOf(new PathWrites(), origin), order: value.names }
      return [...this.actions(shape, { ...given, value: value.before }, slot), ordering]
    }
    if (value instanceof WithOrigin) ({ value, origin } = value)
    if (value instanceof Text) {
      text = value
      origin = cite(origin, text.cited)
      value = this.conversions.of(shape, text)
      if (value === undefined && this.keepsBlank?.(shape, text)) value = text.text
    }
    if (value === null && slot !== 'item' && !isEdit(origin))
      value = this.#meaningOfNull(shape, origin)
    return value === undefined ? [] : [actionOf(value, origin, forgotten, text)]
  }

  #meaningOfNull(shape: Shape, { nullRemoves }: Origin): Input {
    if (!nullRemoves)
      return this.keepsNull || !isSection(shape) || this.conversions.takesNull(shape)
        ? null
        : undefined
    // A cast takes `null` too, but only to make 0 or `false` of it.
    return (shape.has('null') || !convertsInput(shape)) && this.conversions.takesNull(shape)
      ? null
      : REMOVE
  }

  /** The origin of the first thing that a source really gives here, if it gives anything. */
  #firstOrigin(shape: Shape, action: LayerAction): Origin | undefined {
    if (action.kind === 'removal') return undefined
    if (!hasKeys(action) || action.text || (!action.forgotten && this.#giving.has(action.value)))
      return action.origin
    let origin: Origin | undefined
    let isEmpty = action.kind === 'object'
    forEachKey(action, (key, part) => {
      isEmpty = false
      const child = childIn(shape.members, key) ?? ANYTHING
      for (const below of this.actions(child, part)) origin ??= this.#firstOrigin(child, below)
      return origin !== undefined
    })
    if (origin === action.origin && action.kind === 'object') this.#giving.add(action.value)
    return isEmpty ? action.origin : origin
  }

  /** Whether a source takes anything out, here or beneath. */
  removes(shape: Shape, action: LayerAction): boolean {
    let found = action.kind === 'removal'
    forEachKey(action, (key, part) => {
      const child = childIn(shape.members, key) ?? ANYTHING
      return (found = this.actions(child, part).some((below) => this.removes(child, below)))
    })
    return found
  }

  outcome(shape: Shape, givens: ReadonlyArray<Given>, slot: Slot = 'field'): Outcome {
    let outcome = absent()
    for (const given of givens) {
      for (const action of this.actions(shape, given, slot)) {
        const { kind, value, origin } = action
        // Any entry of an untyped record can be null, so there `null` removes only what it finds.
        const isRemovingNull =
          value === null &&
          origin.nullRemoves &&
          slot === 'entry' &&
          outcome.kind !== 'absent' &&
          isUntyped(shape)
        if (kind === 'removal' || isRemovingNull) outcome = absent()
        else if (hasKeys(action)) outcome = this.#withKeys(shape, outcome, action, slot)
        else outcome = { kind: kind === 'list' ? 'array' : 'value', actions: [action], origin }
      }
    }
    return outcome
  }

  #withKeys(shape: Shape, outcome: Outcome, action: LayerAction, slot: Slot): Outcome {
    const areIndexes = action.kind === 'writes' && hasOnlyIndexes(action.value)
    const isAbsent = outcome.kind === 'absent'
    // An item stays in its list, even with nothing in it.
    const origin =
      this.#firstOrigin(shape, action) ?? (slot === 'item' && isAbsent ? action.origin : undefined)
    if (
      outcome.kind === 'object' ||
      (outcome.kind === 'array' && areIndexes) ||
      (isAbsent && !origin)
    ) {
      outcome.actions.push(action)
      outcome.origin = origin ?? outcome.origin
      return outcome
    }
    if (!origin || (action.kind === 'writes' && outcome.actions[0]?.kind === 'unreadable'))
      return outcome
    if (areIndexes && (shape.has('array') || shape.has('any')))
      return { kind: 'array', actions: [action], origin }
    // What earlier sources removed may be a part of a default further down.
    return { kind: 'object', actions: isAbsent ? [...outcome.actions, action] : [action], origin }
  }
}

function hasOnlyIndexes({ parts }: PathWrites): boolean {
  for (const key of parts.keys()) if (typeof key !== 'number') return false
  return true
}

const absent = (): Outcome => ({ kind: 'absent', actions: [], origin: undefined })

const cite = (origin: Origin, cited: Text['cited']): Origin =>
  cited ? { ...origin, ...cited } : origin
