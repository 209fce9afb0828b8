import type { Key } from '../../support/model.js'

/** A path as a linked list from its last key up, so that going one key deeper copies nothing. */
export interface LinkedPath {
  /** The last key. The root has none. */
  readonly key: Key | undefined
  readonly parent: LinkedPath | undefined
  /** The number of keys. */
  readonly depth: number
}

export function pathOf(last: LinkedPath): Key[] {
  const path = new Array<Key>(last.depth)
  for (let link: LinkedPath | undefined = last; link && link.depth > 0; link = link.parent) {
    path[link.depth - 1] = link.key as Key
  }
  return path
}
