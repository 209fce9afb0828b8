// The walk that writes a JSON Patch.
import { childAt, kidRow } from '../../core/structure/level.js'
import { EMPTY, sizeOf, type Child, type Node } from '../../core/structure/node.js'
import { everyUnequalKid, unequalKids, type Difference } from '../../core/walks/differences.js'
import type { Key } from '../../support/model.js'
import { isArray, isObject } from '../../support/objects.js'
import { Aligner } from '../lists/align.js'
import type { ListsById } from '../lists/by-id.js'
import { idNamesAt, itemWith, matchItems, type Version } from '../lists/matching.js'
import { rearrange } from '../lists/rearrange.js'
import { containerKind, levelIn } from '../model/containers.js'
import type { OperationById } from '../model/operations.js'
import { stringified } from '../sharing/equality.js'
import { copyOf } from '../values/copy.js'
import { pointerStep } from './pointer-syntax.js'

/** A place at which two versions are still to be compared. */
interface DiffFrame {
  readonly up: DiffFrame | undefined
  readonly key: Key
  readonly path: string
  readonly old: Child
  readonly next: Child
  /** The test for the nearest matched item at or above it. */
  readonly guard: Guard | undefined
}

/** The test of a matched item's id, which is written before the first operation on or in the item. */
interface Guard {
  readonly up: Guard | undefined
  readonly path: string
  readonly item: Child
  readonly names: ReadonlyArray<string>
  isWritten: boolean
}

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

function keysTo(place: DiffFrame): Array<string | number> {
  const keys: Array<string | number> = []
  for (let at = place; at.up; at = at.up) keys.push(at.key as string | number)
  return keys.reverse()
}

export class Differ {
  readonly #operations: OperationById[] = []
  readonly #aligner = new Aligner()
  /** The last is the next. A function waits until all that was added after it is done. */
  readonly #pending: Array<DiffFrame | (() => void)> = []

  constructor(
    private readonly usage: string,
    private readonly lists: ListsById | undefined,
    private readonly guards: boolean,
  ) {}

  between(before: Child, after: Child): OperationById[] {
    const [old, next] = [stringified(0, before), stringified(0, after)]
    this.#pending.push({ up: undefined, key: 0, path: '', old, next, guard: undefined })
    for (let job = this.#pending.pop(); job; job = this.#pending.pop()) {
      if (typeof job === 'function') job()
      else this.#compare(job)
    }
    return this.#operations
  }

  #write(operation: OperationById, guard: Guard | undefined): void {
    const unwritten: Guard[] = []
    for (let above = guard; above && !above.isWritten; above = above.up) unwritten.push(above)
    for (const above of unwritten.reverse()) {
      above.isWritten = true
      for (const name of above.names)
        this.#operations.push({
          op: 'test',
          path: above.path + pointerStep(name),
          value: copyOf(childAt(above.item, name)),
        })
    }
    this.#operations.push(operation)
  }

  #compare(place: DiffFrame): void {
    const { path, old, next, guard } = place
    if (Object.is(old, next)) return
    if (old === EMPTY) return this.#write({ op: 'add', path, value: copyOf(next) }, guard)
    if (next === EMPTY) return this.#write({ op: 'remove', path }, guard)
    const kind = containerKind(old) === containerKind(next) ? containerKind(old) : undefined
    if (kind === 'list') this.#compareLists(place, levelIn(old), levelIn(next))
    else if (kind === 'object') {
      for (const step of unequalKids(levelIn(old), levelIn(next)).reverse())
        this.#pending.push(beneath(place, step))
    } else if (!this.#aligner.equality.same(old, next)) this.#replace(place)
  }

  #replace({ path, next, guard }: DiffFrame): void {
    this.#write({ op: 'replace', path, value: copyOf(next) }, guard)
  }

  #compareLists(list: DiffFrame, old: Node, next: Node): void {
    const names = this.lists && idNamesAt(this.usage, this.lists, () => keysTo(list))
    const versions = names && matchItems(names, [kidRow(old), kidRow(next)])
    if (names && isArray(versions)) return this.#compareById(list, versions, names)
    for (const step of this.#aligner.steps(old, next).reverse()) {
      const item = beneath(list, step)
      this.#pending.push(isAnotherRow(item.old, item.next) ? () => this.#replace(item) : item)
    }
  }

  /** Items are edited where they are, and then the list is rearranged. */
  #compareById(list: DiffFrame, [before, after]: Version[], names: ReadonlyArray<string>): void {
    const guardAt = (path: string, old: number): Guard | undefined =>
      this.guards
        ? { up: list.guard, path, item: before.items[old], names, isWritten: false }
        : undefined
    const edited = new Map<number, Guard | undefined>()

    this.#pending.push(() => {
      for (const step of rearrange(before, after)) {
        const path = `${list.path}/${step.index}`
        if (step.op === 'add') {
          this.#write({ op: 'add', path, value: copyOf(after.items[step.next]) }, list.guard)
          continue
        }
        const guard = edited.get(step.old)?.isWritten ? list.guard : guardAt(path, step.old)
        this.#write(
          step.op === 'move'
            ? { op: 'move', from: path, path: `${list.path}/${step.to}` }
            : { op: 'remove', path },
          guard,
        )
      }
    })
    for (let index = before.items.length - 1; index >= 0; index--) {
      const [old, next] = [before.items[index], itemWith(after, before.ids[index])]
      if (next === EMPTY || this.#aligner.equality.same(old, next)) continue
      const item = beneath(list, [index, old, next])
      edited.set(index, guardAt(item.path, index))
      this.#pending.push({ ...item, guard: edited.get(index) })
    }
  }
}

const beneath = (up: DiffFrame, [key, old, next]: Difference): DiffFrame => ({
  up,
  key,
  path: up.path + pointerStep(key),
  old: stringified(key, old),
  next: stringified(key, next),
  guard: up.guard,
})
