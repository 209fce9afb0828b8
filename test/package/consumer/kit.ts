// A user's property tests, for either major version of fast-check.
import * as fc from 'fast-check'
import * as t from 'io-ts'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'

const trees = A.tree(A.key(), fc.integer())
await fc.assert(A.roundTrip(trees, T.toFlatRecord, T.fromFlatRecord))
await fc.assert(
  fc.property(A.treeAndPath(A.key(), fc.nat()), ([tree, path]) =>
    T.hasIn(path)(T.setIn(path, 1)(tree)),
  ),
)

// Shrinking ends on the last tree that failed.
let smallest = 0
try {
  await fc.assert(
    fc.property(trees, (tree) => {
      if (T.size(tree) >= 2) smallest = T.size(tree)
      return T.size(tree) < 2
    }),
  )
} catch (error) {
  if (!String(error).includes('Counterexample: [fromFlat(')) throw error
}
if (smallest !== 2) throw new Error(`shrank to ${smallest} entries`)

// Every other export.
const Row = t.type({ name: t.string, sizes: t.array(t.Int), at: t.union([t.null, t.number]) })
const rows = A.fromSchema(Row, { avoid: ['-0', 'non-finite'], decoded: true })
const throughJson = <V>(values: fc.Arbitrary<V>) =>
  A.roundTrip(
    values,
    (value) => JSON.stringify(value),
    (text) => JSON.parse(text),
  )
await fc.assert(throughJson(rows))
await fc.assert(throughJson(A.json({ maxWidth: 20 })))
await fc.assert(throughJson(A.path(A.key())))
await fc.assert(A.asyncRoundTrip(rows, async (row) => Row.encode(row), Row.decode))
const runner = { equals: Object.is, treeEquality: A.treeEquality }
if (!runner.treeEquality(T.fromNested({ a: 1, b: 2 }), T.fromNested({ b: 2, a: 1 })))
  throw new Error('equal trees differ')

const shrunk = await Promise.resolve()
  .then(() =>
    fc.assert(
      fc.property(rows, ({ sizes }) => sizes.length < 5),
      { numRuns: 2000 },
    ),
  )
  .catch(String)
if (!/"sizes":\[(-?\d+,){4}-?\d+\]/.test(String(shrunk))) throw new Error(`shrank to ${shrunk}`)

console.log(`the kit works with fast-check ${fc.__version[0]}`)
