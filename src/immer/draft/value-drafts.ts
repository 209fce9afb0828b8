// Drafts of the arrays, objects, maps and sets that a tree holds as values. immer makes these
// drafts, and each is wrapped in a second proxy. That proxy has two jobs:
//
// - It throws if the draft is used after the recipe has ended.
// - It notices a write, so that a value from `initial()` is stored only if the recipe changes it.
import { isDraft, isDraftable } from 'immer'
import { immer } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { checkRunning } from './locations.js'
import { materialize } from './materialize.js'
import type { DraftProperty } from './state.js'

/**
 * The methods that mutate a map or a set. They trigger no `set` trap, so reading one counts as a
 * write.
 */
const MUTATING_METHODS: ReadonlyArray<PropertyKey> = ['set', 'add', 'delete', 'clear']

/** Each handler, by its immer draft and also by its proxy. */
const handlers = /* @__PURE__ */ new WeakMap<object, ValueDraftHandler>()

export const valueDraftHandlerOf = (value: object): ValueDraftHandler | undefined =>
  handlers.get(value)

/** The handler of the proxy that wraps one immer draft. */
class ValueDraftHandler implements ProxyHandler<object> {
  readonly proxy: object

  constructor(
    draft: object,
    /**
     * The property that holds this draft or, for a nested draft, the handler of the draft around
     * it.
     */
    public parent: DraftProperty | ValueDraftHandler,
  ) {
    this.proxy = new Proxy(draft, this)
    handlers.set(draft, this).set(this.proxy, this)
  }

  /** The property that holds the outermost draft. */
  property(): DraftProperty {
    let { parent } = this
    while (parent instanceof ValueDraftHandler) parent = parent.parent
    return parent
  }

  /** Like `property`, but throws if the recipe has ended. */
  #activeProperty(): DraftProperty {
    const property = this.property()
    checkRunning(property.node.session, property)
    return property
  }

  get(draft: object, name: PropertyKey): unknown {
    const property = this.#activeProperty()
    const item: unknown = Reflect.get(draft, name)
    if (typeof item === 'function' && MUTATING_METHODS.includes(name)) materialize(property)
    return isDraft(item)
      ? (handlers.get(item as object) ?? new ValueDraftHandler(item as object, this)).proxy
      : item
  }

  set(draft: object, name: PropertyKey, item: unknown): boolean {
    materialize(this.#activeProperty())
    return Reflect.set(draft, name, item)
  }

  deleteProperty(draft: object, name: PropertyKey): boolean {
    materialize(this.#activeProperty())
    return Reflect.deleteProperty(draft, name)
  }

  ownKeys(draft: object): Array<string | symbol> {
    this.#activeProperty()
    return Reflect.ownKeys(draft)
  }
}

/** A draft of `value`, or the value itself if immer does not draft its kind. */
export const createValueDraft = (value: unknown, property: DraftProperty): unknown =>
  isObject(value) && isDraftable(value)
    ? new ValueDraftHandler(immer().createDraft(value), property).proxy
    : value
