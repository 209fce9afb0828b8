import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  }).trim()

/** A folder outside the checkout, removed on exit. */
function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'vivitree-'))
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }))
  return folder
}

export function pack() {
  const folder = scratch()
  run('.', 'npm', 'pack', '--silent', '--pack-destination', folder)
  return join(folder, `vivitree-${manifest.version}.tgz`)
}

/** A user's project with these packages installed, and the programs in `consumer/` compiled. */
export function install(...packages) {
  const project = scratch()
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }')
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...packages)
  cpSync('test/package/consumer', project, { recursive: true })
  const options = ['--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'esnext,dom']
  run(
    project,
    process.execPath,
    resolve('node_modules/typescript/bin/tsc'),
    ...options,
    'round-trips.ts',
    'kit.ts',
  )
  return project
}
