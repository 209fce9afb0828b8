import { execFileSync } from 'node:child_process'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { range } from './workloads.js'

/** Seconds for `tsc` to check a schema of this many settings, with 100 typed reads and 100 edits. */
function seconds(count) {
  const sections = count / 20
  const section = (n) => `part${n}: t.type({ ${range(20).map((at) => `key${n}_${at}: t.number`)} })`
  const path = (at) => `['part${at % sections}', 'key${at % sections}_${at % 20}']`
  const file = 'test/.generated/large-schema.ts'
  mkdirSync('test/.generated', { recursive: true })
  writeFileSync(
    file,
    `import { pipe } from 'fp-ts/lib/function.js'
    import * as t from 'io-ts'
    import * as C from 'vivitree/config'
    const Settings = t.type({ ${range(sections).map(section)} })
    declare const config: C.Config<t.TypeOf<typeof Settings>>
    ${range(100)
      .map((at) => `pipe(config, C.setIn(${path(at)}, pipe(config, C.getIn(${path(at + 1)})) + 1))`)
      .join('\n')}`,
  )
  const options = [
    '--ignoreConfig',
    '--noEmit',
    '--strict',
    '--skipLibCheck',
    '--module',
    'nodenext',
  ]
  const start = performance.now()
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options, file], {
    stdio: 'inherit',
  })
  rmSync(file)
  return (performance.now() - start) / 1000
}

export const types = () =>
  `\`tsc\` checks a schema with 100 typed reads and 100 edits in ${seconds(200).toFixed(1)} s for 200 settings, and in ${seconds(2000).toFixed(1)} s for 2,000.`
