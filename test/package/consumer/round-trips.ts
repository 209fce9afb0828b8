// A user's program. It needs no Node built-in, so that every runtime can run it.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import * as t from 'io-ts'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { vivify } from 'vivitree/immer'
import * as codecs from 'vivitree/io-ts'
import * as J from 'vivitree/json'

function check(name: string, actual: unknown, expected: unknown) {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    throw new Error(`${name} gave ${JSON.stringify(actual)}`)
}

const document = JSON.parse('{"app.css":1,"rows":[{},{"":"x"}],"__proto__":{"constructor":null}}')
const tree = T.fromNested(document, { indexArrays: true })
check('flat entries', T.toNested(T.fromFlat(T.toFlat(tree))), E.right(document))
check('flat record', T.toNested(T.fromFlatRecord(T.toFlatRecord(tree))), E.right(document))

// Wide levels use typed arrays and hashes, where engines are likeliest to differ.
const entries = Array.from({ length: 20_000 }, (_, n) => [[n % 2 ? n / 8 : `k.${n}`], n] as const)
const grown = entries.reduce(
  (all, [path, n]) => T.setIn(path, n)(all),
  T.fromFlat(entries.slice(0, 9)),
)
check('a wide level', T.toFlat(grown), entries)
check('a wide record', T.diff(grown, T.fromFlatRecord(T.toFlatRecord(T.fromFlat(entries)))), [])

const deep = T.fromFlat([[Array.from({ length: 100_000 }, () => 'a'), 1]])
check(
  'a deep path',
  T.equals(deep, T.fromNested(E.toUnion(T.toNested(deep)), { maxDepth: Infinity })),
  true,
)

const port: O.Option<number> = pipe(T.empty, T.setIn(['db', 'port'], 5432), T.getIn(['db', 'port']))
check('getIn', port, O.some(5432))

const late = vivify((d) => d.eu.paris.push('late'), { depth: 2, initial: (): string[] => [] })
const Stored = codecs.tree(t.string, t.array(t.string))
const stored = JSON.stringify(Stored.encode(pipe(T.empty, late, late)))
check(
  'drafts and codecs',
  Stored.decode(JSON.parse(stored)),
  E.right({ eu: { paris: ['late', 'late'] } }),
)

const loaded = C.load(t.type({ db: t.type({ maxIdle: t.number }) }))([
  C.fromEnv('env', { DB_MAX_IDLE: '4' }),
])
const maxIdle: E.Either<unknown, number> = pipe(loaded, E.map(C.getIn(['db', 'maxIdle'])))
check('configuration', maxIdle, E.right(4))

const list = J.fromValue({ rows: [{ n: 1 }, { n: 2 }] })
const shorter = pipe(
  list,
  J.produce((d) => void d.rows.shift()),
)
check('a JSON Patch', J.patch(J.diff(list, shorter))(list), E.right({ rows: [{ n: 2 }] }))

console.log('round trips hold')
