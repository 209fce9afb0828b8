import { inChild } from './child.js'
import { operations } from './operations.js'
import { race } from './race.js'
import { workload } from './workloads.js'

export function measure(operation, name) {
  const { contenders, checked = operation === 'setIn' ? 4 : 1 } = operations[operation]
  return race(contenders(workload(name)), { checked })
}

export function speed(operation, names) {
  const { against } = operations[operation]
  for (const name of names) {
    const times = inChild('./speed.js', 'measure', operation, name)
    const best = Math.min(...against.map((peer) => times[peer]))
    const others = Object.entries(times).map(
      ([peer, ns]) => `${peer} ${(ns / times.vivitree).toFixed(2)}`,
    )
    console.log(
      `${operation}, ${name}: ${(best / times.vivitree).toFixed(2)}× at ${Math.round(times.vivitree)} ns (${others.slice(1).join(', ')})`,
    )
  }
}
