// The part of `fromNested` for objects whose keys stand for paths. With the option `separator`, the
// key `'a.b'` stands for two keys. With `valueKey`, one key stands for the empty path. Such paths
// may overlap, as in `{ 'a.b': 1, a: { c: 2 } }`, so the children of one object are merged with a
// `Builder`.
import { readDotted, isIndexText } from '../../support/dotted.js'
import type { Path } from '../../support/model.js'
import { readPath } from '../../support/path-syntax.js'
import { NONE, WALK, asValue } from '../structure/kinds.js'
import { EMPTY, hasChildren, leaf, toNode, valueOf, type Child } from '../structure/node.js'
import type { NodeInterner } from '../structure/interner.js'
import { Builder, graft } from './builder.js'
import type { JoinedNames } from './read-document.js'
import { rewrite } from './rewrite.js'

export interface SplitOptions {
  readonly separator: string
  readonly isDotted: boolean
  /** Keys are split only in the objects that are less deep than this. */
  readonly splitDepth: number
  readonly valueKey: string | undefined
}

export const joinedNames = (
  usage: string,
  { separator, isDotted, splitDepth, valueKey }: SplitOptions,
): JoinedNames => ({
  split(names: string[], nesting: number) {
    const hasSyntax = (name: string): boolean =>
      nesting < splitDepth &&
      (name.includes(separator) || (isDotted ? isIndexText(name) : name.includes('[')))
    if (!names.some((name) => name === valueKey || hasSyntax(name))) return undefined
    const read = isDotted ? readDotted : readPath
    return names.map((name) =>
      name === valueKey ? [] : hasSyntax(name) ? read(name, separator) : [name],
    )
  },
  join(paths: Path[], kids: Child[], interner: NodeInterner) {
    const builder = new Builder(usage, interner)
    kids.forEach((kid, at) => kid !== EMPTY && graft(builder, paths[at], kid))
    return builder.finish()
  },
})

/**
 * Marks an empty object or array until the whole tree is built. In `{ a: {}, 'a.b': 1 }`, `a` turns
 * out to have a child, so its `{}` must go. The bare container could not serve as the mark, because
 * the same object may also be a real value under `valueKey`.
 */
export class EmptyContainer {
  constructor(readonly container: object) {}
}

/**
 * Replaces each `EmptyContainer` with its container, or with no value if its node has got children.
 */
export const resolveEmptyContainers = (root: Child): Child =>
  rewrite<undefined>(toNode(root), undefined, {
    down: () => undefined,
    shortcut(child) {
      const value: unknown = valueOf(child)
      return value instanceof EmptyContainer && !hasChildren(child)
        ? leaf(asValue(value.container))
        : WALK
    },
    value: (value) => (value instanceof EmptyContainer ? NONE : value),
  })
