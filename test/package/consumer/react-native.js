// What must hold where private fields are compiled to ordinary properties.
import assert from 'node:assert'
import console from 'node:console'
import { Immer } from 'immer'
import * as J from 'vivitree/json'

// This setting copies every own property, even those that are not enumerable.
const immer = new Immer({ useStrictShallowCopy: true })
const before = J.edit({ user: { name: 'Ann' }, n: 1 }, J.setIn(['n'], 2))
const after = immer.produce(before, (draft) => {
  draft.user.name = 'Bob'
})
assert.deepStrictEqual(J.diff(J.adopt(before), J.adopt(after)), [
  { op: 'replace', path: '/user/name', value: 'Bob' },
])
assert.deepStrictEqual(Reflect.ownKeys(before), ['user', 'n'])

// A store may freeze a document before its plain value has been made.
const frozen = Object.freeze(J.setIn(['n'], 3)(J.adopt(before)))
assert.strictEqual(J.toValue(frozen), J.toValue(frozen))

console.log('links hold')
