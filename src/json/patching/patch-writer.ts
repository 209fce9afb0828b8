// Collects the operations of a diff, and inserts the `test` operations for the option `guard`.
//
// A patch addresses items by index. If it is applied to a list that has shifted since, it would
// silently edit the wrong item. A guard is a `test` that makes the patch fail instead:
//
//     { op: 'test', path: '/todos/3/id', value: 7 }
//     { op: 'replace', path: '/todos/3/done', value: true }
//
// When the differ enters an item, it does not know yet whether anything inside has changed. So it
// only creates a `PendingTest`, linked to that of the enclosing item, and passes it with each
// operation. Before the writer adds an operation, it writes the tests in that chain that are still
// unwritten, outermost first. Each is written at most once, and an untouched item is never tested.
import { childAt } from '../../core/structure/level.js'
import type { Child } from '../../core/structure/node.js'
import type { OperationById } from '../model/operations.js'
import { mutableCopyOf } from '../values/copy.js'
import { pointerSegment } from './pointer-syntax.js'

/** `true` tests items. `'values'` also tests each value that is replaced or removed. */
export type Guard = boolean | 'values'

/** The guard of an item. It is written just before the first operation on or inside the item. */
export interface PendingTest {
  readonly parent: PendingTest | undefined
  readonly path: string
  readonly item: Child
  /** The id properties to test. If `undefined`, the whole value of the item is tested. */
  readonly idKeys: ReadonlyArray<string> | undefined
  isWritten: boolean
}

export class PatchWriter {
  readonly operations: OperationById[] = []

  constructor(readonly guard: Guard) {}

  /**
   * The guard for an item inside the item that `parent` guards. Returns `parent` itself if no new
   * test is needed: guards are off, or `parent` tests a whole value, which includes this item.
   */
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

  /** Writes `test` and the tests of the enclosing items, unless they are written already. */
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
    // The item's own guard may have just tested this very value.
    const last = this.operations.at(-1)
    if (last?.op !== 'test' || last.path !== path) this.#writeTest(path, old)
  }

  #writeTest(path: string, value: Child): void {
    this.operations.push({ op: 'test', path, value: mutableCopyOf(value) })
  }
}
