// immer's drafts of the arrays, objects, maps and sets that a tree holds as values.
import { isDraft, isDraftable } from 'immer'
import { immer } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { checkRunning } from './places.js'
import type { Slot } from './state.js'
import { store } from './store.js'

/** The methods by which a map or a set changes, which no trap sees. */
const CHANGING: ReadonlyArray<PropertyKey> = ['set', 'add', 'delete', 'clear']

/** By an immer draft, and by the proxy in front of it. */
const guards = /* @__PURE__ */ new WeakMap<object, Guard>()

export const guardOf = (value: object): Guard | undefined => guards.get(value)

/** Stands in front of an immer draft, to end it with the recipe and to notice its first change. */
class Guard implements ProxyHandler<object> {
  readonly proxy: object

  constructor(
    draft: object,
    /** The slot that holds it, or the draft that it is a part of. */
    public home: Slot | Guard,
  ) {
    this.proxy = new Proxy(draft, this)
    guards.set(draft, this).set(this.proxy, this)
  }

  slot(): Slot {
    let { home } = this
    while (home instanceof Guard) home = home.home
    return home
  }

  #running(): Slot {
    const slot = this.slot()
    checkRunning(slot.level.session, slot)
    return slot
  }

  get(draft: object, name: PropertyKey): unknown {
    const slot = this.#running()
    const part: unknown = Reflect.get(draft, name)
    if (typeof part === 'function' && CHANGING.includes(name)) store(slot)
    return isDraft(part)
      ? (guards.get(part as object) ?? new Guard(part as object, this)).proxy
      : part
  }

  set(draft: object, name: PropertyKey, part: unknown): boolean {
    store(this.#running())
    return Reflect.set(draft, name, part)
  }

  deleteProperty(draft: object, name: PropertyKey): boolean {
    store(this.#running())
    return Reflect.deleteProperty(draft, name)
  }

  ownKeys(draft: object): Array<string | symbol> {
    this.#running()
    return Reflect.ownKeys(draft)
  }
}

/** A draft of `value`, or the value itself if immer does not draft its kind. */
export const draftOf = (value: unknown, slot: Slot): unknown =>
  isObject(value) && isDraftable(value) ? new Guard(immer().createDraft(value), slot).proxy : value
