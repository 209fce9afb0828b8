// Decides what the schema adds below the sources in a merge: a default to merge with, or an empty
// object for a required section.
import { once } from '../../schema/graph.js'
import { libraryOf } from '../../schema/libraries.js'
import type { MadeDefaults } from '../../schema/made-defaults.js'
import { passes } from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import type { Path } from '../../support/model.js'
import { isPlainContainer, isPlainObject } from '../../support/objects.js'
import type { LayerValue, Input } from '../model/input.js'
import { hasKeys, type LayerReader } from './layers.js'

/**
 * Whether a required object that no source gives is treated as `{}`. It is, unless the schema has
 * its own result for a missing value, such as a default or a fallback.
 */
export const isImpliedEmptyObject = /* @__PURE__ */ once((shape: Shape): boolean => {
  const library = libraryOf(shape)
  if (
    shape.members.length === 0 ||
    !shape.members.every(({ kind, wrapped }) => kind === 'object' && !wrapped)
  )
    return false
  if (shape.annotations.default && !library.appliesDefaultsAsLayer) return false
  return !((library.isCustom(shape) || shape.annotations.default) && passes(shape, undefined))
})

interface MergeSite {
  readonly shape: Shape
  readonly layerValues: ReadonlyArray<LayerValue>
  readonly path: Path
  readonly isRequired: () => boolean
}

/**
 * The default to merge as the lowest layer at this path, or `undefined`.
 *
 * With io-ts, a default is always merged. Other libraries apply a default themselves when nothing
 * is given. For them it is needed mainly when a source sets or removes only a part of the value, so
 * that the rest still comes from the default.
 */
export function defaultToMerge(
  { shape, layerValues, path, isRequired }: MergeSite,
  layerReader: LayerReader,
  defaults: MadeDefaults,
): Input {
  const declaration = shape.annotations.default
  if (!declaration || libraryOf(shape).appliesDefaultsAsLayer) return declaration?.make() as Input
  if (!shape.has('object') && !shape.has('array') && !shape.has('any')) return undefined

  const { kind, actions } = layerReader.outcome(shape, layerValues)
  const hasPart =
    kind === 'absent'
      ? actions.some((action) => layerReader.removes(shape, action))
      : hasKeys(actions[0])
  if (!hasPart && (kind !== 'absent' || !isRequired())) return undefined
  const { declared } = defaults.at([...path], declaration)
  if (hasPart)
    return isPlainContainer(declared) ? (declaration.asInput(declared) as Input) : undefined
  // The section is required although it has a default, so the library might not apply that default.
  return isPlainObject(declared) && declaration.isSameAsOmitted(declared)
    ? (declared as Input)
    : undefined
}
