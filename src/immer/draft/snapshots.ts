// Protects the user's own objects from a recipe's writes.
//
// After `d.a = obj`, the recipe may write through `d.a` or through `obj`, and each must see the
// other's changes. So the draft writes to `obj` itself. But `obj` may be a shared constant, or a
// value of an older tree, which must not change.
//
// So a shallow snapshot is saved before the draft can change the object. When the recipe ends, the
// result gets a copy, and the object is restored from the snapshot.
import { contentsOf, sameContents, setContents } from './containers.js'
import type { Session } from './state.js'

/** Saves the container's contents, unless this run has saved them already. */
export function saveSnapshot(container: object, session: Session): void {
  const snapshots = (session.snapshots ??= new Map<object, unknown[]>())
  if (!snapshots.has(container)) snapshots.set(container, contentsOf(container))
}

export function restoreSnapshots({ snapshots }: Session): void {
  snapshots?.forEach((contents, container) => {
    if (!sameContents(contents, contentsOf(container))) setContents(container, contents)
  })
}
