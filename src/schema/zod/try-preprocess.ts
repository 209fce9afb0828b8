// Running one part on an input to collect its issues, including those that a `catch` hides.
import { isObject } from '../../support/objects.js'
import type { PreprocessTrial } from '../library.js'
import type { Issue } from '../shape.js'
import type { Zod } from './definition.js'
import { issuesOf } from './issues.js'
import { holdsCatch, partsOf } from './parts.js'
import { attempt, parses } from './run.js'
import { collectFindings } from './findings.js'

export function tryPart(schema: Zod, input: unknown): PreprocessTrial {
  const issues: Issue[] = issuesOf(schema, input)
  if (!isObject(input) && !holdsCatch(schema)) return { issues, ignored: [] }
  const ignored = collectFindings(schema, input, {
    onDefault: ({ make }) => attempt(make)?.value,
    onFallback(part, rejected, { path, given }) {
      if (given === undefined) return
      const [inner] = partsOf(part)
      for (const issue of issuesOf(inner, rejected))
        issues.push({ ...issue, path: [...path, ...issue.path] })
    },
    onCast: () => undefined,
  })
  return { issues, ignored }
}

export const fitsPart = (schema: Zod, input: unknown): boolean =>
  parses(schema, input) && (!holdsCatch(schema) || tryPart(schema, input).issues.length === 0)
