// A writer's path that has steps by id. Its indexes are known only once the document is.
import { childAt } from '../../core/structure/level.js'
import { hasChildren, type Child } from '../../core/structure/node.js'
import { checkPath, ownPath, refusal } from '../../support/arguments.js'
import { isKey } from '../../support/keys.js'
import type { Key, Path } from '../../support/model.js'
import { isArray, isPlainObject } from '../../support/objects.js'
import { showValue } from '../../support/show-value.js'
import { showPath } from '../../support/text.js'
import { containerKind } from '../model/containers.js'
import { plainOf } from '../values/plain.js'
import { readValue } from '../values/read-value.js'
import { indexById } from './id-steps.js'
import { findIn, stepDown } from './locate.js'

export class IdPath {
  readonly #keys: Path
  /** The steps by id, by their places in the path. */
  readonly #steps = new Map<number, Child>()

  constructor(
    private readonly usage: string,
    path: ReadonlyArray<unknown>,
  ) {
    this.#keys = ownPath(
      usage,
      Array.from(path, (step) => (isPlainObject(step) ? '*' : step)),
    )
    path.forEach((step, at) => isPlainObject(step) && this.#steps.set(at, readValue(usage, step)))
    for (const [at, step] of this.#steps) {
      if (hasChildren(step)) continue
      const above = this.#keys.slice(0, at)
      throw refusal(
        'invalid-key',
        usage,
        above,
        `the step {} beneath ${showPath(above)} names no item. Give it an id, as in { id: 7 }.`,
      )
    }
  }

  /** The path by index, with `undefined` for each step that matches nothing. */
  keysIn(root: Child): Array<Key | undefined> {
    let child = root
    return this.#keys.map((given, at) => {
      const step = this.#steps.get(at)
      const key = step ? indexById(child, step) : given
      child = step ? childAt(child, key) : stepDown(child, key)
      return step && key === -1 ? undefined : key
    })
  }

  matchedIn(root: Child): Path | undefined {
    const keys = this.keysIn(root)
    return keys.every(isKey) ? keys : undefined
  }

  requiredIn(root: Child): Path {
    const keys = this.keysIn(root)
    if (keys.every(isKey)) return keys
    const at = keys.indexOf(undefined)
    const [list, step] = [
      keys.slice(0, at) as Path,
      showValue(plainOf(this.#steps.get(at) as Child), 80),
    ]
    const cause =
      containerKind(findIn(root, list)) === 'list'
        ? `no item of ${showPath(list)} has ${step}`
        : `no list is at ${showPath(list)}, so no item has ${step}`
    throw refusal(
      'missing',
      this.usage,
      list,
      `${cause}. Test with hasIn, or use updateIn, which then changes nothing.`,
    )
  }
}

export type WritePath = Path | IdPath

/** A checked copy of a path to write to. */
export function ownSteps(usage: string, path: unknown): WritePath {
  checkPath(usage, path)
  for (let at = 0; at < path.length; at++)
    if (typeof path[at] === 'object') return new IdPath(usage, path)
  return ownPath(usage, path)
}

/** The path by index. Throws `missing` where an id matches nothing. */
export const required = (path: WritePath, root: Child): Path =>
  isArray(path) ? path : path.requiredIn(root)

/** The same, or `undefined` there. */
export const matched = (path: WritePath, root: Child): Path | undefined =>
  isArray(path) ? path : path.matchedIn(root)
