// Combines the layers at one path, without merging their children. merge.ts calls this for each
// path.
//
// There are two steps. `actions` interprets one layer's input as simple actions, such as "remove",
// "set this value" or "set these keys". `outcome` then applies the actions of all layers in order:
//
// - A removal discards everything before it.
// - A scalar or a whole list replaces everything before it.
// - An object is added to the objects before it, and writes to indexes are added to a list.
//
// The outcome is nothing, a single value, or the actions for an object or an array whose children
// still have to be merged.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { convertsInput, isSection, isUntyped } from '../../schema/query.js'
import { ANYTHING, type Shape } from '../../schema/shape.js'
import { isArray, isPlainObject, type PlainObject } from '../../support/objects.js'
import { simpleConversion, type TextConversions } from '../model/conversions.js'
import {
  EmptyReplacement,
  MissingVariables,
  PathWrites,
  KeyOrder,
  RawText,
  UnconvertibleText,
  WithOrigin,
  type LayerValue,
  type Input,
} from '../model/input.js'
import { isEdit, type Origin } from '../model/origin.js'
import { REMOVE } from '../model/remove.js'
import { ResolvedNode } from '../model/resolved.js'

/**
 * How a value belongs to its parent: as a declared field, an item of a list, or an entry of a
 * record.
 */
export type ChildRole = 'field' | 'item' | 'entry'

interface ActionOf<Kind, Value extends Input> extends LayerValue {
  readonly kind: Kind
  readonly value: Value
  /** The raw string that `value` was converted from, if any. */
  readonly text: RawText | undefined
  /** The order of keys that an edit asks for. */
  readonly order?: ReadonlyArray<string>
}

/** One thing that a layer does at a path. Any raw string has been converted. */
export type LayerAction =
  | ActionOf<'removal', typeof REMOVE>
  | ActionOf<'value', Input>
  | ActionOf<'unconvertible', UnconvertibleText>
  | ActionOf<'unexpanded', MissingVariables>
  | ActionOf<'list', ReadonlyArray<Input>>
  | ActionOf<'object', Readonly<Record<string, Input>>>
  | ActionOf<'writes', PathWrites>

export interface LayerOutcome {
  /** If this is `absent`, the remaining actions give no value: they remove keys, or do nothing. */
  readonly kind: 'absent' | 'value' | 'object' | 'array'
  /** The actions that no later layer has overridden, earliest first. */
  readonly actions: LayerAction[]
  origin: Origin | undefined
}

function kindOfAction(value: Input): LayerAction['kind'] {
  if (typeof value !== 'object' || value === null) return value === REMOVE ? 'removal' : 'value'
  if (value instanceof PathWrites) return 'writes'
  if (isPlainObject(value)) return 'object'
  if (isArray(value)) return 'list'
  if (value instanceof UnconvertibleText) return 'unconvertible'
  return value instanceof MissingVariables ? 'unexpanded' : 'value'
}

const actionOf = (
  value: Input,
  origin: Origin,
  resetPaths?: LayerValue['resetPaths'],
  text?: RawText,
): LayerAction => ({ kind: kindOfAction(value), value, origin, resetPaths, text }) as LayerAction

export const hasKeys = ({ kind }: LayerAction): boolean => kind === 'object' || kind === 'writes'

/** Wraps the child of a layer's value at `key`, keeping the layer's origin. */
export const layerValueUnder = (
  { origin, resetPaths }: LayerValue,
  key: T.Key,
  value: unknown,
): LayerValue => ({
  value: value as Input,
  origin,
  resetPaths: resetPaths && T.subtree([key])(resetPaths),
})

/** Visits each child that an action sets. Stops when `visit` returns `true`. */
export function forEachKey(
  action: LayerAction,
  visit: (key: T.Key, part: LayerValue) => boolean | void,
): void {
  if (action.kind === 'writes') {
    const { parts } = action.value
    for (const key of parts.keys())
      if (visit(key, layerValueUnder(action, key, parts.get(key)))) return
  } else if (action.kind === 'object') {
    const object: PlainObject = action.value
    for (const name of Object.keys(object))
      if (visit(name, layerValueUnder(action, name, object[name]))) return
  }
}

export const isScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'

/**
 * The fast path for a scalar, or a raw string with only one conversion. Such a value overrides all
 * lower layers, so it needs no merge. Returns `undefined` for anything else.
 */
export function plainValue(
  shape: Shape,
  { value, origin, resetPaths }: LayerValue,
): ResolvedNode | undefined {
  if (resetPaths) return undefined
  if (!(value instanceof RawText))
    return isScalar(value) ? new ResolvedNode(value, origin) : undefined
  const converted = simpleConversion(shape, value)
  if (converted === undefined) return undefined
  const node = new ResolvedNode(converted, withDetails(origin, value.originDetails))
  node.text = value
  return node
}

/**
 * Interprets layers. It needs the shape, because that determines whether a raw string is a single
 * value, an object to merge, or not given.
 */
export class LayerReader {
  /**
   * Whether to keep a `null` that is given for a section, so that a `preprocess` above can see it.
   */
  keepsNull = false
  /**
   * Says whether to keep an empty string that would otherwise count as not given, so that a `preprocess` can see it.
   */
  keepsEmptyText: ((shape: Shape, text: RawText) => boolean) | undefined
  /**
   * The plain objects that are known to contain a value. This cache avoids searching a deeply
   * nested object again at each depth.
   */
  readonly #objectsWithValue = new Set<unknown>()

  constructor(private readonly conversions: TextConversions) {}

  /**
   * The actions of one layer at a path. A write to the whole value comes before writes to its
   * children.
   */
  actions(shape: Shape, layerValue: LayerValue, role: ChildRole = 'field'): LayerAction[] {
    let { value, origin } = layerValue
    let text: RawText | undefined
    const { resetPaths } = layerValue
    if (resetPaths && T.hasIn([])(resetPaths)) return []
    if (value instanceof PathWrites) {
      const whole =
        value.whole === undefined
          ? []
          : this.actions(shape, { ...layerValue, value: value.whole }, role)
      return value.parts.size > 0 ? [...whole, actionOf(value, origin, resetPaths)] : whole
    }
    if (value instanceof EmptyReplacement)
      return [actionOf(REMOVE, origin), actionOf({}, origin, resetPaths)]
    if (value instanceof KeyOrder) {
      const ordering = { ...actionOf(new PathWrites(), origin), order: value.names }
      return [...this.actions(shape, { ...layerValue, value: value.before }, role), ordering]
    }
    if (value instanceof WithOrigin) ({ value, origin } = value)
    if (value instanceof RawText) {
      text = value
      origin = withDetails(origin, text.originDetails)
      value = this.conversions.convert(shape, text)
      if (value === undefined && this.keepsEmptyText?.(shape, text)) value = text.text
    }
    if (value === null && role !== 'item' && !isEdit(origin))
      value = this.#meaningOfNull(shape, origin)
    return value === undefined ? [] : [actionOf(value, origin, resetPaths, text)]
  }

  /** Interprets a `null` from a source: as the value `null`, as not given, or as a removal. */
  #meaningOfNull(shape: Shape, { nullRemoves }: Origin): Input {
    if (!nullRemoves)
      return this.keepsNull || !isSection(shape) || this.conversions.acceptsNull(shape)
        ? null
        : undefined
    // A coercion accepts `null` too, but only to turn it into 0 or `false`, so it does not count.
    return (shape.has('null') || !convertsInput(shape)) && this.conversions.acceptsNull(shape)
      ? null
      : REMOVE
  }

  /**
   * The origin of the first actual value in an action, at any depth. Returns `undefined` if there
   * is none, as in `{ port: undefined }`. Such an object must not create an optional section.
   */
  #firstOrigin(shape: Shape, action: LayerAction): Origin | undefined {
    if (action.kind === 'removal') return undefined
    if (
      !hasKeys(action) ||
      action.text ||
      (!action.resetPaths && this.#objectsWithValue.has(action.value))
    )
      return action.origin
    let origin: Origin | undefined
    let isEmpty = action.kind === 'object'
    forEachKey(action, (key, part) => {
      isEmpty = false
      const child = childIn(shape.members, key) ?? ANYTHING
      for (const below of this.actions(child, part)) origin ??= this.#firstOrigin(child, below)
      return origin !== undefined
    })
    if (origin === action.origin && action.kind === 'object')
      this.#objectsWithValue.add(action.value)
    return isEmpty ? action.origin : origin
  }

  /** Whether an action removes anything, at this path or beneath it. */
  removes(shape: Shape, action: LayerAction): boolean {
    let found = action.kind === 'removal'
    forEachKey(action, (key, part) => {
      const child = childIn(shape.members, key) ?? ANYTHING
      return (found = this.actions(child, part).some((below) => this.removes(child, below)))
    })
    return found
  }

  /** Applies the actions of all layers at one path, lowest precedence first. */
  outcome(
    shape: Shape,
    layerValues: ReadonlyArray<LayerValue>,
    role: ChildRole = 'field',
  ): LayerOutcome {
    let outcome = absent()
    for (const layerValue of layerValues) {
      for (const action of this.actions(shape, layerValue, role)) {
        const { kind, value, origin } = action
        // In a record of untyped values, `null` is a valid entry. So there `nullRemoves` applies
        // only if an earlier layer gave the key.
        const isRemovingNull =
          value === null &&
          origin.nullRemoves &&
          role === 'entry' &&
          outcome.kind !== 'absent' &&
          isUntyped(shape)
        if (kind === 'removal' || isRemovingNull) outcome = absent()
        else if (hasKeys(action)) outcome = this.#withKeys(shape, outcome, action, role)
        else outcome = { kind: kind === 'list' ? 'array' : 'value', actions: [action], origin }
      }
    }
    return outcome
  }

  /** Adds an action that sets children to the outcome so far. */
  #withKeys(
    shape: Shape,
    outcome: LayerOutcome,
    action: LayerAction,
    role: ChildRole,
  ): LayerOutcome {
    const areIndexes = action.kind === 'writes' && hasOnlyIndexes(action.value)
    const isAbsent = outcome.kind === 'absent'
    // An item stays in its list, even with nothing in it.
    const origin =
      this.#firstOrigin(shape, action) ?? (role === 'item' && isAbsent ? action.origin : undefined)
    if (
      outcome.kind === 'object' ||
      (outcome.kind === 'array' && areIndexes) ||
      (isAbsent && !origin)
    ) {
      outcome.actions.push(action)
      outcome.origin = origin ?? outcome.origin
      return outcome
    }
    if (!origin || (action.kind === 'writes' && outcome.actions[0]?.kind === 'unconvertible'))
      return outcome
    if (areIndexes && (shape.has('array') || shape.has('any')))
      return { kind: 'array', actions: [action], origin }
    // Keep the earlier actions that only remove keys. They may remove keys from a child's default.
    return { kind: 'object', actions: isAbsent ? [...outcome.actions, action] : [action], origin }
  }
}

function hasOnlyIndexes({ parts }: PathWrites): boolean {
  for (const key of parts.keys()) if (typeof key !== 'number') return false
  return true
}

const absent = (): LayerOutcome => ({ kind: 'absent', actions: [], origin: undefined })

const withDetails = (origin: Origin, originDetails: RawText['originDetails']): Origin =>
  originDetails ? { ...origin, ...originDetails } : origin
