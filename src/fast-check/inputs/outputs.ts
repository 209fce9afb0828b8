// The option `avoid`, applied to decoded values. A harmless input may decode to an avoided value,
// as the string `'-0'` decodes to `-0`.
import type { Decoder } from '../../schema/shape.js'
import { isCollection } from '../../support/built-ins.js'
import { isObject } from '../../support/objects.js'
import { isAvoided, type Avoidable } from '../avoid.js'
import { anyDrawPasses, type InputGenerator } from './generators.js'

/** The avoided values anywhere inside `root`. The keys of an object are not included. */
function avoidedIn(root: unknown, avoid: ReadonlyArray<Avoidable>): unknown[] {
  const [found, objects] = [new Array<unknown>(), new Set<object>()]
  const visit = (value: unknown): void => {
    if (isAvoided(avoid, value)) found.push(value)
    else if (isObject(value)) objects.add(value)
  }
  visit(root)
  for (const object of objects)
    for (const part of isCollection(object) ? object : Object.values(object)) visit(part)
  return found
}

/**
 * Leaves out the inputs for which decoding makes an avoided value. An avoided value that the input
 * already has is kept, because the schema lists it or an override gave it. If decoding always makes
 * one, nothing is left out.
 */
export function withoutAvoidedOutputs(
  generator: InputGenerator,
  decoder: Decoder,
  avoid: ReadonlyArray<Avoidable>,
): InputGenerator {
  if (avoid.length === 0) return generator
  const passes = (input: unknown): boolean => {
    const result = decoder.decode(input)
    const inOutput = result.ok ? avoidedIn(result.value, avoid) : []
    const inInput = inOutput.length > 0 ? avoidedIn(input, avoid) : []
    return inOutput.every((value) => inInput.some((given) => Object.is(given, value)))
  }
  // The user asked for these rejections, so they are not recorded for coverage.ts.
  return anyDrawPasses(generator, passes)
    ? { draws: generator.draws.filter(({ input }) => passes(input)), size: generator.size }
    : generator
}
