import fc from 'fast-check'
import * as T from 'vivitree'
import { trees } from './arbitraries.js'
import { deepPath } from './basics.js'
import { histories } from './histories.js'

const numbered = T.map((value) => (Number.isInteger(value) ? value : 0))
const versions = histories.map((all) => all.map(({ tree }) => numbered(tree)))

/** Trees of integers, built in bulk or by writes, which leave holes and added keys. */
export const worn = fc.oneof(
  trees,
  versions.map((all) => all.at(-1)),
)

/** Two trees that share structure, or overlap, or have nothing to do with each other. */
export const pairs = fc.oneof(
  fc.tuple(worn, worn),
  fc.tuple(histories, fc.nat(3), fc.boolean()).map(([all, back, swap]) => {
    const two = [all.at(-1).tree, all.at(-1 - (back % all.length)).tree]
    return swap ? two.reverse() : two
  }),
)

export const deep = (value = 1) => T.fromFlat([[deepPath, value]])

/** Entries by path text, where order does not matter. */
export const byPath = (entries) =>
  new Map([...entries].map(([path, value]) => [T.formatPath(path), value]))
