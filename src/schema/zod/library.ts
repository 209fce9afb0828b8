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
import type { Made } from '../made-defaults.js'
import { overlay } from '../overlay.js'
import type { Schema, Shape } from '../shape.js'
import { asInput, declaredFallback, defaultOf, keeps, withoutMovedSecrets } from './defaults.js'
import type { Structure, Zod } from './definition.js'
import { holdsCatch, partsOf, structureOf } from './parts.js'
import { shapeOf } from './read.js'
import { rewritesOf } from './rewrites.js'
import { parses } from './run.js'
import { survey, type InputPosition, type Visitor } from './survey.js'
import { tryOutPart } from './try-preprocess.js'

const schemasOf = ({ source: backing }: Shape): ReadonlyArray<Zod> =>
  (backing.schemas ?? []) as Zod[]

/** A default that is in force at a place of the input. */
interface Supplied {
  readonly structure: Extract<Structure, { is: 'default' }>
  readonly position: InputPosition
  readonly made: Made
  /** If not, zod makes it, because giving it as input could change the result. */
  readonly isHandedOver: boolean
}

/** Whether making a default again gives the same. */
const isSteady = ({ declared, owner }: Made): boolean => looksEqual(declared, owner.make())

/** The value, with what an earlier configuration had for each default that zod has just made anew. */
function withKeptOutputs(supplied: ReadonlyArray<Supplied>, value: unknown): unknown {
  const kept: Array<readonly [Path, unknown]> = []
  for (const { structure, position, made, isHandedOver } of supplied) {
    const output =
      isHandedOver || position.output === 'unknown' ? undefined : valueAt(value, position.path)
    if (output === undefined) continue
    made.output ??= output
    // A rule may have put anything there, such as a secret, so what it has seen is kept but not shown.
    if (position.output === 'own' && !structure.isInput)
      made.declared = withoutMovedSecrets(structure.inner, made.output)
    else if (position.output === 'own' && keeps(structure.inner, made.declared))
      made.declared = made.output
    if (!looksEqual(made.output, output) && (position.output === 'own' || !isSteady(made)))
      kept.push([position.path, made.output])
  }
  return overlay(value, kept)
}

function defaultFinding({ position, made, isHandedOver }: Supplied): Finding {
  const { owner, output } = made
  const isKnown = isHandedOver || made.declared === output || isSteady(made)
  const declared = isKnown ? made.declared : undefined
  const input = isHandedOver ? declared : position.isAsGiven ? owner.asInput(declared) : undefined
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

interface Surveyed {
  readonly supplied: ReadonlyArray<Supplied>
  /** The findings that are no default. */
  readonly others: ReadonlyArray<Finding>
}

function surveyWhole(root: Zod, { input, defaults, hasProtoKey }: WholeInput): Surveyed {
  const supplied: Supplied[] = []
  const others: Finding[] = []
  const visitor: Visitor = {
    onDefault(structure, position) {
      const owner = defaultOf(structure)
      if (!position.hasInputPath || position.given !== undefined) return owner.make()
      const made = defaults.at(position.path, owner)
      supplied.push({
        structure,
        position,
        made,
        isHandedOver: position.canInjectDefault && owner.isSameAsOmitted(made.declared),
      })
      return made.declared
    },
    onFallback: (part, _, position) => void others.push(fallbackFinding(part, position)),
    onCast: (value, { path }) => void others.push({ kind: 'cast', path, input: value }),
    onMisreadBoolean: ({ path }) => void others.push({ kind: 'misread-boolean', path }),
  }
  for (const path of survey(root, input?.data, visitor, hasProtoKey)) others.push(dropFinding(path))
  return { supplied, others }
}

/**
 * zod would run a default's function and keep the result to itself. So each default is made here and
 * handed over as input, wherever that is the same to zod. Then it can be shown, and an edit can keep it.
 */
function decode(schema: Schema, whole: WholeInput): DecodeResult {
  const [root] = schemasOf(schema.shape)
  const data = whole.input?.data
  const { supplied, others } = surveyWhole(root, whole)
  const handedOver = supplied.filter(({ isHandedOver }) => isHandedOver)
  const verdict = schema.decode(
    overlay(
      data,
      handedOver.map(({ position, made }) => [position.path, made.declared]),
    ),
  )
  if (!verdict.ok) return verdict
  return {
    ok: true,
    value: withKeptOutputs(supplied, verdict.value),
    findings: () => [...supplied.map(defaultFinding), ...others],
  }
}

/** Of the schemas that a shape stands for, the one that has least against an input. */
function tryOut(shape: Shape, input: unknown): PreprocessTrial {
  const all = schemasOf(shape).map((schema) => tryOutPart(schema, input))
  return all.find(({ issues: objections }) => objections.length === 0) ?? all[0]
}

function fallbackOf(schema: Zod): unknown {
  const structure = structureOf(schema)
  if (structure.is === 'catch' && !parses(structure.inner, undefined))
    return declaredFallback(structure)
  return 'inner' in structure && structure.is !== 'optional'
    ? fallbackOf(structure.inner)
    : undefined
}

/** Whether it has a `catch` of its own, and not only within its parts. */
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
  keepsParts: ({ members }) =>
    !members.some(({ transformed, preprocessed, opaque }) => transformed || preprocessed || opaque),
  failsWithParts: (shape) => !LIBRARY_DEFAULTS.isCustom(shape) && !schemasOf(shape).some(catches),
  fallbackOf: (shape) =>
    schemasOf(shape).length === 1 && !shape.has('object')
      ? fallbackOf(schemasOf(shape)[0])
      : undefined,
  runsSecret: ({ isUnknownKind = false }) => isUnknownKind,
  tryPreprocess: tryOut,
  rewritesOf: (shape, input) => schemasOf(shape).flatMap((schema) => rewritesOf(schema, input)),
}
