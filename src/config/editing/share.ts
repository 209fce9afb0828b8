// Structural sharing between the old and the new value, after an edit, a reset or a reload.
//
// Decoding creates new objects, but users compare sections with `===` to see what changed. So both
// values are walked together, and a part keeps its old reference if it has the same content in the
// same order.
import { childIn } from '../../schema/combine.js'
import { hasSameStateInOrder, isEqualInOrder } from '../../schema/equality.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Shape } from '../../schema/shape.js'
import { isArray, isObject, keysIn, mapProperties, propertyOf } from '../../support/objects.js'
import type { Resolution, State } from '../state.js'

/** The inputs that the old and the new version of a value were decoded from. */
interface InputPair {
  /**
   * `undefined` beneath a function such as a transform. There, any part of the value may depend on
   * any part of the function's input, so the whole of that input is compared.
   */
  readonly shape: Shape | undefined
  readonly areEqual: () => boolean
  readonly old: unknown
  readonly next: unknown
}

function inputPair(shape: Shape | undefined, old: unknown, next: unknown): InputPair {
  let answer: boolean | undefined
  return { shape, old, next, areEqual: () => (answer ??= isEqualInOrder(old, next)) }
}

function inputsUnder(inputs: InputPair, key: string | number): InputPair {
  const { shape, old, next } = inputs
  const child =
    shape && libraryOf(shape).mapsPartsIndependently(shape)
      ? childIn(shape.members, key)
      : undefined
  return child
    ? inputPair(child, propertyOf(old, key), propertyOf(next, key))
    : { ...inputs, shape: undefined }
}

/** Whether copying the enumerable keys of a value gives an equivalent value. */
const canBeCopied = (value: object): boolean =>
  isArray(value) ||
  (Object.getPrototypeOf(value) === Object.prototype &&
    Reflect.ownKeys(value).length === Object.keys(value).length)

/** `next`, with the reference from `old` for each part that is unchanged. */
export function shareReferences(old: unknown, next: unknown, inputs?: InputPair): unknown {
  if (!isObject(old) || !isObject(next) || old === next) return next
  // An instance may have private state. We can trust that to be equal only if the inputs were
  // equal.
  if (!canBeCopied(old) || !canBeCopied(next) || isArray(old) !== isArray(next))
    return hasSameStateInOrder(old, next, () => inputs?.areEqual() ?? false) ? old : next
  const shared = mapProperties(next, (part, key) =>
    isObject(part)
      ? shareReferences(propertyOf(old, key), part, inputs && inputsUnder(inputs, key))
      : part,
  )
  const keys = keysIn(shared)
  const isSameAs = (other: object): boolean =>
    keysIn(other).length === keys.length &&
    keysIn(other).every(
      (key, at) => key === keys[at] && Object.is(propertyOf(other, key), propertyOf(shared, key)),
    )
  if (isSameAs(old)) return old
  if (isSameAs(next)) return next
  return Object.isFrozen(next) ? Object.freeze(shared) : shared
}

/** `resolution`, with a value that reuses the unchanged parts of the previous state's value. */
export function withSharedReferences(state: State, resolution: Resolution): Resolution {
  const inputs = inputPair(state.plan.rules.schema.shape, state.input?.data, resolution.input?.data)
  return { ...resolution, value: shareReferences(state.value, resolution.value, inputs) }
}
