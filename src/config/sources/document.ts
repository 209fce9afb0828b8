// A document as input: a copy, within the limits, with its names split and its strings prepared.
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
import { PathWrites, Text, type Input } from '../model/input.js'
import { checkLimits } from '../model/limits.js'
import { REMOVE } from '../model/remove.js'
import { expand } from './expand.js'

/**
 * How {@link fromObject} reads a document.
 *
 * @category Sources
 */
export interface DocumentOptions extends T.Limits {
  /** Read property names as path text with this separator, as in `{ 'db.port': 1 }`. */
  readonly separator?: string | undefined
  /** Split only the names in the first `n` levels, arrays counted. Default: all. */
  readonly splitDepth?: number | undefined
  /** Convert strings as the text of variables is converted: for `.ini` files and quoted numbers. */
  readonly text?: boolean | undefined
  /** The variables for `${NAME}`, `${NAME:-fallback}` and `${NAME:fallback}` in strings. */
  readonly expand?: Readonly<Record<string, string | undefined>> | undefined
  /** `null` takes a key out, as {@link REMOVE} does, wherever the setting cannot be null. */
  readonly nullRemoves?: boolean | undefined
}

/** A place where a string may not mean what its author thinks, and what to say of it. */
export type Doubt = readonly [T.Path, string]

/** @internal */
export interface Document {
  readonly document: Input
  readonly doubts: ReadonlyArray<Doubt>
}

/** `onPart` is told of each part before it is copied. A sparse list may claim any number of items. */
function convert(
  data: unknown,
  options: DocumentOptions,
  onPart?: (depth: number, items: number) => void,
): Document {
  const { separator, splitDepth = Infinity } = options
  const doubts: Doubt[] = []
  const here: T.Key[] = []

  function scalar(value: unknown): unknown {
    if (typeof value !== 'string') return isSymbolOfAnyCopy(value, 'REMOVE') ? REMOVE : value
    const expanded = options.expand
      ? expand(value, options.expand, (text) => doubts.push([[...here], text]))
      : value
    return options.text && typeof expanded === 'string' ? new Text(expanded) : expanded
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
      const { length } = here
      for (const key of path) here.push(key)
      yield [path, copy(value, depth)]
      here.length = length
    }
  }

  function copyUnder(key: T.Key, part: unknown, depth: number): unknown {
    here.push(key)
    const copied = copy(part, depth + 1)
    here.pop()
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
    // The engine copies an object at once far faster than key by key.
    const object: PlainObject = { ...value }
    for (const name of Object.keys(object)) {
      const part = object[name]
      const copied = copyUnder(name, part, depth)
      if (copied !== part) setOwn(object, name, copied)
    }
    return object
  }
  return { document: copy(data, 0) as Input, doubts }
}

/** Up to this size and depth a document is far within the default limits, and holds no cycle. */
const SMALL = { parts: 20_000, depth: 32 }

/** @internal */
export function readDocument(data: unknown, options: DocumentOptions): Document {
  let [parts, isChecked] = [0, false]
  const check = (): void => {
    isChecked = true
    checkLimits(data, options)
  }
  if ((options.separator ?? options.maxDepth ?? options.maxValues) !== undefined) check()
  return convert(data, options, (depth, items) => {
    parts += 1 + items
    if (!isChecked && (parts > SMALL.parts || depth > SMALL.depth)) check()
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
