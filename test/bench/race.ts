import assert from 'node:assert'
import { createHash } from 'node:crypto'
import { Bench } from 'tinybench'

const ROUNDS = 5
const ROUND_MS = 120

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

const sorted = (_, value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value

const digest = (data) => createHash('sha256').update(JSON.stringify(data, sorted)).digest('hex')

/** Where results go, so that the engine cannot drop the work. */
export const sink = { last: undefined }

/** How many operations make a sample long enough for the clock. */
function batchSize(run) {
  for (let count = 1; ; count *= 2) {
    const start = performance.now()
    sink.last = run(0, count)
    if (performance.now() - start > 10) return count
  }
}

/**
 * Nanoseconds an operation for each contender. A contender's `run(from, count)` does `count`
 * operations, and `read` turns the result into plain data, which must be the same for all but those
 * marked `inexact`. Contenders take turns, so that a slow moment of the machine falls on all alike.
 */
export function race(contenders, { checked = 4, compare = true } = {}) {
  const list = Object.entries(contenders).map(([name, { run, read = (x) => x, inexact }]) => ({
    name,
    run,
    result: compare && !inexact ? digest(read(run(0, checked))) : undefined,
    count: batchSize(run),
    means: [],
  }))
  for (const { name, result } of list) {
    assert.ok(result === undefined || result === list[0].result, `${name} gave another result`)
  }
  for (let round = 0; round < ROUNDS; round++) {
    for (const { name, run, count, means } of list) {
      let from = 0
      globalThis.gc()
      const bench = new Bench({
        time: ROUND_MS,
        iterations: 1,
        warmup: round === 0,
        warmupTime: ROUND_MS,
        warmupIterations: 1,
        throws: true,
      })
      bench.add(name, () => void (sink.last = run((from = (from + count) % 2 ** 28), count)), {
        async: false,
      })
      // The mean, so that garbage collection is counted.
      means.push((bench.runSync()[0].result.latency.mean * 1e6) / count)
    }
  }
  return Object.fromEntries(list.map(({ name, means }) => [name, median(means)]))
}

/** A contender that repeats one whole job. */
export const repeating = (job, read, more) => ({
  run(_, count) {
    let result
    while (count-- > 0) result = job()
    return result
  },
  read,
  ...more,
})
