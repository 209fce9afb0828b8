// A function may make a default, such as an id or the time. So each is made once for its place, and an
// edit can take over those of the configuration before it.
import * as T from '../index.js'
import type { Key, Path } from '../support/model.js'
import { valueAt } from '../support/objects.js'
import type { Default } from './shape.js'

export interface Made {
  readonly owner: Default
  declared: unknown
  /** What it came to in the value, where the library made it and that could be read back. */
  output?: unknown
}

export class MadeDefaults {
  #used: T.Tree<Key, Made> = T.empty

  constructor(private readonly earlier: T.Tree<Key, Made> = T.empty) {}

  /** The default of this place, made now unless it has been. */
  at(path: Path, owner: Default): Made {
    const used = T.getIn(path)(this.#used)
    if (used._tag === 'Some' && used.value.owner === owner) return used.value
    const kept = T.getIn(path)(this.earlier)
    const made =
      kept._tag === 'Some' && kept.value.owner === owner
        ? { ...kept.value }
        : { owner, declared: owner.make() }
    this.#used = T.setIn(path, made)(this.#used)
    return made
  }

  /** The places whose default was read back from an earlier value. */
  get keptOutputs(): T.Tree<Key, Made> {
    return T.filter((made: Made) => made.output !== undefined)(this.earlier)
  }

  /** What the default of this place comes to as input, if one has been made. */
  inputAt(path: Path): unknown {
    const made = T.getIn(path)(this.#used)
    return made._tag === 'Some' ? made.value.owner.asInput(made.value.declared) : undefined
  }

  /** Whether the default of a section above a path has something there. */
  gives(path: Path): boolean {
    return path.some(
      (_, depth) => valueAt(this.inputAt(path.slice(0, depth)), path.slice(depth)) !== undefined,
    )
  }

  /** For the next configuration: those whose places still mean the same. */
  keeping(isSamePlace: (path: Path) => boolean): MadeDefaults {
    return new MadeDefaults(T.filterWithIndex(isSamePlace)(this.#used))
  }
}
