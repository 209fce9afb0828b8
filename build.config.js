// Compiles `src` twice: to ES modules in `dist`, and to CommonJS in `dist/cjs`, for loaders that
// cannot `require` an ES module, such as jest's, and for the types that a CommonJS file must see.
import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import process from 'node:process'

const tsc = (options) =>
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...options.split(' ')], {
    stdio: 'inherit',
  })

rmSync('dist', { recursive: true, force: true })
tsc('--outDir dist')
tsc('--outDir dist/cjs --module commonjs --moduleResolution bundler --verbatimModuleSyntax false')
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
