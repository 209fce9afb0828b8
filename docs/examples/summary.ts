// What is in a JSON file: counted, queried and drawn with the tree's own functions.
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as T from 'vivitree'

type Tree = T.Tree<T.Key, unknown>

/** A heading, and a picture beneath it. */
export type Finding = readonly [title: string, picture: string]

const SHOWN = 8

/** A field with more values than this, or with one for every other record, names records and does not class them. */
const MOST_CLASSES = 50

const count = T.fromFlatWith(N.SemigroupSum)

const greatest = (counts: T.Tree<T.Key, number>, n = SHOWN): T.Tree<T.Key, number> =>
  T.fromFlat(pipe(counts, T.top(N.Ord)(n)))

const hasKeys = (tree: Tree): boolean => T.keys(tree).length > 0

interface Level {
  readonly tree: Tree
  readonly key?: T.Key
  readonly up?: Level
}

/** Every object and list. */
export function levelsOf(tree: Tree): Level[] {
  const levels: Level[] = hasKeys(tree) ? [{ tree }] : []
  for (const up of levels) {
    for (const [key, inner] of T.children(up.tree))
      if (hasKeys(inner)) levels.push({ tree: inner, key, up })
  }
  return levels
}

function pathOf(level: Level): T.Path {
  const path: T.Key[] = []
  for (let at = level; at.up; at = at.up) path.push(at.key as T.Key)
  return path.reverse()
}

function largestParts(tree: Tree): Finding[] {
  const sizes = count(T.children(tree).map(([key, part]) => [[key], T.size(part)]))
  return T.isEmpty(sizes)
    ? []
    : [['The largest parts, by their number of values:', T.draw(greatest(sizes))]]
}

/** The commonest values of the fields that class the records of the largest collection. */
function commonestValues(tree: Tree): Finding[] {
  const records = new Map<Level, number>()
  for (const { up } of levelsOf(tree)) if (up) records.set(up, (records.get(up) ?? 0) + 1)
  const [collection, size = 0] = [...records].sort(([, a], [, b]) => b - a)[0] ?? []
  if (!collection) return []
  const fields = T.toFlat(
    pipe(collection.tree, T.select([T.ANY, (key) => typeof key === 'string'])),
  )
  const counts = count(
    fields.map(([[, field], value]) => [[field, JSON.stringify(value).replace(/^"|"$/g, '')], 1]),
  )
  const classing = T.children(counts).filter(
    ([, values]) => T.size(values) <= Math.min(MOST_CLASSES, size / 2),
  )
  const shown = classing
    .slice(0, SHOWN)
    .flatMap(([field, values]) =>
      T.toFlat(greatest(values, 4)).map(([path, n]) => [[field, ...path], n] as const),
    )
  const place = collection.up ? T.formatPath(pathOf(collection)) : 'the file'
  return shown.length === 0
    ? []
    : [[`The commonest values among the ${size} records in ${place}:`, T.draw(T.fromFlat(shown))]]
}

/** For a lockfile of npm, of any version. */
function repeatedPackages(tree: Tree): Finding[] {
  if (O.isNone(T.getIn(['lockfileVersion'])(tree))) return []
  const pattern = T.isEmpty(T.subtree(['packages'])(tree))
    ? '**.dependencies.*.version'
    : 'packages.*.version'
  const installed = T.toFlat(pipe(tree, T.select(T.parsePattern(pattern))))
  const copies = count(
    installed.map(([path, version]) => [
      [String(path.at(-2)).split('node_modules/').at(-1) ?? '', String(version)],
      1,
    ]),
  )
  const versions = count(T.children(copies).map(([name, all]) => [[name], T.size(all)]))
  const repeated = pipe(
    versions,
    T.filter((n) => n > 1),
  )
  const names = T.keys(greatest(repeated))
  const title = `${T.size(repeated)} of ${T.size(versions)} packages are installed in several versions`
  if (names.length === 0) return [[`${title}.`, '']]
  const listed = names.map(
    (name) => [[name], T.keys(T.subtree([name])(copies)).join(', ')] as const,
  )
  return [[`${title}, such as:`, T.draw(T.fromFlat(listed))]]
}

export const summary = (tree: Tree): Finding[] =>
  [largestParts, commonestValues, repeatedPackages].flatMap((find) => find(tree))
