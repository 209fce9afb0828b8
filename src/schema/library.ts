// The interface behind which the schema libraries differ. A `Shape` says what a schema accepts. A
// `Library` says what the schema did with one particular input, and how to treat that library.
import type { Key, Path } from '../support/model.js'
import { isArray, isPlainContainer } from '../support/objects.js'
import type { MadeDefaults } from './made-defaults.js'
import { convertsInput, isOpaque, membersOfKind, passes } from './query.js'
import type { Issue, Member, ParseFailure, Schema, Shape, ParseResult } from './shape.js'

/**
 * An input to decode. If its shape is a union, it also has the alternatives that were chosen when
 * the config's sources were merged.
 */
export interface AnnotatedInput {
  readonly data: unknown
  readonly members: ReadonlyArray<Member> | undefined
  keys(): Key[]
  part(key: Key): AnnotatedInput | undefined
}

/**
 * The members that an input object or array may match: the chosen ones, or else all of its kind.
 */
export const membersFor = (
  shape: Shape,
  { data, members }: AnnotatedInput,
): ReadonlyArray<Member> =>
  members ??
  (isPlainContainer(data) ? membersOfKind(shape, isArray(data) ? 'array' : 'object') : [])

/**
 * A value that the schema supplied at a path: a default or a fallback. A field is `undefined` if it
 * cannot be known.
 */
export interface Substitute {
  readonly path: Path
  /** The value as the schema declares it. */
  readonly declared: unknown
  /** The parts of it that can be given as input. See `Default.asInput`. */
  readonly input?: unknown
}

/**
 * A place where the decoded value is not simply the input that was given. Warnings and reports are
 * made from these.
 */
export type Finding =
  /** A default was used, because the input was absent or was a `null` that means absent. */
  | (Substitute & { readonly kind: 'default' })
  /** A fallback was used, because the input was invalid. */
  | (Substitute & { readonly kind: 'fallback'; readonly shape: Shape })
  /** A function converted the input here, and a fallback replaced some part of its result. */
  | { readonly kind: 'inner-fallback'; readonly path: Path }
  /** The input was coerced to a number or a boolean, as by `z.coerce`. `input` is the result. */
  | { readonly kind: 'cast'; readonly path: Path; readonly input: unknown }
  /**
   * A preprocess function gave the opposite of the boolean that was given, as `Boolean('false')`
   * does.
   */
  | { readonly kind: 'misread-boolean'; readonly path: Path }
  /**
   * A key of the input is not in the decoded value. Unless `why` says otherwise, its object has no
   * such field.
   */
  | { readonly kind: 'dropped'; readonly path: Path; readonly why?: string }

export interface Decoded {
  readonly value: unknown
  readonly findings: () => ReadonlyArray<Finding>
}

export type DecodeResult = (Decoded & { readonly ok: true }) | ParseFailure

/** A merged input, ready to be decoded. */
export interface WholeInput {
  readonly input: AnnotatedInput | undefined
  readonly defaults: MadeDefaults
  /** Whether any object in it has the key `__proto__`, which most libraries mishandle. */
  readonly hasProtoKey: boolean
}

/** The result of running a preprocessed part by itself on an input. */
export interface PreprocessTrial {
  /** The issues found, including those that a fallback hid. */
  readonly issues: ReadonlyArray<Issue>
  /** The given keys that the schema after the function has no field for. */
  readonly ignored: ReadonlyArray<Path>
}

/**
 * One call of a schema's function on a value that came from the input at `path`. A secret may be in
 * either value.
 */
export interface Rewrite {
  readonly path: Path
  readonly before: unknown
  readonly after: unknown
}

/**
 * Called for each innermost part of a value that does not have its schema's type. That part is left
 * unencoded.
 */
export type OnTypeMismatch = (shape: Shape, path: Path, value: unknown) => void

/** The extra operations of a library that can encode a value back to input. Only io-ts can. */
export interface Encoder {
  is(shape: Shape, value: unknown): boolean
  encode(shape: Shape, value: unknown, onMismatch?: OnTypeMismatch, path?: Key[]): unknown
  /**
   * The only member that an object or array matches, if decoding it does nothing but decode its
   * parts. An edit can then decode only the parts that changed.
   */
  plainMemberOf(shape: Shape, value: unknown): Member | undefined
  decodePart(shape: Shape, input: AnnotatedInput | undefined, hasProtoKey: boolean): ParseResult
  findingsOf(
    shape: Shape,
    input: AnnotatedInput | undefined,
    value: unknown,
    path?: Key[],
  ): Finding[]
  /** Whether a value equals the part's fallback. */
  equalsFallback(shape: Shape, value: unknown): boolean
  /** Whether decoding `input` gave `value` only as a fallback. */
  usedFallback(shape: Shape, input: unknown, value: unknown): boolean
}

export interface Library {
  /**
   * If there is an encoder, users write edits as decoded values. Otherwise they write them as
   * input.
   */
  readonly encoder?: Encoder
  /**
   * Whether defaults are always merged in as the lowest layer. If not, the library applies a
   * default itself where no source gives anything.
   */
  readonly appliesDefaultsAsLayer: boolean
  /**
   * Whether a string such as `'true'` stays a string if the schema accepts both the string and the
   * literal `true`.
   */
  readonly prefersText: boolean
  /** The advice for a user who tries to set something inside an opaque part. */
  readonly opaqueRemedy: string
  /** Decodes the whole input. Throws if the schema is asynchronous. */
  decode(schema: Schema, whole: WholeInput): DecodeResult
  /** Whether an input passes without the help of a fallback. */
  accepts(shape: Shape, input: unknown): boolean
  /** Whether the part may accept an input, or give an output, that its shape does not describe. */
  isCustom(shape: Shape): boolean
  /** Whether each property of the output is made only from the same property of the input. */
  mapsPartsIndependently(shape: Shape): boolean
  /** Whether it always fails if one of its parts fails. A `catch` does not. */
  failsIfAnyPartFails(shape: Shape): boolean
  /** The fallback that it gives for an absent input, if it has one. */
  fallbackOf(shape: Shape): unknown
  /**
   * Whether a member with no mark may still hold a secret: for this input or, if none is given, for
   * any input.
   */
  mayHoldSecret(member: Member, input?: readonly [unknown]): boolean
  /** Runs a preprocessed part by itself. */
  tryPreprocess(shape: Shape, input: unknown): PreprocessTrial
  /**
   * Every value that the part's functions make from an input. An error message may quote any of
   * them.
   */
  rewritesOf(shape: Shape, input: unknown): ReadonlyArray<Rewrite>
}

/**
 * The answers for a library of which only the shape is known. Each library overrides some of them.
 */
export const LIBRARY_DEFAULTS: Omit<Library, 'decode'> = {
  appliesDefaultsAsLayer: false,
  prefersText: true,
  opaqueRemedy: 'Give it whole, as JSON.',
  accepts: (shape, input) =>
    shape.source.decoder?.passesWithoutFallback?.(input) ?? passes(shape, input),
  isCustom: (shape) => isOpaque(shape) || convertsInput(shape),
  mapsPartsIndependently: () => false,
  failsIfAnyPartFails: () => false,
  fallbackOf: () => undefined,
  mayHoldSecret: () => false,
  tryPreprocess: () => ({ issues: [], ignored: [] }),
  rewritesOf: () => [],
}
