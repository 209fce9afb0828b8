import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'

/** A browser bundle of a program, with all that it imports. */
export const bundle = (contents, resolveDir = '.') =>
  buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    jsx: 'automatic',
    format: 'esm',
    write: false,
  }).outputFiles[0].text

export const bundleSize = (source) => gzipSync(bundle(source)).length

/** The first is a promise. Each other is its size plus a tenth, and is raised when a feature needs that. */
export const LIMITS = {
  'the four combinators': {
    source: `export { setIn, getIn, fromFlat, toFlat } from 'vivitree'`,
    limit: 6500,
  },
  'four functions of `vivitree/json`': {
    source: `export { fromValue, getIn, setIn, toValue } from 'vivitree/json'`,
    limit: 16_800,
  },
  'the whole core': { source: `export * from 'vivitree'`, limit: 27_500 },
}
