// Finds the input to pass to a `preprocess` function.
//
// The merge normally tidies the input: it converts strings, drops unknown keys and a `null` for a
// section, and adds defaults and empty objects. But a `preprocess` function is written for the
// input as it arrives. For example, `(text) => text === 'true'` breaks if we have already converted
// 'true' to a boolean. The function may also leave other strings alone, and those do need
// converting. A function is opaque, so we find out what it needs by running it.
//
// For a single setting, `preprocessGetsRawText` decides whether to pass the raw string.
//
// For a section, `Merger` runs a fixed-point iteration, whose state is a `PreprocessSearch`:
//
// 1. Merge the section with raw strings, and with every key and every `null`.
// 2. Run the section's schema on the result.
// 3. Mark each string that a validation issue points to as one to convert. Record the keys that the
//    schema ignored, so that the next merge reports them as unknown. If either set grew, merge
//    again and go back to step 2.
// 4. If issues remain, turn on the rest of the normal tidying (`usesNormalMerge`), merge again and
//    go back to step 2. This happens at most once.
// 5. Otherwise stop. If the input is still invalid, the decode of the whole schema reports that.
//
// For example, take `{ DEBUG: 'true', PORT: '80' }` and a function that converts only `DEBUG`. The
// first pass fails at `PORT`. The second passes `{ DEBUG: 'true', PORT: 80 }`, and succeeds.
//
// The loop ends because no step is undone. The two sets only grow, and the section has a finite
// number of strings and keys. This relies on each string being the same `RawText` object in every
// pass. `TextConversions` ensures that.
//
// Each pass costs one merge and one run of the section's schema. One pass handles all the issues
// that the schema reports, so a few passes are usual. The worst case is one pass for each string
// and key. A preprocessed section inside another shares the outer search, so the loops do not nest.
import type * as T from '../../index.js'
import { libraryOf } from '../../schema/libraries.js'
import type { PreprocessTrial } from '../../schema/library.js'
import { isContainer } from '../../schema/query.js'
import type { Issue, Shape } from '../../schema/shape.js'
import type { RawText } from '../model/input.js'
import { isGiven } from '../model/origin.js'
import { forEachLeaf, type ResolvedNode } from '../model/resolved.js'
import type { LayerOutcome, LayerAction } from './layers.js'

/**
 * The action that came from a raw string, if the layers give nothing else at this path. Only then
 * can the string stay unconverted, since merging it with other values needs the converted form.
 */
export function soleTextAction({ actions }: LayerOutcome): LayerAction | undefined {
  const [action, other] = actions.filter(({ origin }) => isGiven(origin))
  return !other && action?.text && !action.text.items ? action : undefined
}

/**
 * Whether converting the string first could fix the issue. It cannot if `preprocess` has already made
 * a number or a boolean that broke a bound or a rule: converting would only bypass that check.
 */
const conversionCouldFix = ({ members }: Shape, { cause }: Issue): boolean =>
  (cause !== 'bound' && cause !== 'rule') ||
  members.some((member) => isContainer(member) || member.kind === 'string' || member.kind === 'any')

/**
 * Whether a setting that has its own `preprocess` should receive the raw string. It does, unless
 * the schema rejects that string and a conversion could help.
 */
export function preprocessGetsRawText(shape: Shape, { kind, value, text }: LayerAction): boolean {
  const library = libraryOf(shape)
  const { issues } = library.tryPreprocess(shape, text?.text)
  if (kind === 'unconvertible' || !issues.some((issue) => conversionCouldFix(shape, issue)))
    return true
  // If the function throws on the converted value, it handles only strings. Keep the raw string, so
  // that the problem is about that.
  const sample = kind === 'list' ? [] : value
  return library
    .tryPreprocess(shape, sample)
    .issues.some(({ cause, path }) => cause === 'threw' && path.length === 0)
}

/** The state of the search for an input that a preprocessed section accepts. */
export class PreprocessSearch {
  /**
   * Whether the merge adds empty objects and defaults, and drops unknown keys and a `null` for a
   * section.
   */
  usesNormalMerge = false
  /** The strings that have been passed unconverted, each with the shape of its setting. */
  readonly #rawTexts = new Map<RawText, Shape>()
  /** The strings that the schema rejected, which are converted from now on. */
  readonly #converted = new Set<RawText>()
  /** The paths of the keys that the schema ignored, relative to the section and written as JSON. */
  readonly #ignoredPaths = new Set<string>()

  /** `depth` is the length of the section's path. */
  constructor(private readonly depth: number) {}

  /** Whether a string is still to be passed unconverted. */
  keepsRawText(shape: Shape, text: RawText): boolean {
    // Always convert for a boolean coercion, because `Boolean('false')` is `true`.
    if (
      this.#converted.has(text) ||
      shape.members.some(({ coerced, kind }) => coerced && kind === 'boolean')
    )
      return false
    this.#rawTexts.set(text, shape)
    return true
  }

  /**
   * `keepsRawText` for an empty string. It is never kept for a coercion, which would turn it into
   * 0.
   */
  keepsEmptyText(shape: Shape, text: RawText): boolean {
    return !shape.members.some(({ coerced }) => coerced) && this.keepsRawText(shape, text)
  }

  /** Whether an earlier pass showed that the schema ignores the key at this path. */
  ignores(path: T.Path): boolean {
    return this.#ignoredPaths.has(JSON.stringify(path.slice(this.depth)))
  }

  /**
   * Steps 3 to 5: records the result of running the schema on `input`. Returns whether to merge
   * again.
   */
  advance(input: ResolvedNode, { issues, ignored }: PreprocessTrial): boolean {
    const [ignoredBefore, convertedBefore] = [this.#ignoredPaths.size, this.#converted.size]
    for (const path of ignored) this.#ignoredPaths.add(JSON.stringify(path))
    for (const issue of issues) this.#convertFor(issue, input)
    if (this.#ignoredPaths.size > ignoredBefore || this.#converted.size > convertedBefore)
      return true
    if (issues.length === 0 || this.usesNormalMerge) return false
    return (this.usesNormalMerge = true)
  }

  #convertFor(issue: Issue, input: ResolvedNode): void {
    const convert = ({ text }: ResolvedNode): void => {
      const shape = text && this.#rawTexts.get(text)
      if (shape && (text.text.trim() === '' || conversionCouldFix(shape, issue)))
        this.#converted.add(text)
    }
    let node: ResolvedNode | undefined = input
    for (const key of issue.path) {
      node = node?.part(key)
      if (node) convert(node)
    }
    // A failing union or function does not say which child caused it, so convert them all.
    if (node && issue.cause !== 'bound' && issue.cause !== 'rule') forEachLeaf(node, convert)
  }
}
