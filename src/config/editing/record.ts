// Writing a change of the input into the layer of edits, as the least that makes it so.
import { rootValue, singleton } from '../../core/root-value.js'
import * as T from '../../index.js'
import { isEqual, isEqualInOrder, isReordered } from '../../schema/equality.js'
import type { MadeDefaults } from '../../schema/made-defaults.js'
import { anyShape, isContainer, passesMember } from '../../schema/query.js'
import type { Member } from '../../schema/shape.js'
import { startsWith } from '../../support/keys.js'
import type { AnyTree } from '../../support/model.js'
import {
  isArray,
  isObject,
  isPlainContainer,
  isPlainObject,
  keysIn,
  mapProperties,
  propertyOf,
  valueAt,
} from '../../support/objects.js'
import { Emptied, Reordered, WithOrigin, type Input } from '../model/input.js'
import { EDIT, isGiven, type Origin } from '../model/origin.js'
import { REMOVE } from '../model/remove.js'
import { forEachLeaf, resolvedAt, withParts, type Resolved } from '../model/resolved.js'
import { mergePlan } from '../pipeline.js'
import type { Plan, State } from '../state.js'

/** Whether an item is only changed where it stands. If items come, go or move, the list is written whole. */
function keepsItsItems(
  old: ReadonlyArray<unknown>,
  next: ReadonlyArray<unknown>,
  concealed: Concealed,
): boolean {
  if (old.length !== next.length) return false
  let items: Set<unknown> | undefined
  return Array.from(next).every((item, at) => {
    if (Object.is(item, old[at])) return true
    return (
      item !== undefined &&
      !concealed.has(item) &&
      !(isObject(item) && (items ??= new Set(old)).has(item))
    )
  })
}

/** By value, the origins that hide how a value of a list is shown. They go with it when it moves. */
type Concealed = ReadonlyMap<unknown, Origin>

function concealedIn(list: Resolved): Concealed {
  const concealed = new Map<unknown, Origin>()
  forEachLeaf(list, ({ data, origin }) => {
    if (origin && (origin.isSecret || origin.isUndeclared || origin.expansion))
      concealed.set(data, origin)
  })
  return concealed
}

export const asEdit = ({ expansion, isSecret, isUndeclared }: Origin): Origin => ({
  ...EDIT,
  expansion,
  isSecret,
  isUndeclared,
})

/** A whole list, in which each value that is as it was keeps its origin. */
export function withOrigins(
  next: unknown,
  old: Resolved | undefined,
  concealed: Concealed,
): unknown {
  if (isPlainContainer(next) && keysIn(next).length > 0)
    return mapProperties(next, (part, key) => withOrigins(part, old?.part(key), concealed))
  // The caller may fill an empty container later.
  const own = (isPlainContainer(next) ? mapProperties(next, () => undefined) : next) as Input
  if (old?.origin && isEqual(old.data, next)) return new WithOrigin(own, old.origin)
  const origin = concealed.get(next)
  return origin ? new WithOrigin(own, asEdit(origin)) : own
}

/** The edit of a place itself, apart from those of its parts. */
export const ownEdit = (edits: AnyTree): Input => propertyOf(rootValue(edits), 'value') as Input

/** `changed`, with an order if merging alone would not give `next` its own. */
function withOrder(edits: AnyTree, changed: AnyTree, old: object, next: object): AnyTree {
  const own = ownEdit(changed)
  const names = Object.keys(next)
  if (own instanceof Reordered)
    return isEqual(own.names, names)
      ? changed
      : T.setInW([], new Reordered(names, own.before))(changed)
  // A key that comes back would take the place that a source gives it.
  const comesBack = names.some(
    (name) => propertyOf(next, name) !== undefined && ownEdit(T.subtree([name])(edits)) === REMOVE,
  )
  return comesBack || isReordered(old, next)
    ? T.setInW([], new Reordered(names, own))(changed)
    : changed
}

/**
 * The edits at one path, once its input is `next` in place of `old`. Only what `liesBeneath` the
 * edits needs a mark to take it out.
 */
function record(
  edits: AnyTree,
  old: Resolved | undefined,
  next: unknown,
  liesBeneath: (path: T.Path) => boolean,
): AnyTree {
  const data = old?.data
  if (next === undefined && data !== undefined) return liesBeneath([]) ? singleton(REMOVE) : T.empty
  if (Object.is(data, next)) return edits
  const underKeys = (
    start: AnyTree,
    keys: Iterable<T.Key>,
    from: Resolved | undefined,
    beneath: (path: T.Path) => boolean,
  ): AnyTree => {
    let tree = start
    for (const key of new Set(keys)) {
      const below = record(T.subtree([key])(tree), from?.part(key), propertyOf(next, key), (rest) =>
        beneath([key, ...rest]),
      )
      tree = T.setSubtree([key], below)(tree)
    }
    return tree
  }

  if (isPlainObject(next)) {
    if (!isPlainObject(data))
      return underKeys(singleton(new Emptied()), Object.keys(next), undefined, () => false)
    const changed = underKeys(edits, [...Object.keys(next), ...Object.keys(data)], old, liesBeneath)
    return withOrder(edits, changed, data, next)
  }
  if (isEqualInOrder(data, next)) return edits
  if (!isArray(next)) return singleton(next)
  const concealed = old && isArray(data) ? concealedIn(old) : new Map<unknown, Origin>()
  // Beneath an item, a key may come from the list that an earlier edit wrote.
  if (isArray(data) && keepsItsItems(data, next, concealed))
    return underKeys(edits, next.keys(), old, (path) => valueAt(data, path) !== undefined)
  return singleton(withOrigins(next, old, concealed))
}

const holdsUnion = /* @__PURE__ */ anyShape(({ members }) => members.filter(isContainer).length > 1)

/** The plan of a state, with the edits that turn the input `old` into `next`. All beneath `written` was given by the edit. */
export function withInput(
  { plan, choices }: State,
  old: Resolved | undefined,
  next: unknown,
  written: T.Path,
): Plan {
  let unedited: { data?: unknown } | undefined
  const liesBeneath = (path: T.Path): boolean => {
    unedited ??= mergePlan({ ...plan, edits: T.empty }, choices).input ?? {}
    return valueAt(unedited.data, path) !== undefined || choices.defaults.gives(path)
  }
  let edits = record(plan.edits, old, next, liesBeneath)
  if (edits === plan.edits || !holdsUnion(plan.rules.schema.shape)) return { ...plan, edits }
  // Where the edit chooses another member, the defaults of the old one go. So what it repeats of them is its own.
  for (const path of changedMembers(old, mergePlan({ ...plan, edits }, choices).input, [])) {
    const recorded = T.subtree(path)(edits)
    // Nothing is recorded for an item of a list that is written whole.
    if (T.isEmpty(recorded) || !startsWith(path, written)) continue
    const given = withoutDefaults(resolvedAt(old, path))
    const isRemoved = (rest: T.Path): boolean => ownEdit(T.subtree(rest)(recorded)) === REMOVE
    edits = T.setSubtree(path, record(recorded, given, valueAt(next, path), isRemoved))(edits)
  }
  return { ...plan, edits }
}

/** The paths of the outermost unions that may now be another member. */
function changedMembers(
  old: Resolved | undefined,
  next: Resolved | undefined,
  path: T.Path,
): T.Path[] {
  if (!old || !next || isEqual(old.data, next.data)) return []
  const takesBoth = (member: Member): boolean =>
    passesMember(member, old.data) && passesMember(member, next.data)
  if (isPlainObject(next.data) && next.members?.every(takesBoth) === false) return [path]
  return [...(next.parts ?? [])].flatMap(([key, part]) =>
    changedMembers(old.part(key), part, [...path, key]),
  )
}

/** An object, less what a default gave it or gave a part of. */
function withoutDefaults(node: Resolved | undefined): Resolved | undefined {
  if (!node) return undefined
  if (isPlainObject(node.data))
    return withParts(
      node,
      node.keys().map((key) => [[key], withoutDefaults(node.part(key))]),
    )
  let isAllGiven = true
  forEachLeaf(node, ({ origin }) => (isAllGiven &&= isGiven(origin)))
  return isAllGiven ? node : undefined
}

/** The defaults that a function made for a state, for its next edits. Where a list is written anew, an index is another item. */
export const defaultsKeptFor = ({ plan, defaults }: State, edits: AnyTree): MadeDefaults =>
  defaults.keeping((path) =>
    path.every((key, depth) => {
      if (typeof key !== 'number') return true
      const [old, next] = [plan.edits, edits].map((tree) =>
        propertyOf(T.getIn(path.slice(0, depth))(tree), 'value'),
      )
      return old === next
    }),
  )
