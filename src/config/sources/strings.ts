// Giving each name in path text its path.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import type { Shape } from '../../schema/shape.js'
import { showPath } from '../../support/text.js'
import type { PathWrites } from '../model/input.js'
import { squash, type KnownKeys } from './known-keys.js'
import { isIndex, spellingsOf } from './names.js'
import type { Placing } from './source.js'
import { isTooDeep, writesOf, type NamedText, type PlacedText } from './texts.js'

/** The keys that a written one may stand for. */
function keysFor(shape: Shape, here: KnownKeys | undefined, written: T.Key): T.Key[] {
  if (typeof written !== 'string') return [written]
  if (
    isIndex(written) &&
    (shape.has('any') || shape.has('object') ? here?.kids.has(0) : shape.has('array'))
  ) {
    return [Number(written)]
  }
  const objects = shape.members.filter(({ kind }) => kind === 'object')
  if (
    objects.some(({ fields }) => fields?.has(written)) ||
    (here?.kids.has(written) === true && objects.some(({ rest }) => rest))
  ) {
    return [written]
  }
  const fields = new Set(
    objects.flatMap((member) => spellingsOf(member).find(squash(written), written)),
  )
  return fields.size > 0 ? [...fields] : [written]
}

function pathFor(placing: Placing, name: string, written: T.Path): T.Path | undefined {
  const path: T.Key[] = []
  let [shape, here]: [Shape | undefined, KnownKeys | undefined] = [placing.shape, placing.known]
  for (const step of written) {
    const keys: T.Key[] = shape ? keysFor(shape, here, step) : [step]
    if (keys.length > 1) {
      const paths = keys.map((key) => [...path, key])
      const message = `the name fits ${paths.map(showPath).join(' and ')}. Spell it exactly as one of them.`
      placing.problems.add('ambiguous', paths[0], message, { ...placing.origin, key: name })
      for (const other of paths) placing.problems.markReported(other)
      return undefined
    }
    path.push(keys[0])
    shape = shape && childIn(shape.members, keys[0])
    here = here?.kids.get(keys[0])
  }
  return path
}

export function placeStrings(
  placing: Placing,
  texts: ReadonlyArray<NamedText>,
  separator: string,
): PathWrites {
  const placed = texts.flatMap(([name, text]): PlacedText[] => {
    const written = T.parsePath(name, { separator })
    const path = isTooDeep(placing, name, written.length)
      ? undefined
      : pathFor({ ...placing, shape: placing.withOldNames }, name, written)
    return path ? [[path, text]] : []
  })
  return writesOf(placing, placed)
}
