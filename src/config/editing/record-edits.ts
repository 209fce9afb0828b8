// Records a change of the input in the layer of edits.
//
// That layer is a tree from paths to inputs. It should hold as little as possible, so that settings
// which the user did not touch still follow their sources after a reload. `recordChange` does a
// recursive diff of the old and the new input, and writes:
//
// - the new value, for a changed scalar;
// - `REMOVE`, for a removed key that a lower layer would otherwise bring back;
// - `EmptyReplacement` and then the children, for an object that replaces something else;
// - `KeyOrder`, if merging alone would not give the keys their new order;
// - single items, for a list whose items stay in place, and otherwise the whole list.
//
// Parts that are the same object in both inputs are skipped.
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
import { EmptyReplacement, KeyOrder, WithOrigin, type Input } from '../model/input.js'
import { EDIT, isGiven, type Origin } from '../model/origin.js'
import { REMOVE } from '../model/remove.js'
import { forEachLeaf, resolvedAt, withParts, type ResolvedNode } from '../model/resolved.js'
import { mergePlan } from '../pipeline.js'
import type { Plan, State } from '../state.js'

/**
 * Whether the items were only changed in place. If any was added, removed or moved, the list is
 * recorded whole.
 */
function keepsItemPositions(
  old: ReadonlyArray<unknown>,
  next: ReadonlyArray<unknown>,
  sensitiveOrigins: SensitiveOrigins,
): boolean {
  if (old.length !== next.length) return false
  let items: Set<unknown> | undefined
  return Array.from(next).every((item, at) => {
    if (Object.is(item, old[at])) return true
    return (
      item !== undefined &&
      !sensitiveOrigins.has(item) &&
      !(isObject(item) && (items ??= new Set(old)).has(item))
    )
  })
}

/**
 * Maps the values in a list to their origins, for origins that restrict how a value is shown, such
 * as a secret file. Such an origin must follow its value when the value moves to another index.
 */
type SensitiveOrigins = ReadonlyMap<unknown, Origin>

function sensitiveOriginsIn(list: ResolvedNode): SensitiveOrigins {
  const sensitiveOrigins = new Map<unknown, Origin>()
  forEachLeaf(list, ({ data, origin }) => {
    if (origin && (origin.isSecret || origin.isUndeclared || origin.expansion))
      sensitiveOrigins.set(data, origin)
  })
  return sensitiveOrigins
}

/** The origin of an edit, with the restrictions on showing the value that the old origin had. */
export const asEditOrigin = ({ expansion, isSecret, isUndeclared }: Origin): Origin => ({
  ...EDIT,
  expansion,
  isSecret,
  isUndeclared,
})

/** Copies a list that is recorded whole. Each unchanged value in it keeps its old origin. */
export function withOrigins(
  next: unknown,
  old: ResolvedNode | undefined,
  sensitiveOrigins: SensitiveOrigins,
): unknown {
  if (isPlainContainer(next) && keysIn(next).length > 0)
    return mapProperties(next, (part, key) => withOrigins(part, old?.part(key), sensitiveOrigins))
  // Copy an empty object or array too, because the user's code may add to it later.
  const own = (isPlainContainer(next) ? mapProperties(next, () => undefined) : next) as Input
  if (old?.origin && isEqual(old.data, next)) return new WithOrigin(own, old.origin)
  const origin = sensitiveOrigins.get(next)
  return origin ? new WithOrigin(own, asEditOrigin(origin)) : own
}

/** The edit at the root of `edits`, ignoring the edits of its children. */
export const ownEdit = (edits: AnyTree): Input => propertyOf(rootValue(edits), 'value') as Input

/**
 * `changed`, with a `KeyOrder` if merging alone would not give the keys the order that they have in
 * `next`.
 */
function withOrder(edits: AnyTree, changed: AnyTree, old: object, next: object): AnyTree {
  const own = ownEdit(changed)
  const names = Object.keys(next)
  if (own instanceof KeyOrder)
    return isEqual(own.names, names)
      ? changed
      : T.setInW([], new KeyOrder(names, own.before))(changed)
  // A key that was removed and is now added again would return to its position in the source.
  const comesBack = names.some(
    (name) => propertyOf(next, name) !== undefined && ownEdit(T.subtree([name])(edits)) === REMOVE,
  )
  return comesBack || isReordered(old, next)
    ? T.setInW([], new KeyOrder(names, own))(changed)
    : changed
}

/**
 * The new edits at one path, after its input has changed from `old` to `next`. `existsWithoutEdits`
 * says whether a lower layer has a value at a relative path. Only such a value needs a `REMOVE`.
 */
function recordChange(
  edits: AnyTree,
  old: ResolvedNode | undefined,
  next: unknown,
  existsWithoutEdits: (path: T.Path) => boolean,
): AnyTree {
  const data = old?.data
  if (next === undefined && data !== undefined)
    return existsWithoutEdits([]) ? singleton(REMOVE) : T.empty
  if (Object.is(data, next)) return edits
  const recordChildren = (
    start: AnyTree,
    keys: Iterable<T.Key>,
    from: ResolvedNode | undefined,
    existsBelow: (path: T.Path) => boolean,
  ): AnyTree => {
    let tree = start
    for (const key of new Set(keys)) {
      const below = recordChange(
        T.subtree([key])(tree),
        from?.part(key),
        propertyOf(next, key),
        (rest) => existsBelow([key, ...rest]),
      )
      tree = T.setSubtree([key], below)(tree)
    }
    return tree
  }

  if (isPlainObject(next)) {
    if (!isPlainObject(data))
      return recordChildren(
        singleton(new EmptyReplacement()),
        Object.keys(next),
        undefined,
        () => false,
      )
    const changed = recordChildren(
      edits,
      [...Object.keys(next), ...Object.keys(data)],
      old,
      existsWithoutEdits,
    )
    return withOrder(edits, changed, data, next)
  }
  if (isEqualInOrder(data, next)) return edits
  if (!isArray(next)) return singleton(next)
  const sensitiveOrigins =
    old && isArray(data) ? sensitiveOriginsIn(old) : new Map<unknown, Origin>()
  // Inside an item, a key may also come from a whole list that an earlier edit wrote.
  if (isArray(data) && keepsItemPositions(data, next, sensitiveOrigins))
    return recordChildren(edits, next.keys(), old, (path) => valueAt(data, path) !== undefined)
  return singleton(withOrigins(next, old, sensitiveOrigins))
}

const containsUnion = /* @__PURE__ */ anyShape(
  ({ members }) => members.filter(isContainer).length > 1,
)

/**
 * The state's plan, with the edits that turn the input `old` into `next`. `editedPath` is the
 * path that was passed to `setIn`, or `[]` for an edit that may have changed anything.
 */
export function planWithInput(
  { plan, choices }: State,
  old: ResolvedNode | undefined,
  next: unknown,
  editedPath: T.Path,
): Plan {
  let unedited: { data?: unknown } | undefined
  const existsWithoutEdits = (path: T.Path): boolean => {
    unedited ??= mergePlan({ ...plan, edits: T.empty }, choices).input ?? {}
    return valueAt(unedited.data, path) !== undefined || choices.defaults.isCoveredByAncestor(path)
  }
  let edits = recordChange(plan.edits, old, next, existsWithoutEdits)
  if (edits === plan.edits || !containsUnion(plan.rules.schema.shape)) return { ...plan, edits }
  // If the edit selects another member of a union, the defaults of the old member no longer apply.
  // A value that was not recorded because it equalled such a default must be recorded after all.
  for (const path of changedMembers(old, mergePlan({ ...plan, edits }, choices).input, [])) {
    const recorded = T.subtree(path)(edits)
    // Skip the items of a list that was recorded whole, and the unions outside the edited path.
    if (T.isEmpty(recorded) || !startsWith(path, editedPath)) continue
    const given = withoutDefaults(resolvedAt(old, path))
    const isRemoved = (rest: T.Path): boolean => ownEdit(T.subtree(rest)(recorded)) === REMOVE
    edits = T.setSubtree(path, recordChange(recorded, given, valueAt(next, path), isRemoved))(edits)
  }
  return { ...plan, edits }
}

/** The paths of the outermost unions whose member may have changed. */
function changedMembers(
  old: ResolvedNode | undefined,
  next: ResolvedNode | undefined,
  path: T.Path,
): T.Path[] {
  if (!old || !next || isEqual(old.data, next.data)) return []
  const acceptsBoth = (member: Member): boolean =>
    passesMember(member, old.data) && passesMember(member, next.data)
  if (isPlainObject(next.data) && next.members?.every(acceptsBoth) === false) return [path]
  return [...(next.parts ?? [])].flatMap(([key, part]) =>
    changedMembers(old.part(key), part, [...path, key]),
  )
}

/** `node` without the values that came from a default. A list is dropped if any part of it did. */
function withoutDefaults(node: ResolvedNode | undefined): ResolvedNode | undefined {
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

/**
 * The generated defaults, such as random ids, to keep for the next configuration. Those inside a
 * list that `edits` replaces are dropped, because an index may now refer to a different item.
 */
export const defaultsKeptFor = ({ plan, defaults }: State, edits: AnyTree): MadeDefaults =>
  defaults.forNextConfig((path) =>
    path.every((key, depth) => {
      if (typeof key !== 'number') return true
      const [old, next] = [plan.edits, edits].map((tree) =>
        propertyOf(T.getIn(path.slice(0, depth))(tree), 'value'),
      )
      return old === next
    }),
  )
