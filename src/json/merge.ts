import { childAt, contentsOf, widthOf } from '../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child } from '../core/structure/node.js'
import { invalidArgument } from '../support/arguments.js'
import { isMarkedTree } from '../support/copies.js'
import type { Path } from '../support/model.js'
import { isArray, isObject, isPlainContainer } from '../support/objects.js'
import { FLAG, readOptions, type OptionRules } from '../support/options.js'
import type { DeepPartial } from '../support/path-types.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { showValue } from '../support/show-value.js'
import { showKey } from '../support/text.js'
import type { ById } from './lists/by-id.js'
import {
  BY_ID,
  badList,
  isById,
  lacks,
  matchItems,
  namesOf,
  type Mismatch,
} from './lists/matching.js'
import {
  containerKind,
  emptyObject,
  itemsOf,
  levelIn,
  withChanges,
  type Change,
} from './model/containers.js'
import { editDoc } from './model/root.js'
import type { Doc, Fits, MergePatch } from './model/types.js'
import { IN_ANY_ORDER } from './sharing/equality.js'
import { reconcile } from './sharing/reconcile.js'
import { readValue } from './values/read-value.js'

/**
 * How {@link merge} joins two lists: by replacing, by appending, or by matching items on a property.
 *
 * @category Merging
 */
export type ListRule = 'replace' | 'append' | { readonly by: string }

/**
 * One rule for all lists, or a function from a list's path to its rule.
 *
 * @category Merging
 */
export type ListRules = ListRule | ((path: Path<string | number>) => ListRule)

/** `ListRules`, where an id may have several names. */
type Lists = ListRule | ById | ((path: Path<string | number>) => ListRule | ById)

const USAGE = 'merge(value, options?)(doc)'

const LIST_RULES = `'replace', 'append', ${BY_ID}`

const isListRule = (rule: unknown): boolean =>
  rule === 'replace' || rule === 'append' || isById(rule)

const RULES: OptionRules = {
  lists: [
    (lists) => typeof lists === 'function' || isListRule(lists),
    `${LIST_RULES}, or a function that gives one`,
  ],
  nullRemoves: FLAG,
}

interface Merging {
  readonly lists: Lists
  readonly nullRemoves: boolean
  readonly path: Array<string | number>
}

/** Leaves out each property that is `undefined`. `done` keeps a shared part from being read twice. */
function* givenParts(child: Child, done: Map<Child, Child>): Recursion<Child> {
  const changes: Change[] = []
  const [keys, kids] = contentsOf(levelIn(child))
  for (const [at, kid] of kids.entries()) {
    if (hasChildren(kid)) {
      const given = done.get(kid) ?? (yield givenParts(kid, done))
      if (given !== kid) changes.push([keys[at], given])
    } else if (valueOf(kid) === undefined && typeof keys[at] === 'string')
      changes.push([keys[at], EMPTY])
  }
  const given = withChanges(child, changes)
  done.set(child, given)
  return given
}

function* mergeChildren(old: Child, given: Child, merging: Merging): Recursion<Child> {
  const { nullRemoves, path } = merging
  const kind = containerKind(given)
  // The nulls of an object remove even where there is nothing to remove them from.
  const target =
    nullRemoves && kind === 'object' && containerKind(old) !== kind ? emptyObject() : old
  if (kind === undefined || kind !== containerKind(target))
    return reconcile(old, given, IN_ANY_ORDER)
  if (kind === 'list') return yield mergeLists(old, given, merging)
  const changes: Change[] = []
  const [names, kids] = contentsOf(levelIn(given))
  for (const [at, name] of names.entries()) {
    const before = childAt(target, name)
    path.push(name as string)
    const merged =
      nullRemoves && kids[at] === null ? EMPTY : yield mergeChildren(before, kids[at], merging)
    path.pop()
    if (!Object.is(merged, before)) changes.push([name, merged])
  }
  return withChanges(target, changes)
}

const causeOf = (mismatch: Mismatch, names: ReadonlyArray<string>): string =>
  'lacks' in mismatch
    ? `item ${mismatch.index} has no ${showKey(mismatch.lacks)}, though other items do. Give each item one.`
    : `items ${mismatch.repeats} and ${mismatch.index} have the same ${names.map(showKey).join(' and ')}. Match by a property that is unique.`

function* mergeLists(old: Child, given: Child, merging: Merging): Recursion<Child> {
  const { lists, path } = merging
  const rule = typeof lists === 'function' ? lists(path.slice()) : lists
  if (!isListRule(rule))
    throw badList(
      USAGE,
      path,
      `the function lists gave ${showValue(rule, 40)}. Give ${LIST_RULES}.`,
    )
  if (rule === 'replace') return reconcile(old, given, IN_ANY_ORDER)
  const additions = itemsOf(given)
  let length = widthOf(levelIn(old))
  if (rule === 'append')
    return withChanges(
      old,
      additions.map((item) => [length++, item]),
    )

  const [items, names] = [itemsOf(old), namesOf(rule)]
  const hasNoId = (item: Child): boolean => names.every((name) => lacks(item, name))
  if (items.every(hasNoId) && additions.every(hasNoId)) return reconcile(old, given, IN_ANY_ORDER)
  const versions = matchItems(names, [items, additions])
  if (!isArray(versions)) throw badList(USAGE, path, causeOf(versions, names))
  const changes: Change[] = []
  for (const [at, item] of additions.entries()) {
    const index = versions[0].indexes[versions[1].ids[at]]
    if (index < 0) {
      changes.push([length++, item])
      continue
    }
    path.push(index)
    const merged = yield mergeChildren(items[index], item, merging)
    path.pop()
    if (merged !== items[index]) changes.push([index, merged])
  }
  return withChanges(old, changes)
}

/** An instance is one value, so at the root it would take the place of the whole document. */
function checkMergeable(root: Child, value: unknown): void {
  const kind = containerKind(root)
  if (kind && isMarkedTree(value))
    throw invalidArgument(
      USAGE,
      'the value is a document or a tree, and would replace this one. Merge toValue(other).',
    )
  if (kind === 'object' && isObject(value) && !isPlainContainer(value))
    throw invalidArgument(
      USAGE,
      'the value is an instance of a class, and would replace the whole document. Merge { ...value }, or use setIn([], value).',
    )
}

/**
 * The deep merge of a partial value: objects merge, an `undefined` property is "not given", and all
 * else replaces. A list replaces too, unless `lists` says otherwise. O(size of the value), and the
 * length of each list that it replaces or matches. With `by`, matching items merge and new ones go last;
 * a list in which no item has the id is replaced, and one in which some lack or share it throws.
 *
 * @example
 * ```ts
 * const users = J.fromValue({ users: [{ id: 1, name: 'a', on: true }] })
 * pipe(users, J.merge({ users: [{ id: 1, on: false }] }, { lists: { by: 'id' } }), J.toValue)
 * // => { users: [{ id: 1, name: 'a', on: false }] }
 * ```
 *
 * @category Merging
 */
export function merge<A, const W = never>(
  value: unknown extends A ? W : NoInfer<DeepPartial<A>>,
  options?: {
    readonly lists?: 'replace' | 'append' | undefined
    readonly nullRemoves?: false | undefined
  },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, DeepPartial<B>>) => Doc<B>
/**
 * With `nullRemoves`, it applies a JSON Merge Patch (RFC 7396), such as {@link changes} gives: a property
 * that is `null` is removed, inside matched items too.
 *
 * @example
 * ```ts
 * const user = J.fromValue<{ name: string; nick?: string }>({ name: 'Ann', nick: 'a' })
 * pipe(user, J.merge({ nick: null }, { nullRemoves: true }), J.toValue) // => { name: 'Ann' }
 * ```
 */
export function merge<A, const W = never>(
  value: unknown extends A ? W : NoInfer<MergePatch<A, true>>,
  options: { readonly lists?: Lists | undefined; readonly nullRemoves: boolean },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, MergePatch<B, true>>) => Doc<B>
/** The same, where items can be matched up, and so may be partial too. */
export function merge<A, const W = never>(
  value: unknown extends A ? W : NoInfer<DeepPartial<A, true>>,
  options: { readonly lists?: Lists | undefined; readonly nullRemoves?: false | undefined },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, DeepPartial<B, true>>) => Doc<B>
export function merge(
  value: unknown,
  options?: { readonly lists?: Lists | undefined; readonly nullRemoves?: boolean | undefined },
): (doc: Doc<unknown>) => Doc<unknown> {
  const { lists = 'replace', nullRemoves = false } = readOptions(USAGE, options, RULES)
  const given = recurse(givenParts(readValue(USAGE, value), new Map()))
  return (doc) =>
    editDoc(USAGE, doc, (root) => {
      checkMergeable(root, value)
      return value === undefined
        ? root
        : recurse(mergeChildren(root, given, { lists, nullRemoves, path: [] }))
    })
}
