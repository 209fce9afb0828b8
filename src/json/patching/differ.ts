// The walk that writes a JSON Patch.
import { kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, sizeOf, type Child, type Node } from '../../core/structure/node.js'
import { everyUnequalKid, unequalKids, type Difference } from '../../core/walks/differences.js'
import { isObject } from '../../support/objects.js'
import { Aligner } from '../lists/align.js'
import {
  hasIds,
  hasDuplicateIds,
  itemBySerial,
  matchItems,
  type Matching,
} from '../lists/matching.js'
import { rearrange } from '../lists/rearrange.js'
import { idKeysOf, type ListRuleResolver } from '../lists/list-rules.js'
import { ROOT, type LinkedPath } from '../lists/linked-path.js'
import { containerKind, containerNode } from '../model/containers.js'
import { stringified } from '../sharing/equality.js'
import type { PatchWriter, PendingTest } from './patch-writer.js'
import { pointerSegment } from './pointer-syntax.js'

/** A place at which two versions are still to be compared. Its `child` is the old one. */
interface DiffFrame extends LinkedPath {
  readonly path: string
  readonly next: Child
  /** The test for the nearest item at or above it. */
  readonly test: PendingTest | undefined
}

/** The names by which the old item at an index can be pinned. */
type IdKeysAt = (old: number) => ReadonlyArray<string> | undefined

/** Whether most values of a row, and at least three, have changed. It is then another row, and is replaced whole. */
function isMostlyChanged(old: Child, next: Child): boolean {
  if (containerKind(old) !== 'object' || containerKind(next) !== 'object') return false
  let changed = 0
  everyUnequalKid(containerNode(old), containerNode(next), (key, a, b) => {
    if (!isObject(a) || !isObject(b))
      changed += Number(!Object.is(stringified(key, a), stringified(key, b)))
    return true
  })
  return changed >= 3 && changed * 2 > sizeOf(next)
}

export class Differ {
  readonly #aligner = new Aligner()
  /** The last is the next. A function waits until all that was added after it is done. */
  readonly #pending: Array<DiffFrame | (() => void)> = []

  constructor(
    private readonly rules: ListRuleResolver,
    private readonly writer: PatchWriter,
  ) {}

  write(before: Child, after: Child): void {
    const [child, next] = [stringified(0, before), stringified(0, after)]
    this.#pending.push({ ...ROOT, child, next, path: '', test: undefined })
    for (let job = this.#pending.pop(); job; job = this.#pending.pop()) {
      if (typeof job === 'function') job()
      else this.#compare(job)
    }
  }

  #compare(frame: DiffFrame): void {
    const { path, child: old, next, test } = frame
    if (Object.is(old, next)) return
    if (old === EMPTY) return this.writer.add(path, next, test)
    if (next === EMPTY) return this.writer.remove(path, old, test)
    const kind = containerKind(old) === containerKind(next) ? containerKind(old) : undefined
    if (kind === 'list') this.#compareLists(frame, containerNode(old), containerNode(next))
    else if (kind === 'object') {
      for (const step of unequalKids(containerNode(old), containerNode(next)).reverse())
        this.#pending.push(childFrame(frame, step))
    } else if (!this.#aligner.equality.same(old, next)) this.writer.replace(path, old, next, test)
  }

  #compareLists(list: DiffFrame, old: Node, next: Node): void {
    const rule = this.rules.idRuleAt(list)
    if (!rule) return this.#compareByContent(list, old, next, () => undefined)
    const lists = [kidsBySlot(old), kidsBySlot(next)]
    const ids = lists.map((items) => this.rules.idsOf(rule, items, list))
    const idKeys = idKeysOf(rule)
    const idKeysAt: IdKeysAt = (index) => (ids[0][index] == null ? undefined : idKeys)
    const matching = ids.some(hasIds) && matchItems(lists, ids)
    if (matching && 'versions' in matching) this.#compareById(list, matching, idKeysAt)
    else
      this.#compareByContent(list, old, next, hasDuplicateIds(ids[0]) ? () => undefined : idKeysAt)
  }

  #compareByContent(list: DiffFrame, old: Node, next: Node, idKeysAt: IdKeysAt): void {
    let growth = 0
    const items = this.#aligner.steps(old, next).map((step) => {
      const [index, before, after] = step
      const item =
        before === EMPTY
          ? childFrame(list, step)
          : this.#itemFrame(list, step, idKeysAt((index as number) - growth))
      growth += Number(before === EMPTY) - Number(after === EMPTY)
      return item
    })
    for (const item of items.reverse()) {
      const replace = (): void => this.writer.replace(item.path, item.child, item.next, item.test)
      this.#pending.push(isMostlyChanged(item.child, item.next) ? replace : item)
    }
  }

  /** Items are edited where they are, and then the list is rearranged. */
  #compareById(list: DiffFrame, { versions: [before, after] }: Matching, idKeysAt: IdKeysAt): void {
    const { writer } = this
    const testsOfEdited = new Map<number, PendingTest | undefined>()
    this.#pending.push(() => {
      for (const step of rearrange(before, after)) {
        const path = `${list.path}/${step.index}`
        if (step.op === 'add') {
          writer.add(path, after.items[step.next], list.test)
          continue
        }
        const item = before.items[step.old]
        const test = testsOfEdited.get(step.old)?.isWritten
          ? list.test
          : writer.pendingTestFor(list.test, path, item, idKeysAt(step.old))
        if (step.op === 'move') writer.move(path, `${list.path}/${step.to}`, test)
        else writer.remove(path, item, test)
      }
    })
    for (let index = before.items.length - 1; index >= 0; index--) {
      const [old, next] = [before.items[index], itemBySerial(after, before.serials[index])]
      if (next === EMPTY || this.#aligner.equality.same(old, next)) continue
      const item = this.#itemFrame(list, [index, old, next], idKeysAt(index))
      testsOfEdited.set(index, item.test)
      this.#pending.push(item)
    }
  }

  #itemFrame(list: DiffFrame, step: Difference, idKeys: PendingTest['idKeys']): DiffFrame {
    const frame = childFrame(list, step)
    return {
      ...frame,
      test: this.writer.pendingTestFor(list.test, frame.path, frame.child, idKeys),
    }
  }
}

const childFrame = (parent: DiffFrame, [key, old, next]: Difference): DiffFrame => ({
  parent,
  key: key as string | number,
  path: parent.path + pointerSegment(key),
  child: stringified(key, old),
  next: stringified(key, next),
  test: parent.test,
})
