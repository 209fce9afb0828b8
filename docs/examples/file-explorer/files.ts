// The explorer's data and its edits. Nothing here depends on React.
import { pipe } from 'fp-ts/lib/function.js'
import * as T from 'vivitree'

/** A folder has a value too, so that it stays when its last file is moved out. */
export type Entry = 'folder' | { readonly bytes: number }
export type Files = T.Tree<string, Entry>
export type FilePath = T.Path<string>

/** What one row shows. A folder's `bytes` is the total of the files below it. */
export interface Item {
  readonly name: string
  readonly path: FilePath
  readonly isFolder: boolean
  readonly bytes: number
  readonly children: ReadonlyArray<Item>
}

/** A function from files to items. After an edit, it makes new items only on the edited path. */
export const createItemMaker = (): ((files: Files) => Item) =>
  T.memoFoldTree<string, Entry, Item>(({ key = '', path, value }, children) => {
    const isFile = typeof value === 'object'
    const bytes = isFile ? value.bytes : children.reduce((sum, child) => sum + child.bytes, 0)
    return { name: key, path, isFolder: !isFile, bytes, children }
  })

/** The files and folders whose names contain `query`, with the folders above them and all that is in them. */
export const search = (query: string): ((files: Files) => Files) =>
  T.filterNodes<string, Entry>((node) => node.key.toLowerCase().includes(query.toLowerCase()), {
    descendants: true,
  })

/**
 * The files after dropping one item on another: into a folder, or in front of a file. It gives `undefined` if
 * the move would put a folder inside itself, or would replace something that has the same name.
 */
export function drop(files: Files, dragged: Item, target: Item): Files | undefined {
  const folder = target.isFolder ? target.path : target.path.slice(0, -1)
  const to = [...folder, dragged.name]
  const isInsideItself = dragged.path.every((name, at) => name === folder[at])
  const changesFolder = T.formatPath(to) !== T.formatPath(dragged.path)
  const isTaken = changesFolder && !pipe(files, T.subtree(to), T.isEmpty)
  if (isInsideItself || isTaken) return undefined
  return pipe(files, T.moveIn(dragged.path, to, { before: target.isFolder ? null : target.name }))
}
