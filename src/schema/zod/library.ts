// The `Library` for zod.
import type { Path } from '../../support/model.js'
import { valueAt } from '../../support/objects.js'
import { looksEqual } from '../equality.js'
import {
  LIBRARY_DEFAULTS,
  type DecodeResult,
  type Finding,
  type Library,
  type PreprocessTrial,
  type WholeInput,
} from '../library.js'
import type { MadeDefault } from '../made-defaults.js'
import { overlay } from '../overlay.js'
import type { Schema, Shape } from '../shape.js'
import {
  asInput,
  declaredFallback,
  defaultOf,
  parsesToItself,
  withoutMovedSecrets,
} from './defaults.js'
import type { Structure, Zod } from './definition.js'
import { holdsCatch, partsOf, structureOf } from './parts.js'
import { shapeOf } from './read.js'
import { rewritesOf } from './rewrites.js'
import { parses } from './run.js'
import { collectFindings, type InputPosition, type Visitor } from './findings.js'
import { tryPart } from './try-preprocess.js'

const schemasOf = ({ source }: Shape): ReadonlyArray<Zod> => (source.schemas ?? []) as Zod[]

/** A default that is used at a place of the input. */
interface Supplied {
  readonly structure: Extract<Structure, { is: 'default' }>
  readonly position: InputPosition
  readonly made: MadeDefault
  /**
   * Whether we add the default to the input. If not, zod applies it, because giving it as input
   * could change the result.
   */
  readonly isInjected: boolean
}

/** Whether making a default again gives the same value. */
const isConstant = ({ declared, declaration }: MadeDefault): boolean =>
  looksEqual(declared, declaration.make())

/**
 * zod runs a default's function again on each parse. This puts the previous config's results back
 * into the decoded value, so that an edit does not change a generated id. It also records each new
 * result in `made`.
 */
function withKeptOutputs(supplied: ReadonlyArray<Supplied>, value: unknown): unknown {
  const kept: Array<readonly [Path, unknown]> = []
  for (const { structure, position, made, isInjected } of supplied) {
    const output =
      isInjected || position.output === 'unknown' ? undefined : valueAt(value, position.path)
    if (output === undefined) continue
    made.output ??= output
    // After a refinement, the output may be anything, even a secret. Such an output is kept for the
    // next config, but is not shown as the default.
    if (position.output === 'own' && !structure.isInput)
      made.declared = withoutMovedSecrets(structure.inner, made.output)
    else if (position.output === 'own' && parsesToItself(structure.inner, made.declared))
      made.declared = made.output
    if (!looksEqual(made.output, output) && (position.output === 'own' || !isConstant(made)))
      kept.push([position.path, made.output])
  }
  return overlay(value, kept)
}

function defaultFinding({ position, made, isInjected }: Supplied): Finding {
  const { declaration, output } = made
  const isKnown = isInjected || made.declared === output || isConstant(made)
  const declared = isKnown ? made.declared : undefined
  const input = isInjected
    ? declared
    : position.isAsGiven
      ? declaration.asInput(declared)
      : undefined
  return { kind: 'default', path: position.path, declared, input }
}

function fallbackFinding(schema: Zod, { path, hasInputPath, isAsGiven }: InputPosition): Finding {
  if (!hasInputPath) return { kind: 'inner-fallback', path }
  const structure = structureOf(schema) as Extract<Structure, { is: 'catch' }>
  const declared = declaredFallback(structure)
  const input = isAsGiven ? asInput(structure.inner, declared) : undefined
  return { kind: 'fallback', path, shape: shapeOf(schema), declared, input }
}

const dropFinding = (path: Path): Finding => ({
  kind: 'dropped',
  path,
  ...(path.at(-1) === '__proto__' && { why: 'zod leaves out a key with this name. Rename it.' }),
})

interface AllFindings {
  readonly supplied: ReadonlyArray<Supplied>
  /** The findings other than defaults. */
  readonly others: ReadonlyArray<Finding>
}

function collectAllFindings(root: Zod, { input, defaults, hasProtoKey }: WholeInput): AllFindings {
  const supplied: Supplied[] = []
  const others: Finding[] = []
  const visitor: Visitor = {
    onDefault(structure, position) {
      const declaration = defaultOf(structure)
      if (!position.hasInputPath || position.given !== undefined) return declaration.make()
      const made = defaults.at(position.path, declaration)
      supplied.push({
        structure,
        position,
        made,
        isInjected: position.canInjectDefault && declaration.isSameAsOmitted(made.declared),
      })
      return made.declared
    },
    onFallback: (part, _, position) => void others.push(fallbackFinding(part, position)),
    onCast: (value, { path }) => void others.push({ kind: 'cast', path, input: value }),
    onMisreadBoolean: ({ path }) => void others.push({ kind: 'misread-boolean', path }),
  }
  for (const path of collectFindings(root, input?.data, visitor, hasProtoKey))
    others.push(dropFinding(path))
  return { supplied, others }
}

/**
 * Decodes a whole input. zod does not report the defaults that it generates. So each
 * default is made here and added to the input, wherever that gives the same value. Then it can be
 * shown, and an edit can keep it.
 */
function decode(schema: Schema, whole: WholeInput): DecodeResult {
  const [root] = schemasOf(schema.shape)
  const data = whole.input?.data
  const { supplied, others } = collectAllFindings(root, whole)
  const injected = supplied.filter(({ isInjected }) => isInjected)
  const result = schema.decode(
    overlay(
      data,
      injected.map(({ position, made }) => [position.path, made.declared]),
    ),
  )
  if (!result.ok) return result
  return {
    ok: true,
    value: withKeptOutputs(supplied, result.value),
    findings: () => [...supplied.map(defaultFinding), ...others],
  }
}

/**
 * The trial of the first of the shape's schemas that has no issues, or else of its first schema.
 */
function tryPreprocess(shape: Shape, input: unknown): PreprocessTrial {
  const all = schemasOf(shape).map((schema) => tryPart(schema, input))
  return all.find(({ issues }) => issues.length === 0) ?? all[0]
}

function fallbackOf(schema: Zod): unknown {
  const structure = structureOf(schema)
  if (structure.is === 'catch' && !parses(structure.inner, undefined))
    return declaredFallback(structure)
  return 'inner' in structure && structure.is !== 'optional'
    ? fallbackOf(structure.inner)
    : undefined
}

/** Whether a schema has a `catch` at its own place, and not only inside its fields or items. */
function catches(schema: Zod): boolean {
  const { is } = structureOf(schema)
  return (
    is === 'catch' ||
    (holdsCatch(schema) &&
      !['object', 'record', 'list'].includes(is) &&
      partsOf(schema).some(catches))
  )
}

export const ZOD: Library = {
  ...LIBRARY_DEFAULTS,
  decode,
  mapsPartsIndependently: ({ members }) =>
    !members.some(({ transformed, preprocessed, opaque }) => transformed || preprocessed || opaque),
  failsIfAnyPartFails: (shape) =>
    !LIBRARY_DEFAULTS.isCustom(shape) && !schemasOf(shape).some(catches),
  fallbackOf: (shape) =>
    schemasOf(shape).length === 1 && !shape.has('object')
      ? fallbackOf(schemasOf(shape)[0])
      : undefined,
  mayHoldSecret: ({ isUnknownKind = false }) => isUnknownKind,
  tryPreprocess,
  rewritesOf: (shape, input) => schemasOf(shape).flatMap((schema) => rewritesOf(schema, input)),
}
