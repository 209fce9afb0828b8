import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'))

export const entryPoints = Object.keys(manifest.exports)
  .filter((entry) => entry !== './package.json')
  .map((entry) => entry.replace('.', 'vivitree'))

export function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim()
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`, {
      cause: error,
    })
  }
}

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

/** A user's project, with the programs in `consumer/` and nothing installed. */
export function project(type = 'module') {
  const folder = scratch()
  writeFileSync(join(folder, 'package.json'), JSON.stringify({ private: true, type }))
  cpSync('test/package/consumer', folder, { recursive: true })
  return folder
}

export const npmInstall = (folder, ...packages) =>
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--loglevel=error', ...packages)

/** Compiles the programs that every runtime runs, and the inferred exports. */
export function compile(folder) {
  const options = '--strict --declaration --module nodenext --target es2022 --lib esnext,dom'
  const tsc = resolve('node_modules/typescript/bin/tsc')
  run(
    folder,
    process.execPath,
    tsc,
    ...options.split(' '),
    'round-trips.ts',
    'kit.ts',
    'library.ts',
  )
}

/** A user's project with these packages installed by npm, and its programs compiled. */
export function install(...packages) {
  const folder = project()
  npmInstall(folder, ...packages)
  compile(folder)
  return folder
}
