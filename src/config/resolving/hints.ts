// Two pieces of a problem's message: the value that was given, and a hint about an option of the
// source that would fix the problem.
import { accepts } from '../../schema/libraries.js'
import type { Shape } from '../../schema/shape.js'
import { isObject, isPlainContainer } from '../../support/objects.js'
import { showValue } from '../../support/show-value.js'
import { kindOf } from '../../support/text.js'
import { conversionsOf } from '../model/conversions.js'
import { RawText } from '../model/input.js'
import type { ResolvedNode } from '../model/resolved.js'
import { HIDDEN, isMask, type Redactor } from '../secrets/redactor.js'
import { hasReference } from '../sources/expand.js'

/**
 * Formats a value for a message. For an object or an array only the kind is shown, because its
 * contents are the values of other settings.
 */
export function showInput(
  redactor: Redactor,
  node: ResolvedNode,
  isUrl = redactor.expectsUrl(),
): string {
  if (isObject(node.data)) return kindOf(node.data)
  const shown = redactor.value(node)
  if (isMask(shown)) return shown
  return isUrl && typeof shown === 'string' && shown !== '' ? HIDDEN : showValue(shown, 80)
}

/** A sentence that suggests an option of the source which would fix the value, or `''`. */
export function optionHint(shape: Shape, { data, origin, text }: ResolvedNode): string {
  if (text?.text === '' && origin?.key !== undefined)
    return ' To skip empty variables, pass the option ignoreEmpty.'
  if (!origin?.isDocument || text) return ''
  if (data === null) return ' If null means "take it out", pass the option nullRemoves.'
  if (typeof data !== 'string') return ''
  if (hasReference(data)) return ' To fill in variables, pass the option expand.'
  const [converted] = conversionsOf(shape, new RawText(data))
  const converts = isPlainContainer(converted)
    ? !shape.has('any')
    : converted !== undefined && converted !== data && accepts(shape, converted)
  return converts ? ' To convert strings, pass the option text.' : ''
}
