import type { AnyTree } from '../support/model.js'
import * as T from '../index.js'
import { none } from '../support/results.js'

export type { AnyTree }

export const ownValue = /* @__PURE__ */ T.getIn([])

export const withoutOwnValue = (tree: AnyTree): AnyTree => T.alterIn([], () => none)(tree)

export const hasChildren = (tree: AnyTree): boolean =>
  T.size(tree) > (ownValue(tree)._tag === 'Some' ? 1 : 0)

export const holding = (value: unknown): AnyTree => T.setInW([], value)(T.empty)
