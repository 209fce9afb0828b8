// The operations of JSON Patch, applied one after another.
import { EMPTY, sizeOf, type Child } from '../../core/structure/node.js'
import type { Path } from '../../support/model.js'
import { insertAt, isInList, moveTo, nothingAt, removeAt, replaceAt } from '../paths/edits.js'
import { findIn, locate } from '../paths/locate.js'
import { IN_ANY_ORDER } from '../sharing/equality.js'

/** Each method throws where its operation cannot be applied. */
export interface Editor {
  /** How many values the document has now. */
  readonly size: number
  read(path: Path): Child
  add(path: Path, child: Child): void
  replace(path: Path, child: Child): void
  remove(path: Path): void
  move(from: Path, to: Path): void
}

/** Makes a version for each operation, as the public writers do. */
export class StepwiseEditor implements Editor {
  constructor(
    private readonly usage: string,
    private root: Child,
  ) {}

  get size(): number {
    return sizeOf(this.root)
  }

  read(path: Path): Child {
    const child = findIn(this.root, path)
    if (child === EMPTY) throw nothingAt(this.usage, path)
    return child
  }

  add(path: Path, child: Child): void {
    const spot = locate(this.usage, this.root, path, false)
    this.root = isInList(spot)
      ? insertAt(spot, child)
      : replaceAt(this.root, spot, child, IN_ANY_ORDER)
  }

  replace(path: Path, child: Child): void {
    const spot = locate(this.usage, this.root, path, false)
    if (spot?.child === EMPTY) throw nothingAt(this.usage, path)
    this.root = replaceAt(this.root, spot, child, IN_ANY_ORDER)
  }

  remove(path: Path): void {
    this.root = removeAt(this.usage, this.root, path)
  }

  move(from: Path, to: Path): void {
    this.root = moveTo(this.usage, this.root, from, to)
  }
}
