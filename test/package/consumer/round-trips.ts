// A user's program. It needs no Node built-in, so that every runtime can run it.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as T from 'vivitree'

function check(name: string, actual: unknown, expected: unknown) {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`${name} gave ${JSON.stringify(actual)}`)
}

const document = JSON.parse('{"app.css":1,"rows":[{},{"":"x"}],"__proto__":{"constructor":null}}')
const tree = T.fromNested(document, { indexArrays: true })
check('flat entries', T.toNested(T.fromFlat(T.toFlat(tree))), E.right(document))
check('flat record', T.toNested(T.fromFlatRecord(T.toFlatRecord(tree))), E.right(document))

const port: O.Option<number> = pipe(T.empty, T.setIn(['db', 'port'], 5432), T.getIn(['db', 'port']))
check('getIn', port, O.some(5432))

console.log('round trips hold')
