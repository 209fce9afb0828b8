// Merging the layers from the root down, into one input that knows its origins.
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
import type { Given } from '../model/input.js'
import { DEFAULT, isEdit, isGiven, precedence, type Origin } from '../model/origin.js'
import { Problems } from '../model/problems.js'
import { Resolved } from '../model/resolved.js'
import { defaultBeneath, isImplied } from './defaults.js'
import { groupByKey, type Groups } from './groups.js'
import {
  Layers,
  givenUnder,
  plainValue,
  type Outcome,
  type Slot,
  type LayerAction,
} from './layers.js'
import { Trial, soleText, staysText } from './preprocessed.js'
import { chooseMember, endsInRemovingNull, takes, withoutRivalDefaults } from './unions.js'
import { NOT_IN_MEMBER, READ_AS_TEXT, gapBefore, keyRule, needsVariables } from './wording.js'

const NOTHING: Given[] = []

/** Whether `true` stays text, in a value that might have been the boolean. */
const hidesBoolean = (shape: Shape, value: unknown): boolean =>
  (value === 'true' || value === 'false') &&
  shape.has('boolean') &&
  !shape.members.some(({ transformed }) => transformed)

/** What one decoding has settled, which every later merge of its sources must follow. */
export interface Choices {
  readonly conversions: TextConversions
  readonly defaults: MadeDefaults
}

export class Merger {
  /** Whether any object has the key `__proto__`, which most libraries mishandle. */
  hasProtoKey = false
  readonly layers: Layers
  /** Within a section that is preprocessed. */
  #trial: Trial | undefined

  /** In `fragments`, only what is given is merged: no default, no implied object, and a list may have gaps. */
  constructor(
    private readonly choices: Choices,
    private problems: Problems,
    private readonly fragments = false,
    private readonly path: Key[] = [],
  ) {
    this.layers = new Layers(choices.conversions)
  }

  /** Whether nothing may be added to what the sources give. */
  get #addsNothing(): boolean {
    return this.fragments || this.#trial?.appliesOurCleanup === false
  }

  /** `undefined` where nothing is given. `isRequired` is asked only then. */
  merge(
    shape: Shape,
    givens: ReadonlyArray<Given>,
    isRequired: () => boolean,
    slot: Slot = 'field',
  ): Resolved | undefined {
    const outcome = this.layers.outcome(
      shape,
      this.withDefault(shape, givens, this.path, isRequired),
      slot,
    )
    const typed = this.#trial || isPreprocessed(shape) ? this.#asTyped(shape, outcome) : undefined
    if (typed) return typed
    if (outcome.kind === 'value') return this.#value(shape, outcome.actions[0])
    if (outcome.kind === 'absent' && !this.#implies(shape, isRequired)) return undefined
    return isPreprocessed(shape) && !this.#trial
      ? this.#preprocessed(shape, outcome)
      : this.#container(shape, outcome)
  }

  #implies(shape: Shape, isRequired: () => boolean): boolean {
    if (this.#addsNothing || !shape.has('object') || !isRequired()) return false
    // To a preprocess at the root, no variables at all are `{}`, as they would be in `process.env`.
    const isRootFunction =
      this.path.length === 0 && isPreprocessed(shape) && !shape.annotations.default
    return isRootFunction || isImplied(shape)
  }

  /** The layers at a path, above its default where that is to be merged with them. */
  withDefault(
    shape: Shape,
    givens: ReadonlyArray<Given>,
    path: ReadonlyArray<Key>,
    isRequired = (): boolean => false,
  ): ReadonlyArray<Given> {
    if (!shape.annotations.default || this.#addsNothing) return givens
    const value = defaultBeneath(
      { shape, givens, path, isRequired },
      this.layers,
      this.choices.defaults,
    )
    return value === undefined ? givens : [{ value, origin: DEFAULT }, ...givens]
  }

  #under(
    key: Key,
    shape: Shape,
    givens: ReadonlyArray<Given>,
    members: ReadonlyArray<Member>,
  ): Resolved | undefined {
    this.hasProtoKey ||= key === '__proto__'
    // Most settings are one plain value or are left to the schema, and this makes a load twice as fast.
    const last = givens.at(-1)
    if (!last && !shape.has('object') && !libraryOf(shape).appliesDefaultsAsLayer) return undefined
    const plain = last && !this.#trial ? plainValue(shape, last) : undefined
    return plain ?? this.#mergeUnder(key, shape, givens, members)
  }

  #mergeUnder(
    key: Key,
    shape: Shape,
    givens: ReadonlyArray<Given>,
    members: ReadonlyArray<Member>,
  ): Resolved | undefined {
    const slot =
      typeof key === 'number'
        ? 'item'
        : members.some(({ fields }) => fields?.has(key))
          ? 'field'
          : 'entry'
    const isRequired = (): boolean => members.every((member) => requires(member, key))
    this.path.push(key)
    const part = this.merge(shape, givens, isRequired, slot)
    this.path.pop()
    return part
  }

  #asTyped(shape: Shape, outcome: Outcome): Resolved | undefined {
    const action = soleText(outcome)
    if (!action?.text) return undefined
    if (
      !this.#trial?.keepsTyped(shape, action.text) &&
      !(isPreprocessed(shape) && staysText(shape, action))
    )
      return undefined
    const node = new Resolved(action.text.text, action.origin)
    node.text = action.text
    return node
  }

  #preprocessed(shape: Shape, outcome: Outcome): Resolved {
    const { problems } = this
    const trial = (this.#trial = new Trial(this.path.length))
    this.layers.keepsBlank = (part, text) => trial.keepsBlank(part, text)
    let node: Resolved
    do {
      this.problems = new Problems(problems.strict)
      this.layers.keepsNull = !trial.appliesOurCleanup
      node = this.#container(shape, outcome)
    } while (trial.advance(node, libraryOf(shape).tryPreprocess(shape, node.data)))
    problems.addAll(this.problems)
    this.layers.keepsBlank = undefined
    ;[this.problems, this.#trial, this.layers.keepsNull] = [problems, undefined, false]
    return node
  }

  #value(shape: Shape, action: LayerAction): Resolved | undefined {
    const { origin, text } = action
    if (action.kind === 'unexpanded') {
      this.problems.add('missing', this.path, needsVariables(action.value), origin)
      return undefined
    }
    const node = new Resolved(
      action.kind === 'unreadable' ? action.value.typed : action.value,
      origin,
    )
    node.text = text
    if (text && hidesBoolean(shape, action.value))
      this.problems.warn('ambiguous', this.path, READ_AS_TEXT, origin)
    // `t.record` takes a map or a date for an object with no keys, and `t.type` any instance.
    if (
      isObject(node.data) &&
      !shape.has('any') &&
      shape.members.some(isContainer) &&
      !this.#reachesFunction(shape)
    ) {
      const wanted = shape.has('object') ? 'a plain object' : 'an array'
      this.problems.add('invalid', this.path, `got ${kindOf(node.data)}. Give ${wanted}.`, origin)
    }
    return node
  }

  /** Whether a function or a cast may make something of an input that is none of the shape's members. */
  #reachesFunction(shape: Shape): boolean {
    return this.#trial !== undefined || convertsInput(shape)
  }

  #container(shape: Shape, outcome: Outcome): Resolved {
    const kind = outcome.kind === 'array' ? 'array' : 'object'
    const declared = membersOfKind(shape, kind)
    // JSON Schema may not tell all that a library takes for an object.
    const mayPass = this.#reachesFunction(shape) || (!shape.source.decoder && shape.has('object'))
    const members = declared.length === 0 && mayPass ? UNDECLARED.members : declared
    let node: Resolved
    if (members.length === 0) node = new Resolved(kind === 'array' ? [] : {}, outcome.origin)
    else if (kind === 'array') node = this.#list(members, outcome)
    else if (members.length > 1) node = this.#union(members, outcome)
    else node = this.#object(members, members, groupByKey(outcome), outcome, true)
    const last = outcome.actions.at(-1)
    node.text = last?.text
    // An edit that took every part away is the source of the empty object.
    if (isEdit(last?.origin) && isEmptyObject(node.data)) node.origin = last?.origin
    return node
  }

  /** An object of the parts that `members` know. A key that no member of `all` knows is reported. */
  #object(
    members: ReadonlyArray<Member>,
    all: ReadonlyArray<Member>,
    groups: Groups,
    { origin, actions }: Outcome,
    hasDefaults: boolean,
  ): Resolved {
    const node = new Resolved({}, origin, actions[0]?.origin)
    let known = 0
    groups.forEach((group, key) => {
      const child = childIn(members, key)
      if (child) known++
      if (child) node.put(key, this.#under(key, child, group, members))
      else if (!childIn(all, key)) node.put(key, this.#stray(key, group, all))
    })
    const fields = fieldKeys(members)
    const isComplete = known === fields.length && members.every(({ rest }) => !rest)
    for (const key of isComplete ? [] : fields) {
      if (groups.has(key)) continue
      const child = childIn(members, key) as Shape
      if (
        hasDefaults ||
        (!child.annotations.default && members.every((member) => requires(member, key)))
      )
        node.put(key, this.#under(key, child, NOTHING, members))
    }
    return node
  }

  /** What stands under a key that no member knows. It is left out, unless a function may want it. */
  #stray(
    key: Key,
    givens: ReadonlyArray<Given>,
    members: ReadonlyArray<Member>,
  ): Resolved | undefined {
    const isIgnored = this.#trial?.ignores([...this.path, key]) ?? true
    if (isIgnored) this.#reportUnknown(key, givens, members)
    return isIgnored && this.#trial?.appliesOurCleanup !== false
      ? undefined
      : this.#under(key, UNDECLARED, givens, members)
  }

  #originOf(shape: Shape, givens: ReadonlyArray<Given>): Origin | undefined {
    return this.layers.outcome(shape, givens).origin
  }

  #reportUnknown(key: Key, givens: ReadonlyArray<Given>, members: ReadonlyArray<Member>): void {
    const origin = this.#originOf(
      ANYTHING,
      givens.filter((given) => given.value !== null || !given.origin.nullRemoves),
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
      this.problems.add('unknown-key', path, `the key is not ${keyRule(keys)}. Rename it.`, origin)
    else this.problems.unknown(path, origin, key, () => fieldKeys(members))
  }

  #union(all: ReadonlyArray<Member>, layered: Outcome): Resolved {
    const outcome = withoutRivalDefaults(this.layers, all, layered)
    const groups = groupByKey(outcome)
    const { tagged, tagPrecedence, indicated, indicatedPrecedence, likeliest } = chooseMember(
      this.layers,
      all,
      groups,
    )
    const members = indicated ? [indicated] : likeliest
    const node = this.#object(
      members,
      all,
      groups,
      outcome,
      members.length === 1 && outcome.origin !== undefined,
    )
    const indicatedDecodes =
      indicated !== undefined && (tagged.length === 1 || passesMember(indicated, node.data))

    let hasRivalKeys = false
    for (const [key, givens] of groups) {
      const other = childIn(members, key) ? undefined : childIn(all, key)
      if (!other || endsInRemovingNull(givens)) continue
      // With no tag, what is left of a rival member would make the codec choose that one.
      const isRival =
        indicatedDecodes && tagged.length > 1 && tagged.some((member) => takes(member, key))
      if (isRival && precedence(this.#originOf(other, givens)) < indicatedPrecedence) continue
      node.put(key, this.#under(key, other, givens, all))
      hasRivalKeys ||= isRival
    }

    const chosen =
      indicatedDecodes && !hasRivalKeys
        ? indicated
        : tagged.find((member) => passesMember(member, node.data))
    node.members = chosen ? [chosen] : members
    const choicePrecedence = indicatedDecodes ? indicatedPrecedence : tagPrecedence
    for (const key of chosen ? node.keys() : []) {
      if (childOf(chosen as Member, key) || !childIn(all, key)) continue
      const origin = node.part(key)?.origin
      // What no source gave was supplied for a member that did not decode.
      if (!groups.has(key)) node.remove(key)
      else if (isGiven(origin) && precedence(origin) >= choicePrecedence)
        this.problems.warn('unknown-key', [...this.path, key], NOT_IN_MEMBER, origin)
    }
    return node
  }

  /** The items in order, as far as the first gap. A tuple's gap is left to be reported as missing. */
  #list(all: ReadonlyArray<Member>, outcome: Outcome): Resolved {
    const [first] = outcome.actions
    const whole = first.kind === 'list' ? first.value : []
    const groups = groupByKey(outcome)
    const ofLength = all.filter(({ rest, fields }) => rest ?? fields?.size === whole.length)
    const members = groups.size === 0 && ofLength.length > 0 ? ofLength : all
    const data: unknown[] = []
    const node = new Resolved(data, outcome.origin, first.origin)
    if (all.length > 1) node.members = members

    const addItem = (index: number, givens: ReadonlyArray<Given>): void => {
      const child = childIn(members, index) ?? (this.#trial && UNDECLARED)
      if (!child) return this.#reportUnknown(index, givens, members)
      const isField = members.every((member) => member.fields?.has(index))
      const item = this.#under(index, child, givens, members)
      if (!item) return
      if (index !== data.length && !isField && !this.fragments) {
        const origin = isEdit(outcome.origin) ? outcome.origin : item.origin
        return this.problems.add('invalid', [...this.path, index], gapBefore(data.length), origin)
      }
      node.put(index, item)
    }
    for (let index = 0; index < whole.length; index++) {
      addItem(index, [givenUnder(first, index, whole[index]), ...(groups.get(index) ?? NOTHING)])
    }
    const further = [...new Set([...groups.keys(), ...fieldKeys(members)])] as number[]
    for (const index of further.sort((a, b) => a - b)) {
      if (!isArrayIndex(index) || index >= whole.length)
        addItem(index, groups.get(index) ?? NOTHING)
    }
    return node
  }
}
