// From the description of a schema to a generator of its inputs.
import * as fc from 'fast-check'
import type * as T from '../../index.js'
import {
  OPAQUE,
  Shape,
  canEncode,
  type ShapeSource,
  type Decoder,
  type Field,
  type Member,
} from '../../schema/shape.js'
import { showValue } from '../../support/show-value.js'
import type { Avoidable } from '../avoid.js'
import { ABSENT, maybeAbsent, together } from './containers.js'
import { roomAt, staysShort, type PartContext } from './context.js'
import { guessesAt } from './guesses.js'
import { judgeOf, mayBeNull, mayBeUndefined, shapeTakes } from './judge.js'
import {
  isUndescribed,
  namesOf,
  valuesOf,
  writesSameKind,
  type Leaf,
  type Takes,
} from './leaves.js'
import type { Overrides } from './overrides.js'
import { checked, ifTaken, marked, oneOf, single, type Weighted, type Part } from './parts.js'
import { whyTooOld } from './patterns.js'
import {
  REFUSED,
  attempt,
  buildEach,
  cannotGenerate,
  cannotGenerateAll,
  type Obstacle,
} from './refusals.js'
import { isConstant, scalarsOf } from './scalars.js'
import { Structures, type PartBuilder } from './structures.js'
import { withRealValues, type Learnt } from './trials.js'

/** How often a recursive type is entered again, on any one path. */
const RECURSIONS = 2

function goalOf({ kind, literals, builtIn }: Member): string {
  if (literals) return literals.map((literal) => showValue(literal)).join(' or ')
  return kind === 'any' && !builtIn
    ? 'a value that it does not describe'
    : `a value of type ${builtIn?.name ?? kind}`
}

const weightedOf = (member: Member, part: Part | undefined): Weighted[] =>
  part
    ? [
        {
          ...marked({ goal: goalOf(member) }, part),
          weight: isConstant(member) ? (member.literals?.length ?? 1) : 3,
        },
      ]
    : []

const NULL: Member = { kind: 'null' }

const hasParts = ({ kind, builtIn }: Member): boolean =>
  kind === 'object' || kind === 'array' || (builtIn !== undefined && 'values' in builtIn)

/** Whether it stands only for `NaN` or an infinity. */
const isNonFinite = ({ builtIn, literals }: Member): boolean =>
  builtIn?.name === 'NaN' ||
  (literals?.every((value) => typeof value === 'number' && !Number.isFinite(value)) ?? false)

export class InputBuilder implements PartBuilder {
  readonly #structures = new Structures(this)
  /** A shape is built once for each way of standing, so that mutual recursion does not multiply the work. */
  readonly #built = new Map<
    string,
    { readonly built: Part | undefined } | { readonly obstacles: Obstacle[] }
  >()

  constructor(
    private readonly overrides: Overrides,
    private readonly avoid: ReadonlyArray<Avoidable>,
    private readonly learnt: Learnt,
  ) {}

  root(shape: Shape): Part | undefined {
    const progress = this.overrides.start
    return this.value(shape, { path: [], above: [], recursions: 0, isLean: false, progress })
  }

  down(place: PartContext, step: T.Key): PartContext {
    return {
      ...place,
      path: [...place.path, step],
      progress: this.overrides.advance(place.progress, step),
    }
  }

  #own(inputs: fc.Arbitrary<unknown>, { source: { decoder } }: Shape, path: T.Path): Part {
    return decoder
      ? checked(single(inputs), (input) => decoder.decode(input).ok, path)
      : single(inputs)
  }

  #overridden(shape: Shape, { progress, path }: PartContext): Part | undefined {
    const inputs = this.overrides.forPlace(progress)
    return inputs && this.#own(inputs, shape, path)
  }

  value(shape: Shape, place: PartContext): Part | undefined {
    const override = this.#overridden(shape, place)
    if (override) return override
    const given = this.#shape(shape, place)
    const isOptional =
      mayBeUndefined(shape) ||
      shape.members.some((member) => member.kind === 'null' && this.learnt.standIns.has(member))
    if (!isOptional) return given
    return together([maybeAbsent(given, roomAt(place))], ([input]) =>
      input === ABSENT ? undefined : input,
    )
  }

  field({ shape, required }: Field, place: PartContext): Part | undefined {
    const override = this.#overridden(shape, place)
    const given = override
      ? together([override], ([input]) => (input === undefined ? ABSENT : input))
      : this.#shape(shape, place)
    // io-ts calls a field required, though it reads one that is absent as `undefined`.
    const hasStandby =
      canEncode(shape.source.decoder) &&
      (shape.annotations.default !== undefined || shape.has('undefined'))
    const isOptional = !required || (hasStandby && shapeTakes(shape, undefined))
    return isOptional ? maybeAbsent(given, roomAt(place)) : given
  }

  #shape(shape: Shape, place: PartContext): Part | undefined {
    const recursions = place.recursions + Number(place.above.includes(shape))
    if (recursions > RECURSIONS) return undefined
    const name = JSON.stringify([shape.id, recursions, place.isLean, place.progress])
    let outcome = this.#built.get(name)
    if (!outcome) {
      const above = recursions > place.recursions ? [shape] : [...place.above, shape]
      const tried = attempt(() => this.#alternatives(shape, { ...place, recursions, above }))
      // The paths are kept from the shape down, since it may stand in other places too.
      const beneath = ({ path, why, isRepeat }: Obstacle): Obstacle => ({
        path: path.slice(place.path.length),
        why,
        isRepeat: isRepeat || recursions > 0,
      })
      this.#built.set(
        name,
        (outcome = 'built' in tried ? tried : { obstacles: tried.obstacles.map(beneath) }),
      )
    }
    if ('built' in outcome) return outcome.built
    throw cannotGenerateAll(
      outcome.obstacles.map((one) => ({ ...one, path: [...place.path, ...one.path] })),
    )
  }

  /** The user's arbitraries for some members, and the members that have none. */
  #apart(members: ReadonlyArray<Member>, shape: Shape, path: T.Path): [Weighted[], Member[]] {
    const own = members.map((member) => this.overrides.forMember(member))
    const options = [...new Set(own)].flatMap((inputs) =>
      inputs ? { ...this.#own(inputs, shape, path), weight: 3 } : [],
    )
    return [options, members.filter((_, at) => !own[at])]
  }

  #alternatives(shape: Shape, place: PartContext): Part | undefined {
    const declared = [
      ...withRealValues(shape.members, this.learnt.standIns),
      ...(mayBeNull(shape) ? [NULL] : []),
    ]
    const isLeftOut =
      this.avoid.includes('non-finite') && !declared.every(isNonFinite) ? isNonFinite : () => false
    const [own, members] = this.#apart(
      declared.filter((member) => !isLeftOut(member)),
      shape,
      place.path,
    )
    const options = buildEach(members, (member) =>
      weightedOf(member, this.#member(member, shape, place)),
    )
    return oneOf(
      [...own, ...options.flat()].sort((a, b) => a.size - b.size),
      roomAt(place),
    )
  }

  #member(member: Member, shape: Shape, place: PartContext): Part | undefined {
    const takes = judgeOf(member, shape)
    if (!hasParts(member)) return this.#leaf(member, shape, takes ?? (() => true), place)
    const part = this.#structures.build(member, place)
    if (!part || !takes) return part
    const taken = ifTaken(part, takes, place.path)
    if (taken) return taken
    // A function may make the container from another kind of input, as a list from text.
    const converted = member.preprocessed && shape.members.length === 1
    if (converted) return this.#leaf(OPAQUE, shape, (input) => shapeTakes(shape, input), place)
    throw cannotGenerate(place.path, REFUSED)
  }

  #leafAt(member: Member, backing: ShapeSource, takes: Takes, place: PartContext): Leaf {
    const { path, isLean } = place
    const verdict = backing.decoder ? takes : this.learnt.verdicts.get(member)
    const decoder = member.decoder ?? backing.decoder
    return {
      member,
      path,
      avoid: this.avoid,
      isLean,
      staysShort: staysShort(place),
      takes,
      verdict,
      decoder,
    }
  }

  #leaf(member: Member, shape: Shape, takes: Takes, place: PartContext): Part | undefined {
    const isUnmet = (): boolean =>
      !isUndescribed(member) && scalarsOf(member, true, takes).length === 0
    // Some candidates may match, but they would leave out the scripts that the pattern is there for.
    const tooOld = whyTooOld(member.bounds?.patterns)
    if (tooOld && isUnmet()) throw cannotGenerate(place.path, tooOld)
    const leaf = this.#leafAt(member, shape.source, takes, place)
    const part =
      member.opaque && isUndescribed(member) && leaf.decoder
        ? this.#opaque(leaf, leaf.decoder, place)
        : valuesOf(leaf)
    // Each value of a constant was tried, so it is no alternative at all.
    if (part || isConstant(member)) return part
    throw cannotGenerate(
      place.path,
      isUnmet() ? 'its bounds or its pattern cannot be met' : REFUSED,
    )
  }

  /** The candidates that it takes, and the inputs of what it seems to wrap. */
  #opaque(leaf: Leaf, decoder: Decoder, place: PartContext): Part | undefined {
    const options = [
      ...weightedOf(leaf.member, valuesOf(leaf)),
      ...this.#wrapped(leaf, decoder, place),
    ]
    const nothing =
      canEncode(decoder) && leaf.takes(null) && writesSameKind(decoder, null)
        ? weightedOf(NULL, single(fc.constant(null)))
        : []
    // Where a recursion ends, `null` may be all that there is room for.
    return options.length > 0 || place.recursions > 0
      ? oneOf([...nothing, ...options], roomAt(place))
      : undefined
  }

  #wrapped({ takes }: Leaf, decoder: Decoder, place: PartContext): Weighted[] {
    for (const members of guessesAt(decoder)) {
      const guessed = buildEach(
        members,
        (member) =>
          [
            member,
            this.#alternatives(new Shape(() => [member], { decoder: member.decoder }), place),
          ] as const,
      )
      const options = guessed.flatMap(([member, part]) =>
        part ? [weightedOf(member, ifTaken(part, takes, place.path))] : [],
      )
      if (options.every((taken) => taken.length > 0)) return options.flat()
    }
    return []
  }

  /** Most libraries drop `__proto__`. */
  names(keys: Shape, fieldNames: string[], place: PartContext): Part {
    const isFree = (name: unknown): boolean =>
      name !== '__proto__' && !fieldNames.includes(name as string)
    const at = { ...place, path: [...place.path, '*'] }
    const [own, members] = this.#apart(keys.members, keys, at.path)
    const options = members.flatMap((member) => {
      const judge = judgeOf(
        {
          ...member,
          kind: member.kind === 'string' ? 'string' : 'any',
          decoder: undefined,
          opaque: false,
        },
        keys,
      )
      const part = namesOf(
        this.#leafAt(member, keys.source, (name) => isFree(name) && judge?.(name) !== false, at),
      )
      if (part) return { ...part, weight: 1 }
      if (isConstant(member)) return []
      throw cannotGenerate(place.path, 'the schema refuses the keys that were tried')
    })
    const part = oneOf([...own, ...options])
    if (!part) throw cannotGenerate(place.path, 'it takes no key')
    return part
  }
}
