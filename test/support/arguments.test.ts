import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { produce } from 'vivitree/immer'
import { level, refusal } from '../helpers/basics.js'

const tree = level(1)

test.each([
  [() => T.top(3), /argument ord, but got a number.* top\(ord\)\(n\)\(tree\)/],
  [() => T.updateIn(['a'], (n) => n), /argument f.* updateIn\(path, initial, f\)\(tree\)/],
  [() => produce(tree, () => {}), /argument recipe.* produce\(recipe\)\(tree\): it is curried/],
  [() => T.setIn(tree, ['a'], 1), /a path, but got a tree.* it is curried/],
  [() => C.fromEnv(process.env), /argument name.* fromEnv\(name, env, options\?\)/],
  [() => T.size(JSON.parse(JSON.stringify(tree))), /tree codec of vivitree\/io-ts/],
  [() => T.diff(tree, {}), /a tree for after.* diff\(before, after, eq\?\)/],
  [() => T.fromNested({}, { maxDepth: -1 }), /option maxDepth cannot be -1. Use a whole number/],
])('a mistake is answered with the right call: %#', (run, message) => {
  expect(refusal(run).message).toMatch(message)
})
