// Finding where zod uses a default or a fallback, coerces a value, or drops a key.
//
// zod reports none of these. So this file walks the input and the schema's definitions together, as
// zod does, and tells a visitor about each. It runs a part only where zod has a choice, such as at
// a union or a `catch`, and it skips the parts that can have no finding. It follows the input, so
// it ends whenever zod's own parse does. A part is run once for each such choice above it.
//
// After a preprocess or a transform, a value may no longer correspond to a place in the input.
// `InputPosition` tracks how much is still known.
import type { Key, Path } from '../../support/model.js'
import { isArray, isObject, isPlainObject, propertyOf } from '../../support/objects.js'
import type { Structure, Zod } from './definition.js'
import { anyPart, definitionOf, structureOf } from './parts.js'
import { parse, parses, nextStageParse, childParses, nestedParses, type Container } from './run.js'

/** Where a part is in the input, and what has happened to its input on the way there. */
export interface InputPosition {
  /**
   * The path in the input. After a function that changed the structure, it is the last path that is
   * known.
   */
  readonly path: Path
  /** The original input at `path`. */
  readonly given: unknown
  /** Whether `path` is still the place of this part's input, as far as can be told. */
  readonly hasInputPath: boolean
  /** Whether the part gets `given` itself, with no function in between. */
  readonly isAsGiven: boolean
  /** Whether the last function on the way was a preprocess. */
  readonly isPreprocessed: boolean
  /**
   * Whether adding this part's default to the input would affect nothing else. In a union, it could
   * change which alternative matches.
   */
  readonly canInjectDefault: boolean
  /**
   * What the decoded value has at `path`:
   *
   * - `own`: this part's output.
   * - `checked`: this part's output, unless a refinement above it has changed that.
   * - `unknown`: anything, because a transform comes later.
   */
  readonly output: 'own' | 'checked' | 'unknown'
  /**
   * Whether the input may have keys that this part drops. Elsewhere the merge has already removed
   * unknown keys.
   */
  readonly mayDrop: boolean
}

export interface Visitor {
  /** Returns the default to use. */
  onDefault(structure: Extract<Structure, { is: 'default' }>, position: InputPosition): unknown
  /** `schema` is the `catch`. */
  onFallback(schema: Zod, input: unknown, position: InputPosition): void
  onCast(value: unknown, position: InputPosition): void
  onMisreadBoolean?(position: InputPosition): void
}

/** Whether a schema, or any inside it, can give a finding. */
const canHaveFindings = /* @__PURE__ */ anyPart(({ structure }) => {
  if (structure.is === 'value') return structure.members.some(({ coerced }) => coerced)
  if (structure.is === 'union')
    return structure.parts.filter((part) => structureOf(part).is !== 'value').length > 1
  return structure.is === 'default' || structure.is === 'catch' || structure.is === 'preprocess'
})

const positionUnder = (position: InputPosition, key: Key, hasInputPath: boolean): InputPosition =>
  hasInputPath
    ? { ...position, path: [...position.path, key], given: propertyOf(position.given, key) }
    : { ...position, hasInputPath }

/**
 * A quick test, by kinds and tags, of whether a schema could accept an input. It looks at an
 * object's fields, but no deeper.
 */
function mayAccept(schema: Zod, input: unknown, isField = false): boolean {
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
            mayAccept(field, propertyOf(input, name), true),
          ))
      )
    case 'list':
      return isArray(input)
    case 'same':
    case 'optional':
    case 'default':
    case 'pipe':
      return mayAccept(structure.inner, input, isField)
    default:
      return true
  }
}

/**
 * A tuple with only the items that zod runs. Before zod 4.4, it stops at the end of the input, even
 * if later items have defaults.
 */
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

/**
 * Whether a boolean setting ends up with the opposite of what was given, as when a preprocess calls
 * `Boolean('false')`.
 */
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

/**
 * Calls `visitor` for each default, fallback and coercion, and returns the paths of the keys that
 * zod drops.
 */
export function collectFindings(
  root: Zod,
  data: unknown,
  visitor: Visitor,
  hasProtoKey = false,
): Path[] {
  const dropped: Path[] = []

  function visit(schema: Zod, input: unknown, outer: InputPosition): void {
    if (misreadsBoolean(schema, input, outer)) {
      visitor.onMisreadBoolean?.(outer)
      return visit(schema, input, { ...outer, isPreprocessed: false })
    }
    if (!canHaveFindings(schema) && !((outer.mayDrop || hasProtoKey) && isObject(input))) return
    const { structure, hasRefinements } = definitionOf(schema)
    const position: InputPosition =
      hasRefinements && outer.output === 'own' ? { ...outer, output: 'checked' } : outer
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
    for (const run of nestedParses(schema, input)) visit(run.schema, run.input, position)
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
    const outcome = definitionOf(schema).hasRefinements ? undefined : parse(schema, input)
    if (outcome?.is === 'parsed') visitor.onCast(outcome.value, position)
  }

  function visitParts(structure: Container, input: unknown, position: InputPosition): void {
    // A function may have parsed this container from a string. Its parts then have no path in the
    // input.
    const hasInputPath =
      position.hasInputPath &&
      (position.isAsGiven ||
        position.given === undefined ||
        (isObject(position.given) && isArray(position.given) === isArray(input)))
    const under = (key: Key): InputPosition => positionUnder(position, key, hasInputPath)
    for (const run of childParses(structure, input))
      if (position.isPreprocessed || canHaveFindings(run.schema) || isObject(run.input))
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
    const possible = options.filter((option) => mayAccept(option, input))
    const chosen =
      possible.length === 1 ? possible[0] : possible.find((option) => parses(option, input))
    if (chosen)
      visit(chosen, input, {
        ...position,
        canInjectDefault: position.canInjectDefault && possible.length === 1,
        mayDrop: true,
      })
  }

  /** In an intersection, a key is dropped only if both sides drop it. */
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
    const canHaveMore =
      structure.is === 'preprocess' || (structure.next && canHaveFindings(structure.next))
    const run = canHaveMore ? nextStageParse(structure, input) : undefined
    if (!run) return
    // An object that a transform made does not correspond to the input, even if it has the same
    // keys.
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
