// What stays on the heap, measured after full collections in a process of its own.
import assert from 'node:assert'
import * as T from 'vivitree'
import * as J from 'vivitree/json'
import { inChild } from './child.js'
import { nestedMaps } from './peers.js'
import { sink } from './race.js'
import { table, whole } from './table.js'
import { random, range, rows, wide, workload } from './workloads.js'

function used() {
  for (let pass = 0; pass < 3; pass++) globalThis.gc()
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/** The bytes that the result of `make` keeps alive. */
export function retained(make) {
  // A first run, so that compiled code is not counted.
  make()
  sink.last = undefined
  const before = used()
  sink.last = make()
  return used() - before
}

const structures = {
  vivitree: { load: T.fromNested, set: (tree, path, value) => T.setIn(path, value)(tree) },
  immutable: { load: nestedMaps, set: (map, path, value) => map.setIn(path, value) },
}

/** Only the text is kept, so that a loaded document is charged for its own keys and values. */
const textOf = (name) => Buffer.from(JSON.stringify(workload(name).document))

export function loadedBytes(structure, name) {
  const text = textOf(name)
  const copies = Math.ceil(2e6 / text.length)
  const load = () => structures[structure].load(JSON.parse(text.toString()))
  return retained(() => range(copies).map(load)) / copies
}

export function versionBytes(structure, name) {
  const { load, set } = structures[structure]
  const { document, paths } = workload(name)
  const first = load(document)
  const history = () => {
    let state = first
    return paths.map((path, at) => (state = set(state, path, -1 - at)))
  }
  return retained(history) / paths.length
}

/** The size of a level of 100 keys after it has taken in and dropped this many more. */
export function churnedBytes(rounds) {
  const churned = () => {
    let tree = T.fromNested(wide(100))
    const keys = T.keys(tree)
    for (let at = 0; at < rounds; at++) {
      tree = T.deleteIn([keys[at % 100]])(T.setIn([`new-${at}`], at)(tree))
      keys[at % 100] = `new-${at}`
    }
    assert.equal(T.size(tree), 100)
    return tree
  }
  // As many as time allows, because one is smaller than the noise.
  const copies = Math.max(20, 1e6 / rounds)
  return retained(() => range(copies).map(churned)) / copies
}

/** What the last version of 8,000 rows keeps alive, after this many edits of which each `every`th was read. */
export function lastVersionBytes(edits, every) {
  const lastVersion = () => {
    const next = random()
    let doc = J.fromValue({ rows: rows(8000) })
    for (let at = 0; at < edits; at++) {
      if (at % every === 0) J.toValue(doc)
      doc = J.setIn(['rows', next(8000), 'done'], at)(doc)
    }
    return doc
  }
  // Several, since the engine may hold on to one from the first run.
  const copies = 20
  return retained(() => range(copies).map(lastVersion)) / copies
}

/** What 100,000 rows that were read keep alive, once `updateIn` has cut them to 40. */
export function cutListBytes() {
  const cut = () => J.updateIn([], (all) => all.slice(0, 40))(J.fromValue(rows(100_000)))
  const copies = 5
  return retained(() => range(copies).map(cut)) / copies
}

export function memory(workloads) {
  const both = (measure, name) =>
    Object.keys(structures).map((structure) => inChild('./memory.js', measure, structure, name))
  const loaded = workloads.map((name) => {
    const [ours, theirs] = both('loadedBytes', name)
    const share = (ours / theirs).toFixed(2)
    const versions = both('versionBytes', name).map((bytes) => `${whole(bytes)} B`)
    return [name, `${whole(ours / 1000)} kB`, share, ...versions]
  })
  const header = [
    'workload',
    'loaded',
    'share of Immutable.js',
    'each kept version',
    'in Immutable.js',
  ]
  return table(header, loaded)
}

export function retention() {
  const [few, many] = [1000, 500_000].map((rounds) =>
    inChild('./memory.js', 'churnedBytes', rounds),
  )
  const [one, read, unread] = [
    [1, 1],
    [10_000, 1],
    [10_000, 10_000],
  ].map((history) => whole(inChild('./memory.js', 'lastVersionBytes', ...history) / 1000))
  return `A level of 100 keys takes ${whole(few / 1000)} kB after 1,000 inserts and removals, and ${whole(many / 1000)} kB after 500,000.

A document of 8,000 rows that has been read takes ${one} kB. Its last version takes ${read} kB after 10,000 edits that
were each read, and ${unread} kB if none was. 100,000 rows that are cut to 40 take ${whole(inChild('./memory.js', 'cutListBytes') / 1000)} kB.`
}
