// From a setting to the names of the variables that set it.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import { fieldKeys, isSection, reachableFrom } from '../../schema/query.js'
import { once, type Shape } from '../../schema/shape.js'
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
        .replace(/[_-]+/g, '_')
        .toUpperCase(),
    )
    .join(joint)

/** A name that fits this setting and no other, if there is one. */
export function exactName(shape: Shape, known: KnownKeys, path: T.Path): string | undefined {
  return [
    usualName(path),
    usualName(path, '__'),
    usualName(path.map(squash), '__'),
    path.join('__'),
  ].find((name) => {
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

const bindsAny = (shape: Shape): boolean =>
  reachableFrom(shape).some(({ notes }) => notes.env?.length)

/** The variables that `setting` binds, with their paths. In a list or a record there is no one path to bind. */
export const boundVariables = /* @__PURE__ */ once((root: Shape) => {
  const bound: Array<readonly [variable: string, T.Path]> = []
  const visit = (shape: Shape, path: T.Path, above: ReadonlyArray<Shape>): void => {
    for (const variable of new Set(shape.notes.env)) bound.push([variable, path])
    if (above.includes(shape) || !bindsAny(shape)) return
    for (const key of fieldKeys(shape.members))
      visit(childIn(shape.members, key) as Shape, [...path, key], [...above, shape])
  }
  visit(root, [], [])
  return bound
})
