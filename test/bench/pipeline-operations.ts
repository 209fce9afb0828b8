// The races for what pipelines do most. Each peer recurses through its own levels.
import * as O from 'fp-ts/lib/Option.js'
import { trivial } from 'fp-ts/lib/Ord.js'
import * as RR from 'fp-ts/lib/ReadonlyRecord.js'
import { Map as ImmutableMap } from 'immutable'
import * as T from 'vivitree'
import { vivify } from 'vivitree/immer'
import { isLevel, nestedMaps } from './peers.js'
import { repeating } from './race.js'

const { isMap } = ImmutableMap

/** A tree keeps no empty level, and the peers are not made to pay for dropping theirs. */
const values = (document) => T.toNested(T.fromNested(document, { dropEmpty: true })).right
const READ = [(tree) => values(T.toNested(tree).right), (map) => values(map.toJS()), values]

/** `jobs` gives a function for a tree, for nested maps and for nested records. */
const racing = (jobs, reads = []) => ({
  against: ['Immutable.js', 'ReadonlyRecord'],
  contenders(workload) {
    const { document } = workload
    const inputs = [T.fromNested(document), nestedMaps(document), document]
    const [vivitree, immutable, ReadonlyRecord] = jobs(workload).map((job, at) =>
      repeating(() => job(inputs[at]), reads[at]),
    )
    return { vivitree, 'Immutable.js': immutable, ReadonlyRecord }
  },
})

const change = (value) =>
  typeof value === 'string' ? value.length : typeof value === 'object' ? value : !value
const isKept = (value) => typeof value === 'string'
const add = (total, value) => total + (typeof value === 'string' ? value.length : 0)
const weigh = (path, value) => (typeof value === 'string' ? path.length : 0)

function mapping() {
  const maps = (map) => map.map((part) => (isMap(part) ? maps(part) : change(part)))
  const records = RR.map((part) => (isLevel(part) ? records(part) : change(part)))
  return [T.map(change), maps, records]
}

function filtering() {
  const maps = (map) =>
    map.withMutations((draft) =>
      map.forEach((part, key) => {
        if (isMap(part)) draft.set(key, maps(part))
        else if (!isKept(part)) draft.delete(key)
      }),
    )
  const records = RR.filterMap((part) =>
    isLevel(part) ? O.some(records(part)) : isKept(part) ? O.some(part) : O.none,
  )
  return [T.filter(isKept), maps, records]
}

function reducing() {
  const maps = (total, part) => (isMap(part) ? part.reduce(maps, total) : add(total, part))
  // The trivial order spares it a real sort of the keys.
  const sum = RR.reduce(trivial)(0, (total, part) =>
    isLevel(part) ? total + sum(part) : add(total, part),
  )
  return [T.reduce(0, add), (map) => maps(0, map), sum]
}

function iterating() {
  function tree(entries) {
    let total = 0
    for (const [path, value] of entries) total += weigh(path, value)
    return total
  }
  const levels = (entriesOf, isBranch) => {
    function* entries(level, above) {
      for (const [key, part] of entriesOf(level)) {
        if (isBranch(part)) yield* entries(part, [...above, key])
        else yield [[...above, key], part]
      }
    }
    return (root) => tree(entries(root, []))
  }
  const pairs = RR.collect(trivial)((key, part) => [key, part])
  return [tree, levels((map) => map, isMap), levels(pairs, isLevel)]
}

/** Every tenth value is overridden. */
function merging({ entries }) {
  const tree = T.fromFlat(entries.filter((_, at) => at % 10 === 0).map(([path]) => [path, -1]))
  const record = T.toNested(tree).right
  const map = nestedMaps(record)
  const union = RR.union({ concat: (a, b) => (isLevel(a) && isLevel(b) ? union(b)(a) : b) })
  return [T.mergeDeep(tree), (first) => first.mergeDeep(map), union(record)]
}

export const pipelineOperations = {
  map: racing(mapping, READ),
  filter: racing(filtering, READ),
  reduce: racing(reducing),
  iteration: racing(iterating),
  mergeDeep: racing(merging, READ),

  'counting with vivify': {
    against: ['a mutable loop'],
    target: [0.9 / 7],
    contenders({ document, paths }) {
      const tree = T.fromNested(document)
      // The loop would count a key such as `toString` into what every object inherits.
      const own = (key) => (key in {} ? `${key}_` : key)
      const rows = paths.map((path) => [
        own(path[0]),
        own(path.at(-1)),
        typeof T.getIn(path)(tree).value,
      ])
      const count = vivify(
        (counts) => {
          for (const [a, b, c] of rows) counts[a][b][c] += 1
        },
        { depth: 3, initial: () => 0 },
      )
      return {
        vivitree: repeating(() => count(T.empty), READ[0]),
        'a mutable loop': repeating(() => {
          const counts = {}
          for (const [a, b, c] of rows) {
            const level = ((counts[a] ??= {})[b] ??= {})
            level[c] = (level[c] ?? 0) + 1
          }
          return counts
        }),
      }
    },
  },
}
