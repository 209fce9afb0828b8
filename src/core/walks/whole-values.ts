// Which containers of a document are one value each.
import type { Key, Path } from '../../support/model.js'
import type { ContainerPosition } from './read-document.js'

export interface WholeValues {
  readonly depth: number | undefined
  readonly isValue: ((container: object, path: Path) => boolean) | undefined
  readonly valueKey: string | undefined
}

export function wholeValues({
  depth,
  isValue,
  valueKey,
}: WholeValues): ((container: object, place: ContainerPosition) => boolean) | undefined {
  if (depth === undefined && isValue === undefined && valueKey === undefined) return undefined
  // Each container is asked about before those inside it, so the start of the last path still holds.
  const path: Key[] = []
  return (container, { level, name, keys, keysAbove }) => {
    if (level === depth || name === valueKey) return true
    if (!isValue) return false
    path.length = keysAbove
    for (const key of keys) path.push(key)
    return isValue(container, path.slice())
  }
}
