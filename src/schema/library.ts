// All that differs between the libraries of schemas, as questions that each of them answers.
import type { Key, Path } from '../support/model.js'
import { isArray, isPlainContainer } from '../support/objects.js'
import type { MadeDefaults } from './made-defaults.js'
import { convertsInput, isOpaque, membersOfKind, passes } from './query.js'
import type { Issue, Member, ParseFailure, Schema, Shape, ParseResult } from './shape.js'

/** An input, with the members that each union in it was taken for. */
export interface AnnotatedInput {
  readonly data: unknown
  readonly members: ReadonlyArray<Member> | undefined
  keys(): Key[]
  part(key: Key): AnnotatedInput | undefined
}

/** The members that a container may be. */
export const membersFor = (
  shape: Shape,
  { data, members }: AnnotatedInput,
): ReadonlyArray<Member> =>
  members ??
  (isPlainContainer(data) ? membersOfKind(shape, isArray(data) ? 'array' : 'object') : [])

/** What the schema put at a path. Each form is `undefined` where it cannot be told. */
export interface Substitute {
  readonly path: Path
  /** As the schema declares it. */
  readonly declared: unknown
  /** As much of it as means the same when it is given as input. */
  readonly input?: unknown
}

/** A place where what is in force is not simply what was given. */
export type Finding =
  /** Nothing was given, or a `null` that stands for nothing. */
  | (Substitute & { readonly kind: 'default' })
  /** What was given, if anything, does not fit. */
  | (Substitute & { readonly kind: 'fallback'; readonly shape: Shape })
  /** A fallback replaced some part of what a function made of the input here. */
  | { readonly kind: 'inner-fallback'; readonly path: Path }
  /** The input here was cast to a number or a boolean. */
  | { readonly kind: 'cast'; readonly path: Path; readonly input: unknown }
  /** A preprocess has made something else of a boolean here, or of the text that spells it. */
  | { readonly kind: 'misread-boolean'; readonly path: Path }
  /** The key is not in the value. Unless `why` says otherwise, its object has no such field. */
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

/** What a part that is preprocessed makes of an input. */
export interface PreprocessTrial {
  /** The issues of a refusal, or those that a fallback covered. */
  readonly issues: ReadonlyArray<Issue>
  /** The keys that were given, and that the objects behind the function have no field for. */
  readonly ignored: ReadonlyArray<Path>
}

/** What a function of the schema made of a value that came from the input at `path`. */
export interface Rewrite {
  readonly path: Path
  readonly before: unknown
  readonly after: unknown
}

/** Told of each smallest part that is not of its type. That part stays as it is. */
export type OnTypeMismatch = (shape: Shape, path: Path, value: unknown) => void

/** What a library that can turn a value back into input is asked, part by part. */
export interface Encoder {
  is(shape: Shape, value: unknown): boolean
  encode(shape: Shape, value: unknown, onMisfit?: OnTypeMismatch, path?: Key[]): unknown
  /** The one member that a container is, if decoding that is no more than decoding its parts. */
  plainMemberOf(shape: Shape, value: unknown): Member | undefined
  decodePart(shape: Shape, input: AnnotatedInput | undefined, hasProtoKey: boolean): ParseResult
  findingsOf(
    shape: Shape,
    input: AnnotatedInput | undefined,
    value: unknown,
    path?: Key[],
  ): Finding[]
  /** Whether a value is what the part gives for an input that does not fit. */
  equalsFallback(shape: Shape, value: unknown): boolean
  /** Whether `value` is a fallback that stands in the place of `input`. */
  replacedInput(shape: Shape, input: unknown, value: unknown): boolean
}

export interface Library {
  /** Where there is one, edits are written as values. */
  readonly encoder?: Encoder
  /** Whether a default is always the lowest layer, and not left to the library where nothing is given. */
  readonly appliesDefaultsAsLayer: boolean
  /** Whether text that fits as it is typed goes before a literal that it spells. */
  readonly prefersText: boolean
  /** How to reach the parts of what cannot be inspected. */
  readonly opaqueRemedy: string
  /** Decodes the whole input. Throws if the schema is asynchronous. */
  decode(schema: Schema, whole: WholeInput): DecodeResult
  /** Whether an input passes on its own merits, with no fallback. */
  accepts(shape: Shape, input: unknown): boolean
  /** Whether it may take or give what its description does not say. */
  isCustom(shape: Shape): boolean
  /** Whether each part of its value is made from the same part of its input, and from no other. */
  keepsParts(shape: Shape): boolean
  /** Whether it is sure to be refused if one of its parts is. */
  failsWithParts(shape: Shape): boolean
  /** What it declares for when nothing is given, besides a default. */
  fallbackOf(shape: Shape): unknown
  /** Whether it treats this input as a secret, or with no input any, though it has no mark. */
  runsSecret(member: Member, input?: readonly [unknown]): boolean
  tryPreprocess(shape: Shape, input: unknown): PreprocessTrial
  rewritesOf(shape: Shape, input: unknown): ReadonlyArray<Rewrite>
}

/** The answers where no more is known than the description. */
export const LIBRARY_DEFAULTS: Omit<Library, 'decode'> = {
  appliesDefaultsAsLayer: false,
  prefersText: true,
  opaqueRemedy: 'Give it whole, as JSON.',
  accepts: (shape, input) => shape.source.decoder?.fits?.(input) ?? passes(shape, input),
  isCustom: (shape) => isOpaque(shape) || convertsInput(shape),
  keepsParts: () => false,
  failsWithParts: () => false,
  fallbackOf: () => undefined,
  runsSecret: () => false,
  tryPreprocess: () => ({ issues: [], ignored: [] }),
  rewritesOf: () => [],
}
