// Merging the layers from the root down, into one input that knows its origins.
import { empty } from '../../index.js'
import { childIn } from '../../schema/combine.js'
import {
  childOf,
  fieldKeys,
  isContainer,
  membersOfKind,
  passes,
  passesMember,
  requires,
} from '../../schema/query.js'
import { ANYTHING, once, type Member, type Shape } from '../../schema/shape.js'
import { isCustom } from '../../schema/io-ts/stock.js'
import { byTags } from '../../schema/tags.js'
import type { Key } from '../../support/model.js'
import { isArray, isEmptyObject, isObject, isPlainObject } from '../../support/objects.js'
import { kindOf, printable } from '../../support/text.js'
import { Problems } from '../model/problems.js'
import { DEFAULT, Patch, Text, Unfit, Unset, type Given, type Origin } from '../model/input.js'
import { Layers, forEachKey, givenUnder, type Outcome } from './layers.js'
import { Resolved } from '../model/resolved.js'
import { Readings } from '../model/readings.js'
import { byFit, bySources, takes } from './unions.js'
import { NOT_IN_MEMBER, gapBefore, keyRule } from './wording.js'

type Groups = Map<Key, Given[]>

const NOTHING: Given[] = []

/** An absent required object reads as `{}`, unless its codec has something else for that. */
const isImplied = /* @__PURE__ */ once(
  (shape: Shape): boolean =>
    shape.members.length > 0 &&
    shape.members.every(({ kind, wrapped }) => kind === 'object' && !wrapped) &&
    !((isCustom(shape) || shape.notes.default !== undefined) && passes(shape, undefined)),
)

const isScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'

function groupByKey({ kind, givens }: Outcome): Groups {
  const groups: Groups = new Map()
  for (const given of givens) {
    if (isArray(given.value)) continue
    forEachKey(given, (written, part) => {
      const key = kind === 'object' ? String(written) : written
      if (!groups.get(key)?.push(part)) groups.set(key, [part])
    })
  }
  return groups
}

export class Merger {
  /** Once no instance is left, the engine forgets a class and the code compiled for it. */
  static readonly keepsWarm = [
    new Merger(new Readings(), new Problems()),
    new Resolved(null, DEFAULT),
    new Patch(empty),
    new Text(''),
  ]

  /** Whether any object has the key `__proto__`, which codecs mishandle. */
  metProto = false
  readonly layers: Layers
  readonly #path: Key[] = []

  /** In `fragments`, only what is given is merged: no default, no implied object, and a list may have gaps. */
  constructor(
    readings: Readings,
    private readonly problems: Problems,
    private readonly fragments = false,
  ) {
    this.layers = new Layers(readings)
  }

  /** `undefined` where nothing is given. */
  merge(
    shape: Shape,
    givens: ReadonlyArray<Given>,
    required: boolean,
    isItem = false,
  ): Resolved | undefined {
    const last = givens.at(-1)
    if (last && isScalar(last.value) && !last.forgotten)
      return new Resolved(last.value, last.origin)
    const outcome = this.layers.outcome(shape, this.withDefault(shape, givens), isItem)
    if (outcome?.kind === 'value') return this.#value(shape, outcome.givens[0])
    if (outcome) return this.#container(shape, outcome)
    return required && !this.fragments && isImplied(shape)
      ? this.#container(shape, { kind: 'object', givens: [], origin: undefined })
      : undefined
  }

  /** A Standard Schema supplies its own default, which need not be valid input. It is given only to merge with. */
  withDefault(shape: Shape, givens: ReadonlyArray<Given>): ReadonlyArray<Given> {
    const { default: value, codec } = shape.notes
    if (value === undefined || this.fragments) return givens
    const isGiven =
      codec !== undefined ||
      (isPlainObject(value) && shape.has('object')) ||
      (givens.length > 0 && isObject(value))
    return isGiven ? [{ value, origin: DEFAULT }, ...givens] : givens
  }

  #under(
    key: Key,
    shape: Shape,
    givens: ReadonlyArray<Given>,
    required: boolean,
    isItem = false,
  ): Resolved | undefined {
    this.metProto ||= key === '__proto__'
    this.#path.push(key)
    const part = this.merge(shape, givens, required, isItem)
    this.#path.pop()
    return part
  }

  #value(shape: Shape, { value, origin, text }: Given): Resolved | undefined {
    if (value instanceof Unset) {
      const names = printable(value.names.join(' and '))
      const message = `it needs ${names}, which is not set. Set it, or write a fallback: \${${value.names[0]}:-text}.`
      this.problems.add('missing', this.#path, message, origin)
      return undefined
    }
    const node = new Resolved(value instanceof Unfit ? value.value : value, origin)
    node.text = text
    node.isUnfit = value instanceof Unfit
    if (text && typeof value === 'string' && shape.has('boolean') && /^(true|false)$/.test(value)) {
      const message =
        'it is read as text, though the setting may be a boolean too. For the boolean, use a document.'
      this.problems.warn('ambiguous', this.#path, message, origin)
    }
    // `t.record` takes a map or a date for an object with no keys, and `t.type` any instance.
    if (isObject(node.data) && !shape.has('any') && shape.members.some(isContainer)) {
      const wanted = shape.has('object') ? 'a plain object' : 'an array'
      this.problems.add('invalid', this.#path, `got ${kindOf(value)}. Give ${wanted}.`, origin)
    }
    return node
  }

  #container(shape: Shape, outcome: Outcome): Resolved {
    const kind = outcome.kind === 'array' ? 'array' : 'object'
    const members = membersOfKind(shape, kind)
    const node =
      members.length === 0
        ? new Resolved(kind === 'array' ? [] : {}, outcome.origin)
        : kind === 'array'
          ? this.#list(members, outcome)
          : members.length === 1
            ? this.#object(members, members, groupByKey(outcome), outcome, true)
            : this.#union(members, outcome)
    const last = outcome.givens.at(-1)
    node.text = last?.text
    // An edit that took every part away is the source of the empty object.
    if (last?.origin.rank === Infinity && isEmptyObject(node.data)) node.origin = last.origin
    return node
  }

  /** An object of the parts that `members` know. A key that no member of `all` knows is reported. */
  #object(
    members: ReadonlyArray<Member>,
    all: ReadonlyArray<Member>,
    groups: Groups,
    { origin, givens }: Outcome,
    hasDefaults: boolean,
  ): Resolved {
    const node = new Resolved({}, origin, givens[0]?.origin)
    const isRequired = (key: Key): boolean => members.every((member) => requires(member, key))
    let known = 0
    groups.forEach((group, key) => {
      const child = childIn(members, key)
      if (child) {
        known++
        node.put(key, this.#under(key, child, group, child.has('object') && isRequired(key)))
      } else if (!childIn(all, key)) this.#reportUnknown(key, group, all)
    })
    const fields = fieldKeys(members)
    const isComplete = known === fields.length && members.every(({ rest }) => !rest)
    for (const key of isComplete ? [] : fields) {
      if (groups.has(key) || !(hasDefaults || isRequired(key))) continue
      const child = childIn(members, key) as Shape
      if (hasDefaults || child.notes.default === undefined)
        node.put(key, this.#under(key, child, NOTHING, isRequired(key)))
    }
    return node
  }

  #originOf(shape: Shape | undefined, givens: ReadonlyArray<Given>): Origin | undefined {
    return this.layers.outcome(shape ?? ANYTHING, givens)?.origin
  }

  #reportUnknown(key: Key, givens: ReadonlyArray<Given>, members: ReadonlyArray<Member>): void {
    const origin = this.#originOf(
      ANYTHING,
      givens.filter((given) => given.value !== null || !given.origin.nullRemoves),
    )
    if (!origin) return
    const path = [...this.#path, key]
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

  /** The keys that each source gives, the latest source first. */
  #keysByRank(members: ReadonlyArray<Member>, groups: Groups): Array<[number, Key[]]> {
    const byRank = new Map<number, Key[]>()
    for (const [key, givens] of groups) {
      const rank = this.#originOf(childIn(members, key), givens)?.rank
      if (rank !== undefined && !byRank.get(rank)?.push(key)) byRank.set(rank, [key])
    }
    return [...byRank].sort(([a], [b]) => b - a)
  }

  #union(all: ReadonlyArray<Member>, outcome: Outcome): Resolved {
    const groups = groupByKey(outcome)
    let tagRank = -1
    const tagged = byTags(all, (key, shape) => {
      const tag = this.layers.outcome(shape, groups.get(key) ?? NOTHING)
      tagRank = Math.max(tagRank, tag?.origin?.rank ?? -1)
      return tag?.kind === 'value' ? tag.givens[0].value : tag
    })
    const byRank = tagged.length > 1 ? this.#keysByRank(all, groups) : []
    const [told, toldRank] =
      tagged.length === 1 ? [tagged[0], tagRank] : (bySources(tagged, byRank) ?? [undefined, -1])
    const likeliest =
      tagged.length === 0
        ? all
        : byFit(
            tagged,
            byRank.flatMap(([, keys]) => keys),
          )
    const members = told ? [told] : likeliest

    const hasDefaults = members.length === 1 && outcome.origin !== undefined
    const node = this.#object(members, all, groups, outcome, hasDefaults)
    const holds = told !== undefined && (tagged.length === 1 || passesMember(told, node.data))
    let isMixed = false
    for (const [key, givens] of groups) {
      const other = childIn(members, key) ? undefined : childIn(all, key)
      const last = givens[givens.length - 1]
      if (!other || (last.value === null && last.origin.nullRemoves)) continue
      // With no tag, what is left of a rival member would make the codec choose that one.
      const isRival = holds && tagged.length > 1 && tagged.some((member) => takes(member, key))
      if (isRival && (this.#originOf(other, givens)?.rank ?? -1) < toldRank) continue
      node.put(key, this.#under(key, other, givens, false))
      isMixed ||= isRival
    }

    const chosen =
      holds && !isMixed ? told : tagged.find((member) => passesMember(member, node.data))
    node.members = chosen ? [chosen] : members
    for (const key of chosen ? node.keys() : []) {
      if (childOf(chosen as Member, key)) continue
      const origin = node.part(key)?.origin
      // What no source gave was supplied for a member that did not hold.
      if (!groups.has(key)) node.remove(key)
      else if (origin && origin.rank >= Math.max(0, holds ? toldRank : tagRank))
        this.problems.warn('unknown-key', [...this.#path, key], NOT_IN_MEMBER, origin)
    }
    return node
  }

  /** The items in order, as far as the first gap. A tuple's gap is left to be reported as missing. */
  #list(all: ReadonlyArray<Member>, outcome: Outcome): Resolved {
    const [first] = outcome.givens
    const whole = isArray(first.value) ? first.value : []
    const groups = groupByKey(outcome)
    const ofLength = all.filter(({ rest, fields }) => rest ?? fields?.size === whole.length)
    const members = groups.size === 0 && ofLength.length > 0 ? ofLength : all
    const data: unknown[] = []
    const node = new Resolved(data, outcome.origin, first.origin)
    if (all.length > 1) node.members = members

    const addItem = (index: number, givens: ReadonlyArray<Given>): void => {
      const child = childIn(members, index)
      if (!child) return this.#reportUnknown(index, givens, members)
      const isField = members.every((member) => member.fields?.has(index))
      const item = this.#under(
        index,
        child,
        givens,
        isField && members.every((member) => requires(member, index)),
        true,
      )
      if (!item) return
      if (index !== data.length && !isField && !this.fragments) {
        const origin = outcome.origin?.rank === Infinity ? outcome.origin : item.origin
        return this.problems.add('invalid', [...this.#path, index], gapBefore(data.length), origin)
      }
      node.put(index, item)
    }
    for (let index = 0; index < whole.length; index++) {
      addItem(index, [givenUnder(first, index, whole[index]), ...(groups.get(index) ?? NOTHING)])
    }
    const further = [...new Set([...groups.keys(), ...fieldKeys(members)])] as number[]
    for (const index of further.sort((a, b) => a - b)) {
      if (index !== index >>> 0 || index >= whole.length)
        addItem(index, groups.get(index) ?? NOTHING)
    }
    return node
  }
}
