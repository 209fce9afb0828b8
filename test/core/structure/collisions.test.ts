import fc from 'fast-check'
import { test, vi } from 'vitest'
import { historiesAgreeWithModel } from '../../helpers/histories.js'

// Two hashes in all, which differ only in the last bit that the trie looks at.
vi.mock('../../../src/core/structure/hash.js', () => ({
  hashOf: (key) => (String(key).length % 2) << 29,
}))

test('histories agree with the model when hashes collide', () => {
  fc.assert(historiesAgreeWithModel, { numRuns: 60 })
})
