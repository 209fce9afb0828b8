// Collects the operations of a diff, each after the tests that guard it.
import { childAt } from '../../core/structure/level.js'
import type { Child } from '../../core/structure/node.js'
import type { OperationById } from '../model/operations.js'
import { mutableCopyOf } from '../values/copy.js'
import { pointerSegment } from './pointer-syntax.js'

export type Guard = boolean | 'values'

/** The test of an item, which is written before the first operation on or in it. */
export interface PendingTest {
  readonly parent: PendingTest | undefined
  readonly path: string
  readonly item: Child
  /** None where only its whole value tells it from the others. */
  readonly idKeys: ReadonlyArray<string> | undefined
  isWritten: boolean
}

export class PatchWriter {
  readonly operations: OperationById[] = []

  constructor(readonly guard: Guard) {}

  /** The pin for an item beneath `up`. The test of a whole value pins all that is in it. */
  pendingTestFor(
    parent: PendingTest | undefined,
    path: string,
    item: Child,
    idKeys: PendingTest['idKeys'],
  ): PendingTest | undefined {
    return !this.guard || (parent && !parent.idKeys)
      ? parent
      : { parent, path, item, idKeys, isWritten: false }
  }

  writeTests(test: PendingTest | undefined): void {
    const unwritten: PendingTest[] = []
    for (let ancestor = test; ancestor && !ancestor.isWritten; ancestor = ancestor.parent)
      unwritten.push(ancestor)
    for (const ancestor of unwritten.reverse()) {
      const { path, item, idKeys } = ancestor
      ancestor.isWritten = true
      if (!idKeys) this.#writeTest(path, item)
      else for (const key of idKeys) this.#writeTest(path + pointerSegment(key), childAt(item, key))
    }
  }

  add(path: string, value: Child, test?: PendingTest): void {
    this.writeTests(test)
    this.operations.push({ op: 'add', path, value: mutableCopyOf(value) })
  }

  move(from: string, path: string, test?: PendingTest): void {
    this.writeTests(test)
    this.operations.push({ op: 'move', from, path })
  }

  remove(path: string, old: Child, test?: PendingTest): void {
    this.#guardValue(path, old, test)
    this.operations.push({ op: 'remove', path })
  }

  replace(path: string, old: Child, value: Child, test?: PendingTest): void {
    this.#guardValue(path, old, test)
    this.operations.push({ op: 'replace', path, value: mutableCopyOf(value) })
  }

  #guardValue(path: string, old: Child, test: PendingTest | undefined): void {
    this.writeTests(test)
    if (this.guard !== 'values') return
    const last = this.operations.at(-1)
    if (last?.op !== 'test' || last.path !== path) this.#writeTest(path, old)
  }

  #writeTest(path: string, value: Child): void {
    this.operations.push({ op: 'test', path, value: mutableCopyOf(value) })
  }
}
