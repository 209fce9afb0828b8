// JSON Schema has no `undefined`, `NaN` or `Infinity`, so Effect describes them as `null` and as their
// names. Only the validator can tell such a stand-in from the real thing.
import { shapeAt } from '../../schema/combine.js'
import type { Member, Schema } from '../../schema/shape.js'
import { valueAt } from '../../support/objects.js'

const NOT_FINITE: ReadonlyArray<unknown> = ['NaN', 'Infinity', '-Infinity']

/** The members that the verdicts on these inputs show to be stand-ins. */
export function standInsAmong({ shape, decode }: Schema, inputs: unknown[]): Member[] {
  return inputs.flatMap((input) => {
    const verdict = decode(input)
    return (verdict.ok ? [] : verdict.issues()).flatMap(({ path, cause }) => {
      const [value, there] = [valueAt(input, path), shapeAt(shape, path)]
      if (value === null && cause === 'null')
        return there?.members.filter(({ kind }) => kind === 'null') ?? []
      return NOT_FINITE.includes(value) && there?.has('number')
        ? there.members.filter(({ literals }) => NOT_FINITE.includes(literals?.[0]))
        : []
    })
  })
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
