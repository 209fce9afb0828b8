// What a source gives, before the schema has been applied to it.
import * as T from '../index.js'
import { isSymbolOfAnyCopy } from '../support/copies.js'
import { isArray, isEmptyObject, isPlainObject } from '../support/objects.js'
import type { AnyTree } from './trees.js'

/** Where a value came from. */
export interface Origin {
  readonly source: string
  /** The name as it was written, for a source of text. */
  readonly key?: string
  /** The position of the source, since two may share a name. */
  readonly rank: number
}

/** A tree whose values are plain, or `undefined`, `REMOVE`, or one of the classes below. */
export interface Layer {
  readonly tree: AnyTree
  readonly origin: Origin
}

/** Text that awaits its type. An item of a comma-separated list is not split again. */
export class Text {
  constructor(
    readonly text: string,
    readonly key?: string,
    readonly isItem = false,
  ) {}
}

/** A whole array, which replaces what was there, or an object that was given as one value. */
export class Whole {
  constructor(
    readonly kind: 'array' | 'object',
    readonly contents: AnyTree,
  ) {}
}

/** A value that is known not to fit. No later child hides it. */
export class Unfit {
  constructor(readonly value: unknown) {}
}

export type DocumentOptions = Pick<
  T.FromNestedOptions,
  'separator' | 'splitDepth' | 'maxDepth' | 'maxValues'
>

/** A document as a layer's tree. Throws a `TreeError` for a cycle or a passed limit. */
export function readDocument(data: unknown, options: DocumentOptions = {}): AnyTree {
  // This reading cannot tell `{ a: [1] }` from `{ 'a[0]': 1 }`, but it checks the limits.
  T.fromNested(data, { ...options, indexArrays: true })
  const { separator, splitDepth = Infinity } = options

  const gather = (
    value: unknown,
    path: T.Path,
    depth: number,
    entries: Array<T.Entry<T.Key, unknown>>,
  ): typeof entries => {
    if (isArray(value)) {
      const items: typeof entries = []
      value.forEach((item, at) => gather(item, [at], depth + 1, items))
      entries.push([path, new Whole('array', T.fromFlat(items))])
    } else if (isEmptyObject(value)) entries.push([path, new Whole('object', T.empty)])
    else if (isPlainObject(value)) {
      for (const [name, child] of Object.entries(value)) {
        const keys =
          separator !== undefined && depth < splitDepth ? T.parsePath(name, { separator }) : [name]
        gather(child, [...path, ...keys], depth + 1, entries)
      }
    } else if (isSymbolOfAnyCopy(value, 'REMOVE'))
      entries.push([path, Symbol.for('vivitree/REMOVE')])
    else if (value !== undefined) entries.push([path, value])
    return entries
  }
  return T.fromFlat(gather(data, [], 0, []))
}
