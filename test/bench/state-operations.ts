// What an application does: each step edits the latest version of its state, and reads the result.
import { produce as withImmer } from 'immer'
import { create } from 'mutative'
import * as J from 'vivitree/json'
import { assigning, immer } from './peers.js'
import { sink } from './race.js'

const RECIPES = { immer: withImmer, 'immer, not freezing': immer.produce, mutative: create }

const stepping = (start, step, read) => ({
  run(from, count) {
    let state = start
    for (let at = from; at < from + count; at++) state = step(state, at)
    return state
  },
  read,
})

/** `ours(doc, at)` against `theirs(produce)(state, at)`. Each peer has its own copy, since immer freezes it. */
const against = (document, ours, theirs) => ({
  vivitree: stepping(thenRead(J.fromValue(document)), ours, J.toValue),
  ...Object.fromEntries(
    Object.entries(RECIPES).map(([name, produce]) => [
      name,
      stepping(structuredClone(document), theirs(produce)),
    ]),
  ),
})

function thenRead(doc) {
  sink.last = J.toValue(doc)
  return doc
}

const editing = (target, contenders) => ({
  against: ['immer'],
  target,
  checked: 4,
  contenders: ({ document, paths }) => contenders(document, (at) => paths[at & (paths.length - 1)]),
})

const oneEdit = (pathAt) => (produce) => (state, at) =>
  produce(state, assigning(pathAt(at), -1 - at))

/** The path of the row or the section that holds a value. */
const rowOf = (path) => path.slice(0, Math.min(2, path.length - 1))

export const stateOperations = {
  'setIn, then toValue': editing([0.7, 1.3], (document, pathAt) =>
    against(document, (doc, at) => thenRead(J.setIn(pathAt(at), -1 - at)(doc)), oneEdit(pathAt)),
  ),

  'setIn, then getIn of the row': editing([1.3, 2.5], (document, pathAt) =>
    against(
      document,
      (doc, at) => {
        const next = J.setIn(pathAt(at), -1 - at)(doc)
        sink.last = J.getIn(rowOf(pathAt(at)))(next)
        return next
      },
      (produce) => (state, at) => {
        const next = produce(state, assigning(pathAt(at), -1 - at))
        sink.last = rowOf(pathAt(at)).reduce((inner, key) => inner[key], next)
        return next
      },
    ),
  ),

  'two setIns, then toValue': editing([0.6, 1.3], (document, pathAt) =>
    against(
      document,
      (doc, at) =>
        thenRead(J.setIn(pathAt(2 * at + 1), -1 - at)(J.setIn(pathAt(2 * at), -1 - at)(doc))),
      (produce) => (state, at) =>
        produce(state, (draft) => {
          assigning(pathAt(2 * at), -1 - at)(draft)
          assigning(pathAt(2 * at + 1), -1 - at)(draft)
        }),
    ),
  ),

  'produce, then toValue': editing([0.08, 0.25], (document, pathAt) =>
    against(
      document,
      (doc, at) => thenRead(J.produce(assigning(pathAt(at), -1 - at))(doc)),
      oneEdit(pathAt),
    ),
  ),

  'remove and insert, each then toValue': {
    against: ['mutative'],
    target: [0.4],
    checked: 4,
    contenders({ document }) {
      // Any document is made a list of its parts.
      const parts = Object.values(document)
      const list = Array.isArray(document) || parts.length > 1 ? parts : Object.values(parts[0])
      const middle = list.length >> 1
      return against(
        { list },
        (doc, at) =>
          thenRead(
            J.insertIn(['list', middle], { id: at })(thenRead(J.deleteIn(['list', middle])(doc))),
          ),
        (produce) => (state, at) =>
          produce(
            produce(state, (draft) => void draft.list.splice(middle, 1)),
            (draft) => void draft.list.splice(middle, 0, { id: at }),
          ),
      )
    },
  },
}
