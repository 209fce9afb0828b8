import assert from 'node:assert'
import { createHash } from 'node:crypto'
import { Bench } from 'tinybench'
import { random, shuffled } from './workloads.js'

const SLICE_MS = 40

/** A forced collection makes the engine drop compiled code, so a contender warms up again after it. */
const WARM_UP_MS = { first: 300, later: 60 }

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1]

const sorted = (_, value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value

const digest = (data) => createHash('sha256').update(JSON.stringify(data, sorted)).digest('hex')

/** Where results go, so that the engine cannot drop the work. */
export const sink = { last: undefined }

/** How many operations make a sample long enough for the clock, and how long that is. */
function calibrate(run, prepare) {
  for (const start = performance.now(); performance.now() - start < 100;) {
    prepare(1)
    sink.last = run(0, 1)
  }
  for (let count = 1; ; count *= 2) {
    prepare(count)
    const start = performance.now()
    sink.last = run(0, count)
    const ms = performance.now() - start
    if (ms > 2) return { count, ms }
  }
}

/**
 * Nanoseconds an operation for each contender. A contender's `run(from, count)` does `count`
 * operations, after its `prepare(count)`, which is not timed.
 * `read` turns the result into plain data, which must be the same for all but those
 * marked `inexact`. Contenders take turns in shuffled order, so that a slow moment of the machine
 * falls on all alike.
 */
export function race(contenders, { checked = 4, compare = true } = {}) {
  const list = Object.entries(contenders).map(([name, contender]) => {
    const { run, prepare = () => {}, read = (x) => x, inexact } = contender
    prepare(checked)
    const result = compare && !inexact ? digest(read(run(0, checked))) : undefined
    return { name, run, prepare, result, ...calibrate(run, prepare), from: 0, means: [] }
  })
  for (const { name, result } of list) {
    assert.ok(result === undefined || result === list[0].result, `${name} gave another result`)
  }
  const isLong = list[0].ms > SLICE_MS
  const next = random()
  for (let round = 0; round < (isLong ? 9 : 13); round++) {
    for (const contender of shuffled(list, next)) {
      const { name, run, prepare, count, ms, means } = contender
      // So that no contender pays for the garbage of the one before.
      globalThis.gc()
      const bench = new Bench({
        time: SLICE_MS,
        iterations: 1,
        warmup: round === 0 || ms < SLICE_MS,
        warmupTime: round === 0 ? WARM_UP_MS.first : WARM_UP_MS.later,
        warmupIterations: 1,
        throws: true,
      })
      const job = () =>
        void (sink.last = run((contender.from = (contender.from + count) % 2 ** 28), count))
      // The mean, so that garbage collection is counted.
      bench.add(name, job, { async: false, beforeEach: () => prepare(count) })
      means.push((bench.runSync()[0].result.latency.mean * 1e6) / count)
    }
  }
  // Compared within each round, since the machine's own speed changes from one round to another.
  const [{ means: first }] = list
  const ratio = (means) => median(means.map((mean, round) => mean / first[round]))
  return Object.fromEntries(list.map(({ name, means }) => [name, median(first) * ratio(means)]))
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

/** A contender that overwrites the value at each of `paths` in turn. */
export const writingAt = (paths) => (start, read, write) => ({
  run(from, count) {
    let state = start
    for (let at = from; at < from + count; at++)
      state = write(state, paths[at & (paths.length - 1)], -1 - at)
    return state
  },
  read,
})
