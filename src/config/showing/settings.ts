// The function `settings`, which lists the settings of a schema.
//
// It walks the schema's shape depth first, and makes a row for each setting. The items of a list
// and the entries of a record are visited once, under a wildcard. The walk does not descend into a
// shape that is its own ancestor, so it ends for a recursive schema too.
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
import { ResolvedNode } from '../model/resolved.js'
import { safeRuleName } from '../resolving/wording.js'
import { DEFAULT } from '../model/origin.js'
import { KnownKeys } from '../sources/known-keys.js'
import {
  Bindings,
  NAMES,
  unambiguousName,
  readNames,
  conventionalName,
  withUnderscore,
} from '../sources/variable-names.js'
import { PATTERNS, readSecrets } from '../secrets/patterns.js'
import { SECRET } from '../secrets/passwords.js'
import { Redactor } from '../secrets/redactor.js'

/**
 * Describes one setting of a schema.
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
  /** Whether every load needs a source to give this setting. */
  readonly required: boolean
  /** Whether its value is hidden in output. */
  readonly secret: boolean
  /** Its default, in encoded form, with secrets hidden. */
  readonly default?: unknown
  /** Its description in the schema. */
  readonly doc?: string
}

/**
 * The options of {@link settings}. Pass the same values that you pass to `fromEnv` and `load`.
 *
 * @category Reference
 */
export interface SettingsOptions {
  /** The prefix of the variables' names. */
  readonly prefix?: string | undefined
  /** Binds more variables to settings: each name maps to the path that it sets. */
  readonly names?: Readonly<Record<string, T.Path>> | undefined
  /** Path patterns of more settings to treat as secret. */
  readonly secrets?: ReadonlyArray<T.Pattern> | undefined
}

export const SETTINGS_RULES: OptionRules = { prefix: TEXT, names: NAMES, secrets: PATTERNS }

/**
 * A `Setting`, with the extra details that `reference` needs.
 *
 * @internal
 */
export interface SettingRow {
  readonly setting: Setting
  readonly shape: Shape
  /** Whether the setting is inside an optional parent. Setting its variable would also create that parent. */
  readonly isConditional: boolean
  /** Whether the setting has a default, and no part of it is hidden. */
  readonly showsDefault: boolean
  /** Whether the default comes from the default of an enclosing section. */
  readonly inheritsDefault: boolean
}

/** The state of the walk at one shape. */
interface SchemaVisit {
  readonly shape: Shape
  readonly path: T.Pattern
  /** The path as the words of a variable's name. */
  readonly words: T.Path
  readonly redactor: Redactor
  /** The value that the default of an enclosing section has for this setting. */
  readonly inherited: unknown
  readonly required: boolean
  readonly isConditional: boolean
  readonly ancestors: ReadonlyArray<Shape>
}

function typeOf(
  { members }: Shape,
  isPublic: boolean,
  ancestors: ReadonlyArray<Member> = [],
): string {
  const words = members.flatMap((member) => {
    const { kind, literals, rest, bounds } = member
    const name = safeRuleName(member, isPublic)
    if (name !== undefined || kind === 'undefined') return name ?? []
    if (literals) return literals.map((literal) => (isPublic ? showValue(literal) : typeof literal))
    if (kind !== 'array') return bounds?.integer ? 'integer' : kind
    return rest && !ancestors.includes(member)
      ? `list of ${typeOf(rest, isPublic, [...ancestors, member])}`
      : 'list'
  })
  return [...new Set(words)].join(' | ')
}

/**
 * The default from an enclosing section, or else the setting's own default, or else its fallback.
 * If both defaults are objects, they are merged.
 */
function defaultOf({ shape, inherited }: SchemaVisit): unknown {
  const declared = shape.annotations.default?.make()
  if (isPlainObject(inherited) && isPlainObject(declared)) return { ...declared, ...inherited }
  if (inherited !== undefined) return inherited
  return declared === undefined ? libraryOf(shape).fallbackOf(shape) : declared
}

function childVisits(visit: SchemaVisit, defaultValue: unknown): SchemaVisit[] {
  const { shape, path, words, redactor, ancestors } = visit
  if (ancestors.includes(shape)) return []
  const containers = shape.members.filter(isContainer)
  const exists =
    defaultValue !== undefined || (visit.required && !shape.members.some(({ wrapped }) => wrapped))
  // If the default cannot be merged, setting one child would replace the whole default.
  const isMerged =
    !shape.annotations.default ||
    defaultValue === undefined ||
    shape.annotations.default.isSameAsOmitted(defaultValue)
  const isConditional =
    visit.isConditional || !exists || !isMerged || containers.length < shape.members.length
  const childVisit = (
    child: Shape,
    step: T.Pattern[number],
    word: T.Key,
    key: T.Key,
  ): Omit<SchemaVisit, 'inherited' | 'required' | 'isConditional'> => ({
    shape: child,
    path: [...path, step],
    words: [...words, word],
    redactor: redactor.child(key, undefined),
    ancestors: [...ancestors, shape],
  })

  const parts = fieldKeys(containers).map((key): SchemaVisit => ({
    ...childVisit(childIn(containers, key) as Shape, key, key, key),
    inherited: propertyOf(defaultValue, key),
    required: containers.every((member) => requires(member, key)),
    isConditional: isConditional || !containers.every((member) => childOf(member, key)),
  }))
  const rest = unionOf(containers.flatMap((member) => member.rest ?? []))
  // A list of scalars is one setting, so its items get no row.
  const isList = containers.every(({ kind }) => kind === 'array')
  if (!rest || (isList && !rest.members.some(isContainer))) return parts
  return [
    ...parts,
    {
      ...childVisit(rest, T.ANY, isList ? '<N>' : '<KEY>', isList ? 0 : ''),
      inherited: undefined,
      required: false,
      isConditional: true,
    },
  ]
}

/** The conventional variable name, with `<N>` or `<KEY>` for each wildcard. */
const placeholderName = (path: T.Pattern, words: T.Path): string =>
  words.map((word, at) => (isKey(path[at]) ? conventionalName([word]) : word)).join('_')

/** @internal */
export function rowsOf(
  usage: string,
  schema: unknown,
  { prefix, names, secrets }: SettingsOptions,
): SettingRow[] {
  const { shape: root } = readSchema(usage, schema)
  const bindings = new Bindings(root, readNames(usage, names))

  function variableFor({ shape, path, words }: SchemaVisit): string {
    const start = withUnderscore(prefix)
    const isFree = (name: string): boolean => !bindings.paths.has(start + name)
    if (!path.every(isKey))
      return shape.annotations.env?.[0] ?? start + placeholderName(path, words)
    return (
      bindings.variablesFor(words)[0] ??
      start + (unambiguousName(root, new KnownKeys(), words, isFree) ?? conventionalName(words))
    )
  }

  function rowFor(visit: SchemaVisit, defaultValue: unknown): SettingRow {
    const { shape, path, redactor, isConditional } = visit
    const { doc } = shape.annotations
    const secret = redactor.isSecret() || (shape.has('any') && !redactor.isPublic())
    const shown =
      defaultValue === undefined
        ? defaultValue
        : secret
          ? SECRET
          : redactor.show(new ResolvedNode(defaultValue, DEFAULT))
    const setting: Setting = {
      path,
      variable: variableFor(visit),
      type: typeOf(shape, redactor.isPublic()),
      required:
        visit.required &&
        !isConditional &&
        defaultValue === undefined &&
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
      showsDefault: defaultValue !== undefined && isEqual(shown, defaultValue),
      inheritsDefault: visit.inherited !== undefined,
    }
  }

  function rowsUnder(visit: SchemaVisit): SettingRow[] {
    const defaultValue = defaultOf(visit)
    const parts = childVisits(visit, defaultValue)
    const { shape } = visit
    // An object or a list normally has rows only for its children. It gets its own row if it can
    // also be a scalar. A list or a record also gets one if it has a default or a description to
    // show, or is a required list.
    const isValueToo = shape.members.some(
      (member) => !isContainer(member) && member.kind !== 'null' && member.kind !== 'undefined',
    )
    const isCollection =
      fieldKeys(shape.members).length === 0 &&
      (defaultValue !== undefined ||
        shape.annotations.doc !== undefined ||
        (visit.required && shape.has('array')))
    const hasRow = visit.path.length > 0 && (parts.length === 0 || isValueToo || isCollection)
    return [...(hasRow ? [rowFor(visit, defaultValue)] : []), ...parts.flatMap(rowsUnder)]
  }

  const redactor = Redactor.of(root, readSecrets(usage, root, secrets))
  return rowsUnder({
    shape: root,
    path: [],
    words: [],
    redactor,
    inherited: undefined,
    required: true,
    isConditional: false,
    ancestors: [],
  })
}

/**
 * Lists the settings of a schema, for example to build documentation or a form. O(number of
 * settings).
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
