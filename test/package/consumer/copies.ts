// The things of a second copy, with another version, are the same types.
import * as Other from 'other-copy'
import * as T from 'vivitree'

export const theirs: T.Tree<string, number> = Other.fromNested({ a: 1 })
export const ours: Other.Tree<string, number> = T.select([Other.ANY])(theirs)
export const merged = Other.mergeDeep(ours)(T.empty)
