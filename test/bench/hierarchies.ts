// The node functions, against libraries for hierarchies and routes, and against plain recursion.
import { hierarchy, stratify } from 'd3-hierarchy'
import FindMyWay from 'find-my-way'
import { arrayToTree } from 'performant-array-to-tree'
import * as T from 'vivitree'
import { inChild } from './child.js'
import { retained } from './memory.js'
import { race, repeating } from './race.js'
import { duration, judged, table, times, whole } from './table.js'
import { random, range, shuffled } from './workloads.js'

/** Shuffled rows with one root, as d3 requires. `parentOf` gives the number of an earlier row. */
function makeRows(count, idOf, parentOf) {
  const rows = range(count).map((at) => ({
    id: idOf(at),
    parentId: at > 0 ? idOf(parentOf(at)) : null,
    size: at % 100,
  }))
  // Parsed, so that an id and a parent id are two strings, as they are in real data.
  return JSON.parse(JSON.stringify(shuffled(rows)))
}

const numberId = (at) => at + 1
const stringId = (at) => `item-${(at * 7919).toString(36)}`

/** A random tree in which a parent has about five children. */
function randomRows(count, idOf) {
  const next = random()
  return makeRows(count, idOf, (at) => next(Math.ceil(at / 5)))
}

const ROWS = {
  '5,000 rows': () => randomRows(5000, numberId),
  '100,000 rows': () => randomRows(100_000, stringId),
}

const fromRows = (rows) =>
  T.orThrow(T.fromParentIds(rows, { id: (row) => row.id, parentId: (row) => row.parentId }))

/** It is fastest with `nestedIds` off. Without `throwIfOrphans`, it silently drops orphans and cycles. */
const toObjects = (rows, throwIfOrphans = false) =>
  arrayToTree(rows, { nestedIds: false, throwIfOrphans })[0]

/** Each node's id and total, as nested arrays, from any contender's objects. */
const totalsOf = (idOf, totalOf) =>
  function read(node) {
    return [idOf(node), totalOf(node), (node.children ?? []).map(read)]
  }
const readTotals = totalsOf(
  (node) => node.id,
  (node) => node.total,
)

function withTotal(id, size, children) {
  let total = size
  for (const child of children) total += child.total
  return { id, total, children }
}
const foldTotals = (node, children) => withTotal(node.key, node.value?.size ?? 0, children)
const recurseTotals = ({ data, children }) =>
  withTotal(data.id, data.size, children.map(recurseTotals))

function building(rows) {
  const readIds = totalsOf(
    (node) => node.data.id,
    () => 0,
  )
  const readTree = T.foldTree((node, children) => [node.key, 0, children])
  return {
    vivitree: repeating(
      () => fromRows(rows),
      (tree) => readTree(tree)[2][0],
    ),
    "d3's stratify": repeating(() => stratify()(rows), readIds),
    'performant-array-to-tree': repeating(() => toObjects(rows, true), readIds),
    'the same, with no checks': repeating(() => toObjects(rows), readIds),
  }
}

function folding(rows) {
  const [tree, objects] = [fromRows(rows), toObjects(rows)]
  const fold = T.foldTree(foldTotals)
  return {
    vivitree: repeating(() => fold(tree).children[0], readTotals),
    "d3's hierarchy and sum": repeating(
      () => hierarchy(objects).sum(({ data }) => data.size),
      totalsOf(
        (node) => node.data.data.id,
        (node) => node.value,
      ),
    ),
    'plain recursion': repeating(() => recurseTotals(objects), readTotals),
  }
}

function refolding(rows) {
  let tree = fromRows(rows)
  const objects = toObjects(structuredClone(rows))
  const fold = T.memoFoldTree(foldTotals)
  const edited = shuffled(T.toFlat(tree)).slice(0, 2 ** 14)
  const objectAt = (path) =>
    path.slice(1).reduce((at, id) => at.children.find(({ data }) => data.id === id), objects)
  const edits = edited.map(([path, row]) => ({ path, row, object: objectAt(path) }))
  const editing = (edit) => ({
    run(from, count) {
      let result
      for (let at = from; at < from + count; at++) result = edit(edits[at % edits.length], at)
      return result
    },
    read: readTotals,
  })
  return {
    vivitree: editing(({ path, row }, size) => {
      tree = T.setIn(path, { ...row, size })(tree)
      return fold(tree).children[0]
    }),
    'plain recursion': editing(({ object }, size) => {
      object.data.size = size
      return recurseTotals(objects)
    }),
  }
}

/** 1,000 routes of an API with 200 resources. Three in five have a parameter or two. */
function routing() {
  const endings = ['', '/search', '/:id', '/:id/history', '/:id/items/:item']
  const routes = range(200).flatMap((at) => endings.map((end) => `/api/resource${at}${end}`))
  const next = random()
  const urls = JSON.parse(
    JSON.stringify(shuffled(routes).map((route) => route.replace(/:\w+/g, () => next(1e5)))),
  )
  const router = FindMyWay()
  for (const route of routes) router.on('GET', route, () => {}, route)
  const tree = T.fromFlat(routes.map((route) => [route.replace(/:\w+/g, '*').split('/'), route]))
  const lookingUp = (find) => ({
    run(from, count) {
      let result
      for (let at = from; at < from + count; at++) result = find(urls[at % urls.length])
      return result
    },
  })
  return {
    vivitree: lookingUp((url) => T.matchIn(url.split('/'))(tree)[0][1]),
    'find-my-way': lookingUp((url) => router.find('GET', url).store),
  }
}

/** Each has its workloads, and the least acceptable ratio against each other library. */
const OPERATIONS = {
  fromParentIds: {
    contenders: building,
    on: Object.keys(ROWS),
    least: { "d3's stratify": 0.8, 'performant-array-to-tree': 1.3, 'the same, with no checks': 0 },
  },
  'foldTree to totals': {
    contenders: folding,
    on: Object.keys(ROWS),
    least: { "d3's hierarchy and sum": 1, 'plain recursion': 0.4 },
  },
  'setIn, then memoFoldTree': {
    contenders: refolding,
    on: ['100,000 rows'],
    least: { 'plain recursion': 300 },
  },
  'split a URL, then matchIn': {
    contenders: routing,
    on: ['1,000 routes'],
    least: { 'find-my-way': 0.3 },
  },
}

export const measure = (operation, workload) =>
  race(OPERATIONS[operation].contenders(ROWS[workload]?.()))

export const hierarchies = () =>
  table(
    ['operation', 'on', 'time', 'compared with', 'ratio'],
    Object.entries(OPERATIONS).flatMap(([operation, { on, least }]) =>
      on.flatMap((workload) => {
        const ns = inChild('./hierarchies.js', 'measure', operation, workload)
        return Object.entries(least).map(([other, floor]) => [
          operation,
          workload,
          duration(ns.vivitree),
          other,
          judged(times(ns[other] / ns.vivitree), ns[other] / ns.vivitree >= floor),
        ])
      }),
    ),
  )

export function measureChain(count) {
  const rows = makeRows(count, numberId, (at) => at - 1)
  const ns = race({ vivitree: repeating(() => fromRows(rows)) }, { checked: 1, compare: false })
  return [ns.vivitree / count, retained(() => fromRows(rows)) / count]
}

/** The cost of each row, where each is the only child of the one before. It must not grow with the depth. */
export const chains = () =>
  table(
    ['rows in one chain', 'time for each row', 'heap for each row'],
    [10_000, 100_000, 1_000_000].map((count) => {
      const [ns, bytes] = inChild('./hierarchies.js', 'measureChain', count)
      return [whole(count), duration(ns), `${whole(bytes)} B`]
    }),
  )
