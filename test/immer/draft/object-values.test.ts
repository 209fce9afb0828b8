// Drafts of trees whose values are records.
import fc from 'fast-check'
import { Immer } from 'immer'
import * as t from 'io-ts'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { VALUE, produce, vivify } from 'vivitree/immer'
import { expectEntries, refusal, rightOf } from '../../helpers/basics.js'
import { checkInvariants } from '../../helpers/invariants.js'

const immer = new Immer({ autoFreeze: false })
const person = (n) => ({ n, home: { city: 'Oslo' } })
const staff = () => ({ ops: { ann: person(1), bob: person(2) }, dev: { ann: person(3) } })

const EDITS = {
  count: (d, team, name) => d[team][name] && d[team][name].n++,
  inner: (d, team, name) => d[team][name] && (d[team][name].home.city += '!'),
  spread: (d, team, name) => d[team][name] && (d[team][name] = { ...d[team][name], n: 0 }),
  replace: (d, team, name) => d[team][name] && (d[team][name] = person(9)),
  spreadTeam: (d, team) => (d[team] = { ...d[team] }),
  spreadBoth: (d, team, name) =>
    d[team][name] && (d[team] = { ...d[team], [name]: { ...d[team][name], n: 5 } }),
  move(d, team, name, other) {
    if (name === 'ann' || name === other || !d[team][name]) return
    d[team][other] = d[team][name]
    delete d[team][name]
  },
  swap(d, team, name, other) {
    if (d[team][name] && d[team][other])
      [d[team][name], d[team][other]] = [d[team][other], d[team][name]]
  },
}

const add = (d, team, name) => (d[team][name] = person(7))

test.each([
  ['without depth', Object.values(EDITS), undefined],
  ['with depth', [...Object.values(EDITS), add], { depth: 2 }],
])(
  '%s, random recipes give what immer gives, and every record stays whole',
  (_, edits, options) => {
    const name = fc.constantFrom('ann', 'bob', 'eve')
    const steps = fc.array(
      fc.tuple(fc.constantFrom(...edits), fc.constantFrom('ops', 'dev'), name, name),
    )
    fc.assert(
      fc.property(steps, (list) => {
        const recipe = (d) => list.forEach(([edit, ...place]) => edit(d, ...place))
        const data = staff()
        const tree = produce(recipe, options)(T.fromNested(data, { depth: 2 }))
        checkInvariants(tree)
        expect(rightOf(T.toNested(tree))).toEqual(immer.produce(staff(), recipe))
        expect(T.toFlat(tree).filter(([path]) => path.length !== 2)).toEqual([])
        expect(data).toEqual(staff())
      }),
      { numRuns: 10 * fc.readConfigureGlobal().numRuns },
    )
  },
)

describe('without depth', () => {
  const one = T.fromFlat([[['ann'], { n: 1 }]])

  test.each([produce, vivify])('a copy of a record is a record', (edit) => {
    expectEntries(edit((d) => [(d.bob = d.ann), d.bob.n++])(one), [
      [['ann'], { n: 1 }],
      [['bob'], { n: 2 }],
    ])
  })

  test.each([(d) => [delete d.ann, (d.ann = { n: 2 })], (d) => [(d.ann = 0), (d.ann = { n: 2 })]])(
    'an object that replaces no record becomes levels: %s',
    (recipe) => {
      expectEntries(produce(recipe)(one), [[['ann', 'n'], 2]])
    },
  )

  test('an object with VALUE is a level', () => {
    expectEntries(produce((d) => (d.ann = { [VALUE]: d.ann, pet: 1 }))(one), [
      [['ann'], { n: 1 }],
      [['ann', 'pet'], 1],
    ])
  })
})

test('a bad depth is refused by name', () => {
  expect(refusal(() => produce(() => {}, { depth: 0.5 })).message).toContain('the option depth')
})

describe('what a recipe returns', () => {
  const data = { a: { n: 1 } }
  const config = rightOf(
    C.load(t.type({ a: t.type({ n: t.number }) }))([C.fromObject('file', data)]),
  )
  const runs = [
    (recipe) => produce(recipe)(T.fromNested(data)),
    (recipe) => vivify(recipe)(T.fromNested(data)),
    (recipe) => rightOf(C.produce(recipe)(config)),
  ]

  test.each(runs)('is refused if it is a copy of the draft, and nothing was written: %#', (run) => {
    expect(refusal(() => run((d) => ({ ...d, x: 1 })))).toMatchObject({
      code: 'invalid-draft',
      message: expect.stringContaining('Assign to the draft'),
    })
  })

  test.each(runs)('is otherwise ignored: %#', (run) => {
    for (const recipe of [
      (d) => d,
      (d) => d.a,
      () => ({ x: 1 }),
      (d) => [d.a],
      (d) => (d.a.n++, { ...d }),
    ])
      expect(() => run(recipe)).not.toThrow()
  })

  test('is ignored after a write that changes nothing, and on the empty tree', () => {
    const tree = T.fromNested({ a: { a: 1 } })
    expect(produce((d) => (d.a = { a: 1 }))(tree)).toBe(tree)
    expect(produce(() => ({ x: 1 }))(T.empty)).toBe(T.empty)
  })
})
