// Recognizing trees and symbols that another installed copy of this package made. `instanceof` and
// `===` fail for those, so they are recognized by marks, which are the same in every version.
import type { AnyTree } from './model.js'
import { isObject, tagOf } from './objects.js'

export const TREE_MARK: unique symbol = /* @__PURE__ */ Symbol.for('vivitree/Tree')

/**
 * Whether a value is a tree of any copy. A tree of version 0.1 has no mark, and is known by its
 * fields.
 */
export const isMarkedTree = (value: unknown): value is AnyTree =>
  isObject(value) &&
  tagOf(value) === 'Tree' &&
  (TREE_MARK in value || ('kids' in value && 'keys' in value))

/**
 * Whether a value is this package's symbol of the given name. Version 0.1 did not use `Symbol.for`,
 * so the descriptions are compared.
 */
export const isSymbolOfAnyCopy = (value: unknown, name: string): boolean =>
  typeof value === 'symbol' &&
  (value.description === `vivitree/${name}` || value.description === name)
