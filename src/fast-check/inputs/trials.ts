// What whole inputs show of a schema whose parts cannot be run by themselves.
import type * as T from '../../index.js'
import { shapeAt } from '../../schema/combine.js'
import { overlay } from '../../schema/overlay.js'
import { fitsMember } from '../../schema/query.js'
import type { Issue, Member, Schema } from '../../schema/shape.js'
import { startsWith } from '../../support/keys.js'
import { isPlainContainer, keysIn, propertyOf, valueAt } from '../../support/objects.js'
import { issuesOf } from './judge.js'

export interface Learnt {
  /** JSON Schema has no `undefined`, `NaN` or `Infinity`, so Effect describes them as `null` and as their names. */
  readonly standIns: ReadonlySet<Member>
  /** The verdict on a member's value, from a whole input that has it in the member's place. */
  readonly verdicts: ReadonlyMap<Member, (value: unknown) => boolean>
}

export const NOTHING_LEARNT: Learnt = { standIns: new Set(), verdicts: new Map() }

const NOT_FINITE: ReadonlyArray<unknown> = ['NaN', 'Infinity', '-Infinity']

interface Trial {
  readonly input: unknown
  readonly issues: Issue[]
}

/** The members that the verdicts on these inputs show to be stand-ins. */
function standInsAmong({ shape }: Schema, trials: Trial[]): Member[] {
  return trials.flatMap(({ input, issues }) =>
    issues.flatMap(({ path, cause }) => {
      const [value, there] = [valueAt(input, path), shapeAt(shape, path)]
      if (value === null && cause === 'null')
        return there?.members.filter(({ kind }) => kind === 'null') ?? []
      return NOT_FINITE.includes(value) && there?.has('number')
        ? there.members.filter(({ literals }) => NOT_FINITE.includes(literals?.[0]))
        : []
    }),
  )
}

/** Every place in an input, as far as the first few items of each list. */
const pathsIn = (input: unknown, path: T.Path = []): T.Path[] => [
  path,
  ...(isPlainContainer(input) ? keysIn(input) : []).flatMap((key) =>
    typeof key === 'number' && key > 3 ? [] : pathsIn(propertyOf(input, key), [...path, key]),
  ),
]

/** Adds a verdict for each number, which may be more than its description says, and for each part that was blamed. */
function addVerdicts(
  schema: Schema,
  trials: Trial[],
  verdicts: Map<Member, (value: unknown) => boolean>,
): void {
  for (const { input, issues } of [...trials].sort((a, b) => a.issues.length - b.issues.length)) {
    for (const path of pathsIn(input)) {
      const isHere = (issue: Issue): boolean => startsWith(issue.path, path)
      const value = valueAt(input, path)
      if (typeof value !== 'number' && !issues.some(isHere)) continue
      const elsewhere = issues.filter((issue) => !isHere(issue)).length
      const verdict = (other: unknown): boolean => {
        const found = issuesOf(schema, overlay(input, [[path, other]]))
        return found.length <= elsewhere && !found.some(isHere)
      }
      for (const member of shapeAt(schema.shape, path)?.members ?? []) {
        const isLeaf = ['string', 'number', 'any'].includes(member.kind)
        if (isLeaf && !verdicts.has(member) && fitsMember(member, value))
          verdicts.set(member, verdict)
      }
    }
  }
}

/** What is known after these inputs: `known` itself if they show nothing new. Stand-ins go first, since they spoil other verdicts. */
export function learnFrom(schema: Schema, inputs: unknown[], known: Learnt): Learnt {
  const trials = inputs.map((input) => ({ input, issues: issuesOf(schema, input) }))
  const standIns = new Set([...known.standIns, ...standInsAmong(schema, trials)])
  if (standIns.size > known.standIns.size) return { ...known, standIns }
  const verdicts = new Map(known.verdicts)
  addVerdicts(schema, trials, verdicts)
  return verdicts.size > known.verdicts.size ? { standIns, verdicts } : known
}

/** The members, with each number for its name, and without a `null` that means "not given". */
export const withRealValues = (
  members: ReadonlyArray<Member>,
  standIns: ReadonlySet<Member>,
): Member[] =>
  members.flatMap((member) => {
    if (!standIns.has(member)) return member
    return member.literals ? { ...member, literals: member.literals.map(Number) } : []
  })
