// What the definitions say of a schema and of all that lies in it.
import { isOfRedact } from '../box.js'
import { once, reaching } from '../graph.js'
import { isZod4, type Definition, type Structure, type Zod } from './definition.js'
import { defineZod3 } from './v3.js'
import { defineZod4 } from './v4.js'

/** Read once, since the getter of a lazy schema makes a new one at each call. */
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

/** Whether `test` holds of a schema, or of any in it. */
export const anyPart = (test: (definition: Definition) => boolean): ((schema: Zod) => boolean) =>
  reaching(partsOf, (schema) => test(definitionOf(schema)))

export const hasMark = ({ isSecret, structure, unfollowed }: Definition): boolean =>
  isSecret || unfollowed.some(holdsMark) || ('run' in structure && isOfRedact(structure.run))

export const holdsMark: (schema: Zod) => boolean = /* @__PURE__ */ anyPart(hasMark)

export const holdsTransform = /* @__PURE__ */ anyPart(
  ({ structure }) => 'run' in structure && structure.run !== undefined,
)

export const holdsCatch = /* @__PURE__ */ anyPart(({ structure }) => structure.is === 'catch')

/** Whether a function may be handed an object of the input itself, and not zod's copy of it. */
export const exposesInput = /* @__PURE__ */ anyPart(
  ({ structure }) =>
    structure.is === 'preprocess' ||
    structure.is === 'other' ||
    ('isLoose' in structure && structure.isLoose) ||
    (structure.is === 'value' && structure.members.some(({ kind }) => kind === 'any')),
)

/** `z.preprocess(Boolean, …)` is `z.coerce.boolean()` by another name. */
export const isBooleanCast = (structure: Structure): boolean =>
  structure.is === 'preprocess' && structure.run === Boolean
