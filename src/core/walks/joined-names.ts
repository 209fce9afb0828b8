// Reading a document whose names stand for paths: path text, as in `{ 'a.b': 1, a: { c: 2 } }`, and a
// `valueKey`, which stands for the empty path.
import { readDotted, spellsIndex } from '../../support/dotted.js'
import type { Path } from '../../support/model.js'
import { readPath } from '../../support/path-syntax.js'
import { NONE } from '../structure/kinds.js'
import { EMPTY, toNode, withValue, type Child } from '../structure/node.js'
import type { Shapes } from '../structure/shapes.js'
import { Builder, graft } from './builder.js'
import type { JoinedNames } from './read-document.js'
import { rewriteLevels } from './rewrite.js'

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
      (name.includes(separator) || (isDotted ? spellsIndex(name) : name.includes('[')))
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

/** Drops each empty container that another name has put children beneath. */
export const dropFilled = (root: Child, isEmpty: (value: unknown) => boolean): Child =>
  rewriteLevels(toNode(root), (level) => (isEmpty(level.value) ? withValue(level, NONE) : level))
