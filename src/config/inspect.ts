import * as T from '../index.js'
import { checkPath } from '../support/arguments.js'
import { isArray, isObject, isPlainObject } from '../support/objects.js'
import { showValue } from '../support/show-value.js'
import { printable } from '../support/text.js'
import { redactorOf, stateOf, type Config, type Of } from './config.js'
import { valuesOf, type Setting, type Settings } from './layering.js'
import { citing, showOrigin } from './problems.js'
import { Redactor, SECRET, nested } from './redaction.js'
import type { Accepts, At, DeepReadonly, PathIn } from '../support/path-types.js'

/** A property of a decoded value. What plain data only inherits is not a setting. */
export function partOf(value: unknown, key: T.Key): unknown {
  if (!isObject(value)) return undefined
  const name = key as string
  return (isPlainObject(value) || isArray(value)) && !Object.hasOwn(value, name)
    ? undefined
    : Reflect.get(value, name)
}

/**
 * The decoded value at a path, typed by the schema, with `undefined` where it may be absent. A wrong
 * path does not compile. O(length of the path).
 *
 * @example
 * ```ts
 * pipe(loaded, E.map(C.getIn(['db', 'port']))) // => E.right(1)
 * ```
 */
export function getIn<A, const P extends T.Path>(
  path: PathIn<A, P>,
): <B = A>(config: Of<B> & Of<A> & Accepts<B, P>) => DeepReadonly<At<B, P>> {
  checkPath('getIn', path)
  return (config) => (path as T.Path).reduce(partOf, stateOf('getIn', config).value) as never
}

/** What one source gave for a path. */
export interface Explanation {
  /** The name of the source, or `'edit'`. */
  readonly source: string
  /** The variable or flag, as it was written. */
  readonly key?: string
  /** Converted but not decoded; `[secret]` for a secret; `undefined` if the source took it away. */
  readonly value: unknown
}

/**
 * What each source gave for a path, the winner first. The first call on a load merges its sources
 * again, once for each; later calls cost the size of the answer.
 *
 * @example
 * ```ts
 * const sources = [C.fromObject('defaults', { db: { port: 1 } }), C.fromEnv('env', { DB_PORT: '2' })]
 * pipe(load(sources), E.map(C.explain(['db', 'port'])))
 * // => E.right([{ source: 'env', key: 'DB_PORT', value: 2 }, { source: 'defaults', value: 1 }])
 * ```
 */
export function explain(path: T.Path): (config: Config<unknown>) => Explanation[] {
  checkPath('explain', path)
  return (config) => {
    const { loaded, settings, tree } = stateOf('explain', config)
    const stages = [...loaded.stages(), { source: 'edit', settings, tree }]
    const redactor = new Redactor(
      loaded.codec,
      stages.map((stage) => stage.tree),
    )
    const here = stages.map((stage) => T.subtree(path)(stage.settings))
    const from = (rank: number, all: Settings): Settings =>
      T.filter(
        ({ origin }: Setting) =>
          origin !== undefined && Math.min(origin.rank, stages.length - 1) === rank,
      )(all)

    const explanations = stages.flatMap(({ source }, rank): Explanation[] => {
      // A later tag can change what a text means, so what survives is taken from the end result.
      const gave = T.mergeDeep(from(rank, here[here.length - 1]))(from(rank, here[rank]))
      if (T.isEmpty(gave))
        return rank > 0 && T.isEmpty(here[rank]) && !T.isEmpty(here[rank - 1])
          ? [{ source, value: undefined }]
          : []
      const [key, ...others] = new Set(T.toFlat(gave).map(([, { origin }]) => origin?.key))
      const cited = citing({
        source,
        rank,
        ...(key !== undefined && others.length === 0 && { key }),
      })
      const isSecret = redactor.secrecyOf(path) === 'within'
      return [
        { ...cited, value: isSecret ? SECRET : nested(redactor.redactAll(valuesOf(gave), path)) },
      ]
    })
    return explanations.reverse()
  }
}

/**
 * The changes between two configurations' trees, with secrets hidden. After an edit it costs about
 * as much as the edit; after a reload, the size of the trees.
 *
 * @example
 * ```ts
 * const reloaded = load([C.fromObject('defaults', { db: { port: 2 } })])
 * E.isRight(loaded) && E.isRight(reloaded) && C.diff(loaded.right, reloaded.right)
 * // => [{ op: 'replace', path: ['db', 'port'], before: 1, after: 2 }]
 * ```
 */
export function diff(
  before: Config<unknown>,
  after: Config<unknown>,
): Array<T.Change<string | number, unknown>> {
  const states = [stateOf('diff', before), stateOf('diff', after)]
  const trees = states.map(({ tree }) => tree)
  const [old, next] = states.map(({ loaded }) => new Redactor(loaded.codec, trees))
  return T.diff(before.tree, after.tree).map((change) => {
    const hide = (value: unknown): unknown =>
      old.redact(change.path, next.redact(change.path, value))
    return {
      ...change,
      ...('before' in change && { before: hide(change.before) }),
      ...('after' in change && { after: hide(change.after) }),
    }
  })
}

/**
 * The settings as text for people, one a line, each with its source. O(size of the configuration).
 *
 * @example
 * ```ts
 * pipe(loaded, E.map(C.describe)) // => E.right('db.port = 1  (defaults)')
 * ```
 */
export function describe(config: Config<unknown>): string {
  const state = stateOf('describe', config)
  const redactor = redactorOf(state)
  const line = ([path, { value, origin }]: T.Entry<T.Key, Setting>): string => {
    const shown = redactor.redact(path, value) === SECRET ? SECRET : showValue(value)
    return `${printable(T.formatPath(path))} = ${shown}  (${origin ? showOrigin(origin) : 'not given'})`
  }
  return T.toFlat(state.settings).map(line).join('\n')
}
