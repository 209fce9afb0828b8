// Giving each named text its path, which takes the schema.
import type * as t from 'io-ts'
import * as T from '../index.js'
import { isPlainObject } from '../support/objects.js'
import { showPath, printable } from '../support/text.js'
import type { AnyTree } from './trees.js'
import { Text, Unfit, Whole, type Origin } from './layer.js'
import { exactName, isIndex, matchName, nameOf, settingPaths } from './names.js'
import type { Problems } from './problems.js'
import { childIn, codecAt, membersOf } from './schema.js'
import { asJson, fromJson, readText } from './text.js'

export interface Placing {
  readonly codec: t.Mixed
  /** The paths that documents and earlier texts give. */
  readonly given: AnyTree
  readonly origin: Origin
  readonly problems: Problems
}

export interface Naming {
  readonly prefix: string
  readonly names: ReadonlyMap<string, T.Path>
}

type Named = readonly [name: string, text: string]

/** A layer's paths, with those inside its arrays and its JSON. */
export function pathsIn(tree: AnyTree): AnyTree {
  const entries = (source: AnyTree, prefix: T.Path): Array<T.Entry<T.Key, unknown>> =>
    T.toFlat(source).flatMap(([keys, held]) => {
      const path = [...prefix, ...keys]
      const value =
        held instanceof Text && /^\s*[[{]/.test(held.text) ? fromJson(asJson(held.text)) : held
      return value instanceof Whole
        ? [[path, true], ...entries(value.contents, path)]
        : [[path, true]]
    })
  return T.fromFlat(entries(tree, []))
}

export const withPaths = (given: AnyTree, tree: AnyTree): AnyTree =>
  T.union<unknown>({ concat: (first) => first })(pathsIn(tree))(given)

/** The texts as a tree. Two names may give one setting, if they agree. */
function gather(
  { codec, origin, problems }: Placing,
  placed: Array<T.Entry<T.Key, Text>>,
): AnyTree {
  const settle = (path: T.Path, texts: ReadonlyArray<T.Entry<T.Key, Text>>): Text => {
    if (texts.length === 1) return texts[0][1]
    const type = codecAt(codec, path)
    const read = texts
      .map(([, text]) => ({ text, value: type ? readText(type, text) : text.text }))
      .filter(({ value }) => value !== undefined)
    const [first = { text: texts[0][1], value: undefined }] = read
    const isWrapped = first.value instanceof Whole || first.value instanceof Unfit
    const other = read.find(({ text, value }) =>
      isWrapped ? text.text !== first.text.text : !Object.is(value, first.value),
    )
    if (other) {
      const names = [first, other].map(({ text }) => showPath([text.key ?? '']))
      problems.add(
        'ambiguous',
        path,
        `${names.join(' and ')} give it different values. Remove one.`,
        { ...origin, key: other.text.key ?? '' },
      )
    }
    return first.text
  }
  return T.mapWithIndex(settle)(T.groupBy(([path]: T.Entry<T.Key, Text>) => path)(placed))
}

export function placeStrings(
  placing: Placing,
  texts: ReadonlyArray<Named>,
  separator: string,
): AnyTree {
  const pathOf = (name: string): T.Path => {
    let codec: t.Mixed | undefined = placing.codec
    let here = placing.given
    return T.parsePath(name, { separator }).map((written) => {
      const members = codec ? membersOf(codec) : []
      const kinds = members.map(({ kind }) => kind)
      const isItem =
        isIndex(String(written)) &&
        (kinds.includes('any') || kinds.includes('object')
          ? !T.isEmpty(T.subtree([0])(here))
          : kinds.includes('array'))
      const key = isItem ? Number(written) : written
      codec = childIn(members, key)
      here = T.subtree([key])(here)
      return key
    })
  }
  return gather(
    placing,
    texts.map(([name, text]) => [pathOf(name), new Text(text, name)]),
  )
}

export function placeVariables(
  placing: Placing,
  texts: ReadonlyArray<Named>,
  { prefix, names }: Naming,
): AnyTree {
  const { codec, origin, problems } = placing
  let { given } = placing
  let known: string[] | undefined
  const knownNames = (): string[] =>
    (known ??= [
      ...settingPaths(codec, given).map((path) => prefix + nameOf(path)),
      ...names.keys(),
    ])

  const pathFor = (key: string, text: string): T.Path | undefined => {
    if (key.slice(0, prefix.length).toLowerCase() !== prefix.toLowerCase()) return undefined
    const name = key.slice(prefix.length)
    // With no prefix the rest of the environment is in view, so `USER=me` is not the section `user`.
    const inSection = (): boolean =>
      name.includes('__') &&
      matchName(codec, given, name.split('__')[0], () => true).some((match) => match.isWhole)
    const isOurs = prefix !== '' || inSection()
    const allows = (inNewKey: boolean): boolean =>
      (isOurs && !inNewKey) || isPlainObject(asJson(text)) || text.trim() === 'null'
    const matches = matchName(codec, given, name, allows)
    if (matches.length === 1) return matches[0].path
    if (matches.length > 1) {
      const settings = matches.map(({ path }) => showPath(path)).join(' and ')
      const clearer = matches.flatMap(({ path }) => exactName(codec, given, path) ?? [])
      const choices = clearer.map((other) => printable(prefix + other))
      const remedy = `Use ${[...choices, 'the option `names`'].join(' or ')}`
      problems.add('ambiguous', matches[0].path, `the name fits ${settings}. ${remedy}.`, {
        ...origin,
        key,
      })
      for (const { path } of matches) problems.account(path)
    } else if (isOurs)
      problems.unknown(name.toLowerCase().split('__'), { ...origin, key }, key, knownNames)
    return undefined
  }

  const paths = new Map<string, T.Path | undefined>()
  // JSON goes first, shortest name first, so that other names find the keys inside it.
  const isJson = ([, text]: Named): boolean => /^\s*[[{]/.test(text)
  for (const [key, text] of texts.filter(isJson).sort(([a], [b]) => a.length - b.length)) {
    const path = names.get(key) ?? pathFor(key, text)
    paths.set(key, path)
    if (path) given = withPaths(given, T.fromFlat([[path, new Text(text)]]))
  }
  return gather(
    placing,
    texts.flatMap(([key, text]): Array<T.Entry<T.Key, Text>> => {
      const path = paths.has(key) ? paths.get(key) : (names.get(key) ?? pathFor(key, text))
      return path ? [[path, new Text(text, key)]] : []
    }),
  )
}

/** The variables that would set a path. */
export function variablesFor(
  codec: t.Mixed,
  given: AnyTree,
  path: T.Path,
  { prefix, names }: Naming,
): string[] {
  const bound = [...names]
    .filter(([, to]) => T.formatPath(to) === T.formatPath(path))
    .map(([name]) => name)
  const name = exactName(codec, given, path)
  return name === undefined ? bound : [prefix + name, ...bound]
}
