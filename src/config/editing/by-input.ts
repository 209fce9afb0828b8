// Editing the input of a schema that cannot encode. The whole is then decoded again, as in a fresh load.
import { isEqual } from '../../schema/equality.js'
import type { Finding } from '../../schema/library.js'
import { valueAt } from '../../support/objects.js'
import { EDIT } from '../model/origin.js'
import { resolve } from '../pipeline.js'
import { asInput, faultOf } from '../resolving/in-force.js'
import { NOT_IN_MEMBER } from '../resolving/wording.js'
import { veilOf, type Plan, type Resolution, type State } from '../state.js'
import { defaultsKeptFor, rebase, withInput } from './record.js'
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
  const veil = veilOf(state.plan.rules)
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
    if (kind !== 'dropped' && fault) problems.add(fault.code, path, fault.text, EDIT)
    else if (kind === 'dropped' && valueAt(after, path) !== undefined && !problems.stops)
      problems.add('unknown-key', path, finding.why ?? NOT_IN_MEMBER, EDIT)
  }
}

/** `before` is the `editableInput` that `after` was made from. */
export function editInput(state: State, before: unknown, after: unknown): [Plan, Resolution] {
  // A default merges with a part of it that is given, so only that part need be recorded.
  const old = asInput(
    state.input,
    state.findings.filter(({ kind }) => kind === 'default'),
  )
  const plan = withInput(state, old, rebase(old?.data, before, after))
  const resolved = resolve(plan, defaultsKeptFor(state, plan.edits))
  const findings = resolved.findings()
  const resolution = { ...resolved, findings: () => findings }
  checkEditSurvived(state, before, after, resolution)
  return [plan, sharingWith(state, resolution)]
}
