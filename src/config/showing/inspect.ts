import * as T from '../../index.js'
import { checkPath } from '../../support/arguments.js'
import { valueAt } from '../../support/objects.js'
import type { Accepts, At, DeepReadonly, PathIn } from '../../support/path-types.js'
import { showValue } from '../../support/show-value.js'
import { printable } from '../../support/text.js'
import type { Config, Of } from '../model/config.js'
import { stateOf, treeOf, veilOf } from '../state.js'
import { showOrigin } from '../secrets/publish.js'
import { Resolved, resolvedAt } from '../model/resolved.js'
import { hideInKey, hidePasswords } from '../secrets/passwords.js'
import { isCover } from '../secrets/veil.js'

/**
 * The decoded value at a path, typed by the schema, with `undefined` where it may be absent. A wrong
 * path does not compile. O(length of the path).
 *
 * @example
 * ```ts
 * pipe(loaded, E.map(C.getIn(['db', 'port']))) // => E.right(1)
 * ```
 *
 * @category Reading
 */
export function getIn<A, const P extends T.Path>(
  path: PathIn<A, P>,
): <B = A>(config: Of<B> & Of<A> & Accepts<B, P>) => DeepReadonly<At<B, P>> {
  const usage = 'getIn(path)(config)'
  checkPath(usage, path)
  return (config) => valueAt(stateOf(usage, config).value, path as T.Path) as never
}

/**
 * The changes in what is in force, encoded, with secrets hidden. O(size of the configurations).
 *
 * @example
 * ```ts
 * const reloaded = load([C.fromObject('defaults', { db: { port: 2 } })])
 * E.isRight(loaded) && E.isRight(reloaded) && C.diff(loaded.right, reloaded.right)
 * // => [{ op: 'replace', path: ['db', 'port'], before: 1, after: 2 }]
 * ```
 *
 * @category Reading
 */
export function diff(
  before: Config<unknown>,
  after: Config<unknown>,
): Array<T.Change<string | number, unknown>> {
  const [old, next] = [before, after].map((config) => {
    const { plan, shown: root } = stateOf('diff(before, after)', config)
    return { root, rules: plan.rules }
  })
  // What either schema hides is hidden on both sides.
  const showing = (root: Resolved): ((path: T.Path) => unknown) => {
    const veils = [veilOf(old.rules), veilOf(next.rules)]
    return (path) => {
      const leaf = resolvedAt(root, path) ?? new Resolved(undefined, undefined)
      const shown = veils.map((veil) => veil.at(path, root).value(leaf))
      return shown.find(isCover) ?? shown[0]
    }
  }
  const [showOld, showNext] = [showing(old.root), showing(next.root)]
  return T.diff(treeOf(old.root.data), treeOf(next.root.data)).map((change) => ({
    ...change,
    path: change.path.map(hideInKey),
    ...('before' in change && { before: showOld(change.path) }),
    ...('after' in change && { after: showNext(change.path) }),
  }))
}

/**
 * What is in force, as text for people: one setting a line, each with its source. O(size of the configuration).
 *
 * @example
 * ```ts
 * pipe(loaded, E.map(C.describe)) // => E.right('db.port = 1  (defaults)')
 * ```
 *
 * @category Reading
 */
export function describe(config: Config<unknown>): string {
  const { plan, shown: root } = stateOf('describe(config)', config)
  const lines: string[] = []
  veilOf(plan.rules).forEachLine(root, (path, shown, { origin }) => {
    const name = printable(T.formatPath(path.map(hideInKey)))
    const value = isCover(shown)
      ? shown
      : typeof shown === 'string'
        ? showValue(shown)
        : hidePasswords(showValue(shown))
    lines.push(`${name} = ${value}  (${origin ? showOrigin(origin) : 'not given'})`)
  })
  return lines.join('\n')
}
