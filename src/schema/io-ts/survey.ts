// Where a codec supplied a value or left one out. io-ts declares neither, so its value is read back.
import type { Key } from '../../support/model.js'
import { isArray, isPlainContainer, propertyOf } from '../../support/objects.js'
import { childIn } from '../combine.js'
import { membersFor, type AnnotatedInput, type Finding } from '../library.js'
import { anyShape, fieldKeys, isContainer } from '../query.js'
import type { Shape } from '../shape.js'
import { codecOf } from './codec.js'
import { encode } from './encode.js'
import { replacedInput } from './fallback.js'
import { isCustom } from './stock.js'

/** Whether a codec, there or beneath, can supply a value or choose among containers. */
const isNotable = /* @__PURE__ */ anyShape(
  (shape) =>
    shape.annotations.default !== undefined ||
    isCustom(shape) ||
    shape.members.filter((member) => member.kind === 'any' || isContainer(member)).length > 1,
)

const isNone = (value: unknown): boolean =>
  value === undefined || propertyOf(value, '_tag') === 'None'

/** A value that the codec supplied, as input. */
export const encodeSupplied = (shape: Shape, value: unknown): unknown =>
  isNone(value) ? undefined : encode(shape, value)

/** The findings for a part that lies at `start`, and that `input` decoded to `decoded`. */
export function survey(
  root: Shape,
  input: AnnotatedInput | undefined,
  decoded: unknown,
  start: ReadonlyArray<Key> = [],
): Finding[] {
  const findings: Finding[] = []
  const path = [...start]

  function visit(shape: Shape, node: AnnotatedInput | undefined, value: unknown): void {
    if (node && !isNotable(shape)) return
    if (node && replacedInput(shape, node.data, value)) {
      findings.push({
        kind: 'fallback',
        path: [...path],
        shape,
        declared: encodeSupplied(shape, value),
      })
    } else if (!node || (node.data === null && value !== null)) {
      const declared = encodeSupplied(shape, value)
      if (declared !== undefined && declared !== node?.data)
        findings.push({ kind: 'default', path: [...path], declared })
    } else if (isPlainContainer(node.data)) visitParts(shape, node, value)
  }

  function visitParts(shape: Shape, node: AnnotatedInput, value: unknown): void {
    const members = membersFor(shape, node)
    if (members.every(({ kind }) => kind === 'any')) return
    const isAligned =
      isPlainContainer(value) &&
      isArray(value) === isArray(node.data) &&
      !members.some(({ wrapped }) => wrapped)
    // Of a union, the codec may have taken another member, and left out what that one does not know.
    const dropsKeys = isAligned && node.members !== undefined && !isArray(value)

    const visitKey = (key: Key): void => {
      const child = childIn(members, key)
      const isDropped = dropsKeys && propertyOf(value, key) === undefined
      if (!isDropped && !(child && isNotable(child))) return
      const part = node.part(key)
      path.push(key)
      if (isDropped && part) findings.push({ kind: 'dropped', path: [...path] })
      else if (child && isAligned && (!part || Object.hasOwn(value, key as string)))
        visit(child, part, propertyOf(value, key))
      else if (child) {
        const verdict = codecOf(child).decode(part?.data)
        visit(child, part, verdict.ok ? verdict.value : undefined)
      }
      path.pop()
    }
    const isPlainList =
      isArray(node.data) && members.every(({ rest, fields }) => !fields && rest && !isNotable(rest))
    if (!isPlainList) for (const key of node.keys()) visitKey(key)
    for (const key of fieldKeys(members))
      if (propertyOf(node.data, key) === undefined) visitKey(key)
  }

  visit(root, input, decoded)
  return findings
}
