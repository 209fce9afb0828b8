// A file explorer in React. An item that has not changed is the same object, so `memo` skips its row.
import { memo, useMemo, useRef, useState, type ReactNode } from 'react'
import { createItemMaker, drop, search, type Files, type Item } from './files.js'

/** These functions stay the same between renders. New ones would make every row render again. */
interface Actions {
  readonly onDragStart: (item: Item) => void
  readonly onDrop: (target: Item) => void
  /** Told about each row that renders, to show which do. */
  readonly onRender: (item: Item) => void
}

interface RowProps {
  readonly item: Item
  readonly showAll: boolean
  readonly actions: Actions
}

const Row = memo(({ item, showAll, actions }: RowProps): ReactNode => {
  const [isExpanded, setExpanded] = useState(false)
  const isOpen = isExpanded || showAll
  actions.onRender(item)
  return (
    <li>
      <button
        title={item.path.join('/')}
        aria-expanded={item.isFolder ? isOpen : undefined}
        onClick={() => setExpanded(!isExpanded)}
        draggable
        onDragStart={() => actions.onDragStart(item)}
        onDragOver={(event) => event.preventDefault()}
        onDrop={() => actions.onDrop(item)}
      >
        {item.name} ({item.bytes} B)
      </button>
      {isOpen && item.isFolder && <Rows item={item} showAll={showAll} actions={actions} />}
    </li>
  )
})

const Rows = ({ item, ...shared }: RowProps): ReactNode => (
  <ul>
    {item.children.map((child) => (
      <Row key={child.name} item={child} {...shared} />
    ))}
  </ul>
)

interface ExplorerProps {
  readonly files: Files
  /** Applies an edit to the files, as the setter of `useState` does. */
  readonly onEdit: (edit: (files: Files) => Files) => void
  readonly onRender: Actions['onRender']
}

export function FileExplorer({ files, onEdit, onRender }: ExplorerProps): ReactNode {
  const [query, setQuery] = useState('')
  // One for each explorer, since it remembers the last tree that it was given.
  const [toItems] = useState(createItemMaker)
  const root = toItems(query === '' ? files : search(query)(files))

  const dragged = useRef<Item>(undefined)
  const actions = useMemo<Actions>(
    () => ({
      onDragStart: (item) => (dragged.current = item),
      onDrop(target) {
        const item = dragged.current
        dragged.current = undefined
        if (item) onEdit((current) => drop(current, item, target) ?? current)
      },
      onRender,
    }),
    [onEdit, onRender],
  )

  return (
    <nav>
      <input aria-label="Search" value={query} onChange={({ target }) => setQuery(target.value)} />
      <Rows item={root} showAll={query !== ''} actions={actions} />
    </nav>
  )
}
