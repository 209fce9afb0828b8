// What a part has against an input, even where a `catch` covers for it.
import { isObject } from '../../support/objects.js'
import type { PreprocessTrial } from '../library.js'
import type { Issue } from '../shape.js'
import type { Zod } from './definition.js'
import { issuesOf } from './issues.js'
import { holdsCatch, partsOf } from './parts.js'
import { attempt, parses } from './run.js'
import { survey } from './survey.js'

export function tryOutPart(schema: Zod, input: unknown): PreprocessTrial {
  const objections: Issue[] = issuesOf(schema, input)
  if (!isObject(input) && !holdsCatch(schema)) return { issues: objections, ignored: [] }
  const ignored = survey(schema, input, {
    onDefault: ({ make }) => attempt(make)?.value,
    onFallback(part, refused, { path, given }) {
      if (given === undefined) return
      const [inner] = partsOf(part)
      for (const issue of issuesOf(inner, refused))
        objections.push({ ...issue, path: [...path, ...issue.path] })
    },
    onCast: () => undefined,
  })
  return { issues: objections, ignored }
}

export const fitsPart = (schema: Zod, input: unknown): boolean =>
  parses(schema, input) && (!holdsCatch(schema) || tryOutPart(schema, input).issues.length === 0)
