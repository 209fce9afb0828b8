// Checks the package as users get it: packed, and from a git URL (which sees only what is committed).
import assert from 'node:assert'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { LIMITS, bundleSize } from './bundle.js'
import { install, manifest, pack, run } from './install.js'

const tarball = pack()
console.log(run('.', 'npx', 'publint', '--strict', tarball))
console.log(run('.', 'npx', 'attw', '--profile', 'esm-only', '--format', 'ascii', tarball))

for (const [name, { source, limit }] of Object.entries(LIMITS)) {
  const bytes = bundleSize(source)
  console.log(`${name}: ${bytes} bytes, minified and gzipped`)
  assert.ok(bytes <= limit, `${name}: over the limit of ${limit} bytes`)
}

const entryPoints = Object.keys(manifest.exports).map((entry) => entry.replace('.', 'vivitree'))

for (const source of [tarball, `git+${pathToFileURL('.').href}`]) {
  const project = install(source, 'fast-check@4')
  const node = (...args) => run(project, process.execPath, ...args)

  assert.equal(node('round-trips.js'), 'round trips hold')
  assert.equal(node('kit.js'), 'the kit works with fast-check 4')
  for (const entry of entryPoints) {
    const same = `import('${entry}').then((m) => console.log(Object.keys(m).every((k) => m[k] === require('${entry}')[k])))`
    assert.equal(node('--input-type=commonjs', '-e', same), 'true')
  }
  const inner = `import('vivitree/dist/core/structure/node.js').catch((error) => console.log(error.code))`
  assert.equal(node('-e', inner), 'ERR_PACKAGE_PATH_NOT_EXPORTED')

  for (const name of ['immer', 'io-ts', 'fast-check'])
    rmSync(join(project, 'node_modules', name), { recursive: true })
  assert.equal(node('-p', `require('vivitree').size(require('vivitree').empty)`), '0')
  console.log(
    `installed from ${source === tarball ? 'npm pack' : 'a git URL'}: every entry point works, and the core loads alone`,
  )
}
