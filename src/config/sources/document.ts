// Turns a document, such as a parsed file, into an `Input`. It copies the data, checks the size
// limits, splits keys such as 'db.port' into paths, and applies the options `expand` and `text`.
import * as T from '../../index.js'
import { isSymbolOfAnyCopy } from '../../support/copies.js'
import type { AnyTree } from '../../support/model.js'
import {
  isArray,
  isEmptyObject,
  isPlainContainer,
  isPlainObject,
  setOwn,
  type PlainObject,
} from '../../support/objects.js'
import { MAX_DEPTH, MAX_VALUES, tooDeep, tooLarge } from '../../support/options.js'
import { PathWrites, RawText, type Input } from '../model/input.js'
import { checkLimits } from '../model/limits.js'
import { REMOVE } from '../model/remove.js'
import { expand } from './expand.js'

/**
 * How {@link fromObject} reads a document.
 *
 * @category Sources
 */
export interface DocumentOptions extends T.Limits {
  /** Treat property names as paths with this separator, as in `{ 'db.port': 1 }`. */
  readonly separator?: string | undefined
  /**
   * Split only the names in the first `n` levels of nesting. An array counts as a level. Default:
   * all.
   */
  readonly splitDepth?: number | undefined
  /**
   * Convert strings to the types of their settings, as for environment variables. Use it for `.ini`
   * files and quoted numbers.
   */
  readonly text?: boolean | undefined
  /** The variables for `${NAME}`, `${NAME:-fallback}` and `${NAME:fallback}` in strings. */
  readonly expand?: Readonly<Record<string, string | undefined>> | undefined
  /** `null` removes a key, as {@link REMOVE} does, wherever the setting cannot be null. */
  readonly nullRemoves?: boolean | undefined
}

/** A warning about a `${…}` reference that may not mean what its author expects. */
export type ExpansionWarning = readonly [T.Path, string]

/** @internal */
export interface DocumentInput {
  readonly document: Input
  readonly expansionWarnings: ReadonlyArray<ExpansionWarning>
}

/**
 * Copies a document. `onPart` is called before each value is copied, so that the caller can enforce
 * limits. It gets the length of an array in advance, because a sparse array can have any length.
 */
function convert(
  data: unknown,
  options: DocumentOptions,
  onPart?: (depth: number, items: number) => void,
): DocumentInput {
  const { separator, splitDepth = Infinity } = options
  const expansionWarnings: ExpansionWarning[] = []
  const currentPath: T.Key[] = []

  function scalar(value: unknown): unknown {
    if (typeof value !== 'string') return isSymbolOfAnyCopy(value, 'REMOVE') ? REMOVE : value
    const expanded = options.expand
      ? expand(value, options.expand, (text) => expansionWarnings.push([[...currentPath], text]))
      : value
    return options.text && typeof expanded === 'string' ? new RawText(expanded) : expanded
  }

  function* entries(
    value: unknown,
    path: T.Path,
    depth: number,
  ): Iterable<T.Entry<T.Key, unknown>> {
    if (isPlainObject(value) && !isEmptyObject(value)) {
      for (const [name, part] of Object.entries(value)) {
        yield* entries(
          part,
          [...path, ...(depth < splitDepth ? T.parsePath(name, { separator }) : [name])],
          depth + 1,
        )
      }
    } else if (value !== undefined) {
      const { length } = currentPath
      for (const key of path) currentPath.push(key)
      yield [path, copy(value, depth)]
      currentPath.length = length
    }
  }

  function copyUnder(key: T.Key, part: unknown, depth: number): unknown {
    currentPath.push(key)
    const copied = copy(part, depth + 1)
    currentPath.pop()
    return copied
  }

  const copyItems = (list: ReadonlyArray<unknown>, depth: number): unknown[] =>
    list.map((item, at) => copyUnder(at, item, depth))

  function copy(value: unknown, depth: number): unknown {
    onPart?.(depth, isArray(value) ? value.length : 0)
    if (!isPlainContainer(value)) return scalar(value)
    const isSplit =
      separator !== undefined && depth < splitDepth && !isArray(value) && !isEmptyObject(value)
    if (isSplit) return new PathWrites(entries(value, [], depth))
    if (isArray(value)) return copyItems(value, depth)
    // A spread copies an object much faster than a loop over its keys.
    const object: PlainObject = { ...value }
    for (const name of Object.keys(object)) {
      const part = object[name]
      const copied = copyUnder(name, part, depth)
      if (copied !== part) setOwn(object, name, copied)
    }
    return object
  }
  return { document: copy(data, 0) as Input, expansionWarnings }
}

/**
 * Checking the limits takes an extra pass, so it is skipped for small documents. A document within
 * these bounds is far below the default limits, and cannot contain a cycle.
 */
const UNCHECKED_LIMITS = { parts: 20_000, depth: 32 }

/** @internal */
export function readDocument(data: unknown, options: DocumentOptions): DocumentInput {
  let [parts, isChecked] = [0, false]
  const check = (): void => {
    isChecked = true
    checkLimits(data, options)
  }
  if ((options.separator ?? options.maxDepth ?? options.maxValues) !== undefined) check()
  return convert(data, options, (depth, items) => {
    parts += 1 + items
    if (!isChecked && (parts > UNCHECKED_LIMITS.parts || depth > UNCHECKED_LIMITS.depth)) check()
  })
}

/** @internal */
export function readTree(usage: string, tree: AnyTree, options: DocumentOptions): PathWrites {
  if (T.size(tree) > MAX_VALUES) throw tooLarge(usage, [], MAX_VALUES)
  const values: unknown[] = []
  for (const [path, value] of tree) {
    if (path.length > MAX_DEPTH) throw tooDeep(usage, path, MAX_DEPTH)
    values.push(value)
  }
  checkLimits(values)
  return new PathWrites(T.map((value) => convert(value, options).document)(tree))
}
