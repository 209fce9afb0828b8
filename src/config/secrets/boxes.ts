// Checks that every value which `redact` has boxed belongs to a setting that is known to be secret.
//
// A box is the `Redacted` wrapper from schema/box.ts. It protects only the decoded value, whereas
// `describe`, `explain` and problems show the input. If a schema calls `redact` where we cannot see
// the call, such as inside a transform function, the input would be shown in full. So after a
// successful decode, we search the value for new boxes and throw if the input of one is not hidden.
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
import { resolvedAt, type ResolvedNode } from '../model/resolved.js'
import { hideInKey } from './passwords.js'
import { isMask, type Redactor } from './redactor.js'

/** The children of an object, an array or a built-in collection. Getters are not run. */
function entriesOf(value: object): Entries {
  if (isArray(value)) return value.entries()
  const entries = builtInEntries(value)
  // A key can be a box too: the members of a `Set` are its keys.
  if (entries) return [...entries].flatMap((entry) => [entry, ['', entry[0]]])
  return Object.keys(value).map((name) => [
    name,
    Object.getOwnPropertyDescriptor(value, name)?.value,
  ])
}

/** The path and the content of each new box in a decoded value. */
function boxesIn(
  root: unknown,
  isNewBox: DecodedValue['isNewBox'],
): Array<readonly [T.Path, unknown]> {
  const boxes: Array<readonly [T.Path, unknown]> = []
  const seen = new Set<object>()
  const path: T.Key[] = []
  function visit(value: object): void {
    if (isBox(value)) return void (isNewBox(value) && boxes.push([path.slice(), contentOf(value)]))
    if (seen.has(value)) return
    seen.add(value)
    for (const [key, part] of entriesOf(value)) {
      if (!isObject(part)) continue
      path.push(typeof key === 'number' || typeof key === 'string' ? key : '')
      visit(part)
      path.pop()
    }
  }
  if (isObject(root)) visit(root)
  return boxes
}

/** The values that are already hidden. A transform may copy one elsewhere and box it there. */
function knownSecrets(
  shape: Shape,
  redactor: Redactor,
  input: ResolvedNode | undefined,
): unknown[] {
  const known: unknown[] = []
  if (input)
    redactor.forEachShownLeaf(
      input,
      (_, shown, { data }) => void (isMask(shown) && known.push(data)),
    )
  for (const { path, after } of libraryOf(shape).rewritesOf(shape, input?.data))
    if (isBox(after) && !redactor.at(path, input).isPublic()) known.push(contentOf(after))
  return known
}

/**
 * A decoded value and its input. `isNewBox` tells whether `redact` made a box during that decode.
 */
interface DecodedValue {
  readonly input: ResolvedNode | undefined
  readonly value: unknown
  readonly isNewBox: (box: object) => boolean
}

/** Throws if `redact` has boxed a value whose input would still be shown. */
export function checkBoxes(
  usage: string,
  shape: Shape,
  redactor: Redactor,
  { input, value, isNewBox }: DecodedValue,
): void {
  let known: unknown[] | undefined
  for (const [path, content] of boxesIn(value, isNewBox)) {
    // A transform may have put the box at a path that is not a setting. Its content then came from
    // the nearest setting above that path.
    let setting = path
    while (!shapeAt(shape, setting)) setting = setting.slice(0, -1)
    const [here, node] = [redactor.at(setting, input), resolvedAt(input, setting)]
    if (here.isSecret()) continue
    let exposedPath = here.isPublic() ? setting : undefined
    if (node)
      here.forEachShownLeaf(
        node,
        (below, shown) => void (shown === content && (exposedPath = [...setting, ...below])),
      )
    if (!exposedPath) continue
    known ??= knownSecrets(shape, redactor, input)
    if (known.some((secret) => looksEqual(secret, content))) continue
    const place = exposedPath.map(hideInKey)
    throw usageError(
      'invalid-argument',
      usage,
      place,
      `redact was called on a value from ${showPath(place)}, but that setting is not marked as secret, so its input would be shown. List the setting in the option secrets.`,
    )
  }
}
