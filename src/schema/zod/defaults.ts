// Converting zod's defaults and fallbacks to input, so that they can be shown and merged. In zod 4
// they are outputs, and parsing an output again could change it.
import { isPlainObject, setOwn, type PlainObject } from '../../support/objects.js'
import { looksEqual } from '../equality.js'
import { once } from '../graph.js'
import { overlay } from '../overlay.js'
import type { Default } from '../shape.js'
import type { Structure, Zod } from './definition.js'
import { anyPart, definitionOf, containsSecret, holdsTransform, structureOf } from './parts.js'
import { attempt, copyOf, parse, childParses } from './run.js'

/**
 * Whether parsing a value gives the same value. If the schema has a transform, the answer is no,
 * and the transform is not run.
 */
export function parsesToItself(schema: Zod, value: unknown): boolean {
  const outcome = holdsTransform(schema) ? undefined : parse(schema, value)
  return outcome?.is === 'parsed' && looksEqual(outcome.value, value)
}

/** Whether one of the schema's own checks, such as `overwrite`, changes this value. */
function overwrites(schema: Zod, value: unknown): boolean {
  const { checkedValues } = definitionOf(schema)
  const [first, ...later] = (attempt(() => checkedValues?.(copyOf(value)))?.value ??
    []) as unknown[]
  return later.some((checked) => !looksEqual(checked, first))
}

/**
 * The parts of an output that can be given as input without the schema changing them. Other parts
 * are left out.
 */
export function asInput(schema: Zod, output: unknown): unknown {
  const structure = structureOf(schema)
  if (output === undefined || parsesToItself(schema, output)) return output
  if (structure.is === 'pipe' || structure.is === 'preprocess') return undefined
  const canChange = holdsTransform(schema)
  if (!canChange && overwrites(schema, output)) return undefined
  if ('inner' in structure)
    return output === null && structure.is === 'nullable' ? null : asInput(structure.inner, output)
  if (!isPlainObject(output) || (structure.is !== 'object' && structure.is !== 'record')) {
    const isEmptyList = Array.isArray(output) && output.length === 0 && structure.is === 'list'
    // A value that the schema rejects is kept too. As input it gives an error, and never a wrong
    // value.
    return isEmptyList || (!canChange && parse(schema, output).is !== 'parsed') ? output : undefined
  }
  const input: PlainObject = {}
  for (const run of childParses(structure, output)) {
    const part = asInput(run.schema, run.input)
    if (part !== undefined) setOwn(input, String(run.key), part)
  }
  return input
}

const holdsSection = /* @__PURE__ */ anyPart(({ structure }) =>
  ['object', 'record', 'list'].includes(structure.is),
)

/**
 * The output, or `undefined` if a transform has reshaped an object in it that holds a secret. The
 * marks no longer say where that secret is, so the output must not be shown.
 */
export function withoutMovedSecrets(schema: Zod, output: unknown): unknown {
  const structure = structureOf(schema)
  if (output === undefined || !containsSecret(schema) || !holdsTransform(schema)) return output
  if (structure.is === 'object' || structure.is === 'record' || structure.is === 'list') {
    const given = [...childParses(structure, output)].filter(({ input }) => input !== undefined)
    const parts = given.map(
      (run) => [[run.key], withoutMovedSecrets(run.schema, run.input)] as const,
    )
    return parts.some(([, part]) => part === undefined) ? undefined : overlay(output, parts)
  }
  if (structure.is !== 'pipe' && 'inner' in structure)
    return withoutMovedSecrets(structure.inner, output)
  return holdsSection(schema) ? undefined : output
}

export const defaultOf = /* @__PURE__ */ once(
  ({ inner, make, isInput }: Extract<Structure, { is: 'default' }>): Default => ({
    make: () => (isInput ? attempt(make)?.value : withoutMovedSecrets(inner, attempt(make)?.value)),
    asInput: (declared) => (isInput ? declared : asInput(inner, declared)),
    isSameAsOmitted: (declared) =>
      declared !== undefined && (isInput || parsesToItself(inner, declared)),
  }),
)

/**
 * The fallback of a `catch`, if it is constant. A fallback that reads its context is left out,
 * because it may copy a secret from the input.
 */
export function declaredFallback({
  inner,
  fallback,
}: Extract<Structure, { is: 'catch' }>): unknown {
  let readsContext = false
  const context = new Proxy(
    {},
    { get: () => void (readsContext = true), ownKeys: () => ((readsContext = true), []) },
  )
  const [first, second] = [attempt(() => fallback(context)), attempt(() => fallback(context))]
  return !readsContext && looksEqual(first, second)
    ? withoutMovedSecrets(inner, first?.value)
    : undefined
}
