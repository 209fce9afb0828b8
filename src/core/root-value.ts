// The value at a tree's own root, for the entry points that build on the core's public functions.
import type { AnyTree } from '../support/model.js'
import { empty, getIn } from './read.js'
import { setInW } from './write.js'

export const singleton = (value: unknown): AnyTree => setInW([], value)(empty)

export const rootValue = /* @__PURE__ */ getIn([])
