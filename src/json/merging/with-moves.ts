// `merge3` where items have moved between lists. Each such traveller is taken out of all three versions, merged
// by itself, and put in the list that was chosen for it. To the ordinary merge, that side has then added it.
import { EMPTY, hasChildren, type Child } from '../../core/structure/node.js'
import { pushTo } from '../../support/groups.js'
import { recurse, type Recursion } from '../../support/recursion.js'
import type { ListRuleResolver } from '../lists/list-rules.js'
import { pathOf, type LinkedPath } from '../lists/linked-path.js'
import {
  containerKind,
  itemsOf,
  listOf,
  withChanges,
  type ChildChange,
} from '../model/containers.js'
import type { IdIndex, Occurrence } from '../scopes/id-index.js'
import { checkUniqueIds } from '../scopes/unique-ids.js'
import { OURS, THEIRS, type Answer, type Conflicts, type Sides } from './conflicts.js'
import { ThreeWayMerge, type Referee } from './three-way.js'
import { Travellers, type Traveller } from './travellers.js'

/** One merge, with each traveller sent to the list that is now chosen for it. */
class Attempt implements Referee {
  readonly #merge: ThreeWayMerge
  readonly #arrivals = new Map<Occurrence, Array<readonly [index: number, Traveller]>>()
  /** The lists that a traveller leaves or enters, and all above them as far as the next traveller. */
  readonly #affected = new Set<Occurrence>()
  readonly #insistedOn = new Set<Occurrence>()
  /** The sides of conflicts that were not chosen. */
  readonly #discarded = new Set<Occurrence>()
  readonly #merged = new Map<Traveller, Child>()
  /** For each version, what each rearranged container stands for. */
  readonly #originals = [0, 1, 2].map(() => new Map<Child, Occurrence>())
  readonly #indexes = new Map<Child, number[]>()

  /** `answers` are those of earlier attempts too, so that `resolve` is asked nothing twice. */
  constructor(
    rules: ListRuleResolver,
    private readonly travellers: Travellers,
    private readonly conflicts: Conflicts,
    private readonly answers: Map<string, Answer>,
    private readonly isFirst: boolean,
  ) {
    this.#merge = new ThreeWayMerge(rules, this)
    for (const one of travellers.all) {
      for (const item of one.occurrences) this.#markUp(item?.parent, this.#affected)
      for (const { list, index } of travellers.destinationsOf(one)) {
        pushTo(this.#arrivals, list, [index, one])
        this.#markUp(list, this.#affected)
        if (travellers.insisting.has(one)) this.#markUp(list, this.#insistedOn)
      }
    }
  }

  #markUp(list: Occurrence | undefined, marked: Set<Occurrence>): void {
    for (let at = list; at && !marked.has(at); at = this.travellers.at(at) ? undefined : at.parent)
      marked.add(at)
  }

  /** The merge of the root, or of a traveller. One that a side has removed is the other's. */
  *merge(occurrences: ReadonlyArray<Occurrence | undefined>): Recursion<Child> {
    const [base, ours, theirs] = occurrences
    if (!ours || !theirs) return yield this.#rearranged((ours ?? theirs) as Occurrence)
    const was = base ? yield this.#rearranged(base) : EMPTY
    return yield this.#merge.visit(
      was,
      yield this.#rearranged(ours),
      yield this.#rearranged(theirs),
      ours,
    )
  }

  *#rearranged(container: Occurrence): Recursion<Child> {
    if (!this.#affected.has(container)) return container.child
    const changes: ChildChange[] = []
    for (const kid of container.kids ?? []) {
      if (this.travellers.at(kid)) changes.push([kid.key, EMPTY])
      else if (this.#affected.has(kid)) {
        const next = yield this.#rearranged(kid)
        if (next !== kid.child) changes.push([kid.key, next])
      }
    }
    const child =
      containerKind(container.child) === 'list'
        ? yield* this.#rearrangedList(container, changes)
        : withChanges(container.child, changes)
    this.#originals[container.version].set(child, container)
    return child
  }

  *#rearrangedList(list: Occurrence, changes: ReadonlyArray<ChildChange>): Recursion<Child> {
    const old = itemsOf(list.child)
    const slots = old.map((item, index): [number, Child] => [index, item])
    for (const [index, item] of changes) slots[index as number][1] = item
    for (const [index, one] of this.#arrivals.get(list) ?? []) {
      if (!this.#merged.has(one)) {
        // While conflicts are open, it may be met again inside itself. One side's version stands in
        // there, so that its owner still counts as changed.
        const [, ours, theirs] = one.occurrences
        this.#merged.set(one, ((ours ?? theirs) as Occurrence).child)
        this.#merged.set(one, yield this.merge(one.occurrences))
      }
      slots.push([index, this.#merged.get(one) as Child])
    }
    const kept = slots.filter(([, item]) => item !== EMPTY).sort(([a], [b]) => a - b)
    if (kept.length === old.length && kept.every(([, item], at) => item === old[at]))
      return list.child
    const next = listOf(
      kept.map(([, item]) => item),
      list.child,
    )
    this.#indexes.set(
      next,
      kept.map(([index]) => index),
    )
    return next
  }

  indexIn(list: Child, index: number): number {
    return this.#indexes.get(list)?.[index] ?? index
  }

  settle(sides: Sides<Child>, trail: LinkedPath): Child {
    const originals = sides.map((child, version) => this.#originals[version].get(child))
    const [base, ours, theirs] = sides.map((child, version) => originals[version]?.child ?? child)
    const answer = this.#answer([base, ours, theirs], trail)
    if (answer.side === undefined) return answer.child
    const side = this.#insistedOn.has(originals[OURS] as Occurrence) ? OURS : answer.side
    originals.forEach((one, version) => one && version !== side && this.#discarded.add(one))
    return sides[side]
  }

  #answer(sides: Sides<Child>, trail: LinkedPath): Answer {
    const name = JSON.stringify([pathOf(trail), sides[OURS] === EMPTY])
    let answer = this.answers.get(name)
    if (answer) return answer
    const kept = [OURS, THEIRS].filter((side) => containerKind(sides[side]))
    // A conflict that is new in a later attempt is over an owner that a rerouted traveller needs.
    answer =
      !this.isFirst && kept.length === 1
        ? { side: kept[0], child: sides[kept[0]] }
        : this.conflicts.ask(sides, trail)
    this.answers.set(name, answer)
    return answer
  }

  /** The travellers that the result has. */
  arrived(roots: ReadonlyArray<Occurrence | undefined>): Set<Traveller> {
    const arrived = new Set<Traveller>()
    const pending = roots.slice(OURS)
    for (const container of pending) {
      if (!container || !this.#affected.has(container) || this.#discarded.has(container)) continue
      for (const kid of container.kids ?? []) if (!this.travellers.at(kid)) pending.push(kid)
      for (const [, one] of this.#arrivals.get(container) ?? []) {
        if (!arrived.has(one)) pending.push(...one.occurrences.slice(OURS))
        arrived.add(one)
      }
    }
    return arrived
  }
}

export function mergeWithMoves(
  rules: ListRuleResolver,
  idIndex: IdIndex,
  conflicts: Conflicts,
): Child {
  const travellers = new Travellers(rules.usage, idIndex, conflicts)
  const [roots, answers] = [idIndex.root.occurrences, new Map<string, Answer>()]
  for (let isFirst = true; ; isFirst = false) {
    const attempt = new Attempt(rules, travellers, conflicts, answers, isFirst)
    const merged = recurse(attempt.merge(roots))
    // Only an answer can take away the list that a traveller was sent to.
    if (conflicts.resolve && travellers.reroute(attempt.arrived(roots))) continue
    if ([...answers.values()].some(({ side, child }) => side === undefined && hasChildren(child)))
      checkUniqueIds(rules, merged, 'the result', 'Leave it out of the value that resolve gives.')
    return merged
  }
}
