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

/** Plain state in and out. Each contender has its own copy, since both freeze it. */
const plainAgainst = (document, ours, theirs) => ({
  vivitree: stepping(structuredClone(document), ours),
  immer: stepping(structuredClone(document), theirs),
})

/** A list of records with ids, as long as the document's longest level. */
function withIds(document) {
  const parts = partsOf(document)
  return { list: parts.map((part, id) => ({ id, part, count: 0 })) }
}

/** Any document is made a list of its parts. */
function partsOf(document) {
  const parts = Object.values(document)
  return Array.isArray(document) || parts.length > 1 ? parts : Object.values(parts[0])
}

/** Each step gets a value that was parsed before the clock started. */
function onFreshParse(document, step) {
  const text = JSON.stringify(document)
  let parsed = []
  return {
    prepare: (count) => void (parsed = Array.from({ length: count }, () => JSON.parse(text))),
    run: (from) => parsed.map((state, at) => step(state, from + at)).at(-1),
  }
}

export const stateOperations = {
  'edit with one setIn': editing([0.7, 1.3], (document, pathAt) =>
    plainAgainst(
      document,
      (state, at) => J.edit(state, J.setIn(pathAt(at), -1 - at)),
      oneEdit(pathAt)(withImmer),
    ),
  ),

  'first edit of a parsed value': editing([0.2, 0.35], (document, pathAt) => ({
    vivitree: onFreshParse(document, (state, at) => J.edit(state, J.setIn(pathAt(at), -1 - at))),
    immer: onFreshParse(document, oneEdit(pathAt)(withImmer)),
  })),

  'edit by id': editing([0.7], (document) => {
    const start = withIds(document)
    const idAt = (at) => (at * 7919) % start.list.length
    return plainAgainst(
      start,
      (state, at) => J.edit(state, J.setIn(['list', { id: idAt(at) }, 'count'], -1 - at)),
      (state, at) => {
        const id = idAt(at)
        const index = state.list.findIndex((row) => row.id === id)
        return withImmer(state, (draft) => void (draft.list[index].count = -1 - at))
      },
    )
  }),

  "edit after each of immer's": editing(undefined, (document, pathAt) => {
    const byImmer = oneEdit(pathAt)(withImmer)
    return plainAgainst(
      document,
      (state, at) => J.edit(byImmer(state, 2 * at), J.setIn(pathAt(2 * at + 1), -2 - 2 * at)),
      (state, at) => byImmer(byImmer(state, 2 * at), 2 * at + 1),
    )
  }),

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
      const list = partsOf(document)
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
