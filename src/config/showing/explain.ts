import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import type { Shape } from '../../schema/shape.js'
import { checkPath } from '../../support/arguments.js'
import type { AnyTree } from '../../support/model.js'
import { propertyOf } from '../../support/objects.js'
import type { Config } from '../model/config.js'
import { type Given, type Input } from '../model/input.js'
import { DEFAULT, SUPPLIED, precedence, type Origin } from '../model/origin.js'
import { Problems } from '../model/problems.js'
import { REMOVE } from '../model/remove.js'
import { resolvedAt, type Resolved } from '../model/resolved.js'
import { layersOf } from '../pipeline.js'
import { forEachKey, givenUnder, hasKeys } from '../resolving/layers.js'
import { Merger } from '../resolving/merge.js'
import { SECRET, hideInKey } from '../secrets/passwords.js'
import { citing } from '../secrets/publish.js'
import type { Veil } from '../secrets/veil.js'
import { stateOf, veilOf, type State } from '../state.js'

/**
 * What one source gave for a path.
 *
 * @category Reading
 */
export interface Explanation {
  /** The name of the source, or `'edit'` or `'default'`. */
  readonly source: string
  /** The variable or flag, as it was written. */
  readonly key?: string
  /** Converted but not decoded, with secrets hidden; `undefined` if the source took it away. */
  readonly value: unknown
}

/** What each layer gives under a key. One that replaces the whole container removes what was there. */
function descend(
  merger: Merger,
  shape: Shape,
  givens: ReadonlyArray<Given>,
  above: T.Path,
  key: T.Key,
): Given[] {
  return merger.withDefault(shape, givens, above).flatMap((given) =>
    merger.layers.actions(shape, given).flatMap((action) => {
      const parts: Given[] = []
      if (hasKeys(action))
        forEachKey(
          action,
          (other, part) => void (String(other) === String(key) && parts.push(part)),
        )
      else parts.push({ value: REMOVE, origin: action.origin })
      if (action.kind === 'list') parts.push(givenUnder(action, key, propertyOf(action.value, key)))
      return parts
    }),
  )
}

/** The shape at a path, and all that was given for it, in force or not. */
function history(
  { plan, input, choices }: State,
  path: T.Path,
): readonly [Shape, ReadonlyArray<Given>] | undefined {
  const merger = new Merger(choices, new Problems())
  let [shape, givens, node] = [plan.rules.schema.shape, layersOf(plan), input]
  for (const [depth, key] of path.entries()) {
    const child = (node?.members && childIn(node.members, key)) ?? childIn(shape.members, key)
    if (!child) return undefined
    ;[shape, givens, node] = [
      child,
      descend(merger, shape, givens, path.slice(0, depth), key),
      node?.part(key),
    ]
  }
  const declared =
    shape.annotations.default && choices.defaults.at([...path], shape.annotations.default).declared
  return [shape, [{ value: declared as Input, origin: DEFAULT }, ...givens]]
}

interface Line {
  readonly shown: unknown
  readonly origin: Origin
}

/** The lines of some input, by the precedence of their sources. */
function linesBySource(veil: Veil, node: Resolved | undefined): Map<number, T.Tree<T.Key, Line>> {
  const bySource = new Map<number, T.Tree<T.Key, Line>>()
  if (!node) return bySource
  veil.forEachLine(node, (path, shown, { origin }) => {
    if (origin)
      bySource.set(
        precedence(origin),
        T.setInW(path, { shown, origin })(bySource.get(precedence(origin)) ?? T.empty),
      )
  })
  return bySource
}

function explanation(lines: T.Tree<T.Key, Line>, isSecret: boolean): Explanation {
  const origins = T.toFlat(lines).map(([, { origin }]) => origin)
  const key = origins.every((origin) => origin.key === origins[0].key) ? origins[0].key : undefined
  const shown: AnyTree = T.fromFlat(
    Array.from(lines, ([path, line]) => [path.map(hideInKey), line.shown] as const),
  )
  const nested = T.toNested(shown)
  return {
    ...citing({ ...origins[0], key }),
    value: isSecret ? SECRET : nested._tag === 'Right' ? nested.right : shown.toJSON(),
  }
}

/**
 * What each source gave for a path, the one in force first. One that took the setting away has the value
 * `undefined`. Costs what the sources give at and above it.
 *
 * @example
 * ```ts
 * const sources = [C.fromObject('defaults', { db: { port: 1 } }), C.fromEnv('env', { DB_PORT: '2' })]
 * pipe(load(sources), E.map(C.explain(['db', 'port'])))
 * // => E.right([{ source: 'env', key: 'DB_PORT', value: 2 }, { source: 'defaults', value: 1 }])
 * ```
 *
 * @category Reading
 */
export function explain(path: T.Path): (config: Config<unknown>) => Explanation[] {
  const usage = 'explain(path)(config)'
  checkPath(usage, path)
  return (config) => {
    const state = stateOf(usage, config)
    const { rules } = state.plan
    const [shape, givens] = history(state, path) ?? []
    if (!shape || !givens) return []
    const root = state.shown
    const [veil, current] = [veilOf(rules).at(path, root), resolvedAt(root, path)]
    const inForce = linesBySource(veil, current)
    // What stood around an input that is not in force is not known, so a codec above it hides it.
    const pastVeil = path.reduce((above, key) => above.child(key, { key }), veilOf(rules))
    const merger = new Merger(state.choices, new Problems(), true)

    const explanations: Explanation[] = []
    const isSupplied = current?.origin?.kind === 'supplied'
    const bySource = T.groupBy(({ origin }: Given) => [precedence(origin)])(
      givens.filter(({ origin }) => !isSupplied || origin.kind !== 'default'),
    )
    for (const [[source], group] of bySource) {
      const gave =
        linesBySource(
          pastVeil,
          merger.merge(shape, group, () => false),
        ).get(source) ?? T.empty
      // A later tag can change what a text means, so what is in force is taken from the end result.
      const lines = isSupplied ? gave : T.mergeDeep(inForce.get(source) ?? T.empty)(gave)
      const removes = group.some((given) =>
        merger.layers.actions(shape, given).some(({ kind }) => kind === 'removal'),
      )
      const wasThere =
        explanations.at(-1)?.value !== undefined &&
        !(current?.origin && source > precedence(current.origin))
      if (!T.isEmpty(lines)) explanations.push(explanation(lines, veil.isSecret()))
      else if (removes && wasThere)
        explanations.push({ source: group[0].origin.source, value: undefined })
    }
    if (isSupplied)
      explanations.push(explanation(inForce.get(precedence(SUPPLIED)) ?? T.empty, veil.isSecret()))
    else if (!current && explanations.at(-1)?.value !== undefined) {
      // The member of a union that a later source chose has no place for it.
      const chooser = path
        .map((_, depth) => resolvedAt(root, path.slice(0, depth))?.origin)
        .filter((origin) => origin)
        .at(-1)
      explanations.push({ source: (chooser ?? DEFAULT).source, value: undefined })
    }
    return explanations.reverse()
  }
}
