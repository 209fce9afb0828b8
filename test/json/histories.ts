// Random histories of every operation, each forked from any earlier version, beside plain data.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { rightOf } from '../helpers/basics.js'
import { clone, isContainer, pathsIn, valueAt } from './helpers.js'

const isRecord = (value) => isContainer(value) && !Array.isArray(value)
const entriesOf = (value) => (isRecord(value) ? Object.entries(value) : [])
const put = (container, key, value) =>
  Array.isArray(container) ? container.toSpliced(key, 1, value) : { ...container, [key]: value }
const insert = (container, key, value) =>
  Array.isArray(container) ? container.toSpliced(key, 0, value) : put(container, key, value)
const without = (container, key) =>
  Array.isArray(container)
    ? container.toSpliced(key, 1)
    : Object.fromEntries(entriesOf(container).filter(([name]) => name !== key))
const edit = (value, [key, ...rest], f) =>
  key === undefined ? f(value) : put(value, key, edit(value[key], rest, f))
const merge = (old, given) =>
  isRecord(old) && isRecord(given)
    ? entriesOf(given).reduce(
        (all, [name, part]) =>
          put(all, name, Object.hasOwn(all, name) ? merge(all[name], part) : part),
        old,
      )
    : given
const prune = (value, key) =>
  Array.isArray(value)
    ? value.filter((_, at) => String(at) !== String(key)).map((item) => prune(item, key))
    : isRecord(value)
      ? Object.fromEntries(
          entriesOf(without(value, String(key))).map(([name, part]) => [name, prune(part, key)]),
        )
      : value

/** A container in the value, and a key that can be written in it. */
function placeIn(value, pick, name) {
  const containers = pathsIn(value).filter((path) => isContainer(valueAt(value, path)))
  const parent = containers[pick % containers.length]
  const container = parent && valueAt(value, parent)
  return parent && [parent, Array.isArray(container) ? (pick >> 4) % (container.length + 1) : name]
}

/** The path with a step by id for each item that `findIndex` finds by its first property. */
export const byIds = (value, path) =>
  path.map((key, at) => {
    const list = valueAt(value, path.slice(0, at))
    const [name, id] = (Array.isArray(list) && entriesOf(list[key])[0]) || []
    const has = (item) =>
      isRecord(item) && Object.hasOwn(item, name) && isDeepStrictEqual(item[name], id)
    return name !== undefined && list.findIndex(has) === key ? { [name]: id } : key
  })

/** The edit of a document and the plain result, or nothing where the step does not apply. */
function stepOn(value, [kind, pick, other, name, given]) {
  const path = pathsIn(value)[pick % pathsIn(value).length]
  const [parent, key] = placeIn(value, pick, name) ?? []
  const steps = (keys) => (other % 2 ? byIds(value, keys) : keys)
  const isList = parent && Array.isArray(valueAt(value, parent))
  const removed = () =>
    edit(value, path.slice(0, -1), (container) => without(container, path.at(-1)))

  if (kind === 'replace') return [J.setIn(path.map(String), given), edit(value, path, () => given)]
  if (kind === 'update')
    return [J.updateIn(steps(path), (old) => [old]), edit(value, path, (old) => [old])]
  if (kind === 'merge') return [J.merge(given), merge(value, given)]
  if (kind === 'prune') return [J.deleteMatching([T.DEEP, key ?? name]), prune(value, key ?? name)]
  if (!parent) return undefined
  if (kind === 'set')
    return [J.setIn(steps([...parent, key]), given), edit(value, parent, (c) => put(c, key, given))]
  if (kind === 'patch') {
    const patch = J.patch([
      { op: 'copy', from: J.formatPointer(path), path: J.formatPointer([...parent, key]) },
    ])
    return [
      (doc) => rightOf(patch(doc)),
      edit(value, parent, (c) => insert(c, key, valueAt(value, path))),
    ]
  }
  if (kind === 'insert' && isList)
    return [
      J.insertIn(steps([...parent, key]), given),
      edit(value, parent, (c) => insert(c, key, given)),
    ]
  if (kind === 'append' && isList)
    return [J.appendIn(steps(parent), given), edit(value, parent, (c) => [...c, given])]
  if (kind === 'produce' && isList)
    return [
      J.produce((d) => void valueAt(d, parent).reverse()),
      edit(value, parent, (c) => c.toReversed()),
    ]
  if (path.length === 0) return undefined
  if (kind === 'delete') return [J.deleteIn(steps(path)), removed()]
  if (kind !== 'move') return undefined

  const [into, as] = placeIn(removed(), other, name)
  const to = [...into, as]
  if (path.every((step, at) => String(step) === String(to[at]))) return undefined
  const isRename =
    String(into) === String(path.slice(0, -1)) &&
    into.length === path.length - 1 &&
    typeof as === 'string'
  const renamed = (c) =>
    Object.fromEntries(entriesOf(c).map(([n, part]) => [n === path.at(-1) ? as : n, part]))
  return [
    J.moveIn(steps(path), to),
    isRename && !Object.hasOwn(valueAt(value, into), as)
      ? edit(value, into, renamed)
      : edit(removed(), into, (c) => insert(c, as, valueAt(value, path))),
  ]
}

const KINDS =
  'set set replace update insert append delete delete move move merge prune patch produce'.split(
    ' ',
  )

/** Every version, as `{ doc, value, from, given }`. */
export const historiesOf = (values, names) =>
  fc
    .tuple(
      values,
      fc.array(
        fc.tuple(
          fc.oneof(fc.constant(0), fc.nat()),
          fc.boolean(),
          fc.tuple(fc.constantFrom(...KINDS), fc.nat(), fc.nat(), names, values),
        ),
        { maxLength: 15, size: 'max' },
      ),
    )
    .map(([start, steps]) => {
      const versions = [{ doc: J.fromValue(start), value: start, given: start }]
      for (const [back, isRead, step] of steps) {
        const from = versions.at(-1 - (back % versions.length))
        if (isRead) J.toValue(from.doc)
        const [onDoc, value] = stepOn(from.value, step) ?? []
        if (onDoc)
          versions.push({
            doc: onDoc(from.doc),
            value,
            from,
            given: step[4],
            snapshot: clone(step[4]),
          })
      }
      return versions
    })
