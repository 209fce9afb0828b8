// The code that variables and flags share: reading a record of named strings, and handling two
// names that refer to the same setting.
import * as T from '../../index.js'
import { shapeAt } from '../../schema/combine.js'
import { isArray, isObject } from '../../support/objects.js'
import { MAX_DEPTH } from '../../support/options.js'
import { showPath } from '../../support/text.js'
import { conversionsOf } from '../model/conversions.js'
import { PathWrites, RawText } from '../model/input.js'
import type { MappingContext } from './source.js'

export type NamedText = readonly [name: string, RawText]

export type TextAtPath = T.Entry<T.Key, RawText>

/**
 * Reads a record of names and values. Build tools and `parseArgs` also give booleans, numbers and
 * arrays, and these are written as JSON strings.
 */
export function textsOf(record: Readonly<Record<string, unknown>>): NamedText[] {
  const texts: NamedText[] = []
  for (const key of Object.keys(record)) {
    const value = record[key]
    if (value === undefined) continue
    const items = isArray(value)
      ? value.map((item) => (typeof item === 'string' ? new RawText(item, undefined, false) : item))
      : undefined
    texts.push([
      key,
      new RawText(typeof value === 'string' ? value : JSON.stringify(value), { key }, items),
    ])
  }
  return texts
}

/** Reports a problem if a name has more keys than the depth limit, and returns whether it did. */
export function reportIfTooDeep(
  { origin, problems }: MappingContext,
  key: string,
  depth: number,
): boolean {
  if (depth <= MAX_DEPTH) return false
  problems.add('invalid', [], `the name has more than ${MAX_DEPTH} keys. Shorten it.`, {
    ...origin,
    key,
  })
  return true
}

/**
 * Picks the first of several strings for one setting, and reports a problem if they convert to
 * different values. A blank string that counts as not given is skipped.
 */
function agreedText(
  { shape: root, origin, problems }: MappingContext,
  path: T.Path,
  texts: ReadonlyArray<RawText>,
): RawText {
  const shape = shapeAt(root, path)
  const meaning = (text: RawText): unknown => {
    const [converted] = shape ? conversionsOf(shape, text) : [text.text]
    return isObject(converted) ? text.text : converted
  }
  const [first = texts[0], ...others] = texts.filter((text) => meaning(text) !== undefined)
  const other = others.find((text) => !Object.is(meaning(text), meaning(first)))
  if (other) {
    const names = [first, other].map(({ originDetails }) => showPath([originDetails?.key ?? '']))
    problems.add(
      'ambiguous',
      path,
      `${names.join(' and ')} give it different values. Remove one.`,
      { ...origin, ...other.originDetails },
    )
  }
  return first
}

/**
 * Collects the strings as writes, one for each path. If a path has several, `prefer` may drop some
 * of them, and the rest must agree.
 */
export function writesOf(
  context: MappingContext,
  mapped: ReadonlyArray<TextAtPath>,
  prefer = (_: T.Path, texts: RawText[]): RawText[] => texts,
): PathWrites {
  const writes = new PathWrites()
  if (mapped.every((entry) => writes.set(entry[0], entry[1]) === undefined)) return writes
  const chooseText = (path: T.Path, all: ReadonlyArray<TextAtPath>): RawText =>
    all.length === 1
      ? all[0][1]
      : agreedText(
          context,
          path,
          prefer(
            path,
            all.map(([, text]) => text),
          ),
        )
  return new PathWrites(T.mapWithIndex(chooseText)(T.groupBy(([path]: TextAtPath) => path)(mapped)))
}
