// Checks the package as users get it: packed, and from a git URL (which sees only what is committed).
import assert from 'node:assert'
import { resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { install, manifest, pack, run } from './install.js'

const tarball = pack()
console.log(run('.', 'npx', 'publint', '--strict', tarball))
console.log(run('.', 'npx', 'attw', '--profile', 'esm-only', '--format', 'ascii', tarball))

const tsc = resolve('node_modules/typescript/bin/tsc')
const entryPoints = Object.keys(manifest.exports).map((entry) => entry.replace('.', 'vivitree'))

for (const source of [tarball, `git+${pathToFileURL('.').href}`]) {
  const project = install(source)
  const node = (...args) => run(project, process.execPath, ...args)

  node(tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'round-trips.ts')
  assert.equal(node('round-trips.js'), 'round trips hold')
  for (const entry of entryPoints) {
    const same = `import('${entry}').then((m) => console.log(Object.keys(m).every((k) => m[k] === require('${entry}')[k])))`
    assert.equal(node('--input-type=commonjs', '-e', same), 'true')
  }
  const inner = `import('vivitree/dist/internal/node.js').catch((error) => console.log(error.code))`
  assert.equal(node('-e', inner), 'ERR_PACKAGE_PATH_NOT_EXPORTED')
  console.log(
    `installed from ${source === tarball ? 'npm pack' : 'a git URL'}: types, import and require work`,
  )
}
