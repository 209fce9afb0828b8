// The one rule for keeping old references: a part is the old one if it has the same content, in the same order.
import { childIn } from '../../schema/combine.js'
import { hasSameContent, isEqualInOrder } from '../../schema/equality.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Shape } from '../../schema/shape.js'
import { isArray, isObject, keysIn, mapProperties, propertyOf } from '../../support/objects.js'
import type { Resolution, State } from '../state.js'

/** What two versions of a value were decoded from. */
interface Inputs {
  /** None once a function has been passed, beneath which any part may come from any of its input. */
  readonly shape: Shape | undefined
  readonly areEqual: () => boolean
  readonly old: unknown
  readonly next: unknown
}

function inputsOf(shape: Shape | undefined, old: unknown, next: unknown): Inputs {
  let answer: boolean | undefined
  return { shape, old, next, areEqual: () => (answer ??= isEqualInOrder(old, next)) }
}

function inputsUnder(inputs: Inputs, key: string | number): Inputs {
  const { shape, old, next } = inputs
  const child =
    shape && libraryOf(shape).keepsParts(shape) ? childIn(shape.members, key) : undefined
  return child
    ? inputsOf(child, propertyOf(old, key), propertyOf(next, key))
    : { ...inputs, shape: undefined }
}

/** Whether copying its keys makes it again. */
const canBeCopied = (value: object): boolean =>
  isArray(value) ||
  (Object.getPrototypeOf(value) === Object.prototype &&
    Reflect.ownKeys(value).length === Object.keys(value).length)

/** `next`, with the old reference for each part that is as it was. */
export function share(old: unknown, next: unknown, inputs?: Inputs): unknown {
  if (!isObject(old) || !isObject(next) || old === next) return next
  // An instance may have state that cannot be read. That is the same only if it was made from the same.
  if (!canBeCopied(old) || !canBeCopied(next) || isArray(old) !== isArray(next))
    return hasSameContent(old, next, () => inputs?.areEqual() ?? false) ? old : next
  const shared = mapProperties(next, (part, key) =>
    isObject(part) ? share(propertyOf(old, key), part, inputs && inputsUnder(inputs, key)) : part,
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

/** A resolution of a new plan, whose value shares what it can with the state before it. */
export function sharingWith(state: State, resolution: Resolution): Resolution {
  const inputs = inputsOf(state.plan.rules.schema.shape, state.input?.data, resolution.input?.data)
  return { ...resolution, value: share(state.value, resolution.value, inputs) }
}
