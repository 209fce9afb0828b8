// Decoding that gathers every failure under its tree path, and never throws.
import type { Option } from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as T from '../index.js'
import { attempt } from '../schema/io-ts/codec.js'
import { none, some } from '../support/results.js'
import { showPath, printable, reasonOf } from '../support/text.js'

export class Decoding {
  readonly errors: t.Errors = []

  constructor(private readonly context: t.Context) {}

  fail(value: unknown, message: string, path: T.Path = []): void {
    this.errors.push({ value, message, context: this.contextAt(path, t.unknown, value) })
  }

  /** The decoded input, or `none` after noting why not. */
  at<A>(path: T.Path, codec: t.Decoder<unknown, A>, input: unknown): Option<A> {
    const result = attempt(codec, input, this.context)
    if (result._tag === 'Right') return some(result.right)
    const here = this.contextAt(path, codec, input)
    for (const { value, context, message } of result.left) {
      // `PathReporter` prints a codec's own message alone, so the path has to be in it.
      const placed = message === undefined ? {} : { message: `${showPath(path)}: ${message}` }
      this.errors.push({
        value,
        context: here.concat(context.slice(this.context.length)),
        ...placed,
      })
    }
    return none
  }

  private contextAt(path: T.Path, codec: t.Decoder<unknown, unknown>, actual: unknown): t.Context {
    const steps = path.map((key, at) => ({
      key: printable(String(key)),
      ...(at === path.length - 1 ? { type: codec, actual } : { type: t.UnknownRecord }),
    }))
    return this.context.concat(steps)
  }
}

/** A codec's `validate`, from a function that reads a tree and notes its failures on the way. */
export const validating =
  <K, V>(
    read: (input: unknown, decoding: Decoding) => T.Tree<K, V>,
  ): t.Validate<unknown, T.Tree<K, V>> =>
  (input, context) => {
    const decoding = new Decoding(context)
    try {
      const tree = read(input, decoding)
      if (decoding.errors.length === 0) return t.success(tree)
    } catch (error) {
      // With a message, `PathReporter` does not try to print an input that may be cyclic or huge.
      decoding.fail(input, reasonOf(error), error instanceof T.TreeError ? error.path : [])
    }
    return t.failures(decoding.errors)
  }
