// The state of a draft. It has a `DraftNode` for each object that the recipe has seen. Each node
// has a `DraftProperty` for each name that the recipe has touched. recipes.ts defines the terms.
//
// For example, `d.db.port = 1` creates this chain. Each part also links back to the one before it:
//
//     root node -> property "db" -> node -> property "port", with the value 1
//
// Each property's `base` is the subtree that the tree has under it. Reading "db" makes a node, and
// sets the property's `childNode`. Reading an array instead sets `value`, and `exposed` to the draft
// of that array which the recipe gets. Assigning sets `value` and `isAssigned`. If the recipe assigns
// `d.db = { port: 2 }`, the old node becomes the property's `replacedNode`. The new node's "port" has
// an empty `base`, and its `treeBefore` is the old port.
//
// The other files of this folder work on that state:
//
// - property-list.ts stores a node's properties, and lookup.ts finds or creates one by name.
// - locations.ts says where a node is, and whether it is still attached.
// - materialize.ts turns placeholders into real keys. key-counts.ts decides the type of a new key.
// - object-values.ts decides whether an assigned object is a node or one value.
// - value-drafts.ts wraps immer's drafts of values.
// - snapshots.ts restores the user's own objects after the recipe, with containers.ts.
// - trees.ts has small helpers for trees, and value-symbol.ts exports `VALUE`.
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import type { PlainObject } from '../../support/objects.js'
import type { VALUE } from './value-symbol.js'

/** A property name on a draft: a key written as a string, or `VALUE`. */
export type PropertyName = string | typeof VALUE

/** One run of a recipe. */
export interface Session {
  /**
   * Whether a missing key reads as a placeholder. It is true for `vivify`, and false for `produce`.
   */
  readonly vivifies: boolean
  /** The depth at which everything is a value, or `Infinity`. */
  readonly depth: number
  readonly initial: (() => unknown) | undefined
  /** Returns the proxy for a node. It is passed in, because this folder may not import traps/. */
  readonly proxyOf: (node: DraftNode) => object
  ended: boolean
  hasWritten: boolean
  /** The plain objects, and drafts of them, that count as one value. See object-values.ts. */
  objectValues: Set<unknown> | undefined
  /**
   * The earlier contents of the user's containers that the draft may have changed. See
   * snapshots.ts.
   */
  snapshots: Map<object, unknown[]> | undefined
  /** For each property whose draft was assigned elsewhere, the property that got the latest copy. */
  copies: Map<DraftProperty, DraftProperty> | undefined
  /**
   * Whether finish/bulk-build.ts may be used. It becomes false once an object or a draft is
   * assigned as a node, or once the recipe reads a very deep node.
   */
  canBulkBuild: boolean
}

/** How many keys of each kind a node has. See key-counts.ts. */
export interface KeyCounts {
  /** How many keys are array indexes. `sum` is the sum of those keys. */
  indexes: number
  sum: number
  otherNumbers: number
  nonNumbers: number
}

/**
 * The state behind one object that the recipe sees. It is also the target of that object's proxy,
 * except for a list.
 */
export class DraftNode {
  /** `first` and `last` are the ends of the linked list of touched properties. */
  first: DraftProperty | undefined = undefined
  last: DraftProperty | undefined = undefined
  propertyCount = 0
  /**
   * The properties by name, once there are many. An object with no prototype is faster here than a
   * `Map`.
   */
  byName: Record<PropertyName, DraftProperty | undefined> | undefined = undefined
  depth: number
  /**
   * The keys that the recipe deleted. If such a key of `base` is set again, it goes last in the
   * order.
   */
  deleted: Set<T.Key | typeof VALUE> | undefined = undefined
  /** Computed when first needed, and then kept up to date. */
  keyCounts: KeyCounts | undefined = undefined
  /** Whether this node is an indexed list, or is inside one. See traps/list.ts. */
  inList: boolean
  /** Set while finish/build.ts is inside this node, in order to detect cycles. */
  isBeingBuilt = false
  /** The proxy that the recipe got for this node. */
  proxy: object | undefined = undefined

  constructor(
    readonly session: Session,
    /** The property that holds this node. The root has none. It changes if the node is moved. */
    public parent: DraftProperty | undefined,
    /** The subtree that this node started from. It is empty for an assigned object. */
    readonly base: AnyTree,
    /**
     * The assigned object that this node represents. The two are kept in sync, because the recipe
     * may use either.
     */
    public assignedObject?: Record<PropertyName, unknown> & PlainObject,
  ) {
    this.depth = parent ? parent.node.depth + 1 : 0
    this.inList = parent?.node.inList ?? false
  }

  /** Node.js's `console.log` finds this method on a proxy's target, and calls it on the proxy. */
  [Symbol.for('nodejs.util.inspect.custom')](): unknown {
    return Reflect.get(this, CONSOLE_VIEW)
  }
}

/** Reading this symbol from a node's proxy gives what the console should print. */
export const CONSOLE_VIEW = /* @__PURE__ */ Symbol('console view')

/** A property of a draft node that the recipe has read or written. */
export class DraftProperty {
  /**
   * Keeps one instance of both classes alive. Otherwise garbage collection makes the engine drop
   * the code that it optimised for them.
   */
  static keepsWarm: DraftProperty

  /** What a plain object would hold in this property: a value, a draft or an assigned object. */
  value: unknown = undefined
  /** The node that this property holds, unless it holds a value. */
  childNode: DraftNode | undefined = undefined
  /**
   * If `value` is an object, what the recipe got when it read the property. It is unset until then.
   */
  exposed: unknown = undefined
  isAssigned = false
  /**
   * The subtree at this path before the recipe ran. It differs from `base` only inside an assigned
   * object, where `base` is empty.
   */
  treeBefore: AnyTree
  /** The node that an assignment to this property replaced. */
  replacedNode: DraftNode | undefined = undefined
  previous: DraftProperty | undefined = undefined
  next: DraftProperty | undefined = undefined

  constructor(
    readonly node: DraftNode,
    readonly name: PropertyName,
    /**
     * The key in the tree. It is `undefined` while the property holds only a placeholder or an
     * unchanged `initial()`.
     */
    public key: T.Key | typeof VALUE | undefined,
    /** The subtree under that key in the node's base. */
    readonly base: AnyTree = T.empty,
  ) {
    this.treeBefore = base
  }
}

// An initializer in the class would compile to a static block, which React Native's Babel preset rejects.
DraftProperty.keepsWarm = new DraftProperty(
  new DraftNode({} as Session, undefined, T.empty),
  '',
  '',
)
