// Builds the generators for members that have children: objects, records, arrays, tuples, sets and
// maps. It calls back into builder.ts for each child, and combines the results with containers.ts.
import * as fc from 'fast-check'
import type * as T from '../../index.js'
import { ANYTHING, type Field, type Member, type Shape } from '../../schema/shape.js'
import { showValue } from '../../support/show-value.js'
import { objectOf } from '../json.js'
import {
  ABSENT,
  almostAlwaysPresent,
  combine,
  listsOf,
  maybeAbsent,
  type ListLimits,
} from './containers.js'
import { listLimitsAt, sizeBudgetAt, type BuildContext } from './context.js'
import { buildBoth, buildEach } from './errors.js'
import { fromArbitrary, oneOf, withChoice, type Choice, type InputGenerator } from './generators.js'

type Entry = readonly [unknown, unknown]

export interface FieldValues {
  /** The field's values, or `undefined` if the recursion limit was reached. */
  readonly present: InputGenerator | undefined
  readonly isOptional: boolean
}

interface BuiltField extends FieldValues {
  readonly name: string
  /** Every form of the object records this same choice, so that coverage.ts counts them together. */
  readonly choice: Choice
}

/** Objects with these fields and extra entries. `optional` decides when an optional field is given. */
function objectsOf(
  fields: ReadonlyArray<BuiltField>,
  extraEntries: InputGenerator,
  optional: (present: InputGenerator | undefined) => InputGenerator,
): InputGenerator {
  const generators = fields.map(({ present, isOptional, choice }) =>
    withChoice(choice, isOptional ? optional(present) : (present as InputGenerator)),
  )
  return combine([extraEntries, ...generators], ([entries, ...inputs]) =>
    objectOf([
      ...fields
        .map(({ name }, at) => [name, inputs[at]] as const)
        .filter(([, input]) => input !== ABSENT),
      ...(entries as Array<[string, unknown]>),
    ]),
  )
}

/**
 * Builds the generators of children. A result of `undefined` means that the recursion limit was
 * reached.
 */
export interface ChildBuilder {
  /** The context of the child under `step`. */
  childContext(context: BuildContext, step: T.Key): BuildContext
  /** A value that cannot be left out, such as an array item. */
  value(shape: Shape, context: BuildContext): InputGenerator | undefined
  /** An object's field. */
  field(field: Field, context: BuildContext): FieldValues
  /** The keys of a record, other than the names of its declared fields. */
  recordKeys(keys: Shape, fieldNames: string[], context: BuildContext): InputGenerator
}

export class ContainerBuilder {
  constructor(private readonly children: ChildBuilder) {}

  build(member: Member, context: BuildContext): InputGenerator | undefined {
    const { kind, builtIn } = member
    if (builtIn && 'values' in builtIn) return this.#collections(member, builtIn, context)
    return kind === 'object' ? this.#objects(member, context) : this.#arrays(member, context)
  }

  #objects(
    { fields = new Map<T.Key, Field>(), rest, keys, bounds }: Member,
    context: BuildContext,
  ): InputGenerator | undefined {
    const names = [...fields.keys()].map(String)
    const limits = listLimitsAt(
      context,
      (bounds?.minProperties ?? 0) - names.length,
      bounds?.maxProperties,
    )
    const noEntries = fromArbitrary(fc.constant([]))
    const buildField = ([step, field]: [T.Key, Field]): BuiltField => ({
      ...this.children.field(field, this.children.childContext(context, step)),
      name: String(step),
      choice: { step },
    })
    const keysAt = (at: BuildContext): InputGenerator =>
      this.children.recordKeys(keys ?? ANYTHING, names, at)
    const [built, extraEntries] = buildBoth(
      () => buildEach(fields, buildField),
      () => (rest ? this.#entries(keysAt, rest, context, limits) : noEntries),
    )
    const required = built.filter(({ isOptional }) => !isOptional)
    if (!extraEntries || required.some(({ present }) => !present)) return undefined

    const sizeBudget = sizeBudgetAt(context)
    const someGiven = objectsOf(built, extraEntries, (present) => maybeAbsent(present, sizeBudget))
    if (built.length - required.length < 2) return someGiven
    // Independent choices almost never leave out all of many optional fields, or give them all.
    const noneGiven = objectsOf(
      required,
      limits.min > 0 ? extraEntries : noEntries,
      almostAlwaysPresent,
    )
    const allGiven = objectsOf(built, extraEntries, almostAlwaysPresent)
    return oneOf(
      [
        { ...noneGiven, weight: 1 },
        { ...someGiven, weight: 6 },
        { ...allGiven, weight: 1 },
      ],
      // With this budget only `allGiven` can lose weight, so a large object is not mostly empty.
      Math.max(sizeBudget, 2 * someGiven.size),
    )
  }

  /** Lists of `[key, value]` pairs, for a record or a map. */
  #entries(
    keysAt: (context: BuildContext) => InputGenerator | undefined,
    values: Shape,
    context: BuildContext,
    limits: ListLimits,
  ): InputGenerator | undefined {
    const pairsAt = (entryContext: BuildContext): InputGenerator | undefined => {
      const [key, value] = buildBoth(
        () => keysAt(entryContext),
        () => this.children.value(values, this.children.childContext(entryContext, '*')),
      )
      return key && value && combine([key, withChoice({ step: '*' }, value)], (pair) => pair)
    }
    const filler = (): InputGenerator | undefined => pairsAt({ ...context, isFiller: true })
    const idOf = (pair: unknown): string => showValue((pair as Entry)[0])
    return listsOf({ items: pairsAt(context), filler, idOf }, limits)
  }

  /** Lists of items of one shape. `step` is the index that stands for all of them in paths. */
  #items(
    shape: Shape | undefined,
    step: number,
    context: BuildContext,
    limits: ListLimits,
  ): InputGenerator | undefined {
    const itemsAt = (itemContext: BuildContext): InputGenerator | undefined => {
      const generator =
        shape && this.children.value(shape, this.children.childContext(itemContext, step))
      return generator && withChoice({ step }, generator)
    }
    return listsOf(
      { items: itemsAt(context), filler: () => itemsAt({ ...context, isFiller: true }) },
      limits,
    )
  }

  /** Arrays and tuples: the declared leading items, followed by any number of rest items. */
  #arrays(
    { fields = new Map<T.Key, Field>(), rest, bounds = {} }: Member,
    context: BuildContext,
  ): InputGenerator | undefined {
    const { minItems = 0, maxItems = Infinity } = bounds
    const length = fields.size
    const limits = listLimitsAt(context, minItems - length, maxItems - length)
    const [leading, restItems] = buildBoth(
      () =>
        buildEach(fields, ([step, { shape }]) => {
          const generator = this.children.value(shape, this.children.childContext(context, step))
          return generator && withChoice({ step }, generator)
        }),
      () => this.#items(rest, length, context, limits),
    )
    if (length === 0 || !restItems) return restItems
    if (leading.includes(undefined)) return undefined
    const requiredCount = [...fields.values()].map((field) => field.required).lastIndexOf(true) + 1
    // If the tuple ends with optional items, it is sometimes cut after the required ones.
    const cutLengths = fc.oneof(
      fc.constant(Infinity),
      fc.integer({ min: requiredCount, max: length }),
    )
    return combine(
      [fromArbitrary(cutLengths), restItems, ...(leading as InputGenerator[])],
      ([cutLength, others, ...first]) =>
        [...first, ...(others as unknown[])].slice(
          0,
          requiredCount < length ? (cutLength as number) : Infinity,
        ),
    )
  }

  #collections(
    { bounds }: Member,
    builtIn: Extract<Member['builtIn'], { values: Shape }>,
    context: BuildContext,
  ): InputGenerator | undefined {
    const limits = listLimitsAt(context, bounds?.minItems, bounds?.maxItems)
    if (builtIn.name === 'Set') {
      const items = this.#items(builtIn.values, 0, context, limits)
      return items && combine([items], ([all]) => new Set(all as unknown[]))
    }
    // A map's key has no path of its own, so no override pattern may match it.
    const keysAt = (keyContext: BuildContext): InputGenerator | undefined =>
      this.children.value(builtIn.keys, {
        ...keyContext,
        patternPositions: keyContext.patternPositions.map(() => []),
      })
    const entries = this.#entries(keysAt, builtIn.values, context, limits)
    return entries && combine([entries], ([all]) => new Map(all as Entry[]))
  }
}
