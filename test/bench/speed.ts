import { inChild } from './child.js'
import { operations } from './operations.js'
import { race } from './race.js'
import { duration, judged, table, times } from './table.js'
import { workload } from './workloads.js'

export function measure(operation, name) {
  const { contenders, checked = 1 } = operations[operation]
  return race(contenders(workload(name)), { checked })
}

const geometricMean = (ratios) => ratios.reduce((a, b) => a * b) ** (1 / ratios.length)

/** For each operation: its times on each workload, and how many times slower the best peer is. */
export const raceAll = (wanted, workloads) =>
  wanted.map((operation) => {
    const { against, target } = operations[operation]
    const results = workloads.map((name) => inChild('./speed.js', 'measure', operation, name))
    const ratios = results.map((ns) => Math.min(...against.map((peer) => ns[peer])) / ns.vivitree)
    return { operation, target, results, ratios }
  })

export const targetTable = (races, workloads) =>
  table(
    ['operation', ...workloads, 'geometric mean', 'target: least, mean'],
    races.map(({ operation, ratios, target: [least, mean] }) => [
      operation,
      ...ratios.map((ratio) => judged(times(ratio), ratio >= least)),
      judged(times(geometricMean(ratios)), geometricMean(ratios) >= mean),
      `${least}×, ${mean}×`,
    ]),
  )

export const peerTable = (races, workloads) =>
  table(
    ['operation', 'contender', ...workloads],
    races.flatMap(({ operation, results }) =>
      Object.keys(results[0]).map((peer) =>
        peer === 'vivitree'
          ? [operation, peer, ...results.map((ns) => duration(ns.vivitree))]
          : ['', peer, ...results.map((ns) => times(ns[peer] / ns.vivitree))],
      ),
    ),
  )
