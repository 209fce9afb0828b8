// Collecting every value that a schema's functions make from an input. An error message may quote
// any of them, so those that come from a secret must be hidden too.
import type { Path } from '../../support/model.js'
import type { Rewrite } from '../library.js'
import type { Zod } from './definition.js'
import { definitionOf } from './parts.js'
import { apply, attempt, copyOf, parse, nestedParses } from './run.js'

export function rewritesOf(root: Zod, data: unknown): Rewrite[] {
  const rewrites: Rewrite[] = []

  /**
   * After a function, keys no longer say where a value came from, so `path` stays that of the
   * function.
   */
  function visit(schema: Zod, input: unknown, path: Path, isBehindFunction: boolean): void {
    const { structure, checkedValues } = definitionOf(schema)
    const note = (before: unknown, after: unknown): void =>
      void rewrites.push({ path, before, after })
    const run = 'run' in structure ? structure.run : undefined
    if (run) {
      const first =
        structure.is === 'pipe'
          ? parse(structure.inner, input)
          : ({ is: 'parsed', value: input } as const)
      if (first.is === 'parsed') note(first.value, apply(run, first.value)?.value)
    }
    if (structure.is === 'default' && input === undefined && !isBehindFunction)
      note(undefined, attempt(structure.make)?.value)
    const checked = (attempt(() => checkedValues?.(copyOf(input)))?.value ?? []) as unknown[]
    for (const value of checked) note(structure.is === 'value' ? input : checked[0], value)

    for (const part of nestedParses(schema, input)) {
      const isBehind =
        isBehindFunction ||
        (run !== undefined && !(structure.is === 'pipe' && part.schema === structure.inner))
      visit(
        part.schema,
        part.input,
        part.key === undefined || isBehind ? path : [...path, part.key],
        isBehind,
      )
    }
  }
  visit(root, data, [], false)
  return rewrites
}
