// Learns about a schema that can only validate whole inputs. That is any library but zod and io-ts,
// where only a JSON Schema describes the parts.
//
// `fromSchema` validates sample inputs, called trials, and passes them here. They show two things:
//
// 1. Substitutes: members that the JSON Schema lists in place of a value that JSON cannot express.
// 2. A validator for a leaf. It puts a value at the leaf's path in a trial input, and runs the
//    whole schema. The value passes if there is no issue at that path, and no more issues than
//    before elsewhere.
//
// The generator is then built again with that knowledge, until a round learns nothing. That ends
// because every round but the last finds a new substitute or validator, and there are finitely many.
// A
// round costs one build and 200 trials, plus one whole validation for each sample that a learned
// validator tests.
import type * as T from '../../index.js'
import { shapeAt } from '../../schema/combine.js'
import { overlay } from '../../schema/overlay.js'
import { fitsMember } from '../../schema/query.js'
import type { Issue, Member, Schema } from '../../schema/shape.js'
import { startsWith } from '../../support/keys.js'
import { isPlainContainer, keysIn, propertyOf, valueAt } from '../../support/objects.js'
import { issuesOf } from './validation.js'

export interface LearnedFacts {
  /**
   * JSON Schema has no `undefined`, `NaN` or `Infinity`. So Effect describes `undefined` as `null`,
   * and the numbers as strings such as `'NaN'`. These are the members that turned out to be such
   * substitutes.
   */
  readonly substitutes: ReadonlySet<Member>
  /**
   * For each of some leaves, a test that validates a whole input with the value at the leaf's path.
   */
  readonly validators: ReadonlyMap<Member, (value: unknown) => boolean>
}

export const NOTHING_LEARNED: LearnedFacts = { substitutes: new Set(), validators: new Map() }

const NON_FINITE_NAMES: ReadonlyArray<unknown> = ['NaN', 'Infinity', '-Infinity']

interface Trial {
  readonly input: unknown
  readonly issues: Issue[]
}

/**
 * The members that are substitutes: the description lists their value, but the schema rejected it.
 */
function findSubstitutes({ shape }: Schema, trials: Trial[]): Member[] {
  return trials.flatMap(({ input, issues }) =>
    issues.flatMap(({ path, cause }) => {
      const [value, shapeAtPath] = [valueAt(input, path), shapeAt(shape, path)]
      if (value === null && cause === 'null')
        return shapeAtPath?.members.filter(({ kind }) => kind === 'null') ?? []
      return NON_FINITE_NAMES.includes(value) && shapeAtPath?.has('number')
        ? shapeAtPath.members.filter(({ literals }) => NON_FINITE_NAMES.includes(literals?.[0]))
        : []
    }),
  )
}

/** Every path in an input. Only the first four items of each array are visited. */
const pathsIn = (input: unknown, path: T.Path = []): T.Path[] => [
  path,
  ...(isPlainContainer(input) ? keysIn(input) : []).flatMap((key) =>
    typeof key === 'number' && key > 3 ? [] : pathsIn(propertyOf(input, key), [...path, key]),
  ),
]

/**
 * Adds a validator for each string or opaque part that has an issue in some trial. Every number gets
 * one too, because it may accept more than its description says, such as `NaN`. The trials with the
 * fewest issues are used first.
 */
function addValidators(
  schema: Schema,
  trials: Trial[],
  validators: Map<Member, (value: unknown) => boolean>,
): void {
  for (const { input, issues } of [...trials].sort((a, b) => a.issues.length - b.issues.length)) {
    for (const path of pathsIn(input)) {
      const isHere = (issue: Issue): boolean => startsWith(issue.path, path)
      const value = valueAt(input, path)
      if (typeof value !== 'number' && !issues.some(isHere)) continue
      const issuesElsewhere = issues.filter((issue) => !isHere(issue)).length
      const validator = (other: unknown): boolean => {
        const found = issuesOf(schema, overlay(input, [[path, other]]))
        return found.length <= issuesElsewhere && !found.some(isHere)
      }
      for (const member of shapeAt(schema.shape, path)?.members ?? []) {
        const isLeaf = ['string', 'number', 'any'].includes(member.kind)
        if (isLeaf && !validators.has(member) && fitsMember(member, value))
          validators.set(member, validator)
      }
    }
  }
}

/**
 * Adds what these inputs show to `known`. Returns `known` itself if they show nothing new.
 *
 * New substitutes are returned before any validator is learned, because the issues that they cause
 * would distort the validators.
 */
export function learnFrom(schema: Schema, inputs: unknown[], known: LearnedFacts): LearnedFacts {
  const trials = inputs.map((input) => ({ input, issues: issuesOf(schema, input) }))
  const substitutes = new Set([...known.substitutes, ...findSubstitutes(schema, trials)])
  if (substitutes.size > known.substitutes.size) return { ...known, substitutes }
  const validators = new Map(known.validators)
  addValidators(schema, trials, validators)
  return validators.size > known.validators.size ? { substitutes, validators } : known
}

/**
 * Corrects the substitutes among these members. A string such as `'NaN'` becomes its number, and a
 * `null` that means "absent" is removed.
 */
export const withRealValues = (
  members: ReadonlyArray<Member>,
  substitutes: ReadonlySet<Member>,
): Member[] =>
  members.flatMap((member) => {
    if (!substitutes.has(member)) return member
    return member.literals ? { ...member, literals: member.literals.map(Number) } : []
  })
