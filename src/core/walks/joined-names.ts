// Reading a document whose names are path text, such as `{ 'a.b': 1, a: { c: 2 } }`.
import type { Path } from '../../support/model.js'
import { readPath } from '../../support/path-syntax.js'
import { NONE } from '../structure/kinds.js'
import { EMPTY, toNode, withValue, type Child } from '../structure/node.js'
import type { Shapes } from '../structure/shapes.js'
import { Builder, graft } from './builder.js'
import type { JoinedNames } from './read-document.js'
import { rewriteLevels } from './rewrite.js'

export const joinedNames = (usage: string, separator: string, depth: number): JoinedNames => ({
  depth,
  split(names: string[]) {
    const hasSyntax = names.some((name) => name.includes(separator) || name.includes('['))
    return hasSyntax ? names.map((name) => readPath(name, separator)) : undefined
  },
  join(paths: Path[], kids: Child[], shapes: Shapes) {
    const builder = new Builder(usage, shapes)
    kids.forEach((kid, at) => kid !== EMPTY && graft(builder, paths[at], kid))
    return builder.finish()
  },
})

/** Drops each empty container that another name has put children beneath. */
export const dropFilled = (root: Child, isEmpty: (value: unknown) => boolean): Child =>
  rewriteLevels(toNode(root), (level) => (isEmpty(level.value) ? withValue(level, NONE) : level))
