// Merges the layers into one input, and records the origin of each part.
//
// This is a recursive deep merge that follows the schema's shape. At each path it:
//
// 1. adds the schema's default as the lowest layer, where that is needed (defaults.ts);
// 2. combines the layers into nothing, a single value, an object or an array (layers.ts);
// 3. for an object or an array, groups the layers by key (groups.ts) and merges each child.
//
// For a union of objects, it chooses a member before it merges the children (unions.ts). The member
// determines how their strings are converted, and which defaults apply. A section with a
// `preprocess` function may be merged several times (preprocessed.ts). Apart from those two cases,
// the cost is linear in the size of the layers and the schema.
//
// The merge reports the problems that the schema would not see, such as unknown keys and gaps in
// lists. These files of the folder take over after the schema has decoded the input:
//
// - problem-reporter.ts finds the settings that caused a validation failure.
// - effective-input.ts applies the findings of a successful decode.
// - problem-text.ts, wording.ts and hints.ts write the messages.
import { childIn } from '../../schema/combine.js'
import { libraryOf } from '../../schema/libraries.js'
import type { MadeDefaults } from '../../schema/made-defaults.js'
import {
  childOf,
  convertsInput,
  fieldKeys,
  isContainer,
  isPreprocessed,
  membersOfKind,
  passesMember,
  requires,
} from '../../schema/query.js'
import { ANYTHING, UNDECLARED, type Member, type Shape } from '../../schema/shape.js'
import { isArrayIndex } from '../../support/keys.js'
import type { Key } from '../../support/model.js'
import { isEmptyObject, isObject } from '../../support/objects.js'
import { kindOf } from '../../support/text.js'
import type { TextConversions } from '../model/conversions.js'
import type { LayerValue } from '../model/input.js'
import { DEFAULT, isEdit, isGiven, precedence, type Origin } from '../model/origin.js'
import { ProblemCollector } from '../model/problems.js'
import { ResolvedNode } from '../model/resolved.js'
import { defaultToMerge, isImpliedEmptyObject } from './defaults.js'
import { groupByKey, type ValuesByKey } from './groups.js'
import {
  LayerReader,
  layerValueUnder,
  plainValue,
  type LayerOutcome,
  type ChildRole,
  type LayerAction,
} from './layers.js'
import { PreprocessSearch, soleTextAction, preprocessGetsRawText } from './preprocessed.js'
import {
  chooseMember,
  endsInRemovingNull,
  acceptsKey,
  withoutOtherMembersDefaults,
} from './unions.js'
import {
  NOT_IN_MEMBER,
  READ_AS_TEXT,
  gapText,
  describeExpectedKey,
  missingVariablesText,
} from './wording.js'

const NO_VALUES: LayerValue[] = []

/** Whether 'true' or 'false' stayed a string, in a setting that would also accept the boolean. */
const isBooleanKeptAsString = (shape: Shape, value: unknown): boolean =>
  (value === 'true' || value === 'false') &&
  shape.has('boolean') &&
  !shape.members.some(({ transformed }) => transformed)

/**
 * The conversions and the generated defaults that one load or edit has chosen. Later merges of the
 * same sources, as in `explain`, must reuse them to get the same result.
 */
export interface LoadChoices {
  readonly conversions: TextConversions
  readonly defaults: MadeDefaults
}

export class Merger {
  /** Whether any object has the key `__proto__`, which most libraries mishandle. */
  hasProtoKey = false
  readonly layerReader: LayerReader
  /** Set while a section with a `preprocess` function is being merged. */
  #search: PreprocessSearch | undefined

  /**
   * With `givenOnly`, the merge adds no defaults and no empty objects, and allows gaps in lists.
   * `explain` uses this to show what a single source gave.
   */
  constructor(
    private readonly choices: LoadChoices,
    private problems: ProblemCollector,
    private readonly givenOnly = false,
    private readonly path: Key[] = [],
  ) {
    this.layerReader = new LayerReader(choices.conversions)
  }

  /** Whether defaults and empty objects must not be added to what the sources give. */
  get #addsNothing(): boolean {
    return this.givenOnly || this.#search?.usesNormalMerge === false
  }

  /**
   * Merges the layers at the current path. Returns `undefined` if there is no value. `isRequired`
   * is called only if nothing is given.
   */
  merge(
    shape: Shape,
    layerValues: ReadonlyArray<LayerValue>,
    isRequired: () => boolean,
    role: ChildRole = 'field',
  ): ResolvedNode | undefined {
    const outcome = this.layerReader.outcome(
      shape,
      this.withDefault(shape, layerValues, this.path, isRequired),
      role,
    )
    const raw = this.#search || isPreprocessed(shape) ? this.#asRawText(shape, outcome) : undefined
    if (raw) return raw
    if (outcome.kind === 'value') return this.#mergeValue(shape, outcome.actions[0])
    if (outcome.kind === 'absent' && !this.#impliesEmptyObject(shape, isRequired)) return undefined
    return isPreprocessed(shape) && !this.#search
      ? this.#mergePreprocessed(shape, outcome)
      : this.#mergeContainer(shape, outcome)
  }

  #impliesEmptyObject(shape: Shape, isRequired: () => boolean): boolean {
    if (this.#addsNothing || !shape.has('object') || !isRequired()) return false
    // If no variables are set, a `preprocess` at the root gets `{}`, as it would from
    // `process.env`.
    const isPreprocessedRoot =
      this.path.length === 0 && isPreprocessed(shape) && !shape.annotations.default
    return isPreprocessedRoot || isImpliedEmptyObject(shape)
  }

  /** The layers at a path, with the default added as the lowest layer if it has to be merged. */
  withDefault(
    shape: Shape,
    layerValues: ReadonlyArray<LayerValue>,
    path: ReadonlyArray<Key>,
    isRequired = (): boolean => false,
  ): ReadonlyArray<LayerValue> {
    if (!shape.annotations.default || this.#addsNothing) return layerValues
    const value = defaultToMerge(
      { shape, layerValues, path, isRequired },
      this.layerReader,
      this.choices.defaults,
    )
    return value === undefined ? layerValues : [{ value, origin: DEFAULT }, ...layerValues]
  }

  #child(
    key: Key,
    shape: Shape,
    layerValues: ReadonlyArray<LayerValue>,
    members: ReadonlyArray<Member>,
  ): ResolvedNode | undefined {
    this.hasProtoKey ||= key === '__proto__'
    // Fast paths: most settings are a single scalar, or are not given. This makes a load twice as
    // fast.
    const last = layerValues.at(-1)
    if (!last && !shape.has('object') && !libraryOf(shape).appliesDefaultsAsLayer) return undefined
    const plain = last && !this.#search ? plainValue(shape, last) : undefined
    return plain ?? this.#mergeChild(key, shape, layerValues, members)
  }

  #mergeChild(
    key: Key,
    shape: Shape,
    layerValues: ReadonlyArray<LayerValue>,
    members: ReadonlyArray<Member>,
  ): ResolvedNode | undefined {
    const role =
      typeof key === 'number'
        ? 'item'
        : members.some(({ fields }) => fields?.has(key))
          ? 'field'
          : 'entry'
    const isRequired = (): boolean => members.every((member) => requires(member, key))
    this.path.push(key)
    const part = this.merge(shape, layerValues, isRequired, role)
    this.path.pop()
    return part
  }

  /**
   * A node with the unconverted string, if a `preprocess` at or above this path should receive
   * that.
   */
  #asRawText(shape: Shape, outcome: LayerOutcome): ResolvedNode | undefined {
    const action = soleTextAction(outcome)
    if (!action?.text) return undefined
    if (
      !this.#search?.keepsRawText(shape, action.text) &&
      !(isPreprocessed(shape) && preprocessGetsRawText(shape, action))
    )
      return undefined
    const node = new ResolvedNode(action.text.text, action.origin)
    node.text = action.text
    return node
  }

  /**
   * Runs the loop that preprocessed.ts describes. Only the problems of the last attempt are kept.
   */
  #mergePreprocessed(shape: Shape, outcome: LayerOutcome): ResolvedNode {
    const { problems } = this
    const search = (this.#search = new PreprocessSearch(this.path.length))
    this.layerReader.keepsEmptyText = (part, text) => search.keepsEmptyText(part, text)
    let node: ResolvedNode
    do {
      this.problems = new ProblemCollector(problems.strict)
      this.layerReader.keepsNull = !search.usesNormalMerge
      node = this.#mergeContainer(shape, outcome)
    } while (search.advance(node, libraryOf(shape).tryPreprocess(shape, node.data)))
    problems.addAll(this.problems)
    this.layerReader.keepsEmptyText = undefined
    ;[this.problems, this.#search, this.layerReader.keepsNull] = [problems, undefined, false]
    return node
  }

  #mergeValue(shape: Shape, action: LayerAction): ResolvedNode | undefined {
    const { origin, text } = action
    if (action.kind === 'unexpanded') {
      this.problems.add('missing', this.path, missingVariablesText(action.value), origin)
      return undefined
    }
    const node = new ResolvedNode(
      action.kind === 'unconvertible' ? action.value.raw : action.value,
      origin,
    )
    node.text = text
    if (text && isBooleanKeptAsString(shape, action.value))
      this.problems.warn('ambiguous', this.path, READ_AS_TEXT, origin)
    // Report an instance that is given for an object or an array, because io-ts would not.
    // `t.record` treats a `Map` or a `Date` as an object with no keys, and `t.type` accepts any
    // instance.
    if (
      isObject(node.data) &&
      !shape.has('any') &&
      shape.members.some(isContainer) &&
      !this.#isConvertedBeforeValidation(shape)
    ) {
      const expected = shape.has('object') ? 'a plain object' : 'an array'
      this.problems.add('invalid', this.path, `got ${kindOf(node.data)}. Give ${expected}.`, origin)
    }
    return node
  }

  /**
   * Whether a `preprocess` or a coercion may accept an input that matches no member of the shape.
   */
  #isConvertedBeforeValidation(shape: Shape): boolean {
    return this.#search !== undefined || convertsInput(shape)
  }

  #mergeContainer(shape: Shape, outcome: LayerOutcome): ResolvedNode {
    const kind = outcome.kind === 'array' ? 'array' : 'object'
    const declared = membersOfKind(shape, kind)
    // A JSON Schema may not describe everything that its library accepts as an object.
    const mayAcceptUndeclared =
      this.#isConvertedBeforeValidation(shape) || (!shape.source.decoder && shape.has('object'))
    const members = declared.length === 0 && mayAcceptUndeclared ? UNDECLARED.members : declared
    let node: ResolvedNode
    if (members.length === 0) node = new ResolvedNode(kind === 'array' ? [] : {}, outcome.origin)
    else if (kind === 'array') node = this.#mergeList(members, outcome)
    else if (members.length > 1) node = this.#mergeUnion(members, outcome)
    else node = this.#mergeObject(members, members, groupByKey(outcome), outcome, true)
    const last = outcome.actions.at(-1)
    node.text = last?.text
    // If an edit removed every key, then the edit is the origin of the empty object.
    if (isEdit(last?.origin) && isEmptyObject(node.data)) node.origin = last?.origin
    return node
  }

  /**
   * Merges the keys that `members` know. `all` is every member of the union, and a key that none of
   * those knows is reported. Without `addsDefaults`, the defaults of absent fields are not merged.
   */
  #mergeObject(
    members: ReadonlyArray<Member>,
    all: ReadonlyArray<Member>,
    groups: ValuesByKey,
    { origin, actions }: LayerOutcome,
    addsDefaults: boolean,
  ): ResolvedNode {
    const node = new ResolvedNode({}, origin, actions[0]?.origin)
    let known = 0
    groups.forEach((group, key) => {
      const child = childIn(members, key)
      if (child) known++
      if (child) node.put(key, this.#child(key, child, group, members))
      else if (!childIn(all, key)) node.put(key, this.#unknownKey(key, group, all))
    })
    const fields = fieldKeys(members)
    const isComplete = known === fields.length && members.every(({ rest }) => !rest)
    for (const key of isComplete ? [] : fields) {
      if (groups.has(key)) continue
      const child = childIn(members, key) as Shape
      if (
        addsDefaults ||
        (!child.annotations.default && members.every((member) => requires(member, key)))
      )
        node.put(key, this.#child(key, child, NO_VALUES, members))
    }
    return node
  }

  /**
   * Handles a key that no member knows. It is reported and left out, unless a `preprocess` may use
   * it.
   */
  #unknownKey(
    key: Key,
    layerValues: ReadonlyArray<LayerValue>,
    members: ReadonlyArray<Member>,
  ): ResolvedNode | undefined {
    const isIgnored = this.#search?.ignores([...this.path, key]) ?? true
    if (isIgnored) this.#reportUnknown(key, layerValues, members)
    return isIgnored && this.#search?.usesNormalMerge !== false
      ? undefined
      : this.#child(key, UNDECLARED, layerValues, members)
  }

  #originOf(shape: Shape, layerValues: ReadonlyArray<LayerValue>): Origin | undefined {
    return this.layerReader.outcome(shape, layerValues).origin
  }

  #reportUnknown(
    key: Key,
    layerValues: ReadonlyArray<LayerValue>,
    members: ReadonlyArray<Member>,
  ): void {
    const origin = this.#originOf(
      ANYTHING,
      layerValues.filter(
        (layerValue) => layerValue.value !== null || !layerValue.origin.nullRemoves,
      ),
    )
    if (!origin) return
    const path = [...this.path, key]
    const keys = members.find((member) => member.keys)?.keys
    if (typeof key === 'number')
      this.problems.add(
        'invalid',
        path,
        `there is no such item. Give ${fieldKeys(members).length} items.`,
        origin,
      )
    else if (keys)
      this.problems.add(
        'unknown-key',
        path,
        `the key is not ${describeExpectedKey(keys)}. Rename it.`,
        origin,
      )
    else this.problems.addUnknownKey(path, origin, key, () => fieldKeys(members))
  }

  /**
   * Merges an object whose shape has several possible members:
   *
   * 1. Choose the likely members from the tags and the keys, and merge the keys that they know.
   * 2. Add the keys that only other members know.
   * 3. Determine the member that the result is valid for, and warn about keys that it does not
   *    have.
   */
  #mergeUnion(all: ReadonlyArray<Member>, layered: LayerOutcome): ResolvedNode {
    const outcome = withoutOtherMembersDefaults(this.layerReader, all, layered)
    const groups = groupByKey(outcome)
    const {
      tagged: membersMatchingTags,
      tagPrecedence,
      selected: guessedMember,
      selectedPrecedence,
      bestFitting,
    } = chooseMember(this.layerReader, all, groups)
    const members = guessedMember ? [guessedMember] : bestFitting
    const node = this.#mergeObject(
      members,
      all,
      groups,
      outcome,
      members.length === 1 && outcome.origin !== undefined,
    )
    const isGuessAccepted =
      guessedMember !== undefined &&
      (membersMatchingTags.length === 1 || passesMember(guessedMember, node.data))

    let hasCompetingKeys = false
    for (const [key, layerValues] of groups) {
      const other = childIn(members, key) ? undefined : childIn(all, key)
      if (!other || endsInRemovingNull(layerValues)) continue
      // With no tag, a key of another member could make the schema choose that member. So drop the
      // key if it comes from an earlier source than the one that selected the member.
      const isCompeting =
        isGuessAccepted &&
        membersMatchingTags.length > 1 &&
        membersMatchingTags.some((member) => acceptsKey(member, key))
      if (isCompeting && precedence(this.#originOf(other, layerValues)) < selectedPrecedence)
        continue
      node.put(key, this.#child(key, other, layerValues, all))
      hasCompetingKeys ||= isCompeting
    }

    const chosen =
      isGuessAccepted && !hasCompetingKeys
        ? guessedMember
        : membersMatchingTags.find((member) => passesMember(member, node.data))
    node.members = chosen ? [chosen] : members
    const choicePrecedence = isGuessAccepted ? selectedPrecedence : tagPrecedence
    for (const key of chosen ? node.keys() : []) {
      if (childOf(chosen as Member, key) || !childIn(all, key)) continue
      const origin = node.part(key)?.origin
      // No layer has this key. It was added for a member that turned out to be invalid.
      if (!groups.has(key)) node.remove(key)
      else if (isGiven(origin) && precedence(origin) >= choicePrecedence)
        this.problems.warn('unknown-key', [...this.path, key], NOT_IN_MEMBER, origin)
    }
    return node
  }

  /**
   * Merges the items of a list in order, up to the first gap, which is reported. A gap in a tuple
   * is left for the schema to report as a missing item.
   */
  #mergeList(all: ReadonlyArray<Member>, outcome: LayerOutcome): ResolvedNode {
    const [first] = outcome.actions
    const whole = first.kind === 'list' ? first.value : []
    const groups = groupByKey(outcome)
    const ofLength = all.filter(({ rest, fields }) => rest ?? fields?.size === whole.length)
    const members = groups.size === 0 && ofLength.length > 0 ? ofLength : all
    const data: unknown[] = []
    const node = new ResolvedNode(data, outcome.origin, first.origin)
    if (all.length > 1) node.members = members

    const addItem = (index: number, layerValues: ReadonlyArray<LayerValue>): void => {
      const child = childIn(members, index) ?? (this.#search && UNDECLARED)
      if (!child) return this.#reportUnknown(index, layerValues, members)
      const isField = members.every((member) => member.fields?.has(index))
      const item = this.#child(index, child, layerValues, members)
      if (!item) return
      if (index !== data.length && !isField && !this.givenOnly) {
        const origin = isEdit(outcome.origin) ? outcome.origin : item.origin
        return this.problems.add('invalid', [...this.path, index], gapText(data.length), origin)
      }
      node.put(index, item)
    }
    for (let index = 0; index < whole.length; index++) {
      addItem(index, [
        layerValueUnder(first, index, whole[index]),
        ...(groups.get(index) ?? NO_VALUES),
      ])
    }
    const further = [...new Set([...groups.keys(), ...fieldKeys(members)])] as number[]
    for (const index of further.sort((a, b) => a - b)) {
      if (!isArrayIndex(index) || index >= whole.length)
        addItem(index, groups.get(index) ?? NO_VALUES)
    }
    return node
  }
}
