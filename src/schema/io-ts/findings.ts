// Collecting the findings of an io-ts decode: where a default or a fallback was used, and where a
// key was dropped. io-ts does not report these, so the input and the decoded value are walked
// together and compared.
import type { Key } from '../../support/model.js'
import { isArray, isPlainContainer, propertyOf } from '../../support/objects.js'
import { childIn } from '../combine.js'
import { membersFor, type AnnotatedInput, type Finding } from '../library.js'
import { anyShape, fieldKeys, isContainer } from '../query.js'
import type { Shape } from '../shape.js'
import { codecOf } from './codec.js'
import { encode } from './encode.js'
import { usedFallback } from './fallback.js'
import { isCustom } from './built-in.js'

/**
 * Whether a shape, or any inside it, can supply a value or is a union of containers. Other shapes
 * have no findings, and are skipped.
 */
const canHaveFindings = /* @__PURE__ */ anyShape(
  (shape) =>
    shape.annotations.default !== undefined ||
    isCustom(shape) ||
    shape.members.filter((member) => member.kind === 'any' || isContainer(member)).length > 1,
)

const isNone = (value: unknown): boolean =>
  value === undefined || propertyOf(value, '_tag') === 'None'

/** Encodes a value that the codec supplied. `undefined` and `none` count as nothing supplied. */
export const encodeSupplied = (shape: Shape, value: unknown): unknown =>
  isNone(value) ? undefined : encode(shape, value)

/** The findings for the part at the path `start`, which decoded `input` to `decoded`. */
export function collectFindings(
  root: Shape,
  input: AnnotatedInput | undefined,
  decoded: unknown,
  start: ReadonlyArray<Key> = [],
): Finding[] {
  const findings: Finding[] = []
  const path = [...start]

  function visit(shape: Shape, node: AnnotatedInput | undefined, value: unknown): void {
    if (node && !canHaveFindings(shape)) return
    if (node && usedFallback(shape, node.data, value)) {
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
    // In a union, the codec may have chosen another member than the merge did, and dropped the keys
    // that this member lacks.
    const dropsKeys = isAligned && node.members !== undefined && !isArray(value)

    const visitKey = (key: Key): void => {
      const child = childIn(members, key)
      const isDropped = dropsKeys && propertyOf(value, key) === undefined
      if (!isDropped && !(child && canHaveFindings(child))) return
      const part = node.part(key)
      path.push(key)
      if (isDropped && part) findings.push({ kind: 'dropped', path: [...path] })
      else if (child && isAligned && (!part || Object.hasOwn(value, key as string)))
        visit(child, part, propertyOf(value, key))
      else if (child) {
        const result = codecOf(child).decode(part?.data)
        visit(child, part, result.ok ? result.value : undefined)
      }
      path.pop()
    }
    const isPlainList =
      isArray(node.data) &&
      members.every(({ rest, fields }) => !fields && rest && !canHaveFindings(rest))
    if (!isPlainList) for (const key of node.keys()) visitKey(key)
    for (const key of fieldKeys(members))
      if (propertyOf(node.data, key) === undefined) visitKey(key)
  }

  visit(root, input, decoded)
  return findings
}
