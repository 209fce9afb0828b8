// The walk that writes a JSON Patch.
import { kidsBySlot } from '../../core/structure/level.js'
import { EMPTY, sizeOf, type Child, type Node } from '../../core/structure/node.js'
import { everyUnequalKid, unequalKids, type Difference } from '../../core/walks/differences.js'
import { isObject } from '../../support/objects.js'
import { Aligner } from '../lists/align.js'
import { hasIds, hasRepeats, itemWith, matchItems, type Matching } from '../lists/matching.js'
import { rearrange } from '../lists/rearrange.js'
import { namesOf, type Rulebook } from '../lists/rulebook.js'
import { ROOT, type Trail } from '../lists/trail.js'
import { containerKind, levelIn } from '../model/containers.js'
import { stringified } from '../sharing/equality.js'
import type { PatchWriter, Pin } from './patch-writer.js'
import { pointerStep } from './pointer-syntax.js'

/** A place at which two versions are still to be compared. Its `child` is the old one. */
interface DiffFrame extends Trail {
  readonly path: string
  readonly next: Child
  /** The test for the nearest item at or above it. */
  readonly pin: Pin | undefined
}

/** The names by which the old item at an index can be pinned. */
type IdNamesAt = (old: number) => ReadonlyArray<string> | undefined

/** Whether most values of a row, and at least three, have changed. It is then another row, and is replaced whole. */
function isAnotherRow(old: Child, next: Child): boolean {
  if (containerKind(old) !== 'object' || containerKind(next) !== 'object') return false
  let changed = 0
  everyUnequalKid(levelIn(old), levelIn(next), (name, a, b) => {
    if (!isObject(a) || !isObject(b))
      changed += Number(!Object.is(stringified(name, a), stringified(name, b)))
    return true
  })
  return changed >= 3 && changed * 2 > sizeOf(next)
}

export class Differ {
  readonly #aligner = new Aligner()
  /** The last is the next. A function waits until all that was added after it is done. */
  readonly #pending: Array<DiffFrame | (() => void)> = []

  constructor(
    private readonly rules: Rulebook,
    private readonly writer: PatchWriter,
  ) {}

  write(before: Child, after: Child): void {
    const [child, next] = [stringified(0, before), stringified(0, after)]
    this.#pending.push({ ...ROOT, child, next, path: '', pin: undefined })
    for (let job = this.#pending.pop(); job; job = this.#pending.pop()) {
      if (typeof job === 'function') job()
      else this.#compare(job)
    }
  }

  #compare(frame: DiffFrame): void {
    const { path, child: old, next, pin } = frame
    if (Object.is(old, next)) return
    if (old === EMPTY) return this.writer.add(path, next, pin)
    if (next === EMPTY) return this.writer.remove(path, old, pin)
    const kind = containerKind(old) === containerKind(next) ? containerKind(old) : undefined
    if (kind === 'list') this.#compareLists(frame, levelIn(old), levelIn(next))
    else if (kind === 'object') {
      for (const step of unequalKids(levelIn(old), levelIn(next)).reverse())
        this.#pending.push(beneath(frame, step))
    } else if (!this.#aligner.equality.same(old, next)) this.writer.replace(path, old, next, pin)
  }

  #compareLists(list: DiffFrame, old: Node, next: Node): void {
    const rule = this.rules.idRuleAt(list)
    if (!rule) return this.#compareByContent(list, old, next, () => undefined)
    const lists = [kidsBySlot(old), kidsBySlot(next)]
    const ids = lists.map((items) => this.rules.idsOf(rule, items, list))
    const names = namesOf(rule)
    const idNamesAt: IdNamesAt = (index) => (ids[0][index] == null ? undefined : names)
    const matching = ids.some(hasIds) && matchItems(lists, ids)
    if (matching && 'versions' in matching) this.#compareById(list, matching, idNamesAt)
    else this.#compareByContent(list, old, next, hasRepeats(ids[0]) ? () => undefined : idNamesAt)
  }

  #compareByContent(list: DiffFrame, old: Node, next: Node, idNamesAt: IdNamesAt): void {
    let growth = 0
    const items = this.#aligner.steps(old, next).map((step) => {
      const [index, before, after] = step
      const item =
        before === EMPTY
          ? beneath(list, step)
          : this.#item(list, step, idNamesAt((index as number) - growth))
      growth += Number(before === EMPTY) - Number(after === EMPTY)
      return item
    })
    for (const item of items.reverse()) {
      const replace = (): void => this.writer.replace(item.path, item.child, item.next, item.pin)
      this.#pending.push(isAnotherRow(item.child, item.next) ? replace : item)
    }
  }

  /** Items are edited where they are, and then the list is rearranged. */
  #compareById(
    list: DiffFrame,
    { versions: [before, after] }: Matching,
    idNamesAt: IdNamesAt,
  ): void {
    const { writer } = this
    const edited = new Map<number, Pin | undefined>()
    this.#pending.push(() => {
      for (const step of rearrange(before, after)) {
        const path = `${list.path}/${step.index}`
        if (step.op === 'add') {
          writer.add(path, after.items[step.next], list.pin)
          continue
        }
        const item = before.items[step.old]
        const pin = edited.get(step.old)?.isWritten
          ? list.pin
          : writer.pin(list.pin, path, item, idNamesAt(step.old))
        if (step.op === 'move') writer.move(path, `${list.path}/${step.to}`, pin)
        else writer.remove(path, item, pin)
      }
    })
    for (let index = before.items.length - 1; index >= 0; index--) {
      const [old, next] = [before.items[index], itemWith(after, before.serials[index])]
      if (next === EMPTY || this.#aligner.equality.same(old, next)) continue
      const item = this.#item(list, [index, old, next], idNamesAt(index))
      edited.set(index, item.pin)
      this.#pending.push(item)
    }
  }

  #item(list: DiffFrame, step: Difference, idNames: Pin['idNames']): DiffFrame {
    const frame = beneath(list, step)
    return { ...frame, pin: this.writer.pin(list.pin, frame.path, frame.child, idNames) }
  }
}

const beneath = (up: DiffFrame, [key, old, next]: Difference): DiffFrame => ({
  up,
  key: key as string | number,
  path: up.path + pointerStep(key),
  child: stringified(key, old),
  next: stringified(key, next),
  pin: up.pin,
})
