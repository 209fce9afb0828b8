// Compiles the installed package as React Native's bundler would, and runs the result in Node.
import assert from 'node:assert'
import { readFileSync, readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transformSync } from '@babel/core'
import { install, run } from './install.js'

/** The preset compiles classes and generators differently for each of these. */
const PROFILES = [
  { unstable_transformProfile: 'default', dev: false },
  { unstable_transformProfile: 'hermes-stable', dev: true },
]

export function checkReactNative(tarball) {
  const folder = install(tarball, 'fast-check@4', '@babel/runtime@7')
  const dist = join(folder, 'node_modules/vivitree/dist')
  const sources = readdirSync(dist, { recursive: true })
    .filter((name) => name.endsWith('.js') && !name.startsWith('cjs'))
    .map((name) => [join(dist, name), readFileSync(join(dist, name), 'utf8')])
  assert.ok(sources.length > 0)
  // The preset turns the ES modules into CommonJS.
  writeFileSync(join(dist, 'package.json'), '{ "type": "commonjs" }')
  for (const profile of PROFILES) {
    for (const [filename, source] of sources) {
      const presets = [['module:@react-native/babel-preset', profile]]
      const options = { filename, presets, babelrc: false, configFile: false }
      writeFileSync(filename, transformSync(source, options).code)
    }
    assert.equal(run(folder, process.execPath, 'round-trips.js'), 'round trips hold')
    assert.equal(run(folder, process.execPath, 'kit.js'), 'the kit works with fast-check 4')
    assert.equal(run(folder, process.execPath, 'react-native.js'), 'links hold')
  }
  console.log("under React Native's Babel preset: every entry point works")
}
