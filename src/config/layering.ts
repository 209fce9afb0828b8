// Merging layers from the root down. The schema goes along, since it says what a text means, and
// that decides whether the text is a value, an object to merge, or not given at all.
import * as t from 'io-ts'
import * as T from '../index.js'
import { attempt } from '../schema/codec.js'
import { ownValue, withoutOwnValue, type AnyTree } from './trees.js'
import { Text, Unfit, Whole, type Layer, type Origin } from './layer.js'
import type { Problems } from './problems.js'
import { byTags, childIn, codecAt, fieldKeys, membersOf, requires, type Member } from './schema.js'
import { REMOVE } from './sources.js'
import { readText } from './text.js'

/** What the layers come to at one path. */
export interface Merged {
  readonly path: T.Path
  /** In encoded form. */
  readonly data: unknown
  /** None for an object that is only implied. */
  readonly origin: Origin | undefined
  readonly unfit?: boolean
  readonly kids?: ReadonlyMap<T.Key, Merged>
  /** The members of its codec that it may be. */
  readonly members?: ReadonlyArray<Member>
}

/** One value of the merged tree. */
export interface Setting {
  readonly value: unknown
  readonly origin: Origin | undefined
}

export type Settings = T.Tree<T.Key, Setting>

interface Container {
  readonly kind: 'array' | 'object'
  readonly layers: Layer[]
  readonly origin: Origin | undefined
}

type Winner =
  Container | { readonly kind: 'value'; readonly value: unknown; readonly origin: Origin }

const originOf = ({ origin }: Layer, value: unknown): Origin =>
  value instanceof Text && value.key !== undefined ? { ...origin, key: value.key } : origin

/** The origin of the first thing that a layer really gives, if it gives anything. */
function giver(codec: t.Mixed, layer: Layer): Origin | undefined {
  for (const [path, value] of layer.tree) {
    const isBlank =
      value instanceof Text &&
      value.text.trim() === '' &&
      readText(codecAt(codec, path) ?? t.string, value) === undefined
    if (value !== REMOVE && !isBlank) return originOf(layer, value)
  }
  return undefined
}

/** Applies each layer in turn at one path: its own value, then its children. */
function winner(codec: t.Mixed, layers: ReadonlyArray<Layer>): Winner | undefined {
  let state: Winner | undefined
  for (const layer of layers) {
    const own = ownValue(layer.tree)
    if (own._tag === 'Some') {
      const origin = originOf(layer, own.value)
      const value = own.value instanceof Text ? readText(codec, own.value) : own.value
      if (value instanceof Whole) {
        const below = state?.kind === 'object' && value.kind === 'object' ? state.layers : []
        state = { kind: value.kind, layers: [...below, { tree: value.contents, origin }], origin }
      } else if (value === REMOVE) state = undefined
      else if (value !== undefined) state = { kind: 'value', value, origin }
    }
    const keys = T.keys(layer.tree)
    if (keys.length === 0) continue
    const indexed = keys.every((key) => typeof key === 'number')
    const origin = giver(codec, { ...layer, tree: withoutOwnValue(layer.tree) })
    if (state?.kind === 'object' || (state?.kind === 'array' && indexed)) {
      state = { kind: state.kind, layers: [...state.layers, layer], origin: origin ?? state.origin }
    } else if (origin && !(state?.kind === 'value' && state.value instanceof Unfit)) {
      const isArray =
        indexed && membersOf(codec).some(({ kind }) => kind === 'array' || kind === 'any')
      state = { kind: isArray ? 'array' : 'object', layers: [layer], origin }
    }
  }
  return state
}

function layersByKey({ kind, layers }: Container): Map<T.Key, Layer[]> {
  const grouped = new Map<T.Key, Layer[]>()
  for (const { tree, origin } of layers) {
    for (const [written, child] of T.children(tree)) {
      const key = kind === 'object' ? String(written) : written
      grouped.set(key, [...(grouped.get(key) ?? []), { tree: child, origin }])
    }
  }
  return grouped
}

/** By tag if there is one; else the members that know the most of the keys and lack the fewest. */
function choose(
  members: ReadonlyArray<Member>,
  grouped: ReadonlyMap<T.Key, Layer[]>,
): ReadonlyArray<Member> {
  const tagged = byTags(members, (key, codec) => {
    const tag = winner(codec, grouped.get(key) ?? [])
    return tag?.kind === 'value' ? tag.value : tag
  })
  if (tagged.length < 2) return tagged.length === 1 ? tagged : members
  const fits = tagged.map((member) => {
    const known = [...grouped.keys()].filter((key) => childIn([member], key)).length
    const lacking = fieldKeys([member]).filter(
      (key) => requires(member, key) && !grouped.has(key),
    ).length
    return known - lacking / (lacking + 1)
  })
  return tagged.filter((_, at) => fits[at] === Math.max(...fits))
}

/** `undefined` where nothing is given. An absent object that is `required` reads as `{}`. */
export function merge(
  codec: t.Mixed,
  path: T.Path,
  layers: ReadonlyArray<Layer>,
  required: boolean,
  problems: Problems,
): Merged | undefined {
  const all = membersOf(codec)
  const isImplied = (): boolean =>
    required &&
    all.every(
      ({ kind, custom }) =>
        kind === 'object' && !(custom && attempt(codec, undefined, [])._tag === 'Right'),
    )
  const state =
    winner(codec, layers) ??
    (isImplied() ? { kind: 'object', layers: [], origin: undefined } : undefined)
  if (state === undefined) return undefined
  const { origin } = state
  if (state.kind === 'value') {
    const { value } = state
    return value instanceof Unfit
      ? { path, data: value.value, origin, unfit: true }
      : { path, data: value, origin }
  }

  const possible = all.filter(({ kind }) => kind === state.kind || kind === 'any')
  if (possible.length === 0) return { path, data: state.kind === 'array' ? [] : {}, origin }
  const grouped = layersByKey(state)
  const members = choose(possible, grouped)
  const kids = new Map<T.Key, Merged>()
  for (const key of new Set([...grouped.keys(), ...fieldKeys(members)])) {
    const below = grouped.get(key) ?? []
    const child = childIn(members, key) ?? childIn(possible, key)
    const kid =
      child &&
      merge(
        child,
        [...path, key],
        below,
        members.every((member) => requires(member, key)),
        problems,
      )
    if (kid) kids.set(key, kid)
    if (!child) noteUnknown([...path, key], below, possible, problems)
  }
  if (state.kind === 'array') return { path, origin, members, ...asItems(kids, members, problems) }
  return {
    path,
    origin,
    members,
    kids,
    data: Object.fromEntries([...kids].map(([key, kid]) => [key as string, kid.data])),
  }
}

function noteUnknown(
  path: T.Path,
  layers: ReadonlyArray<Layer>,
  members: ReadonlyArray<Member>,
  problems: Problems,
): void {
  const origin = winner(t.unknown, layers)?.origin
  if (!origin) return
  const domain = members.find((member) => member.domain)?.domain
  if (members.every(({ kind }) => kind === 'array')) {
    problems.add(
      'invalid',
      path,
      `there is no such item. Give ${fieldKeys(members).length} items.`,
      origin,
    )
  } else if (domain)
    problems.add('unknown-key', path, `the key is not a valid ${domain.name}. Rename it.`, origin)
  else problems.unknown(path, origin, path.at(-1), () => fieldKeys(members))
}

/** The items in order, as far as the first gap. A tuple's gap is left to be reported as missing. */
function asItems(
  given: ReadonlyMap<T.Key, Merged>,
  members: ReadonlyArray<Member>,
  problems: Problems,
): Pick<Merged, 'kids' | 'data'> {
  const kids = new Map<T.Key, Merged>()
  const data: unknown[] = []
  for (const [key, kid] of [...given].sort(([a], [b]) => Number(a) - Number(b))) {
    if (key === data.length || members.every((member) => member.fields?.has(key))) {
      kids.set(key, kid)
      data[key as number] = kid.data
    } else
      problems.add(
        'invalid',
        kid.path,
        `this leaves a gap in the array. Give item ${data.length} first.`,
        kid.origin,
      )
  }
  return { kids, data }
}

/** The values of a merged tree, with their paths taken from `merged` down. */
export function settingsOf(merged: Merged | undefined): Settings {
  const leaves: Array<T.Entry<T.Key, Setting>> = []
  const pending = merged ? [merged] : []
  for (let next = pending.pop(); next && merged; next = pending.pop()) {
    if (next.kids?.size) for (const kid of [...next.kids.values()].reverse()) pending.push(kid)
    else
      leaves.push([next.path.slice(merged.path.length), { value: next.data, origin: next.origin }])
  }
  return T.fromFlat(leaves)
}

export const valuesOf: (settings: Settings) => AnyTree = /* @__PURE__ */ T.map(
  ({ value }: Setting) => value,
)
