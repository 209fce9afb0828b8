// Normalises a large generated document, in Node's default heap.
import assert from 'node:assert'
import { appendFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import * as T from 'vivitree'
import { inChild } from './child.js'
import { median } from './race.js'
import { judged, table, times, whole } from './table.js'
import { random, range } from './workloads.js'

const VALUES_A_HOST = 8

/** Hosts in racks in sites, each given partly by nesting and partly by `a::b::c` names. */
function generate(file, megabytes) {
  const next = random()
  const host = (site, rack, id) => ({
    [`${site}::${rack}::host-${id}`]: {
      'net::ip': `10.${next(256)}.${next(256)}.${next(256)}`,
      net: { port: next(65_536), 'tls::enabled': next(2) === 0 },
      disk: { 'root::free': next(1e9), root: { kind: 'ssd' } },
      tags: ['web', `tier-${next(4)}`],
    },
    [`${site}::${rack}::host-${id}::load`]: next(1000) / 100,
  })
  writeFileSync(file, '{')
  let hosts = 0
  for (let bytes = 0, n = 0; bytes < megabytes * 1e6; n++) {
    const site = `site-${n}`
    const ids = range(200).map((at) => [`rack-${at % 10}`, hosts++])
    const owners = T.fromFlat(
      ids.map(([rack, id]) => [[rack, `host-${id}`, 'owner'], `team-${next(50)}`]),
    )
    const part = Object.assign(
      { [site]: T.toNested(owners).right },
      ...ids.map((id) => host(site, ...id)),
    )
    const text = (n === 0 ? '' : ',') + JSON.stringify(part).slice(1, -1)
    appendFileSync(file, text)
    bytes += text.length
  }
  appendFileSync(file, '}')
  return hosts * VALUES_A_HOST
}

const parse = (file) => JSON.parse(readFileSync(file, 'utf8'))

const jobs = {
  parse,
  normalise(file, values) {
    const tree = T.fromNested(parse(file), { separator: '::' })
    const text = JSON.stringify(T.toNested(tree).right)
    writeFileSync(`${file}.out`, text)
    assert.ok(T.size(tree) === values && !text.includes('::'))
  },
}

export function measure(job, file, values) {
  const start = performance.now()
  jobs[job](file, values)
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: process.resourceUsage().maxRSS / 1000,
  }
}

export function scale() {
  const folder = mkdtempSync(join(tmpdir(), 'vivitree-'))
  try {
    const file = join(folder, 'mixed.json')
    const [small, large] = [14, 140].map((megabytes) => {
      const values = generate(file, megabytes)
      return ['normalise', 'parse'].flatMap((job) => {
        const runs = range(3).map(() => inChild('./scale.js', 'measure', job, file, values))
        return [median(runs.map((run) => run.seconds)), median(runs.map((run) => run.megabytes))]
      })
    })
    const shown = (figures) =>
      figures.map((figure, at) => (at % 2 ? `${whole(figure)} MB` : `${figure.toFixed(2)} s`))
    const growth = large.map((figure, at) => figure / small[at])
    return table(
      ['file', 'time', 'peak memory', '`JSON.parse` alone', 'its peak memory'],
      [
        ['14 MB', ...shown(small)],
        ['140 MB', ...shown(large)],
        [
          'growth (target 12×)',
          ...growth.map((ratio, at) => judged(times(ratio), at > 1 || ratio <= 12)),
        ],
      ],
    )
  } finally {
    rmSync(folder, { recursive: true })
  }
}
