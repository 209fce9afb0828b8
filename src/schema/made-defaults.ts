// A function may make a default, such as an id or the time. So each is made once for its place, and an
// edit can take over those of the configuration before it.
import type { Key, Path } from '../support/model.js'
import { valueAt } from '../support/objects.js'
import type { Default } from './shape.js'

export interface Made {
  readonly path: Path
  readonly owner: Default
  declared: unknown
  /** What it came to in the value, where the library made it and that could be read back. */
  output: unknown
}

/** Not a tree, since a load fills it with every default, and no older version of it is needed. */
class Places {
  readonly all: Made[] = []
  readonly #root: Level = { made: undefined, kids: undefined }

  get(path: Path): Made | undefined {
    let level: Level | undefined = this.#root
    for (const key of path) level = level?.kids?.get(key)
    return level?.made
  }

  add(made: Made): Made {
    let level = this.#root
    for (const key of made.path) {
      let kid = level.kids?.get(key)
      if (!kid) (level.kids ??= new Map()).set(key, (kid = { made: undefined, kids: undefined }))
      level = kid
    }
    this.all.push(made)
    return (level.made = made)
  }
}

interface Level {
  made: Made | undefined
  kids: Map<Key, Level> | undefined
}

export class MadeDefaults {
  readonly #used = new Places()
  readonly #earlier = new Places()

  /** The default of this place, made now unless it has been. `path` must not change afterwards. */
  at(path: Path, owner: Default): Made {
    const used = this.#used.get(path)
    if (used?.owner === owner) return used
    const kept = this.#earlier.get(path)
    return this.#used.add(
      kept?.owner === owner
        ? { ...kept }
        : { path, owner, declared: owner.make(), output: undefined },
    )
  }

  get hasEarlier(): boolean {
    return this.#earlier.all.length > 0
  }

  /** What the default of this place comes to as input, if one has been made. */
  inputAt(path: Path): unknown {
    const made = this.#used.get(path)
    return made?.owner.asInput(made.declared)
  }

  /** What the default of a section above a path has there. */
  partAt(path: Path): unknown {
    return path
      .map((_, depth) => valueAt(this.inputAt(path.slice(0, depth)), path.slice(depth)))
      .find((part) => part !== undefined)
  }

  gives(path: Path): boolean {
    return this.partAt(path) !== undefined
  }

  /** For the next configuration: those whose places still mean the same. */
  keeping(isSamePlace: (path: Path) => boolean): MadeDefaults {
    const next = new MadeDefaults()
    for (const made of this.#used.all) if (isSamePlace(made.path)) next.#earlier.add(made)
    return next
  }
}
