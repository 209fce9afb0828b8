// A library that is known only by its JSON Schema. That does not show transforms, fallbacks or which
// defaults a function makes. So a default counts only once the validator has confirmed it.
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
import type { Made } from '../made-defaults.js'
import { overlay } from '../overlay.js'
import { fieldKeys, isContainer, passes } from '../query.js'
import type { Schema, Shape } from '../shape.js'

type Candidate = readonly [Path, unknown]

/** The places that are left to a default, and the findings that the description alone gives. */
function survey(
  root: Shape,
  { input, defaults }: WholeInput,
  value: unknown,
): [Array<[Path, Made]>, Finding[]] {
  const left: Array<[Path, Made]> = []
  const findings: Finding[] = []

  function visitAbsent(shape: Shape, path: Path): void {
    if (!shape.annotations.default) return
    const made = defaults.at(path, shape.annotations.default)
    left.push([path, made])
    const [member, rival] = shape.members.filter(isContainer)
    for (const [key, field] of isPlainContainer(made.declared) && !rival
      ? (member?.fields ?? [])
      : [])
      if (propertyOf(made.declared, key) === undefined) visitAbsent(field.shape, [...path, key])
  }

  function visit(shape: Shape, node: AnnotatedInput | undefined, path: Path): void {
    if (!node) return visitAbsent(shape, path)
    // The whole has passed, so what does not fit its description was replaced.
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
  return [left, findings]
}

/**
 * The paths at which a candidate, given as input, brings about what the value has there. Where a
 * transform has moved that, the nearest container is compared.
 */
function confirm(
  schema: Schema,
  data: unknown,
  value: unknown,
  candidates: Candidate[],
): Set<Path> {
  const verdict = candidates.length > 0 ? schema.decode(overlay(data, candidates)) : undefined
  const agrees = (path: Path): boolean => {
    const gap = path.findIndex((_, at) => valueAt(value, path.slice(0, at + 1)) === undefined)
    const nearest = gap < 0 ? path : path.slice(0, gap)
    return (
      verdict?.ok === true && looksEqual(valueAt(verdict.value, nearest), valueAt(value, nearest))
    )
  }
  return new Set(candidates.map(([path]) => path).filter(agrees))
}

function findingsOf(schema: Schema, whole: WholeInput, data: unknown, value: unknown): Finding[] {
  const [left, findings] = survey(schema.shape, whole, value)
  const declared = left.map(([path, made]): Candidate => [path, made.declared])
  const isPlain = ([path, candidate]: Candidate): boolean =>
    looksEqual(valueAt(value, path), candidate)
  const sure = declared.every(isPlain) ? new Set<Path>() : confirm(schema, data, value, declared)
  for (const candidate of declared.filter(isPlain)) sure.add(candidate[0])

  // Any other default may have been made by a function, and then the value has it.
  const outputs = left.flatMap(([path]): Candidate[] =>
    sure.has(path) || valueAt(value, path) === undefined ? [] : [[path, valueAt(value, path)]],
  )
  const made = confirm(schema, data, value, outputs)
  for (const [path, entry] of left) {
    if (made.has(path)) entry.declared = entry.output = valueAt(value, path)
    else if (!sure.has(path)) continue
    findings.push({ kind: 'default', path, declared: entry.declared, input: entry.declared })
  }
  return findings
}

export const JSON_SCHEMA: Library = {
  ...LIBRARY_DEFAULTS,

  decode(schema, whole) {
    const [left] = whole.defaults.hasEarlier ? survey(schema.shape, whole, undefined) : [[]]
    const kept = left.filter(([, { output }]) => output !== undefined)
    const data = overlay(
      whole.input?.data,
      kept.map(([path, { output }]) => [path, output]),
    )
    const verdict = schema.decode(data)
    return verdict.ok
      ? { ...verdict, findings: () => findingsOf(schema, whole, data, verdict.value) }
      : verdict
  },
}
