// Making and reading a tree that has only a value at its root. These helpers are for the entry
// points that do not use the core's internals, such as `config` and `immer`.
import type { AnyTree } from '../support/model.js'
import { empty, getIn } from './read.js'
import { setInW } from './write.js'

export const singleton = (value: unknown): AnyTree => setInW([], value)(empty)

export const rootValue = /* @__PURE__ */ getIn([])
