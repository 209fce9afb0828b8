// One program often holds two copies of this package, so its things are known by what they show
// and not by their identity. These marks are the same in every version.
import type { AnyTree } from './model.js'
import { isObject, tagOf } from './objects.js'

export const TREE_MARK: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/Tree')

/** Whether a value is a tree of any copy. Those of version 0.1 have no mark, and a fixed shape. */
export const isMarkedTree = (value: unknown): value is AnyTree =>
  isObject(value) &&
  tagOf(value) === 'Tree' &&
  (TREE_MARK in value || ('kids' in value && 'keys' in value))

/** Whether a value is the package's symbol of this name, which version 0.1 did not register. */
export const isSymbolOfAnyCopy = (value: unknown, name: string): boolean =>
  typeof value === 'symbol' &&
  (value.description === `vivitree/${name}` || value.description === name)
