// Bundles `src` by entry point, since most of the time of an import is the number of its files. The
// entry points share chunks, so a program has one copy of the core. `dist` has ES modules, and
// `dist/cjs` the same files as CommonJS, for loaders that cannot `require` an ES module, such as jest's.
import { execFileSync } from 'node:child_process'
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import process from 'node:process'
import { buildSync } from 'esbuild'

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entryPoints = Object.keys(exports)
  .filter((entry) => entry !== './package.json')
  .map((entry) => `src/${entry}/index.ts`)

const COMMON = { target: 'es2022', sourcemap: true, sourcesContent: false, charset: 'utf8' }

const declare = (options) =>
  execFileSync(
    process.execPath,
    ['node_modules/typescript/bin/tsc', '--emitDeclarationOnly', ...options.split(' ')],
    { stdio: 'inherit' },
  )

rmSync('dist', { recursive: true, force: true })
const { metafile } = buildSync({
  ...COMMON,
  entryPoints,
  outdir: 'dist',
  chunkNames: 'shared/[hash]',
  format: 'esm',
  bundle: true,
  splitting: true,
  packages: 'external',
  metafile: true,
})
buildSync({
  ...COMMON,
  entryPoints: Object.keys(metafile.outputs).filter((file) => file.endsWith('.js')),
  outdir: 'dist/cjs',
  format: 'cjs',
  platform: 'node',
})
writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n')
declare('--outDir dist')
declare(
  '--outDir dist/cjs --module commonjs --moduleResolution bundler --verbatimModuleSyntax false',
)
