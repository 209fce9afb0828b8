// Deciding which objects and arrays `fromNested` stores whole, as one value, by the options
// `depth`, `isValue` and `valueKey`.
import type { Key, Path } from '../../support/model.js'
import type { ContainerPosition } from './read-document.js'

export interface WholeValueOptions {
  readonly depth: number | undefined
  readonly isValue: ((container: object, path: Path) => boolean) | undefined
  readonly valueKey: string | undefined
}

export function wholeValueTest({
  depth,
  isValue,
  valueKey,
}: WholeValueOptions): ((container: object, place: ContainerPosition) => boolean) | undefined {
  if (depth === undefined && isValue === undefined && valueKey === undefined) return undefined
  // One array serves for all paths. A container is tested before those inside it, so the first
  // `keysAbove` keys are already right.
  const path: Key[] = []
  return (container, { nesting, name, keys, keysAbove }) => {
    if (nesting === depth || name === valueKey) return true
    if (!isValue) return false
    path.length = keysAbove
    for (const key of keys) path.push(key)
    return isValue(container, path.slice())
  }
}
