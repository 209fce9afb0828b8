// Writing a change of the input into the layer of edits, as the least that makes it so.
import { singleton } from '../../core/root-value.js'
import * as T from '../../index.js'
import { isEqual } from '../../schema/equality.js'
import type { MadeDefaults } from '../../schema/made-defaults.js'
import type { AnyTree } from '../../support/model.js'
import {
  isArray,
  isObject,
  isPlainContainer,
  isPlainObject,
  keysIn,
  mapParts,
  partOf,
  valueAt,
} from '../../support/objects.js'
import { Emptied, WithOrigin, type Input } from '../model/input.js'
import { EDIT, type Origin } from '../model/origin.js'
import { REMOVE } from '../model/remove.js'
import { forEachLeaf, type Resolved } from '../model/resolved.js'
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
    if (origin && (origin.isSecret || origin.expansion)) concealed.set(data, origin)
  })
  return concealed
}

export const asEdit = ({ expansion, isSecret }: Origin): Origin => ({
  ...EDIT,
  expansion,
  isSecret,
})

/** A whole list, in which each value that is as it was keeps its origin. */
export function withOrigins(
  next: unknown,
  old: Resolved | undefined,
  concealed: Concealed,
): unknown {
  if (isPlainContainer(next) && keysIn(next).length > 0)
    return mapParts(next, (part, key) => withOrigins(part, old?.part(key), concealed))
  if (old?.origin && isEqual(old.data, next)) return new WithOrigin(next as Input, old.origin)
  const origin = concealed.get(next)
  return origin ? new WithOrigin(next as Input, asEdit(origin)) : next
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
      const below = record(T.subtree([key])(tree), from?.part(key), partOf(next, key), (rest) =>
        beneath([key, ...rest]),
      )
      tree = T.setSubtree([key], below)(tree)
    }
    return tree
  }

  if (isPlainObject(next)) {
    if (!isPlainObject(data))
      return underKeys(singleton(new Emptied()), Object.keys(next), undefined, () => false)
    return underKeys(edits, [...Object.keys(next), ...Object.keys(data)], old, liesBeneath)
  }
  if (isEqual(data, next)) return edits
  if (!isArray(next)) return singleton(next)
  const concealed = old && isArray(data) ? concealedIn(old) : new Map<unknown, Origin>()
  // Beneath an item, a key may come from the list that an earlier edit wrote.
  if (isArray(data) && keepsItsItems(data, next, concealed))
    return underKeys(edits, next.keys(), old, (path) => valueAt(data, path) !== undefined)
  return singleton(withOrigins(next, old, concealed))
}

export const sameKind = (a: unknown, b: unknown): boolean =>
  isPlainContainer(a) && isPlainContainer(b) && isArray(a) === isArray(b)

/** `next`, with the old input wherever it only repeats `before`, so that what is not changed is not rewritten. */
export function rebase(old: unknown, before: unknown, next: unknown): unknown {
  if (isEqual(before, next)) return old
  if (!sameKind(old, next) || !sameKind(before, next)) return next
  if (
    isArray(next) &&
    (next.length !== (old as unknown[]).length || next.length !== (before as unknown[]).length)
  )
    return next
  return mapParts(next as object, (part, key) =>
    rebase(partOf(old, key), partOf(before, key), part),
  )
}

/** The plan of a state, with the edits that turn the input `old` into `next`. */
export function withInput(
  { plan, choices }: State,
  old: Resolved | undefined,
  next: unknown,
): Plan {
  let unedited: { data?: unknown } | undefined
  const liesBeneath = (path: T.Path): boolean => {
    unedited ??= mergePlan({ ...plan, edits: T.empty }, choices).input ?? {}
    return valueAt(unedited.data, path) !== undefined || choices.defaults.gives(path)
  }
  return { ...plan, edits: record(plan.edits, old, next, liesBeneath) }
}

/** The defaults that a function made for a state, for its next edits. Where a list is written anew, an index is another item. */
export const defaultsKeptFor = ({ plan, defaults }: State, edits: AnyTree): MadeDefaults =>
  defaults.keeping((path) =>
    path.every((key, depth) => {
      if (typeof key !== 'number') return true
      const [old, next] = [plan.edits, edits].map((tree) =>
        partOf(T.getIn(path.slice(0, depth))(tree), 'value'),
      )
      return old === next
    }),
  )
