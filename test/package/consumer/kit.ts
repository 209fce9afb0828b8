// A user's property tests, for either major version of fast-check.
import * as fc from 'fast-check'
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

console.log(`the kit works with fast-check ${fc.__version[0]}`)
