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
  /** What was wanted there, where the description of the input does not say. */
  readonly expected?: Shape | undefined
  /**
   * Where the library tells: a `rule` in the author's words, a `bound` on a value of the right type,
   * a check or transform that `threw`, or a `null` that only the description admits.
   */
  readonly cause?: 'rule' | 'bound' | 'threw' | 'null' | undefined
}

export interface ParseFailure {
  readonly ok: false
  readonly issues: () => Issue[]
  /** The path of the deepest issue, through unions too. */
  readonly deepestPath?: () => Path
  /** The parts directly inside it that refused, each with its key and its input, where the library names them. */
  readonly parts?: () => Array<{
    readonly key: string
    readonly input: unknown
    readonly shape: Shape
  }>
}

export type ParseResult = { readonly ok: true; readonly value: unknown } | ParseFailure

/** The real verdict on one part of a schema by itself. It never throws. */
export interface Decoder {
  decode(input: unknown): ParseResult
  /** Whether an input passes on its own merits, where the schema declares a fallback that could cover for it. */
  readonly fits?: (input: unknown) => boolean
  /** Whether it refuses an input only because it would have to wait for a promise. */
  readonly awaits?: (input: unknown) => boolean
}

export const fits = (decoder: Decoder, input: unknown): boolean =>
  decoder.fits ? decoder.fits(input) : decoder.decode(input).ok

/** A decoder that can go back too. `encode` trusts its argument, and may throw. */
export interface Codec extends Decoder {
  readonly name: string
  is(value: unknown): boolean
  encode(value: unknown): unknown
}

/** How the name of a secret's codec begins, and so a part of the default name of every codec that is built on it. */
export const SECRET_NAME = 'Secret<'

export const canEncode = (decoder: Decoder | undefined): decoder is Codec =>
  decoder !== undefined && 'encode' in decoder

/** The bounds on a value, under JSON Schema's names where it has them. */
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
  readonly minProperties?: number
  readonly maxProperties?: number
  /** A bigint's bounds, which a number cannot hold exactly. Both are inclusive. */
  readonly minBigint?: bigint
  readonly maxBigint?: bigint
  /** Text matches all of them. */
  readonly patterns?: ReadonlyArray<RegExp>
  readonly format?: string
}

/** A value that no source of settings can spell, though a test can make one. */
export type BuiltIn<Part> =
  | { readonly name: 'Date' | 'NaN' }
  | { readonly name: 'Set'; readonly values: Part }
  | { readonly name: 'Map'; readonly keys: Part; readonly values: Part }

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
  /** What stands under a key that `keys` refuses, if the record keeps those. */
  readonly others?: Shape | undefined
  /** For an intersection of records that take different keys: what stands under one that is no field. */
  readonly restAt?: ((key: Key) => Shape | undefined) | undefined
  /** The name of its rule, if it is refined or opaque. */
  readonly label?: string | undefined
  /** Whether it cannot be inspected. */
  readonly opaque?: boolean | undefined
  /** Whether it is of a kind that its library did not have when this was written, and so may hold anything. */
  readonly isUnknownKind?: boolean | undefined
  /** What an opaque member is known to be. A date's bounds are times, and a collection's count its items. */
  readonly builtIn?: BuiltIn<Shape> | undefined
  /** Whether its value is built otherwise than its input, as an `Option` or a box is. */
  readonly wrapped?: boolean | undefined
  /** Whether a function makes its value from what it has parsed. */
  readonly transformed?: boolean | undefined
  /** Whether a function gets the input first, so that the member describes only what that gives. */
  readonly preprocessed?: boolean | undefined
  /** Whether any input is first cast to its kind, as by `Number`. */
  readonly coerced?: boolean | undefined
  readonly secret?: boolean | undefined
  readonly bounds?: Bounds | undefined
  readonly decoder?: Decoder | undefined
  /** The codecs or zod schemas that an input passes through to be this member, outermost first. */
  readonly via?: ReadonlyArray<object> | undefined
}

/** A default that the schema declares. */
export interface Default {
  /** As it is declared. If a function makes it, each call may give another. */
  make(): unknown
  /** As much of it as means the same when it is given as input. */
  asInput(declared: unknown): unknown
  /** Whether giving it as input has the same result as giving nothing. */
  isSameAsOmitted(declared: unknown): boolean
}

/** A default that is input, and is always the same. */
export const constantDefault = (value: unknown): Default | undefined =>
  value === undefined
    ? undefined
    : { make: () => value, asInput: (declared) => declared, isSameAsOmitted: () => true }

/** What is said of a place, whichever member its value is. */
export interface Annotations {
  readonly default?: Default | undefined
  readonly doc?: string | undefined
  /** The variables that are bound to it. */
  readonly env?: ReadonlyArray<string> | undefined
  /** What a codec that cannot be inspected is declared to wrap. */
  readonly like?: Shape | undefined
}

/** What a shape was read from. */
export interface ShapeSource {
  /** None for what stands beneath a value of no known type. */
  readonly library?: 'io-ts' | 'zod' | 'json-schema' | undefined
  /** None where only the whole schema can be run. */
  readonly decoder?: Decoder | undefined
  /** The zod schemas that it stands for. */
  readonly schemas?: ReadonlyArray<object> | undefined
}

let shapesMade = 0

export class Shape {
  readonly id = shapesMade++
  #onlyKind: Kind | null | undefined
  #members: ReadonlyArray<Member> | (() => ReadonlyArray<Member>)

  /** The members are read on first use, which lets a shape contain itself. */
  constructor(
    members: () => ReadonlyArray<Member>,
    readonly source: ShapeSource,
    readonly annotations: Annotations = {},
  ) {
    this.#members = members
  }

  get members(): ReadonlyArray<Member> {
    if (typeof this.#members === 'function') this.#members = this.#members()
    return this.#members
  }

  /** The kind of a shape with one member, which gets the input as it is. Most settings are so. */
  get onlyKind(): Kind | null {
    if (this.#onlyKind !== undefined) return this.#onlyKind
    const [member, other] = this.members
    return (this.#onlyKind = member && !other && !member.preprocessed ? member.kind : null)
  }

  has(kind: Kind): boolean {
    if (this.onlyKind) return this.onlyKind === kind
    for (const member of this.members) if (member.kind === kind) return true
    return false
  }
}

function untyped(): Shape {
  const decoder: Codec = {
    name: 'unknown',
    decode: (value) => ({ ok: true, value }),
    is: () => true,
    encode: (value) => value,
  }
  const shape: Shape = new Shape(() => [{ kind: 'any', rest: shape }], { decoder })
  return shape
}

/** What stands beneath a value that may be anything. */
export const ANYTHING = /* @__PURE__ */ untyped()

/** What stands beneath a codec that cannot be inspected. It has a type, but that is not known. */
export const UNDECLARED = /* @__PURE__ */ untyped()

/** A part that cannot be inspected. */
export const OPAQUE: Member = { kind: 'any', rest: UNDECLARED, opaque: true }

export interface Schema {
  readonly shape: Shape
  /** The real verdict on a whole input. */
  readonly decode: (input: unknown) => ParseResult
}
