// The function `explain`, which lists what each source gave for a path.
//
// A configuration keeps only the winning origin of each value, so the overridden values are
// recomputed. `layerValuesAt` follows the path down through every layer. Then each source's values
// are merged on their own, and redacted.
import * as T from '../../index.js'
import { childIn } from '../../schema/combine.js'
import type { Shape } from '../../schema/shape.js'
import { checkPath } from '../../support/arguments.js'
import type { AnyTree } from '../../support/model.js'
import { propertyOf } from '../../support/objects.js'
import type { Config } from '../model/config.js'
import { type LayerValue, type Input } from '../model/input.js'
import { DEFAULT, SUPPLIED, precedence, type Origin } from '../model/origin.js'
import { ProblemCollector } from '../model/problems.js'
import { REMOVE } from '../model/remove.js'
import { resolvedAt, type ResolvedNode } from '../model/resolved.js'
import { layersOf } from '../pipeline.js'
import { forEachKey, layerValueUnder, hasKeys } from '../resolving/layers.js'
import { Merger } from '../resolving/merge.js'
import { SECRET, hideInKey } from '../secrets/passwords.js'
import { publicOrigin } from '../secrets/public-problems.js'
import type { Redactor } from '../secrets/redactor.js'
import { stateOf, redactorOf, type State } from '../state.js'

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
  /**
   * The value, converted from text but not decoded, with secrets hidden. `undefined` if the source
   * removed the setting.
   */
  readonly value: unknown
}

/**
 * The value of each layer under `key`. A layer that replaces the whole parent counts as removing
 * the child.
 */
function layerValuesUnder(
  merger: Merger,
  shape: Shape,
  layerValues: ReadonlyArray<LayerValue>,
  above: T.Path,
  key: T.Key,
): LayerValue[] {
  return merger.withDefault(shape, layerValues, above).flatMap((layerValue) =>
    merger.layerReader.actions(shape, layerValue).flatMap((action) => {
      const parts: LayerValue[] = []
      if (hasKeys(action))
        forEachKey(
          action,
          (other, part) => void (String(other) === String(key) && parts.push(part)),
        )
      else parts.push({ value: REMOVE, origin: action.origin })
      if (action.kind === 'list')
        parts.push(layerValueUnder(action, key, propertyOf(action.value, key)))
      return parts
    }),
  )
}

/** The shape at a path, and every layer's value there, including the overridden ones. */
function layerValuesAt(
  { plan, input, choices }: State,
  path: T.Path,
): readonly [Shape, ReadonlyArray<LayerValue>] | undefined {
  const merger = new Merger(choices, new ProblemCollector())
  let [shape, layerValues, node] = [plan.rules.schema.shape, layersOf(plan), input]
  for (const [depth, key] of path.entries()) {
    const child = (node?.members && childIn(node.members, key)) ?? childIn(shape.members, key)
    if (!child) return undefined
    ;[shape, layerValues, node] = [
      child,
      layerValuesUnder(merger, shape, layerValues, path.slice(0, depth), key),
      node?.part(key),
    ]
  }
  const declared =
    shape.annotations.default && choices.defaults.at([...path], shape.annotations.default).declared
  return [shape, [{ value: declared as Input, origin: DEFAULT }, ...layerValues]]
}

interface ShownLeaf {
  readonly shown: unknown
  readonly origin: Origin
}

/** The redacted leaves of `node`, grouped by the precedence of their sources. */
function leavesBySource(
  redactor: Redactor,
  node: ResolvedNode | undefined,
): Map<number, T.Tree<T.Key, ShownLeaf>> {
  const bySource = new Map<number, T.Tree<T.Key, ShownLeaf>>()
  if (!node) return bySource
  redactor.forEachShownLeaf(node, (path, shown, { origin }) => {
    if (origin)
      bySource.set(
        precedence(origin),
        T.setInW(path, { shown, origin })(bySource.get(precedence(origin)) ?? T.empty),
      )
  })
  return bySource
}

function explanation(leaves: T.Tree<T.Key, ShownLeaf>, isSecret: boolean): Explanation {
  const origins = T.toFlat(leaves).map(([, { origin }]) => origin)
  const key = origins.every((origin) => origin.key === origins[0].key) ? origins[0].key : undefined
  const shown: AnyTree = T.fromFlat(
    Array.from(leaves, ([path, leaf]) => [path.map(hideInKey), leaf.shown] as const),
  )
  const nested = T.toNested(shown)
  return {
    ...publicOrigin({ ...origins[0], key }),
    value: isSecret ? SECRET : nested._tag === 'Right' ? nested.right : shown.toJSON(),
  }
}

/**
 * Lists what each source gave for a path, starting with the source that wins. A source that removed
 * the setting has the value `undefined`. The cost is linear in what the sources give at and above
 * the path.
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
    const [shape, layerValues] = layerValuesAt(state, path) ?? []
    if (!shape || !layerValues) return []
    const root = state.effective
    const [redactor, current] = [redactorOf(rules).at(path, root), resolvedAt(root, path)]
    const effective = leavesBySource(redactor, current)
    // The parents of an overridden value are not known. Each is assumed to be an object, so that an
    // opaque codec above the value still hides it.
    const overriddenRedactor = path.reduce(
      (above, key) => above.child(key, { key }),
      redactorOf(rules),
    )
    const merger = new Merger(state.choices, new ProblemCollector(), true)

    const explanations: Explanation[] = []
    const isSupplied = current?.origin?.kind === 'supplied'
    const bySource = T.groupBy(({ origin }: LayerValue) => [precedence(origin)])(
      layerValues.filter(({ origin }) => !isSupplied || origin.kind !== 'default'),
    )
    for (const [[source], group] of bySource) {
      const provided =
        leavesBySource(
          overriddenRedactor,
          merger.merge(shape, group, () => false),
        ).get(source) ?? T.empty
      // A later source can select another member of a union, and so change how a string is
      // converted. So the values that are in effect are taken from the final result.
      const leaves = isSupplied ? provided : T.mergeDeep(effective.get(source) ?? T.empty)(provided)
      const removes = group.some((layerValue) =>
        merger.layerReader.actions(shape, layerValue).some(({ kind }) => kind === 'removal'),
      )
      const wasThere =
        explanations.at(-1)?.value !== undefined &&
        !(current?.origin && source > precedence(current.origin))
      if (!T.isEmpty(leaves)) explanations.push(explanation(leaves, redactor.isSecret()))
      else if (removes && wasThere)
        explanations.push({ source: group[0].origin.source, value: undefined })
    }
    if (isSupplied)
      explanations.push(
        explanation(effective.get(precedence(SUPPLIED)) ?? T.empty, redactor.isSecret()),
      )
    else if (!current && explanations.at(-1)?.value !== undefined) {
      // A later source selected a member of a union that does not have this setting. List that
      // source as having removed it.
      const chooser = path
        .map((_, depth) => resolvedAt(root, path.slice(0, depth))?.origin)
        .filter((origin) => origin)
        .at(-1)
      explanations.push({ source: (chooser ?? DEFAULT).source, value: undefined })
    }
    return explanations.reverse()
  }
}
