import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { nearest } from '../../support/nearest.js'
import { clip, printable } from '../../support/text.js'
import type { Origin } from './input.js'

/**
 * What is wrong with one setting. It holds no secret.
 *
 * @category Problems
 */
export interface Problem {
  /** The kind of fault. */
  readonly code: 'missing' | 'invalid' | 'unknown-key' | 'ambiguous'
  /** The setting. */
  readonly path: T.Path
  /** One line that names the place, the cause and the remedy. */
  readonly message: string
  /** The source that gave the value. */
  readonly source?: string
  /** The variable or flag, as it was written. */
  readonly key?: string
}

/**
 * A problem as it was found. Its path and origin may still hold a password.
 *
 * @internal
 */
export interface Fault {
  readonly code: Problem['code']
  readonly path: T.Path
  /** The cause and the remedy. */
  readonly text: string
  readonly origin: Origin | undefined
}

/** How many names a load compares for its suggestions, so that its cost stays linear. */
const COMPARISONS = 50_000

/**
 * The problems of one load or edit.
 *
 * @internal
 */
export class Problems {
  readonly all: Fault[] = []
  /** Whether any of them stops it. */
  stops = false
  #faulty: AnyTree = T.empty
  #comparisons = 0

  constructor(private readonly strict = false) {}

  /** A problem that stops the load, unless it is an unknown key outside `strict` and outside an edit. */
  add(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    this.warn(code, path, text, origin)
    this.stops ||= code !== 'unknown-key' || this.strict || origin?.rank === Infinity
    if (code !== 'unknown-key') this.account(path)
  }

  /** A problem that never stops the load. */
  warn(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    this.all.push({ code, path: path.slice(), text, origin })
  }

  /** Notes that a problem already accounts for this setting. */
  account(path: T.Path): void {
    this.#faulty = T.setInW(path, true)(this.#faulty)
  }

  /** Whether a problem accounts for this setting, or for one beneath it. */
  accountsFor(path: T.Path): boolean {
    return !T.isEmpty(T.subtree(path)(this.#faulty))
  }

  unknown(path: T.Path, origin: Origin, written: unknown, known: () => ReadonlyArray<T.Key>): void {
    const names = this.#comparisons < COMPARISONS ? known() : []
    this.#comparisons += names.length
    const near = nearest(written, names)
    const remedy =
      near === undefined
        ? 'Check its spelling, or remove it.'
        : `Did you mean ${printable(clip(String(near), 200))}?`
    const isJoined = origin.isDocument && String(written).includes('.')
    const splitting = isJoined ? " If the name is a path, pass the option separator: '.'." : ''
    this.add('unknown-key', path, `there is no such setting. ${remedy}${splitting}`, origin)
  }

  /** Notes what was thrown. Only the package's own messages are passed on: any other may quote a secret. */
  failure(error: unknown, origin?: Origin): void {
    if (error instanceof T.TreeError) return this.add('invalid', error.path, error.message, origin)
    const cause =
      error instanceof RangeError
        ? 'it nests too deeply. Flatten it.'
        : 'reading it threw an error. Give plain data.'
    this.add('invalid', [], cause, origin)
  }

  /** A copy, for one more try at the same sources. */
  fork(): Problems {
    const copy = new Problems(this.strict)
    for (const problem of this.all) copy.all.push(problem)
    copy.stops = this.stops
    copy.#faulty = this.#faulty
    return copy
  }
}
