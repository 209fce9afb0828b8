// The error handling that the codecs share. Decoding a tree reports every failure, not just the
// first, each under its path in the tree. It never throws.
import type { Option } from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as T from '../index.js'
import { attempt } from '../schema/io-ts/codec.js'
import { none, some } from '../support/results.js'
import { printable, reasonOf, showPath } from '../support/text.js'

/** Collects the io-ts errors of one call to `validate`. */
export class ErrorCollector {
  readonly errors: t.Errors = []

  constructor(private readonly context: t.Context) {}

  /** Records an error at a path in the tree. */
  fail(value: unknown, message: string, path: T.Path = []): void {
    this.errors.push({ value, message, context: this.contextAt(path, t.unknown, value) })
  }

  /** Decodes the input at `path`. On failure, it records the errors and returns `none`. */
  decodeAt<A>(path: T.Path, codec: t.Decoder<unknown, A>, input: unknown): Option<A> {
    const result = attempt(codec, input, this.context)
    if (result._tag === 'Right') return some(result.right)
    const pathContext = this.contextAt(path, codec, input)
    for (const { value, context, message } of result.left) {
      // If an error has its own message, `PathReporter` prints only that. So add the path to it.
      const messageWithPath =
        message === undefined ? {} : { message: `${showPath(path)}: ${message}` }
      this.errors.push({
        value,
        context: pathContext.concat(context.slice(this.context.length)),
        ...messageWithPath,
      })
    }
    return none
  }

  /** The io-ts context for a path: the outer context, and then one entry for each key. */
  private contextAt(path: T.Path, codec: t.Decoder<unknown, unknown>, actual: unknown): t.Context {
    const steps = path.map((key, at) => ({
      key: printable(String(key)),
      ...(at === path.length - 1 ? { type: codec, actual } : { type: t.UnknownRecord }),
    }))
    return this.context.concat(steps)
  }
}

/**
 * Makes a codec's `validate` from a function that reads a tree. That function records errors in the
 * collector. If it throws, the exception becomes one more error.
 */
export const makeValidate =
  <K, V>(
    read: (input: unknown, collector: ErrorCollector) => T.Tree<K, V>,
  ): t.Validate<unknown, T.Tree<K, V>> =>
  (input, context) => {
    const collector = new ErrorCollector(context)
    try {
      const tree = read(input, collector)
      if (collector.errors.length === 0) return t.success(tree)
    } catch (error) {
      // With a message, `PathReporter` does not try to print an input that may be cyclic or huge.
      collector.fail(input, reasonOf(error), error instanceof T.TreeError ? error.path : [])
    }
    return t.failures(collector.errors)
  }
