// A box in the value tells that its setting is secret, which all that shows the input has to know too.
import type * as T from '../../index.js'
import { contentOf, isBox } from '../../schema/box.js'
import { shapeAt } from '../../schema/combine.js'
import { looksEqual } from '../../schema/equality.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Shape } from '../../schema/shape.js'
import { usageError } from '../../support/arguments.js'
import { builtInEntries, type Entries } from '../../support/built-ins.js'
import { isArray, isObject } from '../../support/objects.js'
import { showPath } from '../../support/text.js'
import { resolvedAt, type Resolved } from '../model/resolved.js'
import { hideInKey } from './passwords.js'
import { isCover, type Veil } from './veil.js'

/** The parts of an object, without running a getter. */
function partsIn(value: object): Entries {
  if (isArray(value)) return value.entries()
  const entries = builtInEntries(value)
  // A key may be a box too, as a set's member is.
  if (entries) return [...entries].flatMap((entry) => [entry, ['', entry[0]]])
  return Object.keys(value).map((name) => [
    name,
    Object.getOwnPropertyDescriptor(value, name)?.value,
  ])
}

function boxesIn(root: unknown, isNewBox: Boxed['isNewBox']): Array<readonly [T.Path, unknown]> {
  const boxes: Array<readonly [T.Path, unknown]> = []
  const seen = new Set<object>()
  const path: T.Key[] = []
  function visit(value: object): void {
    if (isBox(value)) return void (isNewBox(value) && boxes.push([path.slice(), contentOf(value)]))
    if (seen.has(value)) return
    seen.add(value)
    for (const [key, part] of partsIn(value)) {
      if (!isObject(part)) continue
      path.push(typeof key === 'number' || typeof key === 'string' ? key : '')
      visit(part)
      path.pop()
    }
  }
  if (isObject(root)) visit(root)
  return boxes
}

/** What is known to be secret, and so may be boxed wherever a transform has copied it to. */
function knownSecrets(shape: Shape, veil: Veil, input: Resolved | undefined): unknown[] {
  const known: unknown[] = []
  if (input)
    veil.forEachLine(input, (_, shown, { data }) => void (isCover(shown) && known.push(data)))
  for (const { path, after } of libraryOf(shape).rewritesOf(shape, input?.data))
    if (isBox(after) && !veil.at(path, input).isPublic()) known.push(contentOf(after))
  return known
}

/** A value, and which of the boxes in it `redact` made while it was decoded from `input`. */
interface Boxed {
  readonly input: Resolved | undefined
  readonly value: unknown
  readonly isNewBox: (box: object) => boolean
}

/** Throws if `redact` has boxed what would be shown. */
export function checkBoxes(
  usage: string,
  shape: Shape,
  veil: Veil,
  { input, value, isNewBox }: Boxed,
): void {
  let known: unknown[] | undefined
  for (const [path, content] of boxesIn(value, isNewBox)) {
    // A transform may have put it where no setting is. Then it came from the nearest one above.
    let setting = path
    while (!shapeAt(shape, setting)) setting = setting.slice(0, -1)
    const [here, node] = [veil.at(setting, input), resolvedAt(input, setting)]
    if (here.isSecret()) continue
    let open = here.isPublic() ? setting : undefined
    if (node)
      here.forEachLine(
        node,
        (below, shown) => void (shown === content && (open = [...setting, ...below])),
      )
    if (!open) continue
    known ??= knownSecrets(shape, veil, input)
    if (known.some((secret) => looksEqual(secret, content))) continue
    const place = open.map(hideInKey)
    throw usageError(
      'invalid-argument',
      usage,
      place,
      `redact has boxed what comes from ${showPath(place)}, but that is not secret, so it would be shown. List the setting in the option secrets.`,
    )
  }
}
