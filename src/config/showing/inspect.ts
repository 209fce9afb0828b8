// The functions that read a loaded configuration: `getIn`, `diff` and `describe`.
//
// In the rest of this folder, explain.ts lists the sources of one setting, and report.ts prints
// problems. settings.ts lists the settings of a schema, with no need for a load, and reference.ts
// formats that list with the help of markdown.ts.
import * as T from '../../index.js'
import { checkPath } from '../../support/arguments.js'
import { valueAt } from '../../support/objects.js'
import type { Accepts, At, DeepReadonly, PathIn } from '../../support/path-types.js'
import { showValue } from '../../support/show-value.js'
import { printable } from '../../support/text.js'
import type { Config, Of } from '../model/config.js'
import { stateOf, treeOf, redactorOf } from '../state.js'
import { showOrigin } from '../secrets/public-problems.js'
import { ResolvedNode, resolvedAt } from '../model/resolved.js'
import { hideInKey, hidePasswords } from '../secrets/passwords.js'
import { isMask } from '../secrets/redactor.js'

/**
 * The decoded value at a path. Its type comes from the schema, and includes `undefined` if the
 * value may be absent. A wrong path does not compile. O(length of the path).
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
 * The differences between the effective settings of two configurations. Values are shown as input,
 * not decoded, and secrets are hidden. O(size of the configurations).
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
    const { plan, effective: root } = stateOf('diff(before, after)', config)
    return { root, rules: plan.rules }
  })
  // Both sides of a change are shown by the rules of both configurations, so a setting that only one
  // of them marks is hidden on both. A value from a secret file is hidden only on its own side.
  const displayFor = (root: ResolvedNode): ((path: T.Path) => unknown) => {
    const redactors = [redactorOf(old.rules), redactorOf(next.rules)]
    return (path) => {
      const leaf = resolvedAt(root, path) ?? new ResolvedNode(undefined, undefined)
      const shown = redactors.map((redactor) => redactor.at(path, root).value(leaf))
      return shown.find(isMask) ?? shown[0]
    }
  }
  const [showOld, showNext] = [displayFor(old.root), displayFor(next.root)]
  return T.diff(treeOf(old.root.data), treeOf(next.root.data)).map((change) => ({
    ...change,
    path: change.path.map(hideInKey),
    ...('before' in change && { before: showOld(change.path) }),
    ...('after' in change && { after: showNext(change.path) }),
  }))
}

/**
 * The effective settings as readable text: one setting on each line, with its source. Secrets are
 * hidden. O(size of the configuration).
 *
 * @example
 * ```ts
 * pipe(loaded, E.map(C.describe)) // => E.right('db.port = 1  (defaults)')
 * ```
 *
 * @category Reading
 */
export function describe(config: Config<unknown>): string {
  const { plan, effective: root } = stateOf('describe(config)', config)
  const lines: string[] = []
  redactorOf(plan.rules).forEachShownLeaf(root, (path, shown, { origin }) => {
    const name = printable(T.formatPath(path.map(hideInKey)))
    const value = isMask(shown)
      ? shown
      : typeof shown === 'string'
        ? showValue(shown)
        : hidePasswords(showValue(shown))
    lines.push(`${name} = ${value}  (${origin ? showOrigin(origin) : 'not given'})`)
  })
  return lines.join('\n')
}
