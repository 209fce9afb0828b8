// Runs the benchmark and prints its tables. With --write, their summaries replace those in the manual.
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus, totalmem } from 'node:os'
import { parseArgs } from 'node:util'
import { LIMITS, bundleSize } from '../package/bundle.js'
import { chart } from './chart.js'
import { config } from './config.js'
import { firstLoad } from './first-load.js'
import { chains, hierarchies } from './hierarchies.js'
import { imports } from './imports.js'
import { jsonOperations } from './json-operations.js'
import { keys } from './keys.js'
import { kit } from './kit.js'
import { memory, retention } from './memory.js'
import { operations } from './operations.js'
import { refetch } from './refetch.js'
import { scale } from './scale.js'
import { scaling } from './scaling.js'
import { peerTable, raceAll, summaryTable, targetTable } from './speed.js'
import { stateOperations } from './state-operations.js'
import { judged, table, whole } from './table.js'
import { types } from './type-check.js'
import { documents, jsonDocuments, states } from './workloads.js'

const PAGE = 'docs/performance.md'

const { positionals, values: options } = parseArgs({
  allowPositionals: true,
  options: { write: { type: 'boolean' }, data: { type: 'string', multiple: true } },
})
const workloads = options.data ?? Object.keys(documents)

/** Rewrites a part of the manual, which has only the summaries. */
function publish(name, text) {
  if (!options.write) return
  const marked = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`)
  writeFileSync(
    PAGE,
    readFileSync(PAGE, 'utf8').replace(marked, (_, start, end) => `${start}\n${text}\n\n${end}`),
  )
}

function show(name, text) {
  console.log(`\n## ${name}\n\n${text}`)
  publish(name, text)
}

/** Shows the targets of some races, and gives the table of every contender. */
function racing(name, wanted, on) {
  const races = raceAll(wanted, on)
  const withTargets = races.filter(({ target }) => target)
  if (withTargets.length > 0) show(`${name} targets`, targetTable(withTargets, on))
  publish(`${name} summary`, summaryTable(withTargets, on))
  if (options.write && name === 'speed') writeFileSync('docs/speed.svg', chart(withTargets, on))
  return peerTable(races, on)
}

const speed = (wanted = Object.keys(operations)) => racing('speed', wanted, workloads)

const json = (wanted = Object.keys(jsonOperations)) =>
  racing('json', wanted, options.data ?? Object.keys(jsonDocuments))

const state = (wanted = Object.keys(stateOperations)) =>
  racing('state', wanted, options.data ?? Object.keys(states))

const size = () =>
  table(
    ['import', 'bytes', 'limit'],
    [
      ...Object.entries(LIMITS).map(([name, { source, limit }]) => [
        name,
        judged(whole(bundleSize(source)), bundleSize(source) <= limit),
        whole(limit),
      ]),
      ["Immutable.js's `Map`", whole(bundleSize(`export { Map } from 'immutable'`)), ''],
    ],
  )

const sections = {
  speed,
  json,
  state,
  refetch,
  hierarchies,
  chains,
  'first-load': firstLoad,
  config,
  kit,
  scaling,
  keys,
  memory: () => memory(workloads),
  retention,
  size,
  imports,
  scale,
  types,
}

function refuse(message) {
  console.error(message)
  process.exit(1)
}

const RACES = [
  ['speed', speed, operations],
  ['json', json, jsonOperations],
  ['state', state, stateOperations],
]
const known = [...Object.keys(sections), ...RACES.flatMap(([, , all]) => Object.keys(all))]
const unknown = positionals.find((name) => !known.includes(name))
if (unknown) refuse(`There is no benchmark "${unknown}". Choose from: ${known.join('; ')}.`)
if (options.write && (options.data || positionals.some((name) => !(name in sections)))) {
  refuse(
    '--write takes whole sections on the usual workloads. Leave out --data and single operations.',
  )
}

show(
  'machine',
  `Node ${process.versions.node} on ${process.platform}, ${cpus()[0].model}, ${availableParallelism()} cores, ${whole(totalmem() / 2 ** 30)} GiB.`,
)
for (const [section, run, all] of RACES) {
  const some = positionals.filter((name) => name in all)
  if (some.length > 0) show(section, run(some))
}
for (const [name, run] of Object.entries(sections)) {
  if (positionals.length === 0 || positionals.includes(name)) show(name, run())
}
