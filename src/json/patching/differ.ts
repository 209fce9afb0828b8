// Writes the JSON Patch (RFC 6902) that turns one version of a document into another.
//
// This folder has two halves. To write a patch, `diff` runs `moves.ts` for the items that moved
// between lists, and then this file for everything else. Both send their operations to
// `patch-writer.ts`, which adds the guards. To apply a patch, `patch` uses `working-copy.ts`, which
// is built on `open-containers.ts` and `block-list.ts`. `pointer-syntax.ts` serves both halves.
//
// The differ walks the two versions together, depth first, and skips children that are the same
// reference. A child that only one version has is an `add` or a `remove`. For the others:
//
// - Two objects are compared key by key.
// - Two lists with ids are matched by `lists/matching.ts`. Their items are edited first, at their
//   old indexes. Then come the removals, moves and insertions from `lists/rearrange.ts`.
// - Other lists are aligned by `lists/align.ts`, and edited from left to right. That includes lists
//   with duplicate ids.
// - Anything else is a `replace`, unless the two values are equal.
//
// The order matters, because each path refers to the document after all earlier operations. The
// walk has its own stack, so any depth is safe, and children are pushed in reverse to come off in
// order. Each pair is visited once. The cost is that of the parts that the versions do not share,
// plus matching the lists that changed.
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
import { normalizeUndefined } from '../sharing/equality.js'
import type { PatchWriter, PendingTest } from './patch-writer.js'
import { pointerSegment } from './pointer-syntax.js'

/**
 * A pair of children that is still to be compared. `child` is the old one, and `next` the new one.
 */
interface DiffFrame extends LinkedPath {
  /** The JSON Pointer to this place. */
  readonly path: string
  readonly next: Child
  /** The guard of the nearest item at or above this place. */
  readonly test: PendingTest | undefined
}

/**
 * The id keys that a guard can test for the item at an old index, or `undefined` if it has none.
 */
type IdKeysAt = (old: number) => ReadonlyArray<string> | undefined

/**
 * Whether at least three values of an object have changed, and more than half of all its values.
 * Such an item is probably a different item, so it is replaced whole instead of edited.
 */
function isMostlyChanged(old: Child, next: Child): boolean {
  if (containerKind(old) !== 'object' || containerKind(next) !== 'object') return false
  let changed = 0
  everyUnequalKid(containerNode(old), containerNode(next), (key, a, b) => {
    if (!isObject(a) || !isObject(b))
      changed += Number(!Object.is(normalizeUndefined(key, a), normalizeUndefined(key, b)))
    return true
  })
  return changed >= 3 && changed * 2 > sizeOf(next)
}

export class Differ {
  readonly #aligner = new Aligner()
  /** The stack of work. A function on it runs once everything pushed after it is done. */
  readonly #pending: Array<DiffFrame | (() => void)> = []

  constructor(
    private readonly rules: ListRuleResolver,
    private readonly writer: PatchWriter,
  ) {}

  write(before: Child, after: Child): void {
    const [child, next] = [normalizeUndefined(0, before), normalizeUndefined(0, after)]
    // These are the fields of `childFrame`, in the same order. To spread `ROOT` here gives the frame
    // another hidden class, which makes a small diff take 70% longer.
    this.#pending.push({ parent: undefined, key: ROOT.key, path: '', child, next, test: undefined })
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
    // Insertions minus removals so far. Subtracting it from a step's index gives the old index.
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

  /** Edits the items at their old indexes, and then rearranges the list. */
  #compareById(list: DiffFrame, { versions: [before, after] }: Matching, idKeysAt: IdKeysAt): void {
    const { writer } = this
    const testsOfEdited = new Map<number, PendingTest | undefined>()
    // Pushed first, so that it runs after the edits that are pushed below.
    this.#pending.push(() => {
      for (const step of rearrange(before, after)) {
        const path = `${list.path}/${step.index}`
        if (step.op === 'add') {
          writer.add(path, after.items[step.next], list.test)
          continue
        }
        const item = before.items[step.old]
        // An item that was edited has been tested already, and may no longer have its old value.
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

  /** The frame for an existing item, which gets a guard of its own. */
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
  child: normalizeUndefined(key, old),
  next: normalizeUndefined(key, next),
  test: parent.test,
})
