// Helpers for the entry points that run an immer recipe, which is a function that edits a draft.
import { Immer, enableMapSet } from 'immer'
import { TreeError } from './error.js'
import type { Path } from './model.js'
import { isPlainObject, tagOf } from './objects.js'
import { showPath } from './text.js'

let instance: Immer | undefined

/**
 * Our own instance of immer. It can draft maps and sets, and it does not freeze the user's objects.
 */
export function immer(): Immer {
  if (instance === undefined) enableMapSet()
  return (instance ??= new Immer({ autoFreeze: false }))
}

export const invalidDraft = (path: Path, message: string): TreeError =>
  new TreeError('invalid-draft', path, `Draft at ${showPath(path)}: ${message}`)

export function checkNotAsync(result: unknown): void {
  if (tagOf(result) !== 'Promise') return
  // The rest of the recipe will fail when it touches the finished draft. The error below explains
  // that, so the rejection is ignored.
  void (result as Promise<unknown>).catch(() => undefined)
  throw invalidDraft([], 'the recipe is async. Await what it needs first, then edit at once.')
}

/**
 * Call this if a recipe wrote nothing. Its result is ignored, so `(d) => ({ ...d, x: 1 })` would
 * silently lose an edit.
 */
export function checkNotACopy(result: unknown, keysOfDraft: () => PropertyKey[]): void {
  if (!isPlainObject(result)) return
  const keys = keysOfDraft()
  if (keys.length === 0 || !keys.every((key) => Object.hasOwn(result, key))) return
  throw invalidDraft(
    [],
    'the recipe returned a copy of the draft, which would be ignored. Assign to the draft instead, as in (d) => { d.x = 1 }.',
  )
}
