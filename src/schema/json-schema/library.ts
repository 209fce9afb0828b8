// The `Library` for a schema that is known only through its JSON Schema, such as one of valibot,
// ArkType or Effect.
//
// A JSON Schema does not show transforms, fallbacks, or which defaults come from a function. So a
// declared default is reported only once it is confirmed: either the decoded value has it, or
// giving it as input leads to the same value.
import type { Key, Path } from '../../support/model.js'
import { isArray, isObject, isPlainContainer, propertyOf, valueAt } from '../../support/objects.js'
import { childIn } from '../combine.js'
import { looksEqual } from '../equality.js'
import {
  LIBRARY_DEFAULTS,
  membersFor,
  type AnnotatedInput,
  type Finding,
  type Library,
  type WholeInput,
} from '../library.js'
import type { MadeDefault } from '../made-defaults.js'
import { overlay } from '../overlay.js'
import { fieldKeys, isContainer, passes } from '../query.js'
import type { Schema, Shape } from '../shape.js'

type Candidate = readonly [Path, unknown]

/**
 * Walks the input with its shape. It gives the absent places that declare a default, and the
 * findings for fallbacks and dropped keys.
 */
function collectFindings(
  root: Shape,
  { input, defaults }: WholeInput,
  value: unknown,
): [Array<[Path, MadeDefault]>, Finding[]] {
  const absent: Array<[Path, MadeDefault]> = []
  const findings: Finding[] = []

  function visitAbsent(shape: Shape, path: Path): void {
    if (!shape.annotations.default) return
    const made = defaults.at(path, shape.annotations.default)
    absent.push([path, made])
    const [member, second] = shape.members.filter(isContainer)
    for (const [key, field] of isPlainContainer(made.declared) && !second
      ? (member?.fields ?? [])
      : [])
      if (propertyOf(made.declared, key) === undefined) visitAbsent(field.shape, [...path, key])
  }

  function visit(shape: Shape, node: AnnotatedInput | undefined, path: Path): void {
    if (!node) return visitAbsent(shape, path)
    // The whole input was valid, so a part that does not match its shape must have been replaced by
    // a fallback.
    if (!isObject(node.data) && !passes(shape, node.data))
      findings.push({ kind: 'fallback', path, shape, declared: undefined })
    const members = membersFor(shape, node)
    for (const key of new Set<Key>([...node.keys(), ...fieldKeys(members)])) {
      const child = childIn(members, key)
      if (child) visit(child, node.part(key), [...path, key])
      else if (!isArray(node.data) && valueAt(value, [...path, key]) === undefined)
        findings.push({ kind: 'dropped', path: [...path, key] })
    }
  }
  visit(root, input, [])
  return [absent, findings]
}

/**
 * Decodes the data again with the candidates added as input, and gives the paths where the result
 * agrees with `value`. If a transform has moved a path, the nearest container above it is compared.
 */
function confirm(
  schema: Schema,
  data: unknown,
  value: unknown,
  candidates: Candidate[],
): Set<Path> {
  const result = candidates.length > 0 ? schema.decode(overlay(data, candidates)) : undefined
  const agrees = (path: Path): boolean => {
    const gap = path.findIndex((_, at) => valueAt(value, path.slice(0, at + 1)) === undefined)
    const nearest = gap < 0 ? path : path.slice(0, gap)
    return (
      result?.ok === true && looksEqual(valueAt(result.value, nearest), valueAt(value, nearest))
    )
  }
  return new Set(candidates.map(([path]) => path).filter(agrees))
}

function findingsOf(schema: Schema, whole: WholeInput, data: unknown, value: unknown): Finding[] {
  const [absent, findings] = collectFindings(schema.shape, whole, value)
  const declared = absent.map(([path, made]): Candidate => [path, made.declared])
  const appearsInOutput = ([path, candidate]: Candidate): boolean =>
    looksEqual(valueAt(value, path), candidate)
  const confirmed = declared.every(appearsInOutput)
    ? new Set<Path>()
    : confirm(schema, data, value, declared)
  for (const candidate of declared.filter(appearsInOutput)) confirmed.add(candidate[0])

  // A default that is not confirmed may come from a function that gives a new value each time. So
  // try the value that was decoded.
  const outputs = absent.flatMap(([path]): Candidate[] =>
    confirmed.has(path) || valueAt(value, path) === undefined ? [] : [[path, valueAt(value, path)]],
  )
  const made = confirm(schema, data, value, outputs)
  for (const [path, entry] of absent) {
    if (made.has(path)) entry.declared = entry.output = valueAt(value, path)
    else if (!confirmed.has(path)) continue
    findings.push({ kind: 'default', path, declared: entry.declared, input: entry.declared })
  }
  return findings
}

export const JSON_SCHEMA: Library = {
  ...LIBRARY_DEFAULTS,

  decode(schema, whole) {
    const [absent] = whole.defaults.hasEarlier
      ? collectFindings(schema.shape, whole, undefined)
      : [[]]
    const kept = absent.filter(([, { output }]) => output !== undefined)
    const data = overlay(
      whole.input?.data,
      kept.map(([path, { output }]) => [path, output]),
    )
    const result = schema.decode(data)
    return result.ok
      ? { ...result, findings: () => findingsOf(schema, whole, data, result.value) }
      : result
  },
}
