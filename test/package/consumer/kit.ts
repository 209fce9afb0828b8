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

const { counterexample } = await fc.check(fc.property(trees, (tree) => T.size(tree) < 2))
if (!counterexample || T.size(counterexample[0]) !== 2)
  throw new Error(`shrank to ${counterexample}`)

console.log(`the kit works with fast-check ${fc.__version[0]}`)
