// Generates strings that match regular expressions.
//
// `fc.stringMatching` takes one pattern, supports no lookaround, prefers ASCII, and chooses its own
// length. So a pattern is split into tokens and rewritten first:
//
// - `tokenize` drops the assertions that fast-check does not support.
// - `combinePatterns` joins several patterns into one.
// - `withNonAscii` adds other scripts to character classes.
// - `fixedToLength` sets the quantifiers to reach a given length.
// - `stretchedStrings` marks one repeatable part, and repeats its text.
//
// The rewriting is a heuristic. A rewritten pattern may match strings that the original does not,
// so callers test every string against the real schema or its patterns.
import * as fc from 'fast-check'
import { sampleOf } from '../sampling.js'
import { memoize } from './variants.js'

/**
 * A pattern's source as tokens. Each is an escape, a class, the start of a group, a quantifier or a
 * character.
 */
export type PatternTokens = ReadonlyArray<string>

const TOKEN =
  /\\[pPu]\{[^}]*\}|\\.|\[(?:\\.|[^\\\]])*\]|\(\?<?[!:=]?|(?:[*+?]|\{\d+,?\d*\})\??|./gsu

/**
 * None of these is in Latin-1. For Latin-1 characters, Node 20's `URL.canParse` changes its result
 * once the engine has optimised the call. A URL schema would then accept a string, and later reject it.
 */
const NON_ASCII = ['ж', '中', '😀']

/**
 * Splits a pattern into tokens, and drops lookarounds and word boundaries, which fast-check
 * rejects.
 */
export function tokenize(source: string): PatternTokens {
  let depth = 0
  return (source.match(TOKEN) ?? []).filter((token) => {
    const isLeftOut = depth > 0 || /^\(\?<?[!=]$/.test(token)
    if (isLeftOut) depth += Number(token[0] === '(') - Number(token === ')')
    return !isLeftOut && !/^\\b$/i.test(token)
  })
}

/**
 * Patterns whose strings may match all the given patterns. They are each pattern alone, and all of
 * them concatenated, with `^` patterns first and `$` patterns last. Each comes with and without
 * `.*` at its unanchored ends.
 */
export function combinePatterns(patterns: ReadonlyArray<RegExp>): PatternTokens[] {
  const parts = patterns
    .map(({ source }) => tokenize(source.replace(/^\.\*(?!\?)|(?<!\\)\.\*$/g, '')))
    .map((tokens) => ({
      starts: tokens[0] === '^',
      ends: tokens.at(-1) === '$',
      body: ['(?:', ...tokens.filter((token) => token !== '^' && token !== '$'), ')'],
    }))
    .sort((a, b) => Number(a.ends) - Number(a.starts) - Number(b.ends) + Number(b.starts))
  const concatenate = (some: typeof parts, gap: PatternTokens): PatternTokens =>
    some.flatMap(({ starts, ends, body }) => [
      ...(starts ? [] : gap),
      ...body,
      ...(ends ? [] : gap),
    ])
  const groups = [...parts.map((part) => [part]), parts]
  const all = groups.flatMap((group) => [concatenate(group, ['.', '*']), concatenate(group, [])])
  return [...new Map(all.map((tokens) => [tokens.join(''), tokens])).values()]
}

function regExpOf(tokens: PatternTokens): RegExp {
  const source = `^(?:${tokens.join('')})$`
  try {
    return new RegExp(source, 'u')
  } catch {
    return new RegExp(source)
  }
}

const arbitraryOfSource = /* @__PURE__ */ memoize((source: string) => {
  try {
    return fc.stringMatching(regExpOf([source]))
  } catch {
    return undefined
  }
})

/**
 * Strings that match the tokens, or `undefined` if fast-check cannot generate them, as with a
 * backreference.
 */
export const stringsMatching = (tokens: PatternTokens): fc.Arbitrary<string> | undefined =>
  arbitraryOfSource(tokens.join(''))

/**
 * The reason to report if these patterns need a later version of fast-check than the installed one.
 */
export const fastCheckVersionProblem = (
  patterns: ReadonlyArray<RegExp> = [],
): string | undefined =>
  patterns.some(({ source }) => /\\[pP]\{/.test(source)) && !stringsMatching(['\\p{Nd}'])
    ? `its pattern has \\p{…}, which needs fast-check 4.7 or later, and this is ${fc.__version}`
    : undefined

/**
 * Adds non-ASCII characters to the classes that allow them. By default, fast-check generates only
 * ASCII for `.` or `[^,]`.
 */
export const withNonAscii = (tokens: PatternTokens): PatternTokens =>
  tokens.map((token) => {
    const isClass = /^(\.$|\[.|\\[SWD]$)/s.test(token)
    const others = isClass ? NON_ASCII.filter((text) => regExpOf([token]).test(text)) : []
    return others.length > 0 ? `(?:${[token, ...others].join('|')})` : token
  })

/** The minimum and maximum repetitions of a quantifier, or `undefined` for any other token. */
function quantifierRange(token: string): readonly [min: number, max: number] | undefined {
  const [, sign, min, comma, max] = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})\??$/.exec(token) ?? []
  if (sign) return [Number(sign === '+'), sign === '?' ? 1 : Infinity]
  return min ? [Number(min), comma ? Number(max || Infinity) : Number(min)] : undefined
}

/**
 * Replaces each quantifier with an exact count, so that the strings come close to `length` from
 * below. Also returns the length that was reached.
 *
 * The method is greedy. All quantifiers start at their minimum. From left to right, each is then
 * raised as far as fits. The length of one repetition is measured by generating a sample.
 */
export function fixedToLength(
  length: number,
  tokens: PatternTokens,
): { tokens: PatternTokens; length: number } {
  const ranges = tokens.map(quantifierRange)
  const fixed = tokens.map((token, at) => (ranges[at] ? `{${ranges[at][0]}}` : token))
  const measure = (): number => {
    const texts = stringsMatching(fixed)
    return texts ? sampleOf(texts, 1)[0].length : NaN
  }
  let reached = measure()
  for (const [at, range] of ranges.entries()) {
    if (!range || range[0] === range[1] || !(reached < length)) continue
    const [min, max] = range
    fixed[at] = `{${min + 1}}`
    const repetitionLength = measure() - reached
    const more =
      repetitionLength > 0
        ? Math.min(max - min, Math.floor((length - reached) / repetitionLength))
        : 0
    fixed[at] = `{${min + more}}`
    reached += more * repetitionLength
  }
  return { tokens: fixed, length: reached }
}

/** Whether the pattern has a group that can repeat without limit. */
export const repeatsGroup = ({ source }: RegExp): boolean =>
  tokenize(source).some(
    (token, at, tokens) => tokens[at - 1] === ')' && quantifierRange(token)?.[1] === Infinity,
  )

/** The index of the first token of the character, class or group that ends at `end`. */
function startOfAtom(tokens: PatternTokens, end: number): number {
  let [at, depth] = [end + 1, 0]
  do {
    at--
    depth += Number(tokens[at] === ')') - Number(tokens[at][0] === '(')
  } while (depth > 0 && at > 0)
  return at
}

/** A Unicode noncharacter, which no real pattern asks for. */
const MARK = '\ufdd0'

/**
 * Long strings that match the tokens, with one arbitrary for each quantifier that has no maximum.
 *
 * Generating and shrinking a thousand characters one by one is slow. So one more repetition is
 * generated between two marks, and that text is repeated until the string is nearly as long as a
 * number from `lengths`. For example, `a[bc]+d` gives `ab<MARK>c<MARK>d`, which becomes `abcccccd`.
 */
export const stretchedStrings = (
  tokens: PatternTokens,
  lengths: fc.Arbitrary<number>,
): Array<fc.Arbitrary<string>> =>
  tokens.flatMap((token, at) => {
    if (at === 0 || quantifierRange(token)?.[1] !== Infinity) return []
    const atom = tokens.slice(startOfAtom(tokens, at - 1), at)
    const marked = [...tokens.slice(0, at + 1), MARK, ...atom, MARK, ...tokens.slice(at + 1)]
    const texts = stringsMatching(marked)
    if (!texts) return []
    return fc.tuple(lengths, texts).map(([length, text]) => {
      // The marks are missing if the part is in an alternative that was not chosen.
      const [before, unit = '', ...rest] = text.split(MARK)
      const after = rest.join('')
      const room = Math.max(0, length - before.length - after.length)
      return before + (unit && unit.repeat(Math.floor(room / unit.length))) + after
    })
  })
