import { inspect } from 'node:util'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { leftOf, rightOf } from '../helpers/basics.js'

export const env = (variables, options = { prefix: 'APP_' }) => C.fromEnv('env', variables, options)
export const doc = (data, options) => C.fromObject('doc', data, options)
export const set = (record) => C.fromStrings('--set', record)

export const config = (codec, ...sources) => rightOf(C.load(codec)(sources))
export const value = (codec, ...sources) => config(codec, ...sources).value
export const problems = (codec, ...sources) => leftOf(C.load(codec)(sources))

/** Problems as `code path`. */
export const brief = (list) => list.map(({ code, path }) => `${code} ${path.join('.')}`)

export const everything = (value) =>
  inspect(value, { depth: null, maxStringLength: null, maxArrayLength: null })

/** All that a result can say of itself. */
export function outputs(result, other) {
  if (result._tag === 'Left') return everything(result) + C.report(result.left)
  const loaded = result.right
  const paths = [loaded, other ?? loaded]
    .flatMap(({ tree }) => T.toFlat(tree))
    .flatMap(([path]) => [path, path.slice(0, -1)])
  return [
    everything([result, { ...loaded }, paths.map((path) => C.explain(path)(loaded))]),
    everything(other && [C.diff(other, loaded), C.diff(loaded, other)]),
    inspect(loaded, { customInspect: false, showHidden: true, depth: null }),
    JSON.stringify(loaded),
    C.describe(loaded),
    C.report(loaded.warnings),
  ].join()
}
