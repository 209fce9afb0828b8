// The value at a tree's own root, through the core's public functions.
import * as T from '../index.js'
import type { AnyTree } from '../support/model.js'

export const singleton = (value: unknown): AnyTree => T.setInW([], value)(T.empty)

export const rootValue = /* @__PURE__ */ T.getIn([])
