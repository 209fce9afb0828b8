// The option `renamed`: what a source gives under an old name becomes a layer of its own, just beneath that source.
import type * as T from '../../index.js'
import { unionOf, shapeAt } from '../../schema/combine.js'
import { Shape, type Member } from '../../schema/shape.js'
import { invalidArgument } from '../../support/arguments.js'
import { startsWith } from '../../support/keys.js'
import { isArray, isEmptyObject, isPlainObject, propertyOf } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { showPath } from '../../support/text.js'
import { asJson, looksLikeJson } from '../model/conversions.js'
import { PathWrites, Text, WithOrigin, type Given, type Input } from '../model/input.js'
import type { Origin } from '../model/origin.js'

type Names = ReadonlyArray<string>

export type Rename = readonly [from: Names, to: Names]

const isNames = (path: unknown): boolean =>
  isArray(path) && path.length > 0 && path.every((key) => typeof key === 'string')

export const RENAMES: OptionRule = [
  (all) =>
    isArray(all) && all.every((pair) => isArray(pair) && pair.length === 2 && pair.every(isNames)),
  "an array of pairs of paths of names, such as [[['dbHost'], ['db', 'host']]]",
]

/** A shape that has `part` at a path too. */
function withPart(shape: Shape | undefined, [name, ...rest]: Names, part: Shape): Shape {
  if (name === undefined) return unionOf([...(shape ? [shape] : []), part]) as Shape
  const withField = (member: Member): Member => {
    const field = { shape: withPart(member.fields?.get(name)?.shape, rest, part), required: false }
    return member.kind === 'object'
      ? { ...member, fields: new Map(member.fields).set(name, field) }
      : member
  }
  const members: ReadonlyArray<Member> = shape?.has('object')
    ? shape.members
    : [...(shape?.members ?? []), { kind: 'object' }]
  return new Shape(() => members.map(withField), shape?.source ?? {}, shape?.annotations)
}

const isDeclared = (root: Shape, path: Names): boolean =>
  shapeAt(root, path.slice(0, -1))?.members.some(({ fields }) =>
    fields?.has(path[path.length - 1]),
  ) ?? false

const asObject = (input: Input): unknown =>
  input instanceof Text
    ? looksLikeJson(input.text)
      ? asJson(input.text)
      : undefined
    : input instanceof WithOrigin
      ? input.value
      : input

/** What stays of an input, and what it had at a path. An object that this empties goes too. */
function take(
  input: Input,
  path: Names,
  takes: (part: Input) => boolean,
  origin: Origin,
): readonly [rest: Input, taken: Input[]] {
  if (input === undefined) return [input, []]
  if (path.length === 0) return takes(input) ? [undefined, [input]] : [input, []]
  const [name, ...below] = path
  if (input instanceof PathWrites) {
    const [whole, inWhole] = take(input.whole, path, takes, origin)
    const [part, inPart] = take(input.parts.get(name), below, takes, origin)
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
  const [part, taken] = take(propertyOf(object, name) as Input, below, takes, origin)
  if (taken.length === 0) return [input, []]
  const rest = Object.fromEntries(
    Object.entries({ ...object, [name]: part }).filter(([, kept]) => kept !== undefined),
  )
  const own =
    input instanceof Text
      ? { ...origin, ...input.cited }
      : input instanceof WithOrigin
        ? input.origin
        : undefined
  const cited = (value: Input): Input => (own ? new WithOrigin(value, own) : value)
  return [isEmptyObject(rest) ? undefined : cited(rest as Input), taken.map(cited)]
}

/** Each variable or flag that gave a part of an input, with its path from there. A document's part has none. */
function usesIn(input: Input, path: T.Path = []): Array<readonly [T.Path, string | undefined]> {
  if (input instanceof Text) return [[path, input.cited?.key]]
  if (input instanceof WithOrigin) return [[path, input.origin.key]]
  if (!(input instanceof PathWrites)) return input === undefined ? [] : [[path, undefined]]
  return [
    ...usesIn(input.whole, path),
    ...[...input.parts].flatMap(([key, part]) => usesIn(part, [...path, key])),
  ]
}

/** Told of a setting or a section that a source gave under an old name. */
type OnUse = (old: T.Path, now: T.Path, origin: Origin) => void

export class Renames {
  /** The schema's shape with the old names too, for variables and flags to find. */
  readonly withOldNames: Shape

  constructor(
    usage: string,
    shape: Shape,
    private readonly all: ReadonlyArray<Rename>,
  ) {
    // From the last, since a later one may rename the result of an earlier one.
    this.withOldNames = [...all].reverse().reduce((known, [from, to]) => {
      const target = shapeAt(known, to)
      if (!target)
        throw invalidArgument(
          usage,
          `renamed leads to ${showPath(to)}, which is no setting of the schema. Write each pair as [oldPath, newPath].`,
        )
      if (isDeclared(shape, from) && !(startsWith(to, from) && to.length > from.length))
        throw invalidArgument(
          usage,
          `renamed leads from ${showPath(from)}, which is still a setting. Take it out of the schema, or out of renamed.`,
        )
      return withPart(known, from, target)
    }, shape)
  }

  #latest(path: T.Path, after: number): T.Path {
    return this.all
      .slice(after + 1)
      .reduce(
        (now, [from, to]) =>
          startsWith(now, from) && !startsWith(now, to) ? [...to, ...now.slice(from.length)] : now,
        path,
      )
  }

  /** The layers of one source, weakest first, so that a new name wins. */
  apply({ value, origin }: Given, onUse: OnUse): Given[] {
    let inputs: Input[] = [value]
    for (const [at, [from, to]] of this.all.entries()) {
      // A setting that has become a section keeps its name for that section.
      const takes = (part: Input): boolean =>
        !startsWith(to, from) ||
        !(part === null || part instanceof PathWrites || isPlainObject(asObject(part)))
      inputs = inputs.flatMap((input, nth): Input[] => {
        const [rest, taken] = take(input, from, takes, origin)
        const uses = nth === inputs.length - 1 ? taken.flatMap((part) => usesIn(part)) : []
        for (const [key, below] of new Map(
          uses.map(([path, name]) => [name, name === undefined ? [] : path]),
        ))
          onUse([...from, ...below], this.#latest([...to, ...below], at), { ...origin, key })
        return [
          ...taken.map((part): Input =>
            to.reduceRight<Input>((inner, name) => ({ [name]: inner }), part),
          ),
          rest,
        ]
      })
    }
    return inputs.map((input) => ({ value: input, origin }))
  }
}
