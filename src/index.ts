/**
 * The tree and its combinators. The examples assume these imports:
 *
 * ```ts
 * import * as E from 'fp-ts/lib/Either.js'
 * import { pipe } from 'fp-ts/lib/function.js'
 * import * as N from 'fp-ts/lib/number.js'
 * import * as O from 'fp-ts/lib/Option.js'
 * import * as S from 'fp-ts/lib/string.js'
 * import * as T from 'vivitree'
 * ```
 *
 * @module vivitree
 */
export type { Entry, Key, Path, Tree } from './model.js'
export * from './error.js'
export * from './read.js'
export * from './write.js'
export * from './flat.js'
export * from './nested.js'
export * from './path-text.js'
export * from './transform.js'
export * from './fold.js'
export * from './traverse.js'
export * from './aggregate.js'
export * from './pattern.js'
export * from './merge.js'
export * from './compare.js'
export * from './draw.js'
export * from './instances.js'
