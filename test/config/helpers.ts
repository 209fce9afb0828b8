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
