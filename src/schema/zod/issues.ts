// zod's issues as ours, and where in a schema a throw came from.
import { isKey } from '../../support/keys.js'
import type { Path } from '../../support/model.js'
import { tagOf, valueAt } from '../../support/objects.js'
import type { Issue } from '../shape.js'
import { thrownIssue } from '../standard.js'
import { isZod4, type Zod, type ZodIssue } from './definition.js'
import { parse, runsOf, type Outcome } from './run.js'

const BOUNDS = [
  'too_small',
  'too_big',
  'not_multiple_of',
  'not_finite',
  'invalid_format',
  'invalid_string',
  'unrecognized_keys',
]

/** What zod says where it has no locale, or the author wrote nothing. */
const NO_MESSAGE = 'Invalid input'

const issueOf = ({ code, path, message }: ZodIssue): Issue => ({
  path: path.filter(isKey),
  message: message === NO_MESSAGE ? undefined : message,
  cause: code === 'custom' ? 'rule' : BOUNDS.includes(code) ? 'bound' : undefined,
})

/** zod makes its messages when they are asked for, by functions that may be the user's. */
function rawIssues(outcome: Outcome): ReadonlyArray<ZodIssue> | { readonly error: unknown } {
  if (outcome.is !== 'refused') return outcome.is === 'threw' ? outcome : []
  try {
    return outcome.issues()
  } catch (error) {
    return { error }
  }
}

/** A throw ends zod's parse and has no path, so the parts are run one by one to find it and the other issues. */
export function issuesOf(schema: Zod, input: unknown, outcome = parse(schema, input)): Issue[] {
  const raw = rawIssues(outcome)
  if (!('error' in raw)) return raw.map(issueOf)
  const beneath = Array.from(runsOf(schema, input)).flatMap((run) =>
    issuesOf(run.schema, run.input).map((issue) =>
      run.key === undefined ? issue : { ...issue, path: [run.key, ...issue.path] },
    ),
  )
  return beneath.some(({ cause }) => cause === 'threw')
    ? beneath
    : [...beneath, thrownIssue(raw.error)]
}

export function trailOf(outcome: Outcome): Path {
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

const SAYS_ASYNC =
  /^(Encountered Promise|Async refinement encountered|Asynchronous transform encountered|Synchronous parse encountered promise)/

/** An object of zod 4 fails on a promise with a plain `TypeError`, and only that part alone says why. */
export function isAsynchronous(
  schema: Zod,
  input: unknown,
  outcome = parse(schema, input),
): boolean {
  if (outcome.is !== 'threw') {
    // zod 3 hands on the promise of a preprocess as if it were the value.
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
  if (tagOf(error) === 'Error' && SAYS_ASYNC.test((error as Error).message)) return true
  return Array.from(runsOf(schema, input)).some((run) => isAsynchronous(run.schema, run.input))
}
