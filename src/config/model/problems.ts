import * as T from '../../index.js'
import type { AnyTree } from '../../support/model.js'
import { nearest } from '../../support/nearest.js'
import { clip, printable } from '../../support/text.js'
import { isEdit, type Origin } from './origin.js'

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

  constructor(readonly strict = false) {}

  /** A problem that stops the load, unless it is an unknown key outside `strict` and outside an edit. */
  add(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    this.warn(code, path, text, origin)
    this.stops ||= code !== 'unknown-key' || this.strict || isEdit(origin)
    if (code !== 'unknown-key') this.markReported(path)
  }

  /** A problem that never stops the load. */
  warn(code: Problem['code'], path: T.Path, text: string, origin?: Origin): void {
    this.all.push({ code, path: path.slice(), text, origin })
  }

  /** Notes that a problem already speaks of this setting. */
  markReported(path: T.Path): void {
    this.#faulty = T.setInW(path, true)(this.#faulty)
  }

  isReportedAt(path: T.Path): boolean {
    return T.hasIn(path)(this.#faulty)
  }

  /** Whether a problem speaks of this setting, or of one beneath it. */
  isReportedWithin(path: T.Path): boolean {
    return !T.isEmpty(T.subtree(path)(this.#faulty))
  }

  unknown(path: T.Path, origin: Origin, written: unknown, known: () => ReadonlyArray<T.Key>): void {
    const names = this.#comparisons < COMPARISONS ? known() : []
    this.#comparisons += names.length
    const near = nearest(written, names, Math.max(2, String(written).length >> 1))
    const remedy =
      near === undefined
        ? 'Check its spelling, or remove it.'
        : `Did you mean ${printable(clip(String(near), 200))}?`
    const isJoined = origin.isDocument && String(written).includes('.')
    const splitting = isJoined ? " If the name is a path, pass the option separator: '.'." : ''
    this.add('unknown-key', path, `there is no such setting. ${remedy}${splitting}`, origin)
  }

  /** Takes over the problems of a trial that has been chosen. */
  addAll(other: Problems): void {
    for (const fault of other.all) this.all.push(fault)
    this.stops ||= other.stops
    for (const [path] of other.#faulty) this.markReported(path)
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
