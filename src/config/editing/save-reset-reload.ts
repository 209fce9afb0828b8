// The functions `overrides`, `reset` and `reload`, which save the edits, discard them, or keep them
// over new sources.
//
// `overrides` is a diff of two merges: one of all the layers, and one of only the sources that are
// not being saved. Its result is the document that turns the second into the first, when it is
// loaded last with `nullRemoves`.
import type { Either } from 'fp-ts/lib/Either.js'
import type { ReadonlyNonEmptyArray } from 'fp-ts/lib/ReadonlyNonEmptyArray.js'
import { rootValue } from '../../core/root-value.js'
import * as T from '../../index.js'
import { isEqual } from '../../schema/equality.js'
import type { MadeDefaults } from '../../schema/made-defaults.js'
import { ANYTHING } from '../../schema/shape.js'
import { invalidArgument, ownPath, wrongArgument } from '../../support/arguments.js'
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
import { EmptyReplacement, WithOrigin, type LayerValue } from '../model/input.js'
import { isEdit, type Origin } from '../model/origin.js'
import type { Problem } from '../model/problems.js'
import { REMOVE } from '../model/remove.js'
import { forEachLeaf, resolvedAt, type ResolvedNode } from '../model/resolved.js'
import {
  resultWithWarningsOf,
  catchDataErrors,
  mergePlan,
  planFor,
  resolve,
  type LoadResult,
} from '../pipeline.js'
import { checkSources, type Source } from '../sources/source.js'
import { stateOf, type Plan, type State } from '../state.js'
import { withEditsFollowingItems } from './follow-items.js'
import { asEditOrigin, defaultsKeptFor, withOrigins } from './record-edits.js'
import { withSharedReferences } from './share.js'

/**
 * Returns a test of whether a layer is from one of the named sources. Throws for a name that no
 * source has.
 */
function layerFilterFor(
  usage: string,
  { layers }: Plan,
  names: unknown,
): (layer: LayerValue) => boolean {
  if (!isArray(names))
    throw wrongArgument(usage, 'names', names, 'Pass the names of sources in an array.')
  const sources = [...new Set(layers.map(({ origin }) => origin.source))]
  const unknownName = names.find((name) => name !== 'edit' && !sources.includes(name as string))
  if (unknownName === undefined) return ({ origin }) => names.includes(origin.source)
  const known = sources.map(showKey).join(', ')
  throw invalidArgument(
    usage,
    `no source is called ${showKey(unknownName as string)}. Use one of ${known}.`,
  )
}

const decodeAgain = <A, I>(state: State, plan: Plan, defaults?: MadeDefaults): LoadResult<A, I> =>
  catchDataErrors(() =>
    resultWithWarningsOf(plan, withSharedReferences(state, resolve(plan, defaults))),
  )

/** The data of a node, with each expanded string turned back into its `${NAME}` template. */
function asWritten(node: ResolvedNode): unknown {
  const template = (
    node.text?.originDetails?.expansion ??
    (isPlainContainer(node.data) ? undefined : node.origin?.expansion)
  )?.template
  if (template !== undefined || !isPlainContainer(node.data)) return template ?? node.data
  return mapProperties(node.data, (_, key) => asWritten(node.part(key) as ResolvedNode))
}

interface OverridesContext {
  /** Whether an origin is an edit or one of the named sources. */
  readonly shouldSave: (origin?: Origin) => boolean
  readonly defaults: MadeDefaults
  readonly edits: AnyTree
  /**
   * The other sources, merged without the schema: no member of a union is chosen, and no string is
   * converted.
   */
  readonly untypedOthers: unknown
}

/**
 * Whether the data has a value at `path`, or an unconverted string on the way that may contain one.
 */
const mayContain = (data: unknown, path: T.Path): boolean =>
  path.reduce((here, key) => (typeof here === 'string' ? here : propertyOf(here, key)), data) !==
  undefined

/**
 * The document to save for `node`, or `undefined` if there is nothing to save. It has the parts
 * whose origins are to be saved, and a `null` for each key that `fromOthers` has and `node` lacks.
 */
function partsToSave(
  node: ResolvedNode | undefined,
  fromOthers: unknown,
  path: T.Path,
  context: OverridesContext,
): unknown {
  if (!node) return fromOthers === undefined ? undefined : null
  const { shouldSave, defaults, edits, untypedOthers } = context
  // If no other source gives this object, compare it with its default. The next load adds that
  // default again, so it need not be saved.
  const others =
    fromOthers === undefined && isPlainObject(node.data)
      ? (defaults.inputAt(path) ?? defaults.partAt(path))
      : fromOthers
  if (
    !isPlainObject(node.data) ||
    (node.text?.originDetails?.expansion && shouldSave(node.origin))
  ) {
    let isTouched = shouldSave(node.origin)
    forEachLeaf(node, ({ origin }) => (isTouched ||= shouldSave(origin)))
    return isTouched || !isEqual(node.data, others) ? asWritten(node) : undefined
  }
  const document: PlainObject = {}
  // Without the edits, the other sources may select another member of a union. `others` then lacks
  // a key that an edit removed, although that removal must still be saved.
  const wouldReappearOnLoad = (key: T.Key): boolean =>
    mayContain(untypedOthers, [...path, key]) || defaults.isCoveredByAncestor([...path, key])
  const removed = T.toFlat(T.select([T.ANY])(T.subtree(path)(edits))).filter(
    ([[key], edit]) => edit === REMOVE && wouldReappearOnLoad(key),
  )
  for (const name of new Set([
    ...Object.keys(node.data),
    ...(isPlainObject(others) ? Object.keys(others) : []),
  ])) {
    const part = partsToSave(node.part(name), propertyOf(others, name), [...path, name], context)
    if (part !== undefined) setOwn(document, name, part)
  }
  for (const [[name]] of removed) if (!node.part(name)) setOwn(document, String(name), null)
  return Object.keys(document).length > 0 || (shouldSave(node.origin) && !isPlainObject(fromOthers))
    ? document
    : undefined
}

/**
 * A plain document to save, with only the values that the edits and the named sources gave, in
 * encoded form. An edited list is written whole. A removal is written as `null`, so load the
 * document with `nullRemoves`. Any secrets among these values are not hidden. O(size of the
 * configuration).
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
    const isNamed = layerFilterFor(usage, plan, names)
    const [named, rest] = [
      plan.layers.filter(isNamed),
      plan.layers.filter((layer) => !isNamed(layer)),
    ]
    // Move the named sources to the end, so that their values are saved even where a later source
    // overrides them.
    const namedLayersOnTop = named.map((layer, at) => ({
      ...layer,
      origin: { ...layer.origin, position: plan.layers.length + at },
    }))
    const all = mergePlan({ ...plan, layers: [...rest, ...namedLayersOnTop] }, choices).input
    const [others, untypedOthers] = [plan.rules.schema.shape, ANYTHING].map((shape) => {
      const rules = { ...plan.rules, schema: { ...plan.rules.schema, shape } }
      return mergePlan({ ...plan, rules, layers: rest, edits: T.empty }, choices).input?.data
    })
    const shouldSave = (origin?: Origin): boolean =>
      isEdit(origin) || (origin?.position !== undefined && origin.position >= plan.layers.length)
    return (
      partsToSave(all, others, [], {
        shouldSave,
        defaults: choices.defaults,
        edits: plan.edits,
        untypedOthers,
      }) ?? {}
    )
  }
}

/**
 * Discards the edits at and beneath a path, and also the values that the named sources gave there.
 * It costs the same as a load.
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
    const isNamed = layerFilterFor(usage, state.plan, names)
    const markReset = (layer: LayerValue): LayerValue => ({
      ...layer,
      resetPaths: T.setInW(keys, true)(layer.resetPaths ?? T.empty),
    })
    const layers = state.plan.layers.map((layer) => (isNamed(layer) ? markReset(layer) : layer))
    const plan = { ...state.plan, layers, edits: withoutEdits(state.plan.edits, keys) }
    const resetPlan = resetInsideEditedList(state, plan, keys)
    return decodeAgain(state, resetPlan, defaultsKeptFor(state, resetPlan.edits))
  }
}

/**
 * Removes the edits at and beneath `path`. Also removes a parent object that existed only to hold
 * them.
 */
function withoutEdits(edits: AnyTree, path: T.Path): AnyTree {
  const rest = T.deleteIn(path)(edits)
  const parent = T.subtree(path.slice(0, -1))(rest)
  const own = rootValue(parent)
  const isOnlyPlaceholder =
    rest !== edits &&
    T.size(parent) === 1 &&
    own._tag === 'Some' &&
    own.value instanceof EmptyReplacement
  return isOnlyPlaceholder ? withoutEdits(rest, path.slice(0, -1)) : rest
}

/**
 * If an edit replaced a whole list, a path inside that list has no edit of its own to remove. So
 * reset it by writing the sources' value at that path.
 */
function resetInsideEditedList({ choices }: State, plan: Plan, path: T.Path): Plan {
  const isInList = path.some((_, depth) => {
    const above = T.getIn(path.slice(0, depth))(plan.edits)
    return above._tag === 'Some' && isArray(above.value)
  })
  if (!isInList) return plan
  const given = resolvedAt(mergePlan({ ...plan, edits: T.empty }, choices).input, path)
  const restored = given ? withOrigins(given.data, given, new Map()) : REMOVE
  return { ...plan, edits: T.setInW(path, restored)(plan.edits) }
}

/**
 * An edit can hold values that still name a source as their origin, such as the unchanged items of a
 * list. A reload replaces those sources, so this makes the edit their origin.
 */
function asOwnEdit(value: unknown): unknown {
  if (value instanceof WithOrigin) return new WithOrigin(value.value, asEditOrigin(value.origin))
  return isPlainContainer(value) ? mapProperties(value, asOwnEdit) : value
}

/**
 * Loads new sources, and keeps the edits. An edit inside a list item moves with that item.
 * Unchanged parts of `value` keep their references, and so does `value` itself if nothing changed.
 * It costs the same as a load.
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
  checkSources(usage, sources)
  const list = [...sources]
  return (config) => {
    const state = stateOf(usage, config)
    const plan = planFor(usage, state.plan.rules, list, T.map(asOwnEdit)(state.plan.edits))
    return catchDataErrors(() => decodeAgain(state, withEditsFollowingItems(state, plan)))
  }
}
