// Applies an edit for a schema that cannot encode, which is any schema but an io-ts codec.
//
// The user edits the input. The change is recorded in the layer of edits, and the whole plan is
// merged and decoded again, as in a fresh load. Finally we check that the schema did not discard
// the edit.
import { isEqual } from '../../schema/equality.js'
import type { Finding } from '../../schema/library.js'
import { overlay } from '../../schema/overlay.js'
import type { Path } from '../../support/model.js'
import { valueAt } from '../../support/objects.js'
import { EDIT } from '../model/origin.js'
import { resolve } from '../pipeline.js'
import { asInput, problemOfFinding } from '../resolving/effective-input.js'
import { NOT_IN_MEMBER } from '../resolving/wording.js'
import { redactorOf, type Plan, type Resolution, type State } from '../state.js'
import { rebase } from './rebase.js'
import { defaultsKeptFor, planWithInput } from './record-edits.js'
import { withSharedReferences } from './share.js'

/**
 * The data that an edit starts from: the input, with each default and fallback that is valid as
 * input.
 */
export const editableInput = ({ input, findings }: State): unknown =>
  asInput(input, findings)?.data ?? {}

/** Reports an error if the schema replaced an edited value with a fallback, or dropped it. */
function checkEditSurvived(
  state: State,
  before: unknown,
  after: unknown,
  { input, findings, problems }: Resolution,
): void {
  const redactor = redactorOf(state.plan.rules).forProblems()
  const isOld = ({ kind, path }: Finding): boolean =>
    state.findings.some((old) => old.kind === kind && isEqual(old.path, path))
  for (const finding of findings()) {
    const { kind, path } = finding
    if (
      kind === 'default' ||
      kind === 'cast' ||
      isEqual(valueAt(before, path), valueAt(after, path))
    )
      continue
    // We cannot tell which child an inner fallback replaced. If it was there before, it may have
    // nothing to do with this edit.
    if (kind === 'inner-fallback' && isOld(finding)) continue
    const problem = problemOfFinding(finding, input, redactor)
    if (kind !== 'dropped' && problem) problems.add('invalid', path, problem.text, EDIT)
    else if (kind === 'dropped' && valueAt(after, path) !== undefined && !problems.hasErrors)
      problems.add('unknown-key', path, finding.why ?? NOT_IN_MEMBER, EDIT)
  }
}

/** The paths at which the edit wrote a boolean that a `preprocess` turns into a different value. */
const misreadBooleanPaths = (before: unknown, after: unknown, { findings }: Resolution): Path[] =>
  findings().flatMap(({ kind, path }) =>
    kind === 'misread-boolean' &&
    typeof valueAt(after, path) === 'boolean' &&
    valueAt(after, path) !== valueAt(before, path)
      ? [path]
      : [],
  )

/**
 * `before` is the result of `editableInput`, and `after` is its edited version. `editedPath` is the
 * path that was passed to `setIn`, or `[]` for an edit that may have changed anything.
 */
export function editInput(
  state: State,
  before: unknown,
  after: unknown,
  editedPath: Path,
): [Plan, Resolution] {
  // Record the edit against the input with its defaults. A default merges with the children that
  // are given, so only the changed children need recording.
  const old = asInput(
    state.input,
    state.findings.filter(({ kind }) => kind === 'default'),
  )
  function resolveWith(input: unknown): [Plan, Resolution] {
    const plan = planWithInput(state, old, rebase(old?.data, before, input), editedPath)
    const resolution = resolve(plan, defaultsKeptFor(state, plan.edits))
    const findings = resolution.findings()
    return [plan, { ...resolution, findings: () => findings }]
  }
  let [plan, resolution] = resolveWith(after)
  const misread = misreadBooleanPaths(before, after, resolution)
  if (misread.length > 0) {
    // The function probably expects 'true' or 'false', so try the booleans as strings.
    const asText = resolveWith(
      overlay(
        after,
        misread.map((path) => [path, String(valueAt(after, path))]),
      ),
    )
    // If the strings fail too, keep the first attempt, so that the problem is about the boolean.
    if (!asText[1].problems.hasErrors && misreadBooleanPaths(before, after, asText[1]).length === 0)
      [plan, resolution] = asText
  }
  checkEditSurvived(state, before, after, resolution)
  return [plan, withSharedReferences(state, resolution)]
}
