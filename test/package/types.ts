// The declarations, under each way of resolving modules, on the least TypeScript and the newest.
import assert from 'node:assert'
import { spawnSync } from 'node:child_process'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { EXPECTED, completions } from '../helpers/completion.js'
import { run } from './install.js'

export const COMPILERS = ['ts-least@npm:typescript@5.4', 'ts-newest@npm:typescript@latest']

/** `moduleResolution`, `module`, and the endings of the files to compile. */
const MODES = [
  ['node10', 'commonjs', ['ts']],
  ['node16', 'node16', ['cts', 'mts']],
  ['nodenext', 'nodenext', ['cts', 'mts']],
  ['bundler', 'esnext', ['ts']],
]

const PROGRAMS = ['library', 'copies']

function addOtherCopy(project) {
  const copy = join(project, 'node_modules/other-copy')
  cpSync(join(project, 'node_modules/vivitree'), copy, { recursive: true })
  // The compiler takes two packages of one name and version for the same.
  const manifest = JSON.parse(readFileSync(join(copy, 'package.json'), 'utf8'))
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, version: '99.0.0' }))
}

/** fast-check's own declarations do not resolve under node10, with or without this package. */
function errorsOf(project, compiler) {
  const args = [`node_modules/${compiler}/bin/tsc`, '-p', 'modes.json', '--pretty', 'false']
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' })
  return (stdout + stderr).split('\n').filter((line) => /^(?!node_modules.fast-check)\S/.test(line))
}

function checkTypeTests(project, compiler, names, options) {
  const files = names.map((name) => `${name}.test-d.mts`)
  for (const file of files) cpSync(`test/types/${file.replace('.mts', '.ts')}`, join(project, file))
  const compilerOptions = {
    module: 'nodenext',
    strict: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    ...options,
  }
  writeFileSync(join(project, 'modes.json'), JSON.stringify({ compilerOptions, files }))
  assert.deepEqual(errorsOf(project, compiler), [], compiler)
}

/** The project's own type tests and the completion of keys, on the least TypeScript. */
function checkLeastCompiler(project) {
  checkTypeTests(project, 'ts-least', ['json', 'state', 'config', 'records'])
  const ts = createRequire(join(project, 'package.json'))('ts-least')
  assert.deepEqual(completions(ts, join(project, 'unsaved.ts')), EXPECTED)
}

export function checkTypes(project) {
  checkLeastCompiler(project)
  addOtherCopy(project)
  for (const compiler of ['ts-least', 'ts-newest']) {
    for (const noUncheckedIndexedAccess of [false, true])
      checkTypeTests(project, compiler, ['table'], { noUncheckedIndexedAccess })
    const version = run(project, process.execPath, `node_modules/${compiler}/bin/tsc`, '--version')
    // The newest TypeScript has no node10. The check with jest runs that mode on the last that has.
    const modes = compiler === 'ts-least' ? MODES : MODES.slice(1)
    for (const [moduleResolution, module, endings] of modes) {
      const files = PROGRAMS.flatMap((name) => endings.map((ending) => `${name}-copy.${ending}`))
      for (const file of files)
        cpSync(join(project, file.replace(/-.*/, '.ts')), join(project, file))
      const compilerOptions = {
        module,
        moduleResolution,
        strict: true,
        declaration: true,
        types: [],
        outDir: 'out',
      }
      writeFileSync(join(project, 'modes.json'), JSON.stringify({ compilerOptions, files }))
      assert.deepEqual(errorsOf(project, compiler), [], `${compiler}, ${moduleResolution}`)
    }
    console.log(
      `TypeScript ${version}: inferred exports compile under ${modes.map(([name]) => name).join(', ')}`,
    )
  }
}
