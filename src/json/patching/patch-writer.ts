// Collects the operations of a diff, each after the tests that guard it.
import { childAt } from '../../core/structure/level.js'
import type { Child } from '../../core/structure/node.js'
import type { OperationById } from '../model/operations.js'
import { copyOf } from '../values/copy.js'
import { pointerStep } from './pointer-syntax.js'

export type Guard = boolean | 'values'

/** The test of an item, which is written before the first operation on or in it. */
export interface Pin {
  readonly up: Pin | undefined
  readonly path: string
  readonly item: Child
  /** None where only its whole value tells it from the others. */
  readonly idNames: ReadonlyArray<string> | undefined
  isWritten: boolean
}

export class PatchWriter {
  readonly operations: OperationById[] = []

  constructor(readonly guard: Guard) {}

  /** The pin for an item beneath `up`. The test of a whole value pins all that is in it. */
  pin(up: Pin | undefined, path: string, item: Child, idNames: Pin['idNames']): Pin | undefined {
    return !this.guard || (up && !up.idNames) ? up : { up, path, item, idNames, isWritten: false }
  }

  writePins(pin: Pin | undefined): void {
    const unwritten: Pin[] = []
    for (let above = pin; above && !above.isWritten; above = above.up) unwritten.push(above)
    for (const above of unwritten.reverse()) {
      const { path, item, idNames } = above
      above.isWritten = true
      if (!idNames) this.#test(path, item)
      else for (const name of idNames) this.#test(path + pointerStep(name), childAt(item, name))
    }
  }

  add(path: string, value: Child, pin?: Pin): void {
    this.writePins(pin)
    this.operations.push({ op: 'add', path, value: copyOf(value) })
  }

  move(from: string, path: string, pin?: Pin): void {
    this.writePins(pin)
    this.operations.push({ op: 'move', from, path })
  }

  remove(path: string, old: Child, pin?: Pin): void {
    this.#guardValue(path, old, pin)
    this.operations.push({ op: 'remove', path })
  }

  replace(path: string, old: Child, value: Child, pin?: Pin): void {
    this.#guardValue(path, old, pin)
    this.operations.push({ op: 'replace', path, value: copyOf(value) })
  }

  #guardValue(path: string, old: Child, pin: Pin | undefined): void {
    this.writePins(pin)
    if (this.guard !== 'values') return
    const last = this.operations.at(-1)
    if (last?.op !== 'test' || last.path !== path) this.#test(path, old)
  }

  #test(path: string, value: Child): void {
    this.operations.push({ op: 'test', path, value: copyOf(value) })
  }
}
