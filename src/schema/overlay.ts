import type { Key, Path } from '../support/model.js'
import {
  isPlainContainer,
  isArray,
  propertyOf,
  setOwn,
  type PlainObject,
} from '../support/objects.js'

/**
 * A copy of plain data with each value set at its path, in order. Each container on the way is
 * copied only once. A value whose parent does not exist is skipped.
 */
export function overlay(data: unknown, values: Iterable<readonly [Path, unknown]>): unknown {
  const copies = new Set<unknown>()
  const frozen: object[] = []
  const top: PlainObject = { data }

  function put(path: Path, value: unknown): void {
    let [parent, key]: [PlainObject, Key] = [top, 'data']
    for (const next of path) {
      let container = propertyOf(parent, key)
      if (!isPlainContainer(container)) return
      if (!copies.has(container)) {
        const copy = isArray(container) ? [...container] : { ...container }
        if (Object.isFrozen(container)) frozen.push(copy)
        setOwn(parent, key as string, (container = copy))
        copies.add(copy)
      }
      ;[parent, key] = [container as PlainObject, next]
    }
    setOwn(parent, key as string, value)
  }
  for (const [path, value] of values) put(path, value)
  for (const copy of frozen) Object.freeze(copy)
  return top.data
}
