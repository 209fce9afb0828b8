// From a setting to the names of the variables that set it.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { anyShape, fieldKeys, isSection } from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import { ownPath } from '../../support/arguments.js'
import { pushTo } from '../../support/groups.js'
import { isPlainObject } from '../../support/objects.js'
import type { OptionRule } from '../../support/options.js'
import { squash, type KnownKeys } from './known-keys.js'
import { matchName } from './names.js'

export const withUnderscore = (prefix = ''): string =>
  prefix === '' || prefix.endsWith('_') ? prefix : `${prefix}_`

/** The usual name for a setting, without the prefix: `DB_MAX_IDLE`. */
export const usualName = (path: T.Path, joint = '_'): string =>
  path
    .map((key) =>
      String(key)
        .replace(/([a-z\d])([A-Z])/g, '$1_$2')
        .replace(/[ -/:-@[-`{-~]+/g, '_')
        .toUpperCase(),
    )
    .join(joint)

export const canBeExported = (variable: string): boolean => /^[A-Za-z_]\w*$/.test(variable)

/** A name that fits this setting and no other, if there is one that `isFree`. */
export function exactName(
  shape: Shape,
  known: KnownKeys,
  path: T.Path,
  isFree: (name: string) => boolean = () => true,
): string | undefined {
  return [
    usualName(path),
    usualName(path, '__'),
    usualName(path.map(squash), '__'),
    path.join('__'),
  ].find((name) => {
    if (!/^\w+$/.test(name) || !isFree(name)) return false
    const fits = matchName(shape, known, name)
    return fits.length === 1 && T.formatPath(fits[0].path) === T.formatPath(path)
  })
}

/** Every setting that the schema lists or the data has. A recursive type is followed as far as the data. */
export function* settingPaths(
  shape: Shape,
  known: KnownKeys | undefined,
  above: ReadonlyArray<Shape> = [],
): Iterable<T.Path> {
  if (!known && above.includes(shape)) return
  for (const key of new Set([...fieldKeys(shape.members), ...(known?.kids.keys() ?? [])])) {
    const child = childIn(shape.members, key)
    if (!child) continue
    if (!isSection(child) || fieldKeys(child.members).length === 0) yield [key]
    for (const path of settingPaths(child, known?.kids.get(key), [...above, shape]))
      yield [key, ...path]
  }
}

const bindsAny = /* @__PURE__ */ anyShape(({ annotations: notes }) => Boolean(notes.env?.length))

/** The variables that `setting` binds, with their paths. In a list or a record there is no one path to bind. */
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

export type Names = Readonly<Record<string, T.Path>>

export const NAMES: OptionRule = [isPlainObject, 'an object from variables to paths']

/** A checked copy of the option `names`. */
export const readNames = (usage: string, names: Names = {}): Names =>
  Object.fromEntries(
    Object.entries(names).map(([variable, path]) => [variable, ownPath(usage, path)]),
  )

/** The variables that the schema and the option `names` bind, whatever the prefix. */
export class Bindings {
  readonly paths = new Map<string, T.Path[]>()
  #variables: Map<string, string[]> | undefined

  constructor(shape: Shape, names: Names = {}) {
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

/** How many settings are listed for a suggestion. */
export const MOST_SUGGESTED = 50_000
