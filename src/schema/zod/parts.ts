// The definition of a zod schema, and questions about all the schemas inside it.
import { isRedactOrItsResult } from '../box.js'
import { once, cachedSearch } from '../graph.js'
import { isZod4, type Definition, type Structure, type Zod } from './definition.js'
import { defineZod3 } from './v3.js'
import { defineZod4 } from './v4.js'

/** It is cached, because the getter of a lazy schema makes a new schema on each call. */
export const definitionOf = /* @__PURE__ */ once((schema: Zod): Definition =>
  isZod4(schema) ? defineZod4(schema) : defineZod3(schema),
)

export const structureOf = (schema: Zod): Structure => definitionOf(schema).structure

export function partsOf(schema: Zod): ReadonlyArray<Zod> {
  const structure = structureOf(schema)
  switch (structure.is) {
    case 'value':
      return []
    case 'object':
      return [...structure.fields.values(), ...(structure.rest ? [structure.rest] : [])]
    case 'record':
      return [structure.keys, structure.rest]
    case 'list':
      return [...structure.items, ...(structure.rest ? [structure.rest] : [])]
    case 'pipe':
      return [structure.inner, ...(structure.next ? [structure.next] : [])]
    default:
      return 'parts' in structure ? structure.parts : [structure.inner]
  }
}

/** Makes a function that says whether `test` holds for a schema, or for any schema inside it. */
export const anyPart = (test: (definition: Definition) => boolean): ((schema: Zod) => boolean) =>
  cachedSearch(partsOf, (schema) => test(definitionOf(schema)))

export const hasMark = ({ isSecret, structure, otherSchemas }: Definition): boolean =>
  isSecret ||
  otherSchemas.some(containsSecret) ||
  ('run' in structure && isRedactOrItsResult(structure.run))

export const containsSecret: (schema: Zod) => boolean = /* @__PURE__ */ anyPart(hasMark)

export const holdsTransform = /* @__PURE__ */ anyPart(
  ({ structure }) => 'run' in structure && structure.run !== undefined,
)

export const holdsCatch = /* @__PURE__ */ anyPart(({ structure }) => structure.is === 'catch')

/**
 * Whether a user's function may receive one of the input's own objects, and not zod's copy of it.
 */
export const exposesInput = /* @__PURE__ */ anyPart(
  ({ structure }) =>
    structure.is === 'preprocess' ||
    structure.is === 'other' ||
    ('isLoose' in structure && structure.isLoose) ||
    (structure.is === 'value' && structure.members.some(({ kind }) => kind === 'any')),
)

/** `z.preprocess(Boolean, …)` does the same as `z.coerce.boolean()`. */
export const isBooleanCast = (structure: Structure): boolean =>
  structure.is === 'preprocess' && structure.run === Boolean
