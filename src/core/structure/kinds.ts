// The kinds of thing that the core passes around, as types that the compiler tells apart. At run
// time a `Value` or a `BareValue` is the user's own value, which may be falsy, and a sentinel is an object.

declare const kind: unique symbol

/** A user's value. */
export interface Value {
  readonly [kind]: 'value'
}

/** A user's value in the role of a child: it has nothing beneath it, and no box around it. */
export interface BareValue {
  readonly [kind]: 'bare'
}

// An enum of one member is a type that `===` narrows, and that nothing else fits.
export declare enum None {
  None = 'none',
}

export declare enum Walk {
  Walk = 'walk',
}

/** What a path holds itself: a value, or `NONE`. */
export type OwnValue = Value | None

/** No value. Not a symbol, which `structuredClone` would throw on. */
export const NONE = /* @__PURE__ */ Object.freeze({}) as None

/** No result yet: the child has to be walked first. */
export const WALK = /* @__PURE__ */ Object.freeze({}) as Walk

/** Anything that a user gave, as a value. */
export function asValue(given: unknown): Value {
  return given as Value
}
