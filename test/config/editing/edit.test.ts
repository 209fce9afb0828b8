import fc from 'fast-check'
import * as t from 'io-ts'
import { DateFromISOString, NumberFromString, withValidate } from 'io-ts-types'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { stateOf } from '../../../src/config/state.js'
import { leftOf, range, refusal, rightOf } from '../../helpers/basics.js'
import { brief, config, doc } from '../helpers.js'
import { Everything, inputs } from '../schemas.js'

test('an edit gives what loading the edited input gives, and keeps the rest', () => {
  fc.assert(
    fc.property(
      inputs,
      inputs,
      fc.subarray(Object.keys(Everything.props)),
      (first, second, names) => {
        const [before, other] = [first, second].map((input) => config(Everything, doc(input)))
        const expected = config(
          Everything,
          doc({ ...first, ...Object.fromEntries(names.map((name) => [name, second[name]])) }),
        )
        const bySetIn = names.reduce(
          (from, name) => rightOf(C.setIn([name], other.value[name])(from)),
          before,
        )
        const byDraft = rightOf(
          C.produce((d) => names.forEach((name) => (d[name] = other.value[name])))(before),
        )
        for (const edited of [bySetIn, byDraft]) {
          expect(edited.value).toStrictEqual(expected.value)
          expect(T.diff(edited.tree, expected.tree)).toEqual([])
          for (const name of Object.keys(first).filter((key) => !names.includes(key)))
            expect(edited.value[name]).toBe(before.value[name])
          const marked = C.describe(edited)
            .split('\n')
            .filter((line) => line.endsWith('(edit)'))
          expect(marked).toHaveLength(
            C.diff(before, edited).filter(({ op }) => op !== 'remove').length,
          )
        }
      },
    ),
  )
})

const calls = []
const Spied = new t.Type(
  'Spied',
  t.number.is,
  (u, c) => (calls.push(u), NumberFromString.validate(u, c)),
  (n) => (calls.push(n), String(n)),
)
const App = t.intersection([
  t.type({
    a: Spied,
    b: Spied,
    since: DateFromISOString,
    peers: t.array(t.type({ port: t.Int })),
    range: t.refinement(
      t.type({ min: t.number, max: t.number }),
      ({ min, max }) => min <= max,
      'Range',
    ),
    odd: withValidate(t.type({ n: t.number }), (u, c) =>
      u.n % 2 ? t.success(u) : t.failure(u, c),
    ),
    store: t.union([
      t.type({ kind: t.literal('s3'), bucket: t.string }),
      t.type({ kind: t.literal('disk') }),
    ]),
    hosts: t.record(t.string, t.number),
  }),
  t.partial({ tls: t.type({ ca: t.string, key: t.string }) }),
])
const start = config(
  App,
  doc({
    a: '1',
    b: '02',
    since: '2031-01-01',
    peers: [{ port: 1 }, { port: 2 }],
    range: { min: 1, max: 2 },
    odd: { n: 1 },
    store: { kind: 'disk' },
  }),
)

test('only what changed is encoded and decoded', () => {
  calls.length = 0
  const edited = rightOf(C.setIn(['a'], 5)(start))
  expect(new Set(calls)).toEqual(new Set([5, '5']))
  expect(C.diff(start, edited)).toEqual([{ op: 'replace', path: ['a'], before: '1', after: '5' }])
  expect([start.value.a, Object.isFrozen(edited.value.peers)]).toEqual([1, false])
})

test('an edit that changes nothing gives the same configuration', () => {
  for (const edit of [
    C.setIn(['a'], 1),
    C.setIn(['peers'], [{ port: 1 }, { port: 2 }]),
    C.produce((d) => d.peers[0].port),
  ]) {
    expect(rightOf(edit(start))).toBe(start)
  }
})

test('items that move keep their references', () => {
  const edited = rightOf(C.produce((d) => d.peers.unshift({ port: 3 }))(start))
  expect(edited.value.peers[1]).toBe(start.value.peers[0])
  expect(T.toFlatRecord(T.subtree(['peers'])(edited.tree))).toEqual({
    '[0].port': 3,
    '[1].port': 1,
    '[2].port': 2,
  })
})

test.each([
  [C.setIn(['peers', 0, 'port'], 1.5), ['invalid peers.0.port']],
  [C.setIn(['peers', 1e9], { port: 1 }), ['invalid peers.1000000000']],
  [C.setIn(['a'], '5'), ['invalid a']],
  [C.setIn(['a'], undefined), ['missing a']],
  [C.setIn(['since'], new Date(NaN)), ['invalid since']],
  [C.setIn(['range', 'min'], 3), ['invalid range']],
  [C.setIn(['odd', 'n'], 2), ['invalid odd']],
  [C.setIn(['store', 'kind'], 's3'), ['missing store.bucket']],
  [C.setIn(['tls', 'ca'], 'x'), ['missing tls.key']],
  [C.produce((d) => delete d.peers[0]), ['invalid peers.1']],
  [C.produce((d) => ((d.a = d.b = null), d.range.max++)), ['invalid a', 'invalid b']],
])('the whole stays valid, case %#', (edit, expected) => {
  const found = leftOf(edit(start))
  expect(brief(found)).toEqual(expected)
  for (const { code, source } of found) expect(source).toBe(code === 'missing' ? undefined : 'edit')
})

test('any record key can be set, and edits leave nothing behind', () => {
  let current = start
  for (const key of ['__proto__', ...range(300).map(String)]) {
    current = rightOf(C.setIn(['hosts', key], 1)(current))
    expect(Object.keys(current.value.hosts)).toEqual([key])
    current = rightOf(C.produce((d) => delete d.hosts[key])(current))
  }
  expect(C.diff(start, current)).toEqual([])
  expect(T.size(stateOf('test', current).plan.edits)).toBe(0)
})

test("a recipe's own error is thrown, and an async one is refused", () => {
  expect(() => C.produce(() => JSON.parse('{'))(start)).toThrow(SyntaxError)
  expect(refusal(() => C.produce(async (d) => (d.a = await 1))(start)).code).toBe('invalid-draft')
})
