// What a message shows of an input, and which option of its source would mend it.
import { accepts } from '../../schema/libraries.js'
import type { Shape } from '../../schema/shape.js'
import { isObject, isPlainContainer } from '../../support/objects.js'
import { showValue } from '../../support/show-value.js'
import { kindOf } from '../../support/text.js'
import { readingsOf } from '../model/conversions.js'
import { Text } from '../model/input.js'
import type { Resolved } from '../model/resolved.js'
import { isCover, type Veil } from '../secrets/veil.js'
import { hasReference } from '../sources/expand.js'

/** A value in a message. A container's contents are never shown: they are its neighbours' values. */
export function showInput(veil: Veil, node: Resolved): string {
  if (isObject(node.data)) return kindOf(node.data)
  const shown = veil.value(node)
  return isCover(shown) ? shown : showValue(shown, 80)
}

/** The option of a source that would mend a value. */
export function optionHint(shape: Shape, { data, origin, text }: Resolved): string {
  if (text?.text === '' && origin?.key !== undefined)
    return ' To skip empty variables, pass the option ignoreEmpty.'
  if (!origin?.isDocument || text) return ''
  if (data === null) return ' If null means "take it out", pass the option nullRemoves.'
  if (typeof data !== 'string') return ''
  if (hasReference(data)) return ' To fill in variables, pass the option expand.'
  const [reading] = readingsOf(shape, new Text(data))
  const converts = isPlainContainer(reading)
    ? !shape.has('any')
    : reading !== undefined && reading !== data && accepts(shape, reading)
  return converts ? ' To convert strings, pass the option text.' : ''
}
