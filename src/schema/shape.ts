// One description of a schema, whichever library it came from. `vivitree/config` and
// `vivitree/fast-check` work only with this description.
//
// A `Shape` describes the input that is accepted at one place. It is a union of `Member`s, and each
// member has one kind, such as string or object. A member that is a container has a shape for each
// of its parts. So the shapes form a graph, which has a cycle if the schema is recursive.
//
// The rest of this folder:
//
// - `read.ts` makes a shape from a user's schema, with the readers in `zod`, `io-ts` and
//   `json-schema`. The last serves every other Standard Schema library.
// - `query.ts` and `tags.ts` answer questions about shapes, and `combine.ts` makes their unions and
//   intersections.
// - `library.ts` is the interface for what a shape cannot say, such as which defaults a library
//   applied to one input. Each of the three subfolders implements it.
//
// Terms used throughout: a part is any schema nested in another. A mark says that a value is
// secret. A fallback is the value that a `catch` gives in place of invalid input. An opaque part is
// one whose structure cannot be read, such as a custom
// codec. Source, layer, merge and edit are terms of a config, which `config/pipeline.ts` defines.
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

/** One reason why an input is invalid. */
export interface Issue {
  readonly path: Path
  readonly message?: string | undefined
  /** Whether the schema's author wrote `message` for a built-in check. Calling this may parse the input again. */
  readonly isMessageByAuthor?: () => boolean
  /** The format that the input lacks, by its name in JSON Schema. */
  readonly format?: string | undefined
  /**
   * The shape that was expected at `path`, if it differs from the input's shape there, as it does
   * in a pipe.
   */
  readonly expected?: Shape | undefined
  /**
   * The kind of failure, if the library says:
   *
   * - `rule`: a refinement failed, and the message is its author's.
   * - `bound`: the value has the right type, but is outside a limit or a format.
   * - `threw`: a check or a transform threw.
   * - `null`: the input is `null`, which the JSON Schema allows but the validator does not.
   */
  readonly cause?: 'rule' | 'bound' | 'threw' | 'null' | undefined
}

export interface ParseFailure {
  readonly ok: false
  readonly issues: () => Issue[]
  /** The path of the deepest issue, including the issues inside a union's alternatives. */
  readonly deepestPath?: () => Path
  /** The direct parts that failed, each with its key and its input, if the library reports them. */
  readonly parts?: () => Array<{
    readonly key: string
    readonly input: unknown
    readonly shape: Shape
  }>
}

export type ParseResult = { readonly ok: true; readonly value: unknown } | ParseFailure

/** Runs the user's library on one part of a schema by itself. It never throws. */
export interface Decoder {
  decode(input: unknown): ParseResult
  /**
   * Whether an input passes without the help of a fallback. Only libraries that declare their
   * fallbacks have this.
   */
  readonly passesWithoutFallback?: (input: unknown) => boolean
  /** Whether an input fails only because the schema is asynchronous. */
  readonly awaits?: (input: unknown) => boolean
}

export const passesWithoutFallback = (decoder: Decoder, input: unknown): boolean =>
  decoder.passesWithoutFallback ? decoder.passesWithoutFallback(input) : decoder.decode(input).ok

/**
 * A decoder that can also encode a value back to input. `encode` does not check its argument, and
 * may throw.
 */
export interface Codec extends Decoder {
  readonly name: string
  is(value: unknown): boolean
  encode(value: unknown): unknown
}

/**
 * The start of the name of a secret's codec. io-ts builds a codec's default name from those of its
 * parts, so this also reveals a secret inside an opaque codec.
 */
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
  /** A string must match all of these. */
  readonly patterns?: ReadonlyArray<RegExp>
  readonly format?: string
}

/**
 * A built-in type that a settings file or a variable cannot express, but that a test can generate.
 */
export type BuiltIn<S> =
  | { readonly name: 'Date' | 'NaN' }
  | { readonly name: 'Set'; readonly values: S }
  | { readonly name: 'Map'; readonly keys: S; readonly values: S }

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
  /** The shape under any key that is not in `fields`: a record's values, or an array's items. */
  readonly rest?: Shape | undefined
  /** The shape of a record's keys, unless they may be any string. */
  readonly keys?: Shape | undefined
  /** For a loose record, the shape of the values whose keys `keys` rejects. */
  readonly restOfOtherKeys?: Shape | undefined
  /**
   * Replaces `rest` in an intersection of records with different key types, where the shape depends
   * on the key.
   */
  readonly restAt?: ((key: Key) => Shape | undefined) | undefined
  /** The name of the codec, for messages, if the member is refined or opaque. */
  readonly label?: string | undefined
  /** Whether its structure cannot be read. */
  readonly opaque?: boolean | undefined
  /**
   * Whether it is a kind of schema that our reader does not know, from a newer library. It may
   * contain a secret.
   */
  readonly isUnknownKind?: boolean | undefined
  /**
   * The type of an opaque member, if that is known. A date's bounds are times, and a collection's
   * bounds count its items.
   */
  readonly builtIn?: BuiltIn<Shape> | undefined
  /**
   * Whether its output has another structure than its input, as with an `Option` or a `Redacted`.
   */
  readonly wrapped?: boolean | undefined
  /** Whether a transform makes its output from the parsed value. */
  readonly transformed?: boolean | undefined
  /**
   * Whether a preprocess function gets the input first. The member then describes that function's
   * result.
   */
  readonly preprocessed?: boolean | undefined
  /** Whether the input is first coerced to this kind, as by `Number(input)`. */
  readonly coerced?: boolean | undefined
  readonly secret?: boolean | undefined
  readonly bounds?: Bounds | undefined
  readonly decoder?: Decoder | undefined
  /** The codecs or zod schemas that wrap this member, outermost first. */
  readonly via?: ReadonlyArray<object> | undefined
}

/** A default that the schema declares. */
export interface Default {
  /**
   * The default as the schema declares it. If a function makes it, each call may give another
   * value.
   */
  make(): unknown
  /**
   * The parts of a declared default that can be given as input without the schema changing them. In
   * zod 4 a default is an output, so a part that has a transform is left out.
   */
  asInput(declared: unknown): unknown
  /** Whether giving the default as input has the same result as giving nothing. */
  isSameAsOmitted(declared: unknown): boolean
}

/** A default that is a constant in input form. */
export const constantDefault = (value: unknown): Default | undefined =>
  value === undefined
    ? undefined
    : { make: () => value, asInput: (declared) => declared, isSameAsOmitted: () => true }

/** The annotations of a place, which hold for all its members. */
export interface Annotations {
  readonly default?: Default | undefined
  readonly doc?: string | undefined
  /** The names of the environment variables that set it. */
  readonly env?: ReadonlyArray<string> | undefined
  /** For an opaque codec, the input that the user declared with the option `like`. */
  readonly like?: Shape | undefined
}

/** What a shape was read from. */
export interface ShapeSource {
  /** It is `undefined` for `ANYTHING` and `UNDECLARED`. */
  readonly library?: 'io-ts' | 'zod' | 'json-schema' | undefined
  /** It is `undefined` if the library can run only the whole schema, as with JSON Schema. */
  readonly decoder?: Decoder | undefined
  /**
   * The zod schemas that the shape was read from. A union or an intersection of shapes has several.
   */
  readonly schemas?: ReadonlyArray<object> | undefined
}

let shapesMade = 0

/** The inputs that are accepted at one place of a schema. */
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

  /**
   * The kind of the only member, or `null` if there are several or it is preprocessed. Most
   * settings have one member, so this is a fast path.
   */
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

/** The shape of a value that may be anything, and of all that is inside it. */
export const ANYTHING = /* @__PURE__ */ untyped()

/**
 * The shape of whatever is inside an opaque part. Unlike `ANYTHING`, it has a type, but we cannot
 * read it.
 */
export const UNDECLARED = /* @__PURE__ */ untyped()

/** The member for an opaque part. */
export const OPAQUE: Member = { kind: 'any', rest: UNDECLARED, opaque: true }

export interface Schema {
  readonly shape: Shape
  /** Runs the user's library on a whole input. */
  readonly decode: (input: unknown) => ParseResult
}
