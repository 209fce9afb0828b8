// A path that contains an id step such as `{ id: 7 }`, `DEEP` or `ANY`. Its keys depend on the
// document.
//
// The steps are checked once, when the path is given. They are resolved to paths of keys for each
// document. `ANY` forks the path into one branch for each child, and a queue holds the branches.
import { keysOf } from '../../core/structure/level.js'
import { EMPTY, hasChildren, type Child } from '../../core/structure/node.js'
import { checkPath, ownPath, usageError, storedKey } from '../../support/arguments.js'
import type { TreeError } from '../../support/error.js'
import { isKey } from '../../support/keys.js'
import type { Key, Path } from '../../support/model.js'
import { isArray, isPlainObject } from '../../support/objects.js'
import { showValue } from '../../support/show-value.js'
import { showPath } from '../../support/text.js'
import { containerKind, containerNode } from '../model/containers.js'
import { plainOf } from '../values/plain.js'
import { readValue } from '../values/read-value.js'
import { IdStep } from './id-steps.js'
import { findIn, stepDown } from './locate.js'

const ANY_STEP = /* @__PURE__ */ Symbol('ANY')

type PathStep = Key | IdStep | typeof ANY_STEP

/**
 * `'*'` for `ANY`, and `'**'` for `DEEP`. They are recognised by shape, since they may come from
 * another copy of this package: a wildcard is a frozen object whose only key is `wildcard`. A row
 * that is used as an id step may be frozen and have that key too, but it has other keys.
 */
const wildcardOf = (step: unknown): unknown =>
  isPlainObject(step) &&
  step.wildcard !== undefined &&
  Object.isFrozen(step) &&
  Object.keys(step).length === 1
    ? step.wildcard
    : undefined

const isIdStep = (step: unknown): boolean =>
  isPlainObject(step) && wildcardOf(step) !== '*' && wildcardOf(step) !== '**'

/**
 * How a function uses its path. Only `'write all'` accepts `ANY`. A step that can never match, such
 * as `{}`, throws in a write and finds nothing in a read.
 */
export type PathUse = 'read' | 'write one' | 'write all'

/**
 * A partly resolved path: the keys so far, the child they lead to, and the index of the next step.
 */
interface PartialPath {
  readonly keys: Key[]
  child: Child
  at: number
}

export class DynamicPath {
  readonly #steps: PathStep[] = []

  constructor(
    private readonly usage: string,
    path: ReadonlyArray<unknown>,
    use: PathUse,
  ) {
    const shown = Array.from(path, (step) => (isPlainObject(step) ? '*' : step))
    const fail = (at: number, cause: string, remedy: string): never => {
      const above = shown.slice(0, at) as Path
      throw usageError('invalid-key', usage, above, `${cause} beneath ${showPath(above)} ${remedy}`)
    }
    for (const [at, step] of path.entries()) {
      if (wildcardOf(step) === '*') {
        if (use !== 'write all')
          fail(
            at,
            'ANY',
            'stands for many places, and this takes one. Name the item, or use setIn, updateIn, editIn, deleteIn or appendIn.',
          )
        this.#steps.push(ANY_STEP)
      } else if (wildcardOf(step) === '**') {
        if (!isIdStep(path[at + 1]))
          fail(at, 'DEEP', 'has no id to look for. Follow it with one, as in [DEEP, { id: 7 }].')
      } else if (isPlainObject(step) || (use === 'read' && !isKey(step))) {
        const id = readValue(usage, isPlainObject(step) ? step : {})
        if (use !== 'read' && !hasChildren(id))
          fail(at, 'the step {}', 'does not identify an item. Give it an id, as in { id: 7 }.')
        this.#steps.push(new IdStep(id, wildcardOf(path[at - 1]) === '**'))
      } else if (typeof step === 'function') {
        const remedy =
          'is not a step. To find an item, give its id, as in { id: 7 }. To remove the items that pass a test, write deleteIn([…, ANY], test).'
        fail(at, 'the function', remedy)
      } else this.#steps.push(storedKey(usage, shown, at))
    }
  }

  /**
   * Advances `partial` in place until the path ends, or reaches `ANY` or an id that matches
   * nothing.
   */
  #follow(partial: PartialPath): PartialPath {
    for (; partial.at < this.#steps.length; partial.at++) {
      const step = this.#steps[partial.at]
      const keys = step === ANY_STEP ? undefined : isKey(step) ? [step] : step.keysIn(partial.child)
      if (!keys) break
      for (const key of keys) {
        partial.keys.push(key)
        partial.child = stepDown(partial.child, key)
      }
    }
    return partial
  }

  /** The child at this path, or `EMPTY` if there is none or an id matches no item. */
  findIn(root: Child): Child {
    const { child, at } = this.#follow({ keys: [], child: root, at: 0 })
    return at === this.#steps.length ? child : EMPTY
  }

  /**
   * All the paths of keys that this path stands for. A branch in which an id matches nothing is
   * left out. With `throwsIfIdMissing`, that throws instead, unless the id comes after an `ANY`.
   */
  pathsIn(root: Child, throwsIfIdMissing: boolean): Path[] {
    const paths: Path[] = []
    const pending: PartialPath[] = [{ keys: [], child: root, at: 0 }]
    for (const partial of pending) {
      const { keys, child, at } = this.#follow(partial)
      const step = this.#steps[at]
      if (at === this.#steps.length) paths.push(keys)
      else if (step === ANY_STEP) {
        for (const key of keysOf(containerNode(child)))
          pending.push({ keys: [...keys, key], child: stepDown(child, key), at: at + 1 })
      } else if (throwsIfIdMissing && pending.length === 1)
        // The queue grows only at an `ANY`, so none has been passed.
        throw this.#missingItemError(root, keys, step as IdStep)
    }
    return paths
  }

  #missingItemError(root: Child, list: Path, { id, isDeep }: IdStep): TreeError {
    const step = showValue(plainOf(id), 80)
    const cause = isDeep
      ? `no item at or beneath ${showPath(list)} has ${step}`
      : containerKind(findIn(root, list)) === 'list'
        ? `no item of ${showPath(list)} has ${step}`
        : `no list is at ${showPath(list)}, so no item has ${step}`
    return usageError(
      'missing',
      this.usage,
      list,
      `${cause}. If the item may be absent, edit it with editIn, which then changes nothing, or test with hasIn.`,
    )
  }
}

export type WritePath = Path | DynamicPath

/**
 * Validates and copies the path of an edit. A path of keys only stays an array, which is faster.
 */
export function checkedWritePath(usage: string, path: unknown, use: PathUse): WritePath {
  checkPath(usage, path)
  for (let at = 0; at < path.length; at++)
    if (typeof path[at] === 'object' || typeof path[at] === 'function')
      return new DynamicPath(usage, path, use)
  return ownPath(usage, path)
}

/** Resolves a path without `ANY` to its keys. Throws `missing` if an id matches nothing. */
export const resolvePath = (path: WritePath, root: Child): Path =>
  isArray(path) ? path : path.pathsIn(root, true)[0]

/** All the paths of keys that a path stands for. There are none if an id matches nothing. */
export const resolveAll = (path: WritePath, root: Child): Path[] =>
  isArray(path) ? [path] : path.pathsIn(root, false)

/**
 * Applies `edit` at each path that `path` stands for, and returns the new root. All are resolved
 * before the first edit. None of them is inside another.
 */
export const editEach = (
  root: Child,
  path: WritePath,
  throwsIfIdMissing: boolean,
  edit: (root: Child, keys: Path) => Child,
): Child =>
  isArray(path)
    ? edit(root, path)
    : path.pathsIn(root, throwsIfIdMissing).reduce((edited, keys) => edit(edited, keys), root)
