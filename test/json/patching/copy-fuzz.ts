// Run by long-patches.test.ts, in a process with a small heap.
import assert from 'node:assert'
import fc from 'fast-check'
import * as J from 'vivitree/json'

const [seed, numRuns] = process.argv.slice(2).map(Number)
const deep = Array.from({ length: 100 }).reduce((inner) => [inner], 0)
const value = fc.constantFrom(0, [], {}, deep, 'x'.repeat(200), { ['k'.repeat(200)]: [] })
const target = fc.constantFrom('/a/-', '/a/0', '/b/x', '/b/y', '/c')
const operation = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.record({
      op: fc.constant('copy'),
      from: fc.constantFrom('', '/a', '/b'),
      path: target,
    }),
  },
  fc.record({ op: fc.constant('add'), path: target, value }),
)

const start = J.fromValue({ a: [0], b: {} })
const outcomes = { refused: 0, applied: 0 }
fc.assert(
  fc.property(fc.array(operation, { maxLength: 60, size: 'max' }), (operations) => {
    const result = J.patch(operations, { maxValues: 1e5 })(start)
    outcomes[result._tag === 'Left' ? 'refused' : 'applied']++
    if (result._tag === 'Left') return void assert.match(result.left.message, /maxValues/)
    const again = J.fromValue(JSON.parse(JSON.stringify(J.toValue(result.right))))
    assert.deepEqual(J.diff(result.right, again), [])
    assert.equal(J.patch(J.diff(start, result.right))(start)._tag, 'Right')
  }),
  { seed, numRuns },
)
console.log(JSON.stringify(outcomes))
