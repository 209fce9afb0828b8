/**
 * Typed, layered configuration that explains itself. The examples assume these imports and this
 * configuration:
 *
 * ```ts
 * import * as E from 'fp-ts/lib/Either.js'
 * import { pipe } from 'fp-ts/lib/function.js'
 * import * as t from 'io-ts'
 * import * as T from 'vivitree'
 * import * as C from 'vivitree/config'
 *
 * const load = C.load(t.type({ db: t.type({ port: t.number }) }))
 * const loaded = load([C.fromObject('defaults', { db: { port: 1 } })])
 * const getPort = E.map((config: C.Config<{ db: { port: number } }>) => config.value.db.port)
 * ```
 *
 * @module vivitree/config
 */
export type { Config, Of } from './config.js'
export { produce, setIn } from './edit.js'
export { describe, diff, explain, getIn, type Explanation } from './inspect.js'
export { load } from './load.js'
export { report, type Problem } from './problems.js'
export { secret } from './secret.js'
export { REMOVE, fromEnv, fromObject, fromStrings, fromTree, type Source } from './sources.js'
export type { Accepts, At, DeepReadonly, PathIn } from '../support/path-types.js'
