// Following an input through the definitions, to where defaults and fallbacks are in force.
import type { Key, Path } from '../../support/model.js'
import { isArray, isObject, isPlainObject, partOf } from '../../support/objects.js'
import type { Structure, Zod } from './definition.js'
import { anyPart, definitionOf, structureOf } from './parts.js'
import { parse, parses, stepAfter, stepsInto, stepsOf } from './run.js'

/** How a part was reached. */
export interface Place {
  /** In the input. Behind a function that has changed its form, this is the last place that is known. */
  readonly path: Path
  /** What the sources gave there. */
  readonly given: unknown
  /** Whether the part's input stands at `path`, as far as can be told. */
  readonly isPlaced: boolean
  /** Whether the part gets what stands at `path`, with no function in between. */
  readonly isAsGiven: boolean
  /** Whether one more key in the input here would change nothing but this part. */
  readonly isSettled: boolean
  /** What the value has at `path`: the part's `own` output, that output `checked` by rules which could change it, or anything. */
  readonly output: 'own' | 'checked' | 'unknown'
  /** Whether the input may have keys that the part leaves out. */
  readonly mayDrop: boolean
}

export interface Visitor {
  /** Gives the default that is in force. */
  onDefault(structure: Extract<Structure, { is: 'default' }>, place: Place): unknown
  /** `schema` is the `catch`. */
  onFallback(schema: Zod, input: unknown, place: Place): void
  onCast(value: unknown, place: Place): void
}

const isNotable = /* @__PURE__ */ anyPart(({ structure }) => {
  if (structure.is === 'value') return structure.members.some(({ coerced }) => coerced)
  if (structure.is === 'union')
    return structure.parts.filter((part) => structureOf(part).is !== 'value').length > 1
  return structure.is === 'default' || structure.is === 'catch' || structure.is === 'preprocess'
})

const placeUnder = (place: Place, key: Key, isPlaced: boolean): Place =>
  isPlaced
    ? { ...place, path: [...place.path, key], given: partOf(place.given, key) }
    : { ...place, isPlaced }

/** Whether kinds and tags leave it possible that a schema takes an input. It looks one level down at most. */
function mayTake(schema: Zod, input: unknown, isField = false): boolean {
  const structure = structureOf(schema)
  if (input === undefined) return true
  switch (structure.is) {
    case 'value':
      return structure.members.some(({ kind, literals, coerced }) =>
        literals ? literals.includes(input) : coerced || kind === 'any' || !isObject(input),
      )
    case 'object':
      return (
        isObject(input) &&
        (isField ||
          [...structure.fields].every(([name, field]) => mayTake(field, partOf(input, name), true)))
      )
    case 'list':
      return isArray(input)
    case 'same':
    case 'optional':
    case 'default':
    case 'pipe':
      return mayTake(structure.inner, input, isField)
    default:
      return true
  }
}

/** Tells `visitor` of each default, fallback and cast, and gives the paths of the keys that are left out. */
export function survey(root: Zod, data: unknown, visitor: Visitor, hasProtoKey = false): Path[] {
  const dropped: Path[] = []

  function visit(schema: Zod, input: unknown, outer: Place): void {
    if (!isNotable(schema) && !((outer.mayDrop || hasProtoKey) && isObject(input))) return
    const { structure, hasRules } = definitionOf(schema)
    const place: Place =
      hasRules && outer.output === 'own' ? { ...outer, output: 'checked' } : outer
    switch (structure.is) {
      case 'value':
        return visitCast(schema, input, place)
      case 'object':
      case 'record':
      case 'list':
        return visitParts(structure, input, place)
      case 'union':
        return visitUnion(structure.parts, input, place)
      case 'intersection':
        return visitSides(structure.parts, input, place)
      case 'default': {
        if (input !== undefined) break
        const made = visitor.onDefault(structure, place)
        return structure.isInput ? visit(structure.inner, made, place) : undefined
      }
      case 'catch':
        if (parses(structure.inner, input)) break
        return visitor.onFallback(schema, input, place)
      case 'preprocess':
      case 'pipe':
        return visitPipe(structure, input, place)
    }
    for (const step of stepsOf(schema, input)) visit(step.schema, step.input, place)
  }

  function visitCast(schema: Zod, input: unknown, place: Place): void {
    const [member] = (structureOf(schema) as Extract<Structure, { is: 'value' }>).members
    if (!member?.coerced || !place.isAsGiven || input === undefined || typeof input === member.kind)
      return
    const outcome = definitionOf(schema).hasRules ? undefined : parse(schema, input)
    if (outcome?.is === 'parsed') visitor.onCast(outcome.value, place)
  }

  function visitParts(
    structure: Extract<Structure, { is: 'object' | 'record' | 'list' }>,
    input: unknown,
    place: Place,
  ): void {
    // A function may have made this container from a text, and then its parts have no place in the input.
    const isPlaced =
      place.isPlaced &&
      (place.isAsGiven ||
        place.given === undefined ||
        (isObject(place.given) && isArray(place.given) === isArray(input)))
    const under = (key: Key): Place => placeUnder(place, key, isPlaced)
    for (const step of stepsInto(structure, input))
      if (isNotable(step.schema) || isObject(step.input))
        visit(step.schema, step.input, under(step.key))
    if (!isPlaced || !isPlainObject(input) || !(place.mayDrop || hasProtoKey)) return
    const keepsOthers =
      structure.is !== 'object' || structure.rest !== undefined || structure.isLoose
    for (const name of Object.keys(input)) {
      const isLeftOut = name === '__proto__' || (!keepsOthers && !structure.fields.has(name))
      if (isLeftOut && partOf(place.given, name) !== undefined) dropped.push([...place.path, name])
    }
  }

  function visitUnion(options: ReadonlyArray<Zod>, input: unknown, place: Place): void {
    const possible = options.filter((option) => mayTake(option, input))
    const chosen =
      possible.length === 1 ? possible[0] : possible.find((option) => parses(option, input))
    if (chosen)
      visit(chosen, input, {
        ...place,
        isSettled: place.isSettled && possible.length === 1,
        mayDrop: true,
      })
  }

  /** A key is left out only if both sides leave it out. */
  function visitSides(sides: ReadonlyArray<Zod>, input: unknown, place: Place): void {
    const [left, right] = sides.map((side) => {
      const { length } = dropped
      visit(side, input, { ...place, isSettled: false, mayDrop: true })
      return dropped.splice(length)
    })
    const within = (paths: Path[], others: Path[]): Path[] => {
      const byName = new Set(others.map((path) => JSON.stringify(path)))
      return paths.filter((path) =>
        path.some((_, at) => byName.has(JSON.stringify(path.slice(0, at + 1)))),
      )
    }
    for (const path of [...within(left, right), ...within(right, left)]) dropped.push(path)
  }

  function visitPipe(
    structure: Extract<Structure, { is: 'preprocess' | 'pipe' }>,
    input: unknown,
    place: Place,
  ): void {
    if (structure.is === 'pipe') visit(structure.inner, input, { ...place, output: 'unknown' })
    const isWorthIt = structure.is === 'preprocess' || (structure.next && isNotable(structure.next))
    const step = isWorthIt ? stepAfter(structure, input) : undefined
    if (!step) return
    // What a transform has made of a container is no longer the input, whatever its keys.
    const isPlaced = place.isPlaced && (structure.is === 'preprocess' || !isObject(step.input))
    visit(step.schema, step.input, {
      ...place,
      isPlaced,
      isAsGiven: false,
      isSettled: false,
      mayDrop: true,
    })
  }

  visit(root, data, {
    path: [],
    given: data,
    isPlaced: true,
    isAsGiven: true,
    isSettled: true,
    output: 'own',
    mayDrop: false,
  })
  return dropped
}
