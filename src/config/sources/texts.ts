// What variables and flags have in common: named texts, of which two may be for one setting.
import * as T from '../../index.js'
import { shapeAt } from '../../schema/combine.js'
import { isArray, isObject } from '../../support/objects.js'
import { MAX_DEPTH } from '../../support/options.js'
import { showPath } from '../../support/text.js'
import { readingsOf } from '../model/conversions.js'
import { PathWrites, Text } from '../model/input.js'
import type { Placing } from './source.js'

export type NamedText = readonly [name: string, Text]

export type PlacedText = T.Entry<T.Key, Text>

/** Build tools and `parseArgs` give booleans, numbers and lists too. These are read as their text. */
export function textsOf(record: Readonly<Record<string, unknown>>): NamedText[] {
  const texts: NamedText[] = []
  for (const key of Object.keys(record)) {
    const value = record[key]
    if (value === undefined) continue
    const items = isArray(value)
      ? value.map((item) => (typeof item === 'string' ? new Text(item, undefined, false) : item))
      : undefined
    texts.push([
      key,
      new Text(typeof value === 'string' ? value : JSON.stringify(value), { key }, items),
    ])
  }
  return texts
}

/** Whether a name has too many keys to be read, which is then a problem. */
export function isTooDeep({ origin, problems }: Placing, key: string, depth: number): boolean {
  if (depth <= MAX_DEPTH) return false
  problems.add('invalid', [], `the name has more than ${MAX_DEPTH} keys. Shorten it.`, {
    ...origin,
    key,
  })
  return true
}

/** The one of several texts for a setting that counts. They must agree, unless they are blank. */
function agreed(
  { shape: root, origin, problems }: Placing,
  path: T.Path,
  texts: ReadonlyArray<Text>,
): Text {
  const shape = shapeAt(root, path)
  const meaning = (text: Text): unknown => {
    const [reading] = shape ? readingsOf(shape, text) : [text.text]
    return isObject(reading) ? text.text : reading
  }
  const [first = texts[0], ...others] = texts.filter((text) => meaning(text) !== undefined)
  const other = others.find((text) => !Object.is(meaning(text), meaning(first)))
  if (other) {
    const names = [first, other].map(({ cited }) => showPath([cited?.key ?? '']))
    problems.add(
      'ambiguous',
      path,
      `${names.join(' and ')} give it different values. Remove one.`,
      { ...origin, ...other.cited },
    )
  }
  return first
}

/** `prefer` may set aside some of the texts for one setting, before the others have to agree. */
export function writesOf(
  placing: Placing,
  placed: ReadonlyArray<PlacedText>,
  prefer = (_: T.Path, texts: Text[]): Text[] => texts,
): PathWrites {
  const writes = new PathWrites()
  if (placed.every((entry) => writes.set(entry[0], entry[1]) === undefined)) return writes
  const settle = (path: T.Path, all: ReadonlyArray<PlacedText>): Text =>
    all.length === 1
      ? all[0][1]
      : agreed(
          placing,
          path,
          prefer(
            path,
            all.map(([, text]) => text),
          ),
        )
  return new PathWrites(T.mapWithIndex(settle)(T.groupBy(([path]: PlacedText) => path)(placed)))
}
