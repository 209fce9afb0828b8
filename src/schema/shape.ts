// The one description of a schema, whichever library it came from. It is a graph of shapes, with a
// cycle where the schema is recursive.
import type { Key, Path } from '../support/model.js'

export type Kind =
  | 'string'
  | 'number'
  | 'bigint'
  | 'boolean'
  | 'null'
  | 'undefined'
  | 'literal'
  | 'object'
  | 'array'
  | 'any'

export interface Issue {
  readonly path: Path
  readonly message?: string | undefined
  /** What was wanted there, where the issue lies inside a codec that cannot be inspected. */
  readonly expected?: Shape
}

export type Verdict =
  | { readonly ok: true; readonly value: unknown }
  | { readonly ok: false; readonly issues: () => Issue[] }

/** What can be asked of one part of a schema by itself. Only `encode` may throw. */
export interface Codec {
  readonly name: string
  decode(input: unknown): Verdict
  is(value: unknown): boolean
  encode(value: unknown): unknown
}

/** JSON Schema's bounds on a value. */
export interface Bounds {
  readonly integer?: boolean
  readonly minimum?: number
  readonly maximum?: number
  readonly exclusiveMinimum?: number
  readonly exclusiveMaximum?: number
  readonly multipleOf?: number
  readonly minLength?: number
  readonly maxLength?: number
  readonly minItems?: number
  readonly maxItems?: number
  readonly pattern?: string
  readonly format?: string
}

export interface Field {
  readonly shape: Shape
  readonly required: boolean
}

/** One alternative of a shape. */
export interface Member {
  readonly kind: Kind
  readonly literals?: ReadonlyArray<unknown> | undefined
  /** An object's properties, or a tuple's items. */
  readonly fields?: ReadonlyMap<Key, Field> | undefined
  /** What stands under any other key: a record's values, or an array's items. */
  readonly rest?: Shape | undefined
  /** The keys of a record, unless they are any text. */
  readonly keys?: Shape | undefined
  /** The name of its rule, if it is refined or opaque. */
  readonly label?: string | undefined
  /** Whether it cannot be inspected. */
  readonly opaque?: boolean | undefined
  /** Whether its value is built otherwise than its input, as an `Option` or a box is. */
  readonly wrapped?: boolean | undefined
  readonly secret?: boolean | undefined
  readonly bounds?: Bounds | undefined
  readonly codec?: Codec | undefined
  /** The io-ts codecs that an input passes through to be this member, for `isStock`. */
  readonly via?: ReadonlyArray<object> | undefined
}

/** What is said of a place, whichever member its value is. */
export interface Notes {
  /** The parts of a Standard Schema have none: only the whole can be validated. */
  readonly codec?: Codec | undefined
  /** In encoded form. */
  readonly default?: unknown
  readonly doc?: string | undefined
  /** The variables that are bound to it. */
  readonly env?: ReadonlyArray<string> | undefined
}

let shapesMade = 0

export class Shape {
  readonly id = shapesMade++
  #members: ReadonlyArray<Member> | (() => ReadonlyArray<Member>)

  /** The members are read on first use, which lets a shape contain itself. */
  constructor(
    members: () => ReadonlyArray<Member>,
    readonly notes: Notes = {},
  ) {
    this.#members = members
  }

  get members(): ReadonlyArray<Member> {
    if (typeof this.#members === 'function') this.#members = this.#members()
    return this.#members
  }

  has(kind: Kind): boolean {
    for (const member of this.members) if (member.kind === kind) return true
    return false
  }
}

function untyped(): Shape {
  const codec: Codec = {
    name: 'unknown',
    decode: (value) => ({ ok: true, value }),
    is: () => true,
    encode: (value) => value,
  }
  const shape: Shape = new Shape(() => [{ kind: 'any', rest: shape }], { codec })
  return shape
}

/** What stands beneath a value that may be anything. */
export const ANYTHING = /* @__PURE__ */ untyped()

/** What stands beneath a codec that cannot be inspected. It has a type, but that is not known. */
export const UNDECLARED = /* @__PURE__ */ untyped()

export interface Schema {
  readonly shape: Shape
  /** The real verdict on a whole input. */
  readonly decode: (input: unknown) => Verdict
}

/** `f`, computed once for each object. */
export function once<K extends object, V>(f: (key: K) => V): (key: K) => V {
  const known = new WeakMap<K, V>()
  return (key) => {
    let value = known.get(key)
    if (value === undefined) known.set(key, (value = f(key)))
    return value
  }
}
