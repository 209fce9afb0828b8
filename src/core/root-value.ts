// Making and reading a tree that has only a value at its root. These helpers are for the other
// entry points, which may use only the core's public functions.
import type { AnyTree } from '../support/model.js'
import { empty, getIn } from './read.js'
import { setInW } from './write.js'

export const singleton = (value: unknown): AnyTree => setInW([], value)(empty)

export const rootValue = /* @__PURE__ */ getIn([])
