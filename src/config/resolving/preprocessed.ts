// A function that gets the input first is written for it as it comes. So it gets text as typed, and every
// key and null. What we would do to them is done only where the schema then refuses.
import type * as T from '../../index.js'
import { libraryOf } from '../../schema/libraries.js'
import type { PreprocessTrial } from '../../schema/library.js'
import { isContainer } from '../../schema/query.js'
import type { Issue, Shape } from '../../schema/shape.js'
import type { Text } from '../model/input.js'
import { isGiven } from '../model/origin.js'
import { forEachLeaf, type Resolved } from '../model/resolved.js'
import type { Outcome, LayerAction } from './layers.js'

/** The action that was read from a text, if it is all that the sources give. Only then can it stay text. */
export function soleText({ actions }: Outcome): LayerAction | undefined {
  const [action, other] = actions.filter(({ origin }) => isGiven(origin))
  return !other && action?.text && !action.text.items ? action : undefined
}

/** If a text has become a number or a boolean, and then broke a bound or a rule, another reading would only evade that. */
const conversionCouldFix = ({ members }: Shape, { cause }: Issue): boolean =>
  (cause !== 'bound' && cause !== 'rule') ||
  members.some((member) => isContainer(member) || member.kind === 'string' || member.kind === 'any')

/** Whether a setting with a preprocess of its own gets its text as typed. */
export function staysText(shape: Shape, { kind, value, text }: LayerAction): boolean {
  const library = libraryOf(shape)
  const { issues: objections } = library.tryPreprocess(shape, text?.text)
  if (kind === 'unreadable' || !objections.some((issue) => conversionCouldFix(shape, issue)))
    return true
  // A function that throws at what is no text has said its word on the text.
  const sample = kind === 'list' ? [] : value
  return library
    .tryPreprocess(shape, sample)
    .issues.some(({ cause, path }) => cause === 'threw' && path.length === 0)
}

/** The search for the input that a preprocessed section accepts. */
export class Trial {
  /** Whether absent sections are implied, defaults merged, and stray keys and nulls left out. */
  appliesOurCleanup = false
  readonly #typed = new Map<Text, Shape>()
  readonly #converted = new Set<Text>()
  readonly #ignored = new Set<string>()

  /** `depth` is the length of the section's path. */
  constructor(private readonly depth: number) {}

  /** Whether a text is still passed as typed. */
  keepsTyped(shape: Shape, text: Text): boolean {
    // As `Boolean` reads it, `false` would be true.
    if (
      this.#converted.has(text) ||
      shape.members.some(({ coerced, kind }) => coerced && kind === 'boolean')
    )
      return false
    this.#typed.set(text, shape)
    return true
  }

  /** The same for an empty text, which a cast would only make 0 of. */
  keepsBlank(shape: Shape, text: Text): boolean {
    return !shape.members.some(({ coerced }) => coerced) && this.keepsTyped(shape, text)
  }

  /** Whether the schema has been seen to leave out the key at this path. */
  ignores(path: T.Path): boolean {
    return this.#ignored.has(JSON.stringify(path.slice(this.depth)))
  }

  /** Learns from what the schema made of `input`, and says whether to try again. */
  advance(input: Resolved, { issues: objections, ignored }: PreprocessTrial): boolean {
    const [known, converted] = [this.#ignored.size, this.#converted.size]
    for (const path of ignored) this.#ignored.add(JSON.stringify(path))
    for (const issue of objections) this.#convertFor(issue, input)
    if (this.#ignored.size > known || this.#converted.size > converted) return true
    if (objections.length === 0 || this.appliesOurCleanup) return false
    return (this.appliesOurCleanup = true)
  }

  #convertFor(issue: Issue, input: Resolved): void {
    const convert = ({ text }: Resolved): void => {
      const shape = text && this.#typed.get(text)
      if (shape && (text.text.trim() === '' || conversionCouldFix(shape, issue)))
        this.#converted.add(text)
    }
    let node: Resolved | undefined = input
    for (const key of issue.path) {
      node = node?.part(key)
      if (node) convert(node)
    }
    // A union or a function that fails does not say for which of its parts.
    if (node && issue.cause !== 'bound' && issue.cause !== 'rule') forEachLeaf(node, convert)
  }
}
