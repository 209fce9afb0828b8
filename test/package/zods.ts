// The packed package under each zod that it reads, installed under aliases.
import assert from 'node:assert'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { run } from './install.js'

const VERSIONS = {
  'zod-3.24': '3.24.0',
  'zod-3.25': '3.25',
  'zod-4.0': '4.0.0',
  'zod-latest': 'latest',
}

export const ZODS = Object.entries(VERSIONS).map(
  ([alias, version]) => `${alias}@npm:zod@${version}`,
)

const CHAINED = [...Object.keys(VERSIONS), 'zod-3.25/v4']
const MINIS = ['zod-4.0/mini', 'zod-latest/mini']

export function checkZods(project) {
  const copy = (program) => (from) => {
    const name = `with-${from.replace(/\W/g, '-')}`
    const source = readFileSync(join(project, program), 'utf8')
    writeFileSync(join(project, `${name}.mts`), source.replace(/from 'zod.*'/, `from '${from}'`))
    return name
  }
  const names = [...CHAINED.map(copy('zod.ts')), ...MINIS.map(copy('zod-mini.ts'))]
  const files = names.map((name) => `${name}.mts`)
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2022',
    strict: true,
    skipLibCheck: true,
    declaration: true,
    types: [],
  }
  writeFileSync(join(project, 'zods.json'), JSON.stringify({ compilerOptions, files }))
  for (const compiler of ['ts-least', 'ts-newest'])
    run(project, process.execPath, `node_modules/${compiler}/bin/tsc`, '-p', 'zods.json')
  for (const name of names)
    assert.equal(
      run(project, process.execPath, `${name}.mjs`),
      '{"port":80,"debug":true,"db":{"hosts":["a","b"],"password":"[secret]"}}',
      name,
    )
  console.log(`a schema loads, with its types inferred, from ${[...CHAINED, ...MINIS].join(', ')}`)
}
