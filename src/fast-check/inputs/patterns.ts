// Text for regular expressions. fast-check makes it from one pattern and at a length of its own, so
// the patterns are rewritten first: joined, opened to other scripts, or fixed to a length.
import * as fc from 'fast-check'
import { drawsOf } from '../draws.js'
import { shared } from './variants.js'

/** A pattern's source, in pieces: an escape, a class, the start of a group, a quantifier or a character. */
export type Pieces = ReadonlyArray<string>

const PIECE =
  /\\[pPu]\{[^}]*\}|\\.|\[(?:\\.|[^\\\]])*\]|\(\?<?[!:=]?|(?:[*+?]|\{\d+,?\d*\})\??|./gsu

/** None is in Latin-1, on which Node 20's `URL.canParse` changes its mind once it is optimised. */
const FOREIGN = ['ж', '中', '😀']

/** Without the assertions that fast-check refuses. What is made is tested against the whole pattern. */
export function piecesOf(source: string): Pieces {
  let depth = 0
  return (source.match(PIECE) ?? []).filter((piece) => {
    const isLeftOut = depth > 0 || /^\(\?<?[!=]$/.test(piece)
    if (isLeftOut) depth += Number(piece[0] === '(') - Number(piece === ')')
    return !isLeftOut && !/^\\b$/i.test(piece)
  })
}

/** Patterns whose text may match all of these: each alone, and all in a row with and without gaps. */
export function candidatesFor(patterns: ReadonlyArray<RegExp>): Pieces[] {
  const parts = patterns
    .map(({ source }) => piecesOf(source.replace(/^\.\*(?!\?)|(?<!\\)\.\*$/g, '')))
    .map((pieces) => ({
      starts: pieces[0] === '^',
      ends: pieces.at(-1) === '$',
      body: ['(?:', ...pieces.filter((piece) => piece !== '^' && piece !== '$'), ')'],
    }))
    .sort((a, b) => Number(a.ends) - Number(a.starts) - Number(b.ends) + Number(b.starts))
  const inRow = (some: typeof parts, gap: Pieces): Pieces =>
    some.flatMap(({ starts, ends, body }) => [
      ...(starts ? [] : gap),
      ...body,
      ...(ends ? [] : gap),
    ])
  const rows = [...parts.map((part) => [part]), parts]
  const all = rows.flatMap((row) => [inRow(row, ['.', '*']), inRow(row, [])])
  return [...new Map(all.map((pieces) => [pieces.join(''), pieces])).values()]
}

function regExpOf(pieces: Pieces): RegExp {
  const source = `^(?:${pieces.join('')})$`
  try {
    return new RegExp(source, 'u')
  } catch {
    return new RegExp(source)
  }
}

const prepared = /* @__PURE__ */ shared((source: string) => {
  try {
    return fc.stringMatching(regExpOf([source]))
  } catch {
    return undefined
  }
})

/** `undefined` for a pattern that fast-check cannot follow, such as one with a backreference. */
export const matching = (pieces: Pieces): fc.Arbitrary<string> | undefined =>
  prepared(pieces.join(''))

/** Why this fast-check cannot follow these patterns, if a later one can. */
export const whyTooOld = (patterns: ReadonlyArray<RegExp> = []): string | undefined =>
  patterns.some(({ source }) => /\\[pP]\{/.test(source)) && !matching(['\\p{Nd}'])
    ? `its pattern has \\p{…}, which needs fast-check 4.7 or later, and this is ${fc.__version}`
    : undefined

/** Left to itself, fast-check gives only ASCII for `.` or `[^,]`. */
export const withForeignText = (pieces: Pieces): Pieces =>
  pieces.map((piece) => {
    const isClass = /^(\.$|\[.|\\[SWD]$)/s.test(piece)
    const others = isClass ? FOREIGN.filter((text) => regExpOf([piece]).test(text)) : []
    return others.length > 0 ? `(?:${[piece, ...others].join('|')})` : piece
  })

function countsOf(piece: string): readonly [least: number, most: number] | undefined {
  const [, sign, least, comma, most] = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})\??$/.exec(piece) ?? []
  if (sign) return [Number(sign === '+'), sign === '?' ? 1 : Infinity]
  return least ? [Number(least), comma ? Number(most || Infinity) : Number(least)] : undefined
}

/** The pattern with each quantifier fixed, so that its text is as near to `length` as it can come from below. */
export function fixedTo(length: number, pieces: Pieces): { pieces: Pieces; length: number } {
  const ranges = pieces.map(countsOf)
  const fixed = pieces.map((piece, at) => (ranges[at] ? `{${ranges[at][0]}}` : piece))
  const measure = (): number => {
    const texts = matching(fixed)
    return texts ? drawsOf(texts, 1)[0].length : NaN
  }
  let reached = measure()
  for (const [at, range] of ranges.entries()) {
    if (!range || range[0] === range[1] || !(reached < length)) continue
    const [least, most] = range
    fixed[at] = `{${least + 1}}`
    const width = measure() - reached
    const more = width > 0 ? Math.min(most - least, Math.floor((length - reached) / width)) : 0
    fixed[at] = `{${least + more}}`
    reached += more * width
  }
  return { pieces: fixed, length: reached }
}
