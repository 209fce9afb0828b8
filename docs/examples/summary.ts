// What is in a JSON file: counted, queried and drawn with the tree's own functions.
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import { reverse } from 'fp-ts/lib/Ord.js'
import * as T from 'vivitree'
import * as Tb from 'vivitree/table'

type Tree = T.Tree<T.Key, unknown>

/** A heading, and a picture beneath it. */
export type Finding = readonly [title: string, picture: string]

const SHOWN = 8

/** A field with more values than this, or with one for every other record, names records and does not class them. */
const MOST_CLASSES = 50

const count = T.fromFlatWith(N.SemigroupSum)

const greatest = (counts: T.Tree<T.Key, number>, n = SHOWN): T.Tree<T.Key, number> =>
  pipe(counts, T.sortBy(reverse(N.Ord)), T.take(n))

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

/** The items of a list have no names, so their sizes would say nothing. */
function largestParts(tree: Tree): Finding[] {
  const named = T.children(tree).filter(([key]) => typeof key === 'string')
  const sizes = count(named.map(([key, part]) => [[key], T.size(part)]))
  return T.size(sizes) < 2
    ? []
    : [['The largest parts, by their number of values:', T.draw(greatest(sizes))]]
}

const hasFields = (tree: Tree): boolean => typeof T.keys(tree)[0] === 'string'

/** What the records of the largest collection hold, in their fields at any depth outside a list. */
function records(tree: Tree): Finding[] {
  const sizes = new Map<Level, number>()
  for (const { up, tree: level } of levelsOf(tree))
    if (up && hasFields(level)) sizes.set(up, (sizes.get(up) ?? 0) + 1)
  const [collection, size = 0] = [...sizes].sort(([, a], [, b]) => b - a)[0] ?? []
  if (!collection || size < 2) return []
  const fields = pipe(
    T.toFlat(collection.tree).filter(
      ([path]) => path.length > 1 && path.slice(1).every((key) => typeof key === 'string'),
    ),
    Tb.groupBy(([path]) => [T.formatPath(path.slice(1))]),
    Tb.map((entries) => entries.map(([, value]) => value)),
  )
  const among = `the ${size} records in ${collection.up ? T.formatPath(pathOf(collection)) : 'the file'}`
  const commonest = Tb.toFlat(fields).flatMap(([[field], values]) =>
    T.toFlat(classesOf(values, size)).map(([path, n]) => [[field, ...path], n] as const),
  )
  const findings: Array<[string, T.Tree<T.Key, unknown>]> = [
    [`The commonest values among ${among}:`, T.fromFlat(commonest)],
    [`The numbers in ${among}:`, pipe(fields, Tb.filterMap(rangeOf))],
    [
      `Fields that some of ${among} lack, or have as null:`,
      pipe(
        fields,
        Tb.filterMap((values) => gapsIn(values, size)),
      ),
    ],
  ]
  return findings
    .filter(([, found]) => !T.isEmpty(found))
    .map(([title, found]) => [title, pipe(found, T.take(SHOWN), T.drawWith(String))])
}

function classesOf(values: unknown[], size: number): T.Tree<T.Key, number> {
  const counts = count(
    values.map((value) => [[typeof value === 'string' ? value : JSON.stringify(value)], 1]),
  )
  return T.size(counts) <= Math.min(MOST_CLASSES, size / 2) ? greatest(counts, 4) : T.empty
}

function rangeOf(values: unknown[]): O.Option<string> {
  const numbers = values.filter((value) => typeof value === 'number').sort(N.Ord.compare)
  return numbers.length < 2
    ? O.none
    : O.some(`from ${numbers[0]} to ${numbers.at(-1)}, median ${numbers[numbers.length >> 1]}`)
}

function gapsIn(values: unknown[], size: number): O.Option<string> {
  const gaps = size - values.filter((value) => value !== null).length
  return gaps > 0 ? O.some(`${gaps} of ${size}`) : O.none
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
  [largestParts, records, repeatedPackages].flatMap((find) => find(tree))
