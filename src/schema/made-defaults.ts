// A cache of the defaults that one config uses.
//
// A default may come from a function, such as one that makes an id or reads the time. It must not
// change when the config is edited. So each default is made once for its path, and the next config
// takes over those of the config before it.
import type { Key, Path } from '../support/model.js'
import { valueAt } from '../support/objects.js'
import type { Default } from './shape.js'

export interface MadeDefault {
  readonly path: Path
  readonly declaration: Default
  declared: unknown
  /**
   * The default as it appears in the decoded value, if the library applied it and it could be read
   * from there.
   */
  output: unknown
}

/**
 * A mutable trie of defaults by path. It is not a `Tree`, because a load adds every default and
 * needs no older version.
 */
class DefaultsByPath {
  readonly all: MadeDefault[] = []
  readonly #root: TrieNode = { made: undefined, children: undefined }

  get(path: Path): MadeDefault | undefined {
    let node: TrieNode | undefined = this.#root
    for (const key of path) node = node?.children?.get(key)
    return node?.made
  }

  add(made: MadeDefault): MadeDefault {
    let node = this.#root
    for (const key of made.path) {
      let child = node.children?.get(key)
      if (!child)
        (node.children ??= new Map()).set(key, (child = { made: undefined, children: undefined }))
      node = child
    }
    this.all.push(made)
    return (node.made = made)
  }
}

interface TrieNode {
  made: MadeDefault | undefined
  children: Map<Key, TrieNode> | undefined
}

export class MadeDefaults {
  readonly #used = new DefaultsByPath()
  readonly #earlier = new DefaultsByPath()

  /**
   * The default for a path. It is made now, unless this or the previous config has made it. `path`
   * must not change afterwards.
   */
  at(path: Path, declaration: Default): MadeDefault {
    const used = this.#used.get(path)
    if (used?.declaration === declaration) return used
    const kept = this.#earlier.get(path)
    return this.#used.add(
      kept?.declaration === declaration
        ? { ...kept }
        : { path, declaration, declared: declaration.make(), output: undefined },
    )
  }

  get hasEarlier(): boolean {
    return this.#earlier.all.length > 0
  }

  /** The default for a path in input form, if one has been made. */
  inputAt(path: Path): unknown {
    const made = this.#used.get(path)
    return made?.declaration.asInput(made.declared)
  }

  /** The value that the default of an enclosing object has at this path. */
  partAt(path: Path): unknown {
    return path
      .map((_, depth) => valueAt(this.inputAt(path.slice(0, depth)), path.slice(depth)))
      .find((part) => part !== undefined)
  }

  isCoveredByAncestor(path: Path): boolean {
    return this.partAt(path) !== undefined
  }

  /**
   * The cache for the next config. It takes over the defaults whose paths still mean the same
   * place.
   */
  forNextConfig(isSamePlace: (path: Path) => boolean): MadeDefaults {
    const next = new MadeDefaults()
    for (const made of this.#used.all) if (isSamePlace(made.path)) next.#earlier.add(made)
    return next
  }
}
