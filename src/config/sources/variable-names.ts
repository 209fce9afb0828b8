// Finds the variable names for a setting, for hints in messages and for `reference`. This is the
// reverse of match-name.ts. It also holds the explicit bindings of variables to settings.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { anyShape, fieldKeys, isSection } from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import { ownPath } from '../../support/arguments.js'
import { pushTo } from '../../support/groups.js'
import { isPlainObject } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { normalizeKey, type KnownKeys } from './known-keys.js'
import { matchName } from './match-name.js'

export const withUnderscore = (prefix = ''): string =>
  prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`

/**
 * The conventional variable name for a path, without the prefix: `DB_MAX_IDLE` for `db.maxIdle`.
 */
export const conventionalName = (path: T.Path, separator = '_'): string =>
  path
    .map((key) =>
      String(key)
        .replace(/([a-z\d])([A-Z])/g, '$1_$2')
        .replace(/[ -/:-@[-`{-~]+/g, '_')
        .toUpperCase(),
    )
    .join(separator)

export const canBeExported = (variable: string): boolean => /^[A-Za-z_]\w*$/.test(variable)

/**
 * A variable name that matches this setting and no other, and that `isFree` accepts. Tries the
 * conventional name first, and then forms with `__`. Returns `undefined` if none works.
 */
export function unambiguousName(
  shape: Shape,
  known: KnownKeys,
  path: T.Path,
  isFree: (name: string) => boolean = () => true,
): string | undefined {
  return [
    conventionalName(path),
    conventionalName(path, '__'),
    conventionalName(path.map(normalizeKey), '__'),
    path.join('__'),
  ].find((name) => {
    if (!/^\w+$/.test(name) || !isFree(name)) return false
    const fits = matchName(shape, known, name)
    return fits.length === 1 && T.formatPath(fits[0].path) === T.formatPath(path)
  })
}

/**
 * The path of every setting that the schema declares or the data contains. A recursive schema is
 * followed only as deep as the data goes.
 */
export function* settingPaths(
  shape: Shape,
  known: KnownKeys | undefined,
  above: ReadonlyArray<Shape> = [],
): Iterable<T.Path> {
  if (!known && above.includes(shape)) return
  for (const key of new Set([...fieldKeys(shape.members), ...(known?.children.keys() ?? [])])) {
    const child = childIn(shape.members, key)
    if (!child) continue
    if (!isSection(child) || fieldKeys(child.members).length === 0) yield [key]
    for (const path of settingPaths(child, known?.children.get(key), [...above, shape]))
      yield [key, ...path]
  }
}

const bindsAny = /* @__PURE__ */ anyShape(({ annotations }) => Boolean(annotations.env?.length))

/**
 * The variables that are bound with `setting(codec, { env })`, with their paths. Lists and records
 * are skipped, because a setting inside one has no single path.
 */
function boundVariables(root: Shape): Array<readonly [variable: string, T.Path]> {
  const bound: Array<readonly [string, T.Path]> = []
  const visit = (shape: Shape, path: T.Path, above: ReadonlyArray<Shape>): void => {
    for (const variable of new Set(shape.annotations.env)) bound.push([variable, path])
    if (above.includes(shape) || !bindsAny(shape)) return
    for (const key of fieldKeys(shape.members))
      visit(childIn(shape.members, key) as Shape, [...path, key], [...above, shape])
  }
  visit(root, [], [])
  return bound
}

export type VariablePaths = Readonly<Record<string, T.Path>>

export const NAMES: OptionRule = [isPlainObject, 'an object from variables to paths']

/** Validates and copies the option `names`. */
export const readNames = (usage: string, names: VariablePaths = {}): VariablePaths =>
  Object.fromEntries(
    Object.entries(names).map(([variable, path]) => [variable, ownPath(usage, path)]),
  )

/**
 * The variables that the schema or the option `names` binds to paths. The prefix does not apply to
 * them.
 */
export class Bindings {
  readonly paths = new Map<string, T.Path[]>()
  #variables: Map<string, string[]> | undefined

  constructor(shape: Shape, names: VariablePaths = {}) {
    for (const [variable, path] of boundVariables(shape)) pushTo(this.paths, variable, path)
    for (const [variable, path] of Object.entries(names)) this.paths.set(variable, [path])
  }

  variablesFor(path: T.Path): ReadonlyArray<string> {
    if (!this.#variables) {
      this.#variables = new Map()
      for (const [variable, paths] of this.paths)
        for (const bound of paths) pushTo(this.#variables, T.formatPath(bound), variable)
    }
    return this.#variables.get(T.formatPath(path)) ?? []
  }
}

/** The most settings that are considered for a "Did you mean" suggestion. */
export const MAX_SUGGESTION_CANDIDATES = 50_000
