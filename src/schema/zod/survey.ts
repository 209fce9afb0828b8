// Following an input through the definitions, to where defaults and fallbacks are in force.
import type { Key, Path } from '../../support/model.js'
import { isArray, isObject, isPlainObject, propertyOf } from '../../support/objects.js'
import type { Structure, Zod } from './definition.js'
import { anyPart, definitionOf, structureOf } from './parts.js'
import { parse, parses, runAfter, runsInto, runsOf, type Container } from './run.js'

/** How a part was reached. */
export interface InputPosition {
  /** In the input. Behind a function that has changed its form, this is the last place that is known. */
  readonly path: Path
  /** What the sources gave there. */
  readonly given: unknown
  /** Whether the part's input stands at `path`, as far as can be told. */
  readonly hasInputPath: boolean
  /** Whether the part gets what stands at `path`, with no function in between. */
  readonly isAsGiven: boolean
  /** Whether a preprocess is the last function in between. */
  readonly isPreprocessed: boolean
  /** Whether one more key in the input here would change nothing but this part. */
  readonly canInjectDefault: boolean
  /** What the value has at `path`: the part's `own` output, that output `checked` by rules which could change it, or anything. */
  readonly output: 'own' | 'checked' | 'unknown'
  /** Whether the input may have keys that the part leaves out. */
  readonly mayDrop: boolean
}

export interface Visitor {
  /** Gives the default that is in force. */
  onDefault(structure: Extract<Structure, { is: 'default' }>, position: InputPosition): unknown
  /** `schema` is the `catch`. */
  onFallback(schema: Zod, input: unknown, position: InputPosition): void
  onCast(value: unknown, position: InputPosition): void
  onMisreadBoolean?(position: InputPosition): void
}

const isNotable = /* @__PURE__ */ anyPart(({ structure }) => {
  if (structure.is === 'value') return structure.members.some(({ coerced }) => coerced)
  if (structure.is === 'union')
    return structure.parts.filter((part) => structureOf(part).is !== 'value').length > 1
  return structure.is === 'default' || structure.is === 'catch' || structure.is === 'preprocess'
})

const positionUnder = (position: InputPosition, key: Key, hasInputPath: boolean): InputPosition =>
  hasInputPath
    ? { ...position, path: [...position.path, key], given: propertyOf(position.given, key) }
    : { ...position, hasInputPath }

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
          [...structure.fields].every(([name, field]) =>
            mayTake(field, propertyOf(input, name), true),
          ))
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

/** A tuple, as far as zod runs it. Before 4.4 it stops at the end of its input, whatever defaults follow. */
function withItemsRun(schema: Zod, structure: Container, input: unknown): Container {
  if (structure.is !== 'list' || !isArray(input) || input.length >= structure.items.length)
    return structure
  const made = propertyOf(parse(schema, input), 'value')
  return isArray(made) ? { ...structure, items: structure.items.slice(0, made.length) } : structure
}

const BOOLEANS = /* @__PURE__ */ new Map<unknown, boolean>([
  [true, true],
  [false, false],
  ['true', true],
  ['false', false],
])

/** Whether a part for a boolean ends with another value than was given for it. */
function misreadsBoolean(
  schema: Zod,
  input: unknown,
  { isPreprocessed, hasInputPath, given }: InputPosition,
): boolean {
  const meant = isPreprocessed && hasInputPath ? BOOLEANS.get(given) : undefined
  if (
    meant === undefined ||
    input === meant ||
    !parses(schema, meant) ||
    parses(schema, 'any text')
  )
    return false
  const outcome = parse(schema, input)
  return outcome.is === 'parsed' && outcome.value !== meant
}

/** Tells `visitor` of each default, fallback and cast, and gives the paths of the keys that are left out. */
export function survey(root: Zod, data: unknown, visitor: Visitor, hasProtoKey = false): Path[] {
  const dropped: Path[] = []

  function visit(schema: Zod, input: unknown, outer: InputPosition): void {
    if (misreadsBoolean(schema, input, outer)) {
      visitor.onMisreadBoolean?.(outer)
      return visit(schema, input, { ...outer, isPreprocessed: false })
    }
    if (!isNotable(schema) && !((outer.mayDrop || hasProtoKey) && isObject(input))) return
    const { structure, hasRules } = definitionOf(schema)
    const position: InputPosition =
      hasRules && outer.output === 'own' ? { ...outer, output: 'checked' } : outer
    switch (structure.is) {
      case 'value':
        return visitCast(schema, input, position)
      case 'object':
      case 'record':
      case 'list':
        return visitParts(withItemsRun(schema, structure, input), input, position)
      case 'union':
        return visitUnion(structure.parts, input, position)
      case 'intersection':
        return visitSides(structure.parts, input, position)
      case 'default': {
        if (input !== undefined) break
        const made = visitor.onDefault(structure, position)
        return structure.isInput ? visit(structure.inner, made, position) : undefined
      }
      case 'catch':
        if (parses(structure.inner, input)) break
        return visitor.onFallback(schema, input, position)
      case 'preprocess':
      case 'pipe':
        return visitPipe(structure, input, position)
    }
    for (const run of runsOf(schema, input)) visit(run.schema, run.input, position)
  }

  function visitCast(schema: Zod, input: unknown, position: InputPosition): void {
    const [member] = (structureOf(schema) as Extract<Structure, { is: 'value' }>).members
    if (
      !member?.coerced ||
      !position.isAsGiven ||
      input === undefined ||
      typeof input === member.kind
    )
      return
    const outcome = definitionOf(schema).hasRules ? undefined : parse(schema, input)
    if (outcome?.is === 'parsed') visitor.onCast(outcome.value, position)
  }

  function visitParts(structure: Container, input: unknown, position: InputPosition): void {
    // A function may have made this container from a text, and then its parts have no place in the input.
    const hasInputPath =
      position.hasInputPath &&
      (position.isAsGiven ||
        position.given === undefined ||
        (isObject(position.given) && isArray(position.given) === isArray(input)))
    const under = (key: Key): InputPosition => positionUnder(position, key, hasInputPath)
    for (const run of runsInto(structure, input))
      if (position.isPreprocessed || isNotable(run.schema) || isObject(run.input))
        visit(run.schema, run.input, under(run.key))
    if (!hasInputPath || !isPlainObject(input) || !(position.mayDrop || hasProtoKey)) return
    const keepsOthers =
      structure.is !== 'object' || structure.rest !== undefined || structure.isLoose
    for (const name of Object.keys(input)) {
      const isLeftOut = name === '__proto__' || (!keepsOthers && !structure.fields.has(name))
      if (isLeftOut && propertyOf(position.given, name) !== undefined)
        dropped.push([...position.path, name])
    }
  }

  function visitUnion(options: ReadonlyArray<Zod>, input: unknown, position: InputPosition): void {
    const possible = options.filter((option) => mayTake(option, input))
    const chosen =
      possible.length === 1 ? possible[0] : possible.find((option) => parses(option, input))
    if (chosen)
      visit(chosen, input, {
        ...position,
        canInjectDefault: position.canInjectDefault && possible.length === 1,
        mayDrop: true,
      })
  }

  /** A key is left out only if both sides leave it out. */
  function visitSides(sides: ReadonlyArray<Zod>, input: unknown, position: InputPosition): void {
    const [left, right] = sides.map((side) => {
      const { length } = dropped
      visit(side, input, { ...position, canInjectDefault: false, mayDrop: true })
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
    position: InputPosition,
  ): void {
    if (structure.is === 'pipe') visit(structure.inner, input, { ...position, output: 'unknown' })
    const isWorthIt = structure.is === 'preprocess' || (structure.next && isNotable(structure.next))
    const run = isWorthIt ? runAfter(structure, input) : undefined
    if (!run) return
    // What a transform has made of a container is no longer the input, whatever its keys.
    const hasInputPath =
      position.hasInputPath && (structure.is === 'preprocess' || !isObject(run.input))
    visit(run.schema, run.input, {
      ...position,
      hasInputPath,
      isAsGiven: false,
      isPreprocessed: structure.is === 'preprocess',
      canInjectDefault: false,
      mayDrop: true,
    })
  }

  visit(root, data, {
    path: [],
    given: data,
    hasInputPath: true,
    isAsGiven: true,
    isPreprocessed: false,
    canInjectDefault: true,
    output: 'own',
    mayDrop: false,
  })
  return dropped
}
