// Editing the input of a schema that cannot encode. The whole is then decoded again, as in a fresh load.
import { isEqual } from '../../schema/equality.js'
import type { Finding } from '../../schema/library.js'
import { overlay } from '../../schema/overlay.js'
import type { Path } from '../../support/model.js'
import { valueAt } from '../../support/objects.js'
import { EDIT } from '../model/origin.js'
import { resolve } from '../pipeline.js'
import { asInput, faultOf } from '../resolving/in-force.js'
import { NOT_IN_MEMBER } from '../resolving/wording.js'
import { veilOf, type Plan, type Resolution, type State } from '../state.js'
import { rebase } from './rebase.js'
import { defaultsKeptFor, withInput } from './record.js'
import { sharingWith } from './share.js'

/** What an edit starts from: the input, with each default and fallback that is also an input. */
export const editableInput = ({ input, findings }: State): unknown =>
  asInput(input, findings)?.data ?? {}

/** Stops an edit that a fallback has replaced, or that the value has left out. */
function checkEditSurvived(
  state: State,
  before: unknown,
  after: unknown,
  { input, findings, problems }: Resolution,
): void {
  const veil = veilOf(state.plan.rules).forProblems()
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
    // Which part such a fallback is for is not known, so one that was there may have nothing to do with the edit.
    if (kind === 'inner-fallback' && isOld(finding)) continue
    const fault = faultOf(finding, input, veil)
    if (kind !== 'dropped' && fault) problems.add('invalid', path, fault.text, EDIT)
    else if (kind === 'dropped' && valueAt(after, path) !== undefined && !problems.stops)
      problems.add('unknown-key', path, finding.why ?? NOT_IN_MEMBER, EDIT)
  }
}

/** The paths at which the edit has put a boolean that a preprocess misreads. */
const misreadIn = (before: unknown, after: unknown, { findings }: Resolution): Path[] =>
  findings().flatMap(({ kind, path }) =>
    kind === 'misread-boolean' &&
    typeof valueAt(after, path) === 'boolean' &&
    valueAt(after, path) !== valueAt(before, path)
      ? [path]
      : [],
  )

/** `before` is the `editableInput` that `after` was made from, by writing all that is beneath `written`. */
export function editInput(
  state: State,
  before: unknown,
  after: unknown,
  written: Path,
): [Plan, Resolution] {
  // A default merges with a part of it that is given, so only that part need be recorded.
  const old = asInput(
    state.input,
    state.findings.filter(({ kind }) => kind === 'default'),
  )
  function resolved(input: unknown): [Plan, Resolution] {
    const plan = withInput(state, old, rebase(old?.data, before, input), written)
    const resolution = resolve(plan, defaultsKeptFor(state, plan.edits))
    const findings = resolution.findings()
    return [plan, { ...resolution, findings: () => findings }]
  }
  let [plan, resolution] = resolved(after)
  const misread = misreadIn(before, after, resolution)
  if (misread.length > 0) {
    const asText = resolved(
      overlay(
        after,
        misread.map((path) => [path, String(valueAt(after, path))]),
      ),
    )
    // Failing that, the boolean is what the problem speaks of.
    if (!asText[1].problems.stops && misreadIn(before, after, asText[1]).length === 0)
      [plan, resolution] = asText
  }
  checkEditSurvived(state, before, after, resolution)
  return [plan, sharingWith(state, resolution)]
}
