// The races of `vivitree/json`.
import fastJsonPatch from 'fast-json-patch'
import { fromJS } from 'immutable'
import { immutableJSONPatch } from 'immutable-json-patch'
import { create as createDiffer } from 'jsondiffpatch'
import { create } from 'mutative'
import * as J from 'vivitree/json'
import { assigning, immer } from './peers.js'
import { repeating, writingAt } from './race.js'
import { shuffled } from './workloads.js'

const toJS = (map) => map.toJS()

function drafting(writing, document) {
  return {
    immer: writing(document, undefined, (state, path, value) =>
      immer.produce(state, assigning(path, value)),
    ),
    mutative: writing(document, undefined, (state, path, value) =>
      create(state, assigning(path, value)),
    ),
  }
}

/** Five replacements, two additions, a removal and two tests. */
function tenOperations({ document, paths }) {
  const distinct = [...new Map(paths.map((path) => [String(path.slice(0, 2)), path])).values()]
  const valueAt = (path) => path.reduce((inner, key) => inner[key], document)
  const beside = (path) => [...path.slice(0, -1), typeof path.at(-1) === 'number' ? 0 : 'added']
  return distinct.slice(0, 10).map((path, at) => {
    if (at < 2) return { op: 'test', path: J.formatPointer(path), value: valueAt(path) }
    if (at < 7) return { op: 'replace', path: J.formatPointer(path), value: -at }
    if (at < 9) return { op: 'add', path: J.formatPointer(beside(path)), value: { n: at } }
    return { op: 'remove', path: J.formatPointer(path.slice(0, 2)) }
  })
}

/** A list of the document's parts with ids, against a fresh parse of it after `change`. */
const diffingById = (change) => ({
  against: ['jsondiffpatch'],
  target: [1],
  contenders({ document }) {
    const parts = Object.values(document)
    const before = (parts.find(Array.isArray) ?? parts).map((part, id) => ({ ...part, id }))
    const after = JSON.parse(JSON.stringify(change(before)))
    const [old, next] = [before, after].map((value) => J.fromValue(value))
    const peer = createDiffer({ objectHash: ({ id }) => id })
    return {
      vivitree: repeating(
        () => J.diff(old, next, { lists: { by: 'id' } }),
        (operations) => J.toValue(J.patch(operations)(old).right),
      ),
      jsondiffpatch: repeating(
        () => peer.diff(before, after),
        (delta) => peer.patch(structuredClone(before), delta),
      ),
    }
  },
})

export const jsonOperations = {
  'J.setIn': {
    against: ['Immutable.js', 'immer', 'mutative'],
    target: [2],
    checked: 4,
    contenders({ document, paths }) {
      const writing = writingAt(paths)
      return {
        vivitree: writing(J.fromValue(document), J.toValue, (doc, path, value) =>
          J.setIn(path, value)(doc),
        ),
        'Immutable.js': writing(fromJS(document), toJS, (map, path, value) =>
          map.setIn(path, value),
        ),
        ...drafting(writing, document),
      }
    },
  },

  'J.diff, ten edits apart': {
    against: ['fast-json-patch'],
    target: [1],
    contenders({ document, paths }) {
      const edits = paths.slice(0, 10)
      const before = J.fromValue(document)
      const after = edits.reduce((doc, path) => J.setIn(path, -1)(doc), before)
      const edited = edits.reduce(
        (state, path) => immer.produce(state, assigning(path, -1)),
        document,
      )
      const pointers = (operations) => operations.map(({ path }) => path).sort()
      return {
        vivitree: repeating(() => J.diff(before, after), pointers),
        'fast-json-patch': repeating(() => fastJsonPatch.compare(document, edited), pointers),
      }
    },
  },

  'J.diff by id, one edit': diffingById((list) => list.with(5, { ...list[5], edited: true })),

  'J.diff by id, shuffled': diffingById(shuffled),

  'J.patch, ten operations': {
    against: ['immutable-json-patch'],
    target: [1.2],
    contenders(workload) {
      const [doc, operations] = [J.fromValue(workload.document), tenOperations(workload)]
      return {
        vivitree: repeating(() => J.patch(operations)(doc).right, J.toValue),
        'immutable-json-patch': repeating(() => immutableJSONPatch(workload.document, operations)),
      }
    },
  },
}
