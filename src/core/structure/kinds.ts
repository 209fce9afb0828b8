// Types that let the compiler tell the user's values from the core's own markers. `Value` and
// `BareValue` exist only as types: at run time they are whatever the user stored, which may be
// `undefined` or `0`. So never test one for truth. Compare it with `NONE` or `EMPTY`.

declare const kind: unique symbol

/** A value that a user stored. */
export interface Value {
  readonly [kind]: 'value'
}

/** The value of a leaf, stored directly in its parent. This saves one `Node` for each leaf. */
export interface BareValue {
  readonly [kind]: 'bare'
}

// `NONE` and `WALK` have enum types because `===` narrows an enum of one member, and no other value
// is assignable to it.
export declare enum None {
  None = 'none',
}

export declare enum Walk {
  Walk = 'walk',
}

/** The value of a node itself, apart from its children: a `Value`, or `NONE`. */
export type OwnValue = Value | None

/** Marks a node with no value. It is an object, because `structuredClone` throws on a symbol. */
export const NONE = /* @__PURE__ */ Object.freeze({}) as None

/**
 * Returned by a step of a walk to say that the result is not known until the children are visited.
 */
export const WALK = /* @__PURE__ */ Object.freeze({}) as Walk

/** Anything that a user gave, as a value. */
export function asValue(given: unknown): Value {
  return given as Value
}
