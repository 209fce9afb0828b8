/**
 * io-ts codecs between a tree and its three plain forms: `[path, value]` pairs, a flat record and a
 * nested object. The examples assume these imports:
 *
 * ```ts
 * import * as E from 'fp-ts/lib/Either.js'
 * import { pipe } from 'fp-ts/lib/function.js'
 * import * as t from 'io-ts'
 * import * as T from 'vivitree'
 * import { tree, treeFromFlatRecord, treeFromNested } from 'vivitree/io-ts'
 * ```
 *
 * @module vivitree/io-ts
 */
export { tree, treeFromFlatRecord, treeFromNested } from './codecs.js'
