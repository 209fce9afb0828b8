// Saving, forgetting and reloading: what becomes of the edits as the sources change.
import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import { isEqual } from '../../schema/equality.js'
import type { MadeDefaults } from '../../schema/made-defaults.js'
import { ANYTHING } from '../../schema/shape.js'
import { checkIterable, invalidArgument, ownPath, wrongArgument } from '../../support/arguments.js'
import type { AnyTree } from '../../support/model.js'
import {
  isArray,
  isPlainContainer,
  isPlainObject,
  mapProperties,
  propertyOf,
  setOwn,
  type PlainObject,
} from '../../support/objects.js'
import { showKey } from '../../support/text.js'
import type { Config, EditedAs, Of } from '../model/config.js'
import { Emptied, WithOrigin, type Given } from '../model/input.js'
import { isEdit, type Origin } from '../model/origin.js'
import type { Problem } from '../model/problems.js'
import { REMOVE } from '../model/remove.js'
import { forEachLeaf, resolvedAt, type Resolved } from '../model/resolved.js'
import { checkedResultOf, guarded, mergePlan, planFor, resolve, type Result } from '../pipeline.js'
import type { Source } from '../sources/source.js'
import { stateOf, type Plan, type State } from '../state.js'
import { followingItems } from './follow-items.js'
import { asEdit, defaultsKeptFor, withOrigins } from './record.js'
import { sharingWith } from './share.js'

/** Whether a layer is one of the named sources. A name that none has is a slip. */
function namedIn(usage: string, { layers }: Plan, names: unknown): (layer: Given) => boolean {
  if (!isArray(names))
    throw wrongArgument(usage, 'names', names, 'Pass the names of sources in an array.')
  const sources = [...new Set(layers.map(({ origin }) => origin.source))]
  const stray = names.find((name) => name !== 'edit' && !sources.includes(name as string))
  if (stray === undefined) return ({ origin }) => names.includes(origin.source)
  const known = sources.map(showKey).join(', ')
  throw invalidArgument(
    usage,
    `no source is called ${showKey(stray as string)}. Use one of ${known}.`,
  )
}

const decodeAgain = <A, I>(state: State, plan: Plan, defaults?: MadeDefaults): Result<A, I> =>
  guarded(() => checkedResultOf(plan, sharingWith(state, resolve(plan, defaults))))

/** All of a value, with each expanded string as it was written. */
function asWritten(node: Resolved): unknown {
  const written = (
    node.text?.cited?.expansion ??
    (isPlainContainer(node.data) ? undefined : node.origin?.expansion)
  )?.written
  if (written !== undefined || !isPlainContainer(node.data)) return written ?? node.data
  return mapProperties(node.data, (_, key) => asWritten(node.part(key) as Resolved))
}

interface Saving {
  readonly isChosen: (origin?: Origin) => boolean
  readonly defaults: MadeDefaults
  readonly edits: AnyTree
  /** What the other sources hold, before a union's member is chosen and with their text unread. */
  readonly unchosen: unknown
}

/** Whether merged data has something at a path, or text on the way that may. */
const mayHold = (data: unknown, path: T.Path): boolean =>
  path.reduce((here, key) => (typeof here === 'string' ? here : propertyOf(here, key)), data) !==
  undefined

/** The parts of `node` whose origins are chosen, and `null` for each that it lacks of what the other sources have `given`. */
function chosenParts(
  node: Resolved | undefined,
  given: unknown,
  path: T.Path,
  saving: Saving,
): unknown {
  if (!node) return given === undefined ? undefined : null
  const { isChosen, defaults, edits, unchosen } = saving
  // A default that merged with these parts will merge with the saved ones too.
  const others =
    given === undefined && isPlainObject(node.data)
      ? (defaults.inputAt(path) ?? defaults.partAt(path))
      : given
  if (!isPlainObject(node.data) || (node.text?.cited?.expansion && isChosen(node.origin))) {
    let isTouched = isChosen(node.origin)
    forEachLeaf(node, ({ origin }) => (isTouched ||= isChosen(origin)))
    return isTouched || !isEqual(node.data, others) ? asWritten(node) : undefined
  }
  const document: PlainObject = {}
  // The other sources alone may choose another member of a union, and so not show what an edit took out.
  const wouldReturn = (key: T.Key): boolean =>
    mayHold(unchosen, [...path, key]) || defaults.gives([...path, key])
  const removed = T.toFlat(T.select([T.ANY])(T.subtree(path)(edits))).filter(
    ([[key], edit]) => edit === REMOVE && wouldReturn(key),
  )
  for (const name of new Set([
    ...Object.keys(node.data),
    ...(isPlainObject(others) ? Object.keys(others) : []),
  ])) {
    const part = chosenParts(node.part(name), propertyOf(others, name), [...path, name], saving)
    if (part !== undefined) setOwn(document, name, part)
  }
  for (const [[name]] of removed) if (!node.part(name)) setOwn(document, String(name), null)
  return Object.keys(document).length > 0 || (isChosen(node.origin) && !isPlainObject(given))
    ? document
    : undefined
}

/**
 * A plain document of only what the edits and the named sources gave, encoded, to be saved. An edited
 * list is written whole, and a removal is `null`: load it with `nullRemoves`. Secrets that they gave are
 * real in it. O(size of the configuration).
 *
 * @example
 * ```ts
 * pipe(loaded, E.map(C.overrides())) // => E.right({})
 * pipe(loaded, E.chain(C.setIn(['db', 'port'], 2)), E.map(C.overrides())) // => E.right({ db: { port: 2 } })
 * ```
 *
 * @category Editing
 */
export function overrides(names: ReadonlyArray<string> = []): (config: Config<unknown>) => unknown {
  const usage = 'overrides(names?)(config)'
  return (config) => {
    const { plan, choices } = stateOf(usage, config)
    const isNamed = namedIn(usage, plan, names)
    const [named, rest] = [
      plan.layers.filter(isNamed),
      plan.layers.filter((layer) => !isNamed(layer)),
    ]
    // The named sources go last, so that what a later source hides of them is saved too.
    const raised = named.map((layer, at) => ({
      ...layer,
      origin: { ...layer.origin, position: plan.layers.length + at },
    }))
    const all = mergePlan({ ...plan, layers: [...rest, ...raised] }, choices).input
    const [others, unchosen] = [plan.rules.schema.shape, ANYTHING].map((shape) => {
      const rules = { ...plan.rules, schema: { ...plan.rules.schema, shape } }
      return mergePlan({ ...plan, rules, layers: rest, edits: T.empty }, choices).input?.data
    })
    const isChosen = (origin?: Origin): boolean =>
      isEdit(origin) || (origin?.position !== undefined && origin.position >= plan.layers.length)
    return (
      chosenParts(all, others, [], {
        isChosen,
        defaults: choices.defaults,
        edits: plan.edits,
        unchosen,
      }) ?? {}
    )
  }
}

/**
 * Forgets the edits, and what the named sources gave, at and beneath a path. Costs as a load does.
 *
 * @example
 * ```ts
 * pipe(loaded, E.chain(C.setIn(['db', 'port'], 2)), E.chain(C.reset(['db'])), getPort) // => E.right(1)
 * ```
 *
 * @category Editing
 */
export function reset(
  path: T.Path,
  names: ReadonlyArray<string> = [],
): <A, I>(config: Of<A> & EditedAs<I>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>> {
  const usage = 'reset(path, names?)(config)'
  const keys = ownPath(usage, path)
  return (config) => {
    const state = stateOf(usage, config)
    const isNamed = namedIn(usage, state.plan, names)
    const forget = (layer: Given): Given => ({
      ...layer,
      forgotten: T.setInW(keys, true)(layer.forgotten ?? T.empty),
    })
    const layers = state.plan.layers.map((layer) => (isNamed(layer) ? forget(layer) : layer))
    const plan = { ...state.plan, layers, edits: withoutEdits(state.plan.edits, keys) }
    const forgetting = withinWholeList(state, plan, keys)
    return decodeAgain(state, forgetting, defaultsKeptFor(state, forgetting.edits))
  }
}

/** An object that was made only to hold what is forgotten goes too. */
function withoutEdits(edits: AnyTree, path: T.Path): AnyTree {
  const rest = T.deleteIn(path)(edits)
  const parent = T.subtree(path.slice(0, -1))(rest)
  const own = rootValue(parent)
  const isBare =
    rest !== edits && T.size(parent) === 1 && own._tag === 'Some' && own.value instanceof Emptied
  return isBare ? withoutEdits(rest, path.slice(0, -1)) : rest
}

/** Inside a list that an edit wrote whole, forgetting means writing what the sources have there. */
function withinWholeList({ choices }: State, plan: Plan, path: T.Path): Plan {
  const isInList = path.some((_, depth) => {
    const above = T.getIn(path.slice(0, depth))(plan.edits)
    return above._tag === 'Some' && isArray(above.value)
  })
  if (!isInList) return plan
  const given = resolvedAt(mergePlan({ ...plan, edits: T.empty }, choices).input, path)
  const restored = given ? withOrigins(given.data, given, new Map()) : REMOVE
  return { ...plan, edits: T.setInW(path, restored)(plan.edits) }
}

/** The sources that a kept value came from are gone, so it is now the edit's own. */
function asOwnEdit(value: unknown): unknown {
  if (value instanceof WithOrigin) return new WithOrigin(value.value, asEdit(value.origin))
  return isPlainContainer(value) ? mapProperties(value, asOwnEdit) : value
}

/**
 * Loads new sources under the same edits. An edit in an item of a list follows that item. Unchanged parts of `value` keep
 * their references, and with no change at all, so does `value`. Costs as a load does.
 *
 * @example
 * ```ts
 * const reloaded = pipe(loaded, E.chain(C.reload([C.fromObject('defaults', { db: { port: 1 } })])))
 * E.isRight(loaded) && E.isRight(reloaded) && reloaded.right.value === loaded.right.value // => true
 * ```
 *
 * @category Loading
 */
export function reload(
  sources: Iterable<Source>,
): <A, I>(config: Of<A> & EditedAs<I>) => Either<ReadonlyNonEmptyArray<Problem>, Config<A, I>> {
  const usage = 'reload(sources)(config)'
  checkIterable(usage, 'sources', sources, 'Pass the sources in an array.')
  const list = [...sources]
  return (config) => {
    const state = stateOf(usage, config)
    const plan = planFor(usage, state.plan.rules, list, T.map(asOwnEdit)(state.plan.edits))
    return guarded(() => decodeAgain(state, followingItems(state, plan)))
  }
}
