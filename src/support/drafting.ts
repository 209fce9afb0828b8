// What every entry point that runs a recipe needs.
import { Immer, enableMapSet } from 'immer'
import { TreeError } from './error.js'
import type { Path } from './model.js'
import { isPlainObject, tagOf } from './objects.js'
import { showPath } from './text.js'

let unfreezing: Immer | undefined

/** An immer that drafts maps and sets, and freezes nothing of the caller's. */
export function immer(): Immer {
  if (unfreezing === undefined) enableMapSet()
  return (unfreezing ??= new Immer({ autoFreeze: false }))
}

export const invalidDraft = (path: Path, message: string): TreeError =>
  new TreeError('invalid-draft', path, `Draft at ${showPath(path)}: ${message}`)

export function checkNotAsync(result: unknown): void {
  if (tagOf(result) !== 'Promise') return
  // What is left of the recipe will fail on the ended draft, and that is reported here instead.
  void (result as Promise<unknown>).catch(() => undefined)
  throw invalidDraft([], 'the recipe is async. Await what it needs first, then edit at once.')
}

/** For a recipe that wrote nothing, where a result is ignored: `(d) => ({ ...d, x: 1 })` meant an edit. */
export function checkNotACopy(result: unknown, namesOfDraft: () => PropertyKey[]): void {
  if (!isPlainObject(result)) return
  const names = namesOfDraft()
  if (names.length === 0 || !names.every((name) => Object.hasOwn(result, name))) return
  throw invalidDraft(
    [],
    'the recipe returned a copy of the draft, which would be ignored. Assign to the draft instead, as in (d) => { d.x = 1 }.',
  )
}
