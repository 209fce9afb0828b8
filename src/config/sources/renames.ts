// Implements the option `renamed`.
//
// For each rename in turn, the values that a source gives at the old path are extracted and moved
// to the new path. They become a separate layer just below that source. So within one source the
// new name wins, and the old name still overrides earlier sources.
import type * as T from '../../index.js'
import { unionOf, shapeAt } from '../../schema/combine.js'
import { Shape, type Member } from '../../schema/shape.js'
import { invalidArgument } from '../../support/arguments.js'
import { startsWith } from '../../support/keys.js'
import { isArray, isEmptyObject, isPlainObject, propertyOf } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { showPath } from '../../support/text.js'
import { asJson, looksLikeJson } from '../model/conversions.js'
import { PathWrites, RawText, WithOrigin, type LayerValue, type Input } from '../model/input.js'
import type { Origin } from '../model/origin.js'

type KeyPath = ReadonlyArray<string>

export type Rename = readonly [from: KeyPath, to: KeyPath]

const isKeyPath = (path: unknown): boolean =>
  isArray(path) && path.length > 0 && path.every((key) => typeof key === 'string')

export const RENAMES: OptionRule = [
  (all) =>
    isArray(all) &&
    all.every((pair) => isArray(pair) && pair.length === 2 && pair.every(isKeyPath)),
  "an array of pairs of paths of names, such as [[['dbHost'], ['db', 'host']]]",
]

/** A copy of `shape` that also accepts `part` at the given path, as an optional field. */
function withFieldAt(shape: Shape | undefined, [name, ...rest]: KeyPath, part: Shape): Shape {
  if (name === undefined) return unionOf([...(shape ? [shape] : []), part]) as Shape
  const withField = (member: Member): Member => {
    const field = {
      shape: withFieldAt(member.fields?.get(name)?.shape, rest, part),
      required: false,
    }
    return member.kind === 'object'
      ? { ...member, fields: new Map(member.fields).set(name, field) }
      : member
  }
  const members: ReadonlyArray<Member> = shape?.has('object')
    ? shape.members
    : [...(shape?.members ?? []), { kind: 'object' }]
  return new Shape(() => members.map(withField), shape?.source ?? {}, shape?.annotations)
}

const isDeclared = (root: Shape, path: KeyPath): boolean =>
  shapeAt(root, path.slice(0, -1))?.members.some(({ fields }) =>
    fields?.has(path[path.length - 1]),
  ) ?? false

const asObject = (input: Input): unknown =>
  input instanceof RawText
    ? looksLikeJson(input.text)
      ? asJson(input.text)
      : undefined
    : input instanceof WithOrigin
      ? input.value
      : input

/**
 * Splits an input into the values at `path` and the rest, without changing it. An object that
 * becomes empty is removed from the rest.
 */
function extract(
  input: Input,
  path: KeyPath,
  shouldExtract: (part: Input) => boolean,
  origin: Origin,
): readonly [rest: Input, extracted: Input[]] {
  if (input === undefined) return [input, []]
  if (path.length === 0) return shouldExtract(input) ? [undefined, [input]] : [input, []]
  const [name, ...below] = path
  if (input instanceof PathWrites) {
    const [whole, inWhole] = extract(input.whole, path, shouldExtract, origin)
    const [part, inPart] = extract(input.parts.get(name), below, shouldExtract, origin)
    if (inWhole.length + inPart.length === 0) return [input, []]
    const rest = new PathWrites()
    rest.whole = whole
    for (const [key, old] of input.parts)
      if (key !== name || part !== undefined) rest.parts.set(key, key === name ? part : old)
    return [
      whole === undefined && rest.parts.size === 0 ? undefined : rest,
      [...inWhole, ...inPart],
    ]
  }
  const object = asObject(input)
  if (!isPlainObject(object)) return [input, []]
  const [part, extracted] = extract(propertyOf(object, name) as Input, below, shouldExtract, origin)
  if (extracted.length === 0) return [input, []]
  const rest = Object.fromEntries(
    Object.entries({ ...object, [name]: part }).filter(([, kept]) => kept !== undefined),
  )
  const ownOrigin =
    input instanceof RawText
      ? { ...origin, ...input.originDetails }
      : input instanceof WithOrigin
        ? input.origin
        : undefined
  const withOwnOrigin = (value: Input): Input =>
    ownOrigin ? new WithOrigin(value, ownOrigin) : value
  return [
    isEmptyObject(rest) ? undefined : withOwnOrigin(rest as Input),
    extracted.map(withOwnOrigin),
  ]
}

/**
 * The relative path and the name of each variable or flag in an input. A value from a document has
 * no name.
 */
function usesIn(input: Input, path: T.Path = []): Array<readonly [T.Path, string | undefined]> {
  if (input instanceof RawText) return [[path, input.originDetails?.key]]
  if (input instanceof WithOrigin) return [[path, input.origin.key]]
  if (!(input instanceof PathWrites)) return input === undefined ? [] : [[path, undefined]]
  return [
    ...usesIn(input.whole, path),
    ...[...input.parts].flatMap(([key, part]) => usesIn(part, [...path, key])),
  ]
}

/** Called for each setting or section that a source gave under an old name. */
type OnOldName = (old: T.Path, newPath: T.Path, origin: Origin) => void

export class Renames {
  /** The schema's shape with the old paths added, so that old variables and flags still match. */
  readonly withOldNames: Shape

  constructor(
    usage: string,
    shape: Shape,
    private readonly all: ReadonlyArray<Rename>,
  ) {
    // Go backwards, because the target of one rename may exist only as the old path of a later one.
    this.withOldNames = [...all].reverse().reduce((known, [from, to]) => {
      const target = shapeAt(known, to)
      if (!target)
        throw invalidArgument(
          usage,
          `the new path ${showPath(to)} in renamed is not a setting of the schema. Write each pair as [oldPath, newPath].`,
        )
      if (isDeclared(shape, from) && !(startsWith(to, from) && to.length > from.length))
        throw invalidArgument(
          usage,
          `the old path ${showPath(from)} in renamed is still a setting. Take it out of the schema, or out of renamed.`,
        )
      return withFieldAt(known, from, target)
    }, shape)
  }

  #applyLaterRenames(path: T.Path, after: number): T.Path {
    return this.all
      .slice(after + 1)
      .reduce(
        (newPath, [from, to]) =>
          startsWith(newPath, from) && !startsWith(newPath, to)
            ? [...to, ...newPath.slice(from.length)]
            : newPath,
        path,
      )
  }

  /**
   * Splits one source into layers, lowest precedence first, so that a new name wins over an old
   * one.
   */
  apply({ value, origin }: LayerValue, onOldName: OnOldName): LayerValue[] {
    let inputs: Input[] = [value]
    for (const [at, [from, to]] of this.all.entries()) {
      // After a rename such as `db` to `db.url`, an object or `null` at `db` is meant for the new
      // section and stays there. Only other values are moved.
      const shouldExtract = (part: Input): boolean =>
        !startsWith(to, from) ||
        !(part === null || part instanceof PathWrites || isPlainObject(asObject(part)))
      inputs = inputs.flatMap((input, nth): Input[] => {
        const [rest, extracted] = extract(input, from, shouldExtract, origin)
        const uses = nth === inputs.length - 1 ? extracted.flatMap((part) => usesIn(part)) : []
        for (const [key, below] of new Map(
          uses.map(([path, name]) => [name, name === undefined ? [] : path]),
        ))
          onOldName([...from, ...below], this.#applyLaterRenames([...to, ...below], at), {
            ...origin,
            key,
          })
        return [
          ...extracted.map((part): Input =>
            to.reduceRight<Input>((inner, name) => ({ [name]: inner }), part),
          ),
          rest,
        ]
      })
    }
    return inputs.map((input) => ({ value: input, origin }))
  }
}
