// A library that leaves the types of its exports to be inferred, from every entry point.
import * as fc from 'fast-check'
import type { Kind2 } from 'fp-ts/HKT'
import * as t from 'io-ts'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import * as A from 'vivitree/fast-check'
import { produce, vivify } from 'vivitree/immer'
import * as codecs from 'vivitree/io-ts'
import * as J from 'vivitree/json'
import * as Tb from 'vivitree/table'

export const tree = T.fromNested({ a: 1 })
export const higherKinded: Kind2<T.URI, string, number> = tree
export function load<D>(data: D) {
  return T.fromNested(data, { indexArrays: true })
}
export const writers = [T.setIn(['a'], 1), T.alterIn(['a'], () => T.getIn(['a'])(tree))] as const
export const core = { ...T }

export const doc = J.fromValue({ rows: [{ n: 1 }] })
export const docEdits = [
  J.getIn(['rows']),
  J.setIn(['rows', 0], { n: 2 }),
  J.deleteIn(['rows', 0]),
  J.merge({ rows: [] }),
] as const
export const documents = { ...J }

export const table = Tb.fromFlat(new Map<[string, number], number>())
export const tableSteps = [
  Tb.getIn(['a', 1]),
  Tb.setIn(['a', 1], 2),
  Tb.subtree(['a']),
  Tb.union({ concat: Math.max })(table),
] as const
export const tables = { ...Tb }

export const trees = A.tree(A.key(), fc.nat())
export const property = A.roundTrip(trees, T.toFlat, T.fromFlat)
export const kit = { ...A }

export const edit = produce((d: { a: number }) => d.a++)
export const count = vivify((d) => d.a.b++, { depth: 2, initial: () => 0 })

export const Stored = codecs.tree(t.string, t.number)
export const allCodecs = { ...codecs }

export const Settings = t.type({ a: C.secret(t.number) })
export const source = C.fromObject('defaults', { a: 1 })
export const loaded = C.load(Settings)([source])
export const parts =
  loaded._tag === 'Right' ? { ...loaded.right, source: { ...source } } : undefined
export const getA = C.getIn(['a'])
export const setA = C.setIn(['a'], 2)
export const configuration = { ...C }
