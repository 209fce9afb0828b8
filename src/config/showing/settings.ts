import type * as t from 'io-ts'
import * as T from '../../index.js'
import { childIn, unionOf } from '../../schema/combine.js'
import { childOf, fieldKeys, isContainer, requires, parseWith } from '../../schema/query.js'
import { libraryOf } from '../../schema/libraries.js'
import type { StandardSchema, ZodSchema } from '../../schema/standard.js'
import { readSchema } from '../../schema/read.js'
import type { Member, Shape } from '../../schema/shape.js'
import { isKey } from '../../support/keys.js'
import { isPlainObject, propertyOf } from '../../support/objects.js'
import { TEXT, readOptions, type OptionRules } from '../../support/options.js'
import { showValue } from '../../support/show-value.js'
import { isEqual } from '../../schema/equality.js'
import { Resolved } from '../model/resolved.js'
import { ruleName } from '../resolving/wording.js'
import { DEFAULT } from '../model/origin.js'
import { KnownKeys } from '../sources/known-keys.js'
import {
  Bindings,
  NAMES,
  exactName,
  readNames,
  usualName,
  withUnderscore,
} from '../sources/variable-names.js'
import { PATTERNS, readSecrets } from '../secrets/patterns.js'
import { SECRET } from '../secrets/passwords.js'
import { Veil } from '../secrets/veil.js'

/**
 * One row of the reference of a schema.
 *
 * @category Reference
 */
export interface Setting {
  /** Its path, with `ANY` for an item of a list or a key of a record. */
  readonly path: T.Pattern
  /** The variable that sets it, with `<N>` for an index and `<KEY>` for a key. */
  readonly variable: string
  /** Its type, in a few words. */
  readonly type: string
  /** Whether every load needs a source to give it. */
  readonly required: boolean
  /** Whether it is hidden when it is shown. */
  readonly secret: boolean
  /** In encoded form, with secrets hidden. */
  readonly default?: unknown
  /** What the schema says of it. */
  readonly doc?: string
}

/**
 * How {@link settings} names variables and knows secrets. Give what you give to `fromEnv` and `load`.
 *
 * @category Reference
 */
export interface SettingsOptions {
  /** What the names of variables begin with. */
  readonly prefix?: string | undefined
  /** Further variables, each with the path that it sets. */
  readonly names?: Readonly<Record<string, T.Path>> | undefined
  /** Patterns of further secrets. */
  readonly secrets?: ReadonlyArray<T.Pattern> | undefined
}

export const SETTINGS_RULES: OptionRules = { prefix: TEXT, names: NAMES, secrets: PATTERNS }

/**
 * A row, with what only `reference` needs.
 *
 * @internal
 */
export interface Row {
  readonly setting: Setting
  readonly shape: Shape
  /** Whether it lies in something that need not exist, which setting its variable would create. */
  readonly isConditional: boolean
  /** Whether its default is shown as it is. */
  readonly showsDefault: boolean
  /** Whether that is a part of the default of a section. */
  readonly inheritsDefault: boolean
}

/** A shape, and how it was reached. */
interface Visit {
  readonly shape: Shape
  readonly path: T.Pattern
  /** The path as the words of a variable's name. */
  readonly words: T.Path
  readonly veil: Veil
  /** What the default of a section above gives it. */
  readonly inherited: unknown
  readonly required: boolean
  readonly isConditional: boolean
  readonly above: ReadonlyArray<Shape>
}

function typeOf({ members }: Shape, isPublic: boolean, above: ReadonlyArray<Member> = []): string {
  const words = members.flatMap((member) => {
    const { kind, literals, rest, bounds } = member
    const name = ruleName(member, isPublic)
    if (name !== undefined || kind === 'undefined') return name ?? []
    if (literals) return literals.map((literal) => (isPublic ? showValue(literal) : typeof literal))
    if (kind !== 'array') return bounds?.integer ? 'integer' : kind
    return rest && !above.includes(member)
      ? `list of ${typeOf(rest, isPublic, [...above, member])}`
      : 'list'
  })
  return [...new Set(words)].join(' | ')
}

/** The declared default, or else the fallback. */
function defaultOf({ shape, inherited }: Visit): unknown {
  const declared = shape.annotations.default?.make()
  if (isPlainObject(inherited) && isPlainObject(declared)) return { ...declared, ...inherited }
  if (inherited !== undefined) return inherited
  return declared === undefined ? libraryOf(shape).fallbackOf(shape) : declared
}

function partsOf(visit: Visit, given: unknown): Visit[] {
  const { shape, path, words, veil, above } = visit
  if (above.includes(shape)) return []
  const containers = shape.members.filter(isContainer)
  const exists =
    given !== undefined || (visit.required && !shape.members.some(({ wrapped }) => wrapped))
  // Giving one part would replace a default that cannot be merged.
  const isMerged =
    !shape.annotations.default ||
    given === undefined ||
    shape.annotations.default.isSameAsOmitted(given)
  const isConditional =
    visit.isConditional || !exists || !isMerged || containers.length < shape.members.length
  const into = (
    child: Shape,
    step: T.Pattern[number],
    word: T.Key,
    key: T.Key,
  ): Omit<Visit, 'inherited' | 'required' | 'isConditional'> => ({
    shape: child,
    path: [...path, step],
    words: [...words, word],
    veil: veil.child(key, undefined),
    above: [...above, shape],
  })

  const parts = fieldKeys(containers).map((key): Visit => ({
    ...into(childIn(containers, key) as Shape, key, key, key),
    inherited: propertyOf(given, key),
    required: containers.every((member) => requires(member, key)),
    isConditional: isConditional || !containers.every((member) => childOf(member, key)),
  }))
  const rest = unionOf(containers.flatMap((member) => member.rest ?? []))
  // A list of single values is one setting.
  const isList = containers.every(({ kind }) => kind === 'array')
  if (!rest || (isList && !rest.members.some(isContainer))) return parts
  return [
    ...parts,
    {
      ...into(rest, T.ANY, isList ? '<N>' : '<KEY>', isList ? 0 : ''),
      inherited: undefined,
      required: false,
      isConditional: true,
    },
  ]
}

/** The usual name, with `<N>` or `<KEY>` for each wildcard. */
const placeholderName = (path: T.Pattern, words: T.Path): string =>
  words.map((word, at) => (isKey(path[at]) ? usualName([word]) : word)).join('_')

/** @internal */
export function rowsOf(
  usage: string,
  schema: unknown,
  { prefix, names, secrets }: SettingsOptions,
): Row[] {
  const { shape: root } = readSchema(usage, schema)
  const bindings = new Bindings(root, readNames(usage, names))

  function variableFor({ shape, path, words }: Visit): string {
    const start = withUnderscore(prefix)
    const isFree = (name: string): boolean => !bindings.paths.has(start + name)
    if (!path.every(isKey))
      return shape.annotations.env?.[0] ?? start + placeholderName(path, words)
    return (
      bindings.variablesFor(words)[0] ??
      start + (exactName(root, new KnownKeys(), words, isFree) ?? usualName(words))
    )
  }

  function rowFor(visit: Visit, given: unknown): Row {
    const { shape, path, veil, isConditional } = visit
    const { doc } = shape.annotations
    const secret = veil.isSecret() || (shape.has('any') && !veil.isPublic())
    const shown =
      given === undefined ? given : secret ? SECRET : veil.show(new Resolved(given, DEFAULT))
    const setting: Setting = {
      path,
      variable: variableFor(visit),
      type: typeOf(shape, veil.isPublic()),
      required:
        visit.required &&
        !isConditional &&
        given === undefined &&
        !shape.has('object') &&
        !parseWith(shape, undefined)?.ok,
      secret,
      ...(shown !== undefined && { default: shown }),
      ...(doc !== undefined && { doc }),
    }
    return {
      setting,
      shape,
      isConditional,
      showsDefault: given !== undefined && isEqual(shown, given),
      inheritsDefault: visit.inherited !== undefined,
    }
  }

  function rowsUnder(visit: Visit): Row[] {
    const given = defaultOf(visit)
    const parts = partsOf(visit, given)
    const { shape } = visit
    // A section is only its parts, unless it may be one value too, or its own default or doc would be lost.
    const isValueToo = shape.members.some(
      (member) => !isContainer(member) && member.kind !== 'null' && member.kind !== 'undefined',
    )
    const isCollection =
      fieldKeys(shape.members).length === 0 &&
      (given !== undefined ||
        shape.annotations.doc !== undefined ||
        (visit.required && shape.has('array')))
    const hasRow = visit.path.length > 0 && (parts.length === 0 || isValueToo || isCollection)
    return [...(hasRow ? [rowFor(visit, given)] : []), ...parts.flatMap(rowsUnder)]
  }

  const veil = Veil.of(root, readSecrets(usage, root, secrets))
  return rowsUnder({
    shape: root,
    path: [],
    words: [],
    veil,
    inherited: undefined,
    required: true,
    isConditional: false,
    above: [],
  })
}

/**
 * A row for each setting of a schema, for a reference or a form. O(number of settings).
 *
 * @example
 * ```ts
 * C.settings(t.type({ port: C.setting(t.number, { default: 80, doc: 'Where to listen' }) }), { prefix: 'APP_' })
 * // => [{ path: ['port'], variable: 'APP_PORT', type: 'number', required: false, secret: false, default: 80, doc: 'Where to listen' }]
 * ```
 *
 * @category Reference
 */
export function settings(
  schema: t.Mixed | StandardSchema | ZodSchema,
  options?: SettingsOptions,
): Setting[] {
  const usage = 'settings(schema, options?)'
  return rowsOf(usage, schema, readOptions(usage, options, SETTINGS_RULES)).map(
    ({ setting }) => setting,
  )
}
