import { inChild } from './child.js'
import { jsonOperations } from './json-operations.js'
import { operations } from './operations.js'
import { race } from './race.js'
import { stateOperations } from './state-operations.js'
import { duration, judged, table, times } from './table.js'
import { workload } from './workloads.js'

const races = { ...operations, ...jsonOperations, ...stateOperations }

/** Races the peers that count for the target, or the others. */
export function measure(operation, name, counting) {
  const { contenders, against, checked = 1 } = races[operation]
  const { vivitree, ...all } = contenders(
    workload(name, { indexArrays: !(operation in operations) }),
  )
  const peers = Object.entries(all).filter(([peer]) => against.includes(peer) === counting)
  const ns = race({ vivitree, ...Object.fromEntries(peers) }, { checked })
  const slower = Object.fromEntries(peers.map(([peer]) => [peer, ns[peer] / ns.vivitree]))
  return { ns: ns.vivitree, slower, hasOthers: peers.length < Object.keys(all).length }
}

const geometricMean = (ratios) => ratios.reduce((a, b) => a * b) ** (1 / ratios.length)

/** For each operation and workload: its time, and how many times slower each peer and the best is. */
export const raceAll = (wanted, workloads) =>
  wanted.map((operation) => {
    const { against, target } = races[operation]
    const results = workloads.map((name) => {
      const { ns, slower, hasOthers } = inChild('./speed.js', 'measure', operation, name, true)
      // Apart, because hamt_plus leaves old garbage whose collection halves the next one's speed.
      const others = hasOthers && inChild('./speed.js', 'measure', operation, name, false).slower
      return { ns, slower: { ...slower, ...others } }
    })
    const ratios = results.map(({ slower }) => Math.min(...against.map((peer) => slower[peer])))
    return { operation, target, results, ratios }
  })

export const summaryTable = (races, workloads) =>
  table(
    ['operation', ...workloads],
    races.map(({ operation, ratios }) => [operation, ...ratios.map(times)]),
  )

export const targetTable = (races, workloads) =>
  table(
    ['operation', ...workloads, 'geometric mean', 'target: least, mean'],
    races.map(({ operation, ratios, target: [least, mean = least] }) => [
      operation,
      ...ratios.map((ratio) => judged(times(ratio), ratio >= least)),
      judged(times(geometricMean(ratios)), geometricMean(ratios) >= mean),
      [...new Set([least, mean])].map((floor) => `${Number(floor.toFixed(2))}×`).join(', '),
    ]),
  )

export const peerTable = (races, workloads) =>
  table(
    ['operation', 'contender', ...workloads],
    races.flatMap(({ operation, results }) => [
      [operation, 'vivitree', ...results.map(({ ns }) => duration(ns))],
      ...Object.keys(results[0].slower).map((peer) => [
        '',
        peer,
        ...results.map(({ slower }) => times(slower[peer])),
      ]),
    ]),
  )
