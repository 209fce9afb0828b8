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
 * import { z } from 'zod'
 *
 * const load = C.load(t.type({ db: t.type({ port: t.number }) }))
 * const loaded = load([C.fromObject('defaults', { db: { port: 1 } })])
 * const getPort = E.map((config: C.Config<{ db: { port: number } }>) => config.value.db.port)
 * ```
 *
 * @module vivitree/config
 */
export type { StandardSchema } from '../schema/standard.js'
export { redact, reveal, type Redacted } from '../schema/box.js'
export { redacted } from '../schema/io-ts/redacted.js'
export { secret, setting, type SettingOptions } from '../schema/io-ts/setting.js'
export type { Accepts, At, DeepPartial, DeepReadonly, PathIn } from '../support/path-types.js'
export { orThrow } from '../support/or-throw.js'
export type { Config, EditedAs, Of } from './model/config.js'
export { produce, setIn } from './editing/edit.js'
export { overrides, reload, reset } from './editing/save-reset-reload.js'
export { load, type LoadOptions } from './load.js'
export type { Problem } from './model/problems.js'
export { report } from './showing/report.js'
export { explain, type Explanation } from './showing/explain.js'
export { describe, diff, getIn } from './showing/inspect.js'
export { reference } from './showing/reference.js'
export { settings, type Setting, type SettingsOptions } from './showing/settings.js'
export type { DocumentOptions } from './sources/document.js'
export { REMOVE } from './model/remove.js'
export { fromEnv, fromObject, fromStrings, fromTree, type Source } from './sources/source.js'
export type { EnvOptions } from './sources/variables.js'
