// The public type `Problem`, and the collector that gathers problems during a load or an edit.
import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { suggestName } from '../../support/suggest-name.js'
import { clip, printable } from '../../support/text.js'
import { isEdit, type Origin } from './origin.js'

/**
 * An error or a warning about one setting. Secrets are hidden in it, so it can be logged.
 *
 * @category Problems
 */
export interface Problem {
  /** The kind of problem. */
  readonly code: 'missing' | 'invalid' | 'unknown-key' | 'ambiguous'
  /** The path of the setting. */
  readonly path: T.Path
  /** One line that names the place, the cause and the remedy. */
  readonly message: string
  /** The source that gave the value. */
  readonly source?: string
  /** The variable or flag, as it was written. */
  readonly key?: string
}

/**
 * A problem before it is formatted for users by `toProblem`. Its path and origin may still contain
 * a password.
 *
 * @internal
 */
export interface RawProblem {
  readonly code: Problem['code']
  readonly path: T.Path
  /** The cause and the remedy. */
  readonly text: string
  readonly origin: Origin | undefined
}

/**
 * The most names that one merge compares for "Did you mean" suggestions. This keeps its cost linear.
 */
const MAX_COMPARISONS = 50_000

/**
 * Collects the errors and warnings of one load or edit. It also tracks which paths already have an
 * error, so that one mistake is not reported twice.
 *
 * @internal
 */
export class ProblemCollector {
  readonly all: RawProblem[] = []
  /** Whether any problem makes the load or the edit fail. */
  hasErrors = false
  #reportedPaths: AnyTree = T.empty
  #comparisons = 0

  constructor(readonly strict = false) {}

  /**
   * Adds an error. An unknown key is only a warning, unless `strict` is set or an edit wrote the
   * key.
   */
  add(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    this.warn(code, path, text, origin)
    this.hasErrors ||= code !== 'unknown-key' || this.strict || isEdit(origin)
    if (code !== 'unknown-key') this.markReported(path)
  }

  /** Adds a warning, which never makes the load fail. */
  warn(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    this.all.push({ code, path: path.slice(), text, origin })
  }

  /** Records that an existing problem covers this setting. */
  markReported(path: T.Path): void {
    this.#reportedPaths = T.setInW(path, true)(this.#reportedPaths)
  }

  isReportedAt(path: T.Path): boolean {
    return T.hasIn(path)(this.#reportedPaths)
  }

  /** Whether this setting, or any setting beneath it, has been reported. */
  isReportedWithin(path: T.Path): boolean {
    return !T.isEmpty(T.subtree(path)(this.#reportedPaths))
  }

  /**
   * Reports an unknown key. Suggests the name in `known` that is closest to `written`, if one is
   * close.
   */
  addUnknownKey(
    path: T.Path,
    origin: Origin,
    written: unknown,
    known: () => ReadonlyArray<T.Key>,
  ): void {
    const names = this.#comparisons < MAX_COMPARISONS ? known() : []
    this.#comparisons += names.length
    const near = suggestName(written, names)
    const remedy =
      near === undefined
        ? 'Check its spelling, or remove it.'
        : `Did you mean ${printable(clip(String(near), 200))}?`
    const looksLikePath = origin.isDocument && String(written).includes('.')
    const separatorHint = looksLikePath
      ? " If the name is a path, pass the option separator: '.'."
      : ''
    this.add('unknown-key', path, `there is no such setting. ${remedy}${separatorHint}`, origin)
  }

  /**
   * Adds the problems that another collector gathered during an attempt whose result is being kept.
   */
  addAll(other: ProblemCollector): void {
    for (const problem of other.all) this.all.push(problem)
    this.hasErrors ||= other.hasErrors
    for (const [path] of other.#reportedPaths) this.markReported(path)
  }

  /** A copy, so that each attempt at merging the same sources starts from the same problems. */
  clone(): ProblemCollector {
    const copy = new ProblemCollector(this.strict)
    for (const problem of this.all) copy.all.push(problem)
    copy.hasErrors = this.hasErrors
    copy.#reportedPaths = this.#reportedPaths
    return copy
  }
}
