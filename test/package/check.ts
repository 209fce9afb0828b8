// Checks the package as users get it: packed, and from a git URL (which sees only what is committed).
import assert from 'node:assert'
import { existsSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { linksIn } from '../helpers/links.js'
import { LIMITS, bundleSize } from './bundle.js'
import {
  compile,
  entryPoints,
  install,
  manifest,
  npmInstall,
  pack,
  project,
  run,
} from './install.js'
import { checkReactNative } from './react-native.js'
import { COMPILERS, checkTypes } from './types.js'
import { ZODS, checkZods } from './zods.js'

const tarball = pack()
const SOURCES = { 'npm pack': tarball, 'a git URL': `git+${pathToFileURL('.').href}` }

function checkBundles() {
  for (const [name, { source, limit }] of Object.entries(LIMITS)) {
    const bytes = bundleSize(source)
    console.log(`${name}: ${bytes} bytes, minified and gzipped`)
    assert.ok(bytes <= limit, `${name}: over the limit of ${limit} bytes`)
  }
}

function checkNode(folder) {
  const node = (...args) => run(folder, process.execPath, ...args)
  assert.equal(node('round-trips.js'), 'round trips hold')
  assert.equal(node('kit.js'), 'the kit works with fast-check 4')
  for (const entry of entryPoints) {
    const same = `import('${entry}').then((m) => console.log(Object.keys(m).every((k) => m[k] === require('${entry}')[k])))`
    assert.equal(node('--input-type=commonjs', '-e', same), 'true')
  }
  const inner = `import('vivitree/dist/core/read.js').catch((error) => console.log(error.code))`
  assert.equal(node('-e', inner), 'ERR_PACKAGE_PATH_NOT_EXPORTED')
  assert.equal(node('-p', `require('vivitree/package.json').version`), manifest.version)
}

function checkMaps(folder) {
  const dist = join(folder, 'node_modules/vivitree/dist')
  const files = readdirSync(dist, { recursive: true }).filter((name) => /\.(js|d\.ts)$/.test(name))
  assert.ok(files.length > 0)
  for (const file of files) {
    for (const source of JSON.parse(readFileSync(join(dist, `${file}.map`), 'utf8')).sources)
      assert.ok(existsSync(join(dist, dirname(file), source)), `${file}: its map leads nowhere`)
  }
}

/** Each link in the README and the manual leads to a file that is in the package. */
function checkManual(folder) {
  const root = join(folder, 'node_modules/vivitree')
  const guides = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'))
  assert.ok(guides.length > 0 && !existsSync(join(root, 'docs/api')))
  for (const page of ['README.md', ...guides.map((name) => `docs/${name}`)]) {
    for (const [file] of linksIn(join(root, page))) assert.ok(existsSync(file), `${page}: ${file}`)
  }
}

function checkCoreAlone(folder) {
  for (const name of ['immer', 'io-ts', 'fast-check'])
    rmSync(join(folder, 'node_modules', name), { recursive: true })
  const size = `require('vivitree').size(require('vivitree').empty)`
  assert.equal(run(folder, process.execPath, '-p', size), '0')
}

function checkTestRunners() {
  const folder = project('commonjs')
  const { typescript, vitest } = manifest.devDependencies
  const tools = [
    'jest@30',
    'ts-jest@29',
    '@types/jest@30',
    `typescript@${typescript}`,
    `vitest@${vitest}`,
  ]
  npmInstall(folder, tarball, 'fast-check@4', 'io-ts-types', 'zod', ...ZODS, ...tools, ...COMPILERS)
  // TypeScript 6 loads no global types unless it is told to.
  writeFileSync(join(folder, 'tsconfig.json'), '{ "compilerOptions": { "types": ["jest"] } }')
  run(folder, 'npx', 'jest', '--preset', 'ts-jest')
  run(folder, 'npx', 'vitest', 'run', '--globals')
  console.log('jest with ts-jest in a CommonJS project, and vitest: every entry point works')
  checkTypes(folder)
  checkZods(folder)
}

/** fast-check 5 needs the methods of iterators, which Node 20 has behind a flag. */
function checkNewestFastCheck() {
  const flags = globalThis.Iterator ? [] : ['--harmony-iterator-helpers']
  const said = run(install(tarball, 'fast-check@5'), process.execPath, ...flags, 'kit.js')
  assert.equal(said, 'the kit works with fast-check 5')
  console.log(said)
}

/** Before 4.7, fast-check cannot follow a class of Unicode. */
function checkOldestFastCheck() {
  const folder = install(tarball, 'fast-check@4.0.0', 'zod')
  assert.equal(run(folder, process.execPath, 'kit.js'), 'the kit works with fast-check 4')
  const letters = String.raw`require('vivitree/fast-check').fromSchema(require('zod').string().regex(/^\p{L}+$/u))`
  assert.throws(
    () => run(folder, process.execPath, '--input-type=commonjs', '-e', letters),
    /needs fast-check 4.7/,
  )
}

function installWithPnpm(source) {
  const folder = project()
  // pnpm builds a package from a git URL only where that is allowed.
  const commit = run('.', 'git', 'rev-parse', 'HEAD')
  writeFileSync(
    join(folder, 'pnpm-workspace.yaml'),
    `allowBuilds:\n  'vivitree@${source}#${commit}': true\n`,
  )
  run(folder, 'npx', '--yes', 'pnpm@10', 'add', source, 'fp-ts', 'io-ts', 'fast-check@4')
  compile(folder)
  return folder
}

console.log(run('.', 'npx', 'publint', '--strict', tarball))
console.log(run('.', 'npx', 'attw', '--format', 'ascii', tarball))
checkBundles()
checkNewestFastCheck()
checkOldestFastCheck()
checkTestRunners()
checkReactNative(tarball)

for (const [name, source] of Object.entries(SOURCES)) {
  const folder = install(source, 'fast-check@4')
  checkNode(folder)
  checkMaps(folder)
  checkManual(folder)
  checkCoreAlone(folder)
  checkNode(installWithPnpm(source))
  console.log(`from ${name}, by npm and pnpm: every entry point works, and the core loads alone`)
}
