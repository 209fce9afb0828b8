// What the schema puts beneath the sources: a default to merge with, or an empty object.
import { once } from '../../schema/graph.js'
import { libraryOf } from '../../schema/libraries.js'
import type { MadeDefaults } from '../../schema/made-defaults.js'
import { passes } from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import type { Path } from '../../support/model.js'
import { isPlainContainer, isPlainObject } from '../../support/objects.js'
import type { Given, Input } from '../model/input.js'
import { hasKeys, type Layers } from './layers.js'

/** An absent required object reads as `{}`, unless its schema has something else for that. */
export const isImplied = /* @__PURE__ */ once((shape: Shape): boolean => {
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
  readonly givens: ReadonlyArray<Given>
  readonly path: Path
  readonly isRequired: () => boolean
}

/** Most libraries supply a default themselves. It is then a layer only where a source gives a part of it. */
export function defaultBeneath(
  { shape, givens, path, isRequired }: MergeSite,
  layers: Layers,
  defaults: MadeDefaults,
): Input {
  const owner = shape.annotations.default
  if (!owner || libraryOf(shape).appliesDefaultsAsLayer) return owner?.make() as Input
  if (!shape.has('object') && !shape.has('array') && !shape.has('any')) return undefined

  const { kind, actions } = layers.outcome(shape, givens)
  const hasPart =
    kind === 'absent'
      ? actions.some((action) => layers.removes(shape, action))
      : hasKeys(actions[0])
  if (!hasPart && (kind !== 'absent' || !isRequired())) return undefined
  const { declared } = defaults.at([...path], owner)
  if (hasPart) return isPlainContainer(declared) ? (owner.asInput(declared) as Input) : undefined
  // The library requires the section all the same, so it may not supply this default.
  return isPlainObject(declared) && owner.isSameAsOmitted(declared)
    ? (declared as Input)
    : undefined
}
