// Converting zod's issues to ours, and finding the part of a schema that threw.
import { isKey } from '../../support/keys.js'
import type { Path } from '../../support/model.js'
import { tagOf, valueAt } from '../../support/objects.js'
import type { Issue } from '../shape.js'
import { thrownIssue } from '../standard.js'
import { formatOf, isZod4, type Zod, type ZodIssue } from './definition.js'
import { parse, nestedParses, type Outcome } from './run.js'

const BOUNDS = [
  'too_small',
  'too_big',
  'not_multiple_of',
  'not_finite',
  'invalid_format',
  'invalid_string',
  'unrecognized_keys',
]

/**
 * zod's message when it has no locale, or when a refinement has no message. It says nothing useful.
 */
const NO_MESSAGE = 'Invalid input'

const issueOf = ({ code, path, message, validation, format = validation }: ZodIssue): Issue => ({
  path: path.filter(isKey),
  message: message === NO_MESSAGE ? undefined : message,
  format: typeof format === 'string' ? formatOf(format) : undefined,
  cause: code === 'custom' ? 'rule' : BOUNDS.includes(code) ? 'bound' : undefined,
})

/**
 * The messages for an input that the schema's author wrote. An issue does not say where its message
 * is from. But an error map that is given to one parse replaces only zod's own messages, so the
 * author's are those that remain. zod 4 calls that option `error`, and zod 3 `errorMap`.
 */
function authorsMessages(schema: Zod, input: unknown): Set<string> {
  const replace = (): { message: string } => ({ message: NO_MESSAGE })
  const raw = rawIssues(parse(schema, input, { error: replace, errorMap: replace }))
  return new Set('error' in raw ? [] : raw.map(({ message }) => message))
}

/**
 * zod builds its messages on demand, with functions that may be the user's. So reading the issues
 * can throw.
 */
function rawIssues(outcome: Outcome): ReadonlyArray<ZodIssue> | { readonly error: unknown } {
  if (outcome.is !== 'rejected') return outcome.is === 'threw' ? outcome : []
  try {
    return outcome.issues()
  } catch (error) {
    return { error }
  }
}

/**
 * The issues for an input. A throw ends zod's parse and has no path, so in that case the parts are
 * run one by one, to find its path and the other issues.
 */
export function issuesOf(schema: Zod, input: unknown, outcome = parse(schema, input)): Issue[] {
  const raw = rawIssues(outcome)
  if (!('error' in raw)) {
    let byAuthor: Set<string> | undefined
    return raw.map((issue) => ({
      ...issueOf(issue),
      isMessageByAuthor: () => (byAuthor ??= authorsMessages(schema, input)).has(issue.message),
    }))
  }
  const inside = Array.from(nestedParses(schema, input)).flatMap((run) =>
    issuesOf(run.schema, run.input).map((issue) =>
      run.key === undefined ? issue : { ...issue, path: [run.key, ...issue.path] },
    ),
  )
  return inside.some(({ cause }) => cause === 'threw')
    ? inside
    : [...inside, thrownIssue(raw.error)]
}

export function deepestPathOf(outcome: Outcome): Path {
  const deepest = (issues: ReadonlyArray<ZodIssue>): ReadonlyArray<unknown> =>
    issues
      .flatMap(({ path, errors = [], unionErrors = [] }) => [
        path,
        ...errors.map((inner) => [...path, ...deepest(inner)]),
        ...unionErrors.map((inner) => deepest(inner.issues)),
      ])
      .reduce((a, b) => (b.length > a.length ? b : a), [])
  const raw = rawIssues(outcome)
  return 'error' in raw ? [] : deepest(raw).filter(isKey)
}

const ASYNC_MESSAGE =
  /^(Encountered Promise|Async refinement encountered|Asynchronous transform encountered|Synchronous parse encountered promise)/

/**
 * Whether an input fails because the schema is asynchronous. In zod 4, an object with an async
 * field throws a plain `TypeError`, and only running that field alone gives a clear error.
 */
export function isAsynchronous(
  schema: Zod,
  input: unknown,
  outcome = parse(schema, input),
): boolean {
  if (outcome.is !== 'threw') {
    // zod 3 passes on the promise of an async preprocess as if it were the value.
    const raw = isZod4(schema) ? [] : rawIssues(outcome)
    return (
      !('error' in raw) &&
      raw.some(
        ({ received, path }) =>
          received === 'promise' && tagOf(valueAt(input, path.filter(isKey))) !== 'Promise',
      )
    )
  }
  const { error } = outcome
  if (tagOf(error) === 'Error' && ASYNC_MESSAGE.test((error as Error).message)) return true
  return Array.from(nestedParses(schema, input)).some((run) =>
    isAsynchronous(run.schema, run.input),
  )
}
