// Reading a document whose names stand for paths: path text, as in `{ 'a.b': 1, a: { c: 2 } }`, and a
// `valueKey`, which stands for the empty path.
import { readDotted, isIndexText } from '../../support/dotted.js'
import type { Path } from '../../support/model.js'
import { readPath } from '../../support/path-syntax.js'
import { NONE, WALK, asValue } from '../structure/kinds.js'
import { EMPTY, hasChildren, leaf, toNode, valueOf, type Child } from '../structure/node.js'
import type { Shapes } from '../structure/shapes.js'
import { Builder, graft } from './builder.js'
import type { JoinedNames } from './read-document.js'
import { rewrite } from './rewrite.js'

export interface Naming {
  readonly separator: string
  readonly isDotted: boolean
  /** How many levels of the document have names that are path text. */
  readonly splitDepth: number
  readonly valueKey: string | undefined
}

export const joinedNames = (
  usage: string,
  { separator, isDotted, splitDepth, valueKey }: Naming,
): JoinedNames => ({
  split(names: string[], level: number) {
    const hasSyntax = (name: string): boolean =>
      level < splitDepth &&
      (name.includes(separator) || (isDotted ? isIndexText(name) : name.includes('[')))
    if (!names.some((name) => name === valueKey || hasSyntax(name))) return undefined
    const read = isDotted ? readDotted : readPath
    return names.map((name) =>
      name === valueKey ? [] : hasSyntax(name) ? read(name, separator) : [name],
    )
  },
  join(paths: Path[], kids: Child[], shapes: Shapes) {
    const builder = new Builder(usage, shapes)
    kids.forEach((kid, at) => kid !== EMPTY && graft(builder, paths[at], kid))
    return builder.finish()
  },
})

/** Stands for an empty container until all names are joined. The same object may also be a `valueKey`'s value. */
export class EmptyLevel {
  constructor(readonly container: object) {}
}

/** Puts the empty containers back, except where another name has put children beneath one. */
export const dropFilled = (root: Child): Child =>
  rewrite<undefined>(toNode(root), undefined, {
    down: () => undefined,
    settle(child) {
      const value: unknown = valueOf(child)
      return value instanceof EmptyLevel && !hasChildren(child)
        ? leaf(asValue(value.container))
        : WALK
    },
    value: (value) => (value instanceof EmptyLevel ? NONE : value),
  })
