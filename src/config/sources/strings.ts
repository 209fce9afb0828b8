// Maps the names of `fromStrings`, such as 'db.max-idle' or 'peers.1', to the paths of settings.
// The separator says where each key ends, so unlike for variables, no search is needed.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import type { Shape } from '../../schema/shape.js'
import { showPath } from '../../support/text.js'
import type { PathWrites } from '../model/input.js'
import { normalizeKey, type KnownKeys } from './known-keys.js'
import { isIndex, fieldLookupOf } from './match-name.js'
import type { MappingContext } from './source.js'
import { reportIfTooDeep, writesOf, type NamedText, type TextAtPath } from './named-texts.js'

/**
 * The keys that one segment of a name may refer to. More than one means that the name is ambiguous.
 */
function keysFor(shape: Shape, here: KnownKeys | undefined, written: T.Key): T.Key[] {
  if (typeof written !== 'string') return [written]
  if (
    isIndex(written) &&
    (shape.has('any') || shape.has('object') ? here?.children.has(0) : shape.has('array'))
  ) {
    return [Number(written)]
  }
  const objects = shape.members.filter(({ kind }) => kind === 'object')
  if (
    objects.some(({ fields }) => fields?.has(written)) ||
    (here?.children.has(written) === true && objects.some(({ rest }) => rest))
  ) {
    return [written]
  }
  const fields = new Set(
    objects.flatMap((member) => fieldLookupOf(member).find(normalizeKey(written), written)),
  )
  return fields.size > 0 ? [...fields] : [written]
}

function pathFor(context: MappingContext, name: string, written: T.Path): T.Path | undefined {
  const path: T.Key[] = []
  let [shape, here]: [Shape | undefined, KnownKeys | undefined] = [context.shape, context.known]
  for (const step of written) {
    const keys: T.Key[] = shape ? keysFor(shape, here, step) : [step]
    if (keys.length > 1) {
      const paths = keys.map((key) => [...path, key])
      const message = `the name fits ${paths.map(showPath).join(' and ')}. Spell it exactly as one of them.`
      context.problems.add('ambiguous', paths[0], message, { ...context.origin, key: name })
      for (const other of paths) context.problems.markReported(other)
      return undefined
    }
    path.push(keys[0])
    shape = shape && childIn(shape.members, keys[0])
    here = here?.children.get(keys[0])
  }
  return path
}

export function mapStringsToPaths(
  context: MappingContext,
  texts: ReadonlyArray<NamedText>,
  separator: string,
): PathWrites {
  const mapped = texts.flatMap(([name, text]): TextAtPath[] => {
    const written = T.parsePath(name, { separator })
    const path = reportIfTooDeep(context, name, written.length)
      ? undefined
      : pathFor({ ...context, shape: context.withOldNames }, name, written)
    return path ? [[path, text]] : []
  })
  return writesOf(context, mapped)
}
