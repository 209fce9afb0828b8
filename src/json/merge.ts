import { childAt, contentsOf, widthOf } from '../core/structure/level.js'
import { EMPTY, hasChildren, valueOf, type Child } from '../core/structure/node.js'
import { invalidArgument, refusal } from '../support/arguments.js'
import { isMarkedTree } from '../support/copies.js'
import type { TreeError } from '../support/error.js'
import type { Key, Path } from '../support/model.js'
import { isObject, isPlainContainer, isPlainObject } from '../support/objects.js'
import { readOptions, type OptionRules } from '../support/options.js'
import type { DeepPartial } from '../support/path-types.js'
import { recurse, type Recursion } from '../support/recursion.js'
import { showValue } from '../support/show-value.js'
import { showKey, showPath } from '../support/text.js'
import { containerKind, itemsOf, levelIn, withChanges } from './containers.js'
import { ContentMap, Hashes } from './content-map.js'
import { Equality, IN_ANY_ORDER } from './equality.js'
import { plainOf } from './plain.js'
import { readValue } from './read-value.js'
import { reconcile } from './reconcile.js'
import { editDoc } from './root.js'
import type { Doc, Fits } from './types.js'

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

const USAGE = 'merge(value, options?)(doc)'

const LIST_RULES = "'replace', 'append' or { by: name }"

const isListRule = (rule: unknown): boolean =>
  rule === 'replace' || rule === 'append' || (isPlainObject(rule) && typeof rule.by === 'string')

const RULES: OptionRules = {
  lists: [
    (lists) => typeof lists === 'function' || isListRule(lists),
    `${LIST_RULES}, or a function that gives one`,
  ],
}

type Steps = Array<string | number>

const badList = (path: Path, message: string): TreeError =>
  refusal('invalid-argument', USAGE, path, `in the list at ${showPath(path)}, ${message}`)

/** Leaves out each property that is `undefined`. `done` keeps a shared part from being read twice. */
function* givenParts(child: Child, done: Map<Child, Child>): Recursion<Child> {
  const changes: Array<[Key, Child]> = []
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

function* mergeChildren(old: Child, given: Child, lists: ListRules, path: Steps): Recursion<Child> {
  const kind = containerKind(given)
  if (kind === undefined || kind !== containerKind(old)) return reconcile(old, given, IN_ANY_ORDER)
  if (kind === 'list') return yield mergeLists(old, given, lists, path)
  const changes: Array<[Key, Child]> = []
  const [names, kids] = contentsOf(levelIn(given))
  for (const [at, name] of names.entries()) {
    const before = childAt(old, name)
    path.push(name as string)
    const merged = yield mergeChildren(before, kids[at], lists, path)
    path.pop()
    if (!Object.is(merged, before)) changes.push([name, merged])
  }
  return withChanges(old, changes)
}

function* mergeLists(old: Child, given: Child, lists: ListRules, path: Steps): Recursion<Child> {
  const rule = typeof lists === 'function' ? lists(path.slice()) : lists
  if (!isListRule(rule))
    throw badList(path, `the function lists gave ${showValue(rule, 40)}. Give ${LIST_RULES}.`)
  if (rule === 'replace') return reconcile(old, given, IN_ANY_ORDER)
  const additions = itemsOf(given)
  if (rule === 'append')
    return withChanges(
      old,
      additions.map((item, at) => [widthOf(levelIn(old)) + at, item]),
    )

  const items = itemsOf(old)
  const ids = idsOf(items.concat(additions), rule.by)
  if (ids.every((id) => id === undefined)) return reconcile(old, given, IN_ANY_ORDER)
  const indexes = indexesById(ids.slice(0, items.length), rule.by, path)
  const changes: Array<[Key, Child]> = []
  let { length } = items
  for (const [id, at] of indexesById(ids.slice(items.length), rule.by, path)) {
    const index = indexes.get(id) ?? length++
    const before = childAt(old, index)
    path.push(index)
    const merged = yield mergeChildren(before, additions[at], lists, path)
    path.pop()
    if (merged !== before) changes.push([index, merged])
  }
  return withChanges(old, changes)
}

/** What each item has under `name`. Equal ids that are objects, such as dates, come out as one. */
function idsOf(items: Child[], name: string): unknown[] {
  const objects = new ContentMap<Child>(new Equality(IN_ANY_ORDER), new Hashes())
  return items.map((item) => {
    const id = childAt(item, name)
    if (id === EMPTY || !isObject(id)) return plainOf(id)
    return objects.get(id) ?? objects.add(id, id)
  })
}

function indexesById(ids: unknown[], name: string, path: Path): Map<unknown, number> {
  const indexes = new Map<unknown, number>()
  for (const [at, id] of ids.entries()) {
    if (id === undefined) {
      throw badList(
        path,
        `item ${at} has no ${showKey(name)}, though other items do. Give each item one.`,
      )
    }
    if (indexes.has(id)) {
      throw badList(
        path,
        `items ${indexes.get(id)} and ${at} have the same ${showKey(name)}. Match by a property that is unique.`,
      )
    }
    indexes.set(id, at)
  }
  return indexes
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
 * length of each list that it meets.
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
  options?: { readonly lists?: 'replace' | 'append' | undefined },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, DeepPartial<B>>) => Doc<B>
/** The same, where items can be matched up, and so may be partial too. */
export function merge<A, const W = never>(
  value: unknown extends A ? W : NoInfer<DeepPartial<A, true>>,
  options: { readonly lists?: ListRules | undefined },
): <B = A>(doc: Doc<B> & Doc<A> & Fits<W, DeepPartial<B, true>>) => Doc<B>
export function merge(
  value: unknown,
  options?: { readonly lists?: ListRules | undefined },
): (doc: Doc<unknown>) => Doc<unknown> {
  const { lists = 'replace' } = readOptions(USAGE, options, RULES)
  const given = recurse(givenParts(readValue(USAGE, value), new Map()))
  return (doc) =>
    editDoc(USAGE, doc, (root) => {
      checkMergeable(root, value)
      return value === undefined ? root : recurse(mergeChildren(root, given, lists, []))
    })
}
