// The node functions the slow and obvious way: recursion over the model of `model.ts`.
import fc from 'fast-check'
import * as T from 'vivitree'
import { trees } from './arbitraries.js'
import { histories } from './histories.js'
import * as M from './model.js'

/** Trees built in bulk, or by writes, which leave holes and store `undefined`, `NaN` and trees as values. */
export const anyTree = fc.oneof(
  trees,
  histories.map((versions) => versions.at(-1).tree),
)

/** What a callback can see of a node, as plain data. */
export const describeNode = (node) => ({
  key: node.key,
  value: node.value,
  hasValue: node.hasValue,
  isLeaf: node.isLeaf,
  depth: node.depth,
  path: node.path,
  parentPath: node.parent?.path,
  entries: T.toFlat(node.tree),
})

/** The same for the model at `path`. */
export const describeModel = (model, path) => ({
  key: path.at(-1),
  value: model.own[0],
  hasValue: model.own.length > 0,
  isLeaf: model.kids.size === 0,
  depth: path.length,
  path,
  parentPath: path.length > 1 ? path.slice(0, -1) : undefined,
  entries: M.entries(model),
})

/** Each child as `{ key, model, path, node }`, where `node` is its description. */
export const childrenOf = (model, path) =>
  [...model.kids].map(([key, kid]) => ({
    key,
    model: kid,
    path: [...path, key],
    node: describeModel(kid, [...path, key]),
  }))

export const nodesOf = (model, expand = () => true, path = []) =>
  childrenOf(model, path).flatMap((child) => [
    child.node,
    ...(expand(child.node) ? nodesOf(child.model, expand, child.path) : []),
  ])

/** The model with `[key, model]` pairs as its children, less the empty ones. */
export const withChildren = ({ own }, pairs) => ({
  own,
  kids: new Map(pairs.filter(([, kid]) => !M.isEmpty(kid))),
})

/** A random function of a node's path. It works on real nodes and on descriptions. */
export const byNodePath = (results) =>
  fc.func(results).map((f) => (node) => f(T.formatPath(node.path)))
