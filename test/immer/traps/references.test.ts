// Recipes that keep and reuse references, against real immer.
import fc from 'fast-check'
import { Immer } from 'immer'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import { produce, vivify } from 'vivitree/immer'
import { refusal, rightOf } from '../../helpers/basics.js'
import { checkInvariants } from '../../helpers/invariants.js'

const immer = new Immer({ autoFreeze: false })
const edited = (data, recipe, options) =>
  rightOf(T.toNested(produce(recipe)(T.fromNested(data, options))))
const isContainer = (value) => typeof value === 'object' && value !== null

test('random recipes give what immer gives', () => {
  // Every object keeps an `id`, because a tree drops a level that is emptied.
  const start = () => ({
    id: 0,
    a: { id: 1, a: { id: 2 }, b: [{ id: 3 }] },
    b: [{ id: 4 }, { id: 5 }],
    c: { id: 6 },
  })
  const fresh = [(n) => n, (id) => ({ id }), () => [], (id) => ({ id, a: [{ id }], b: { id } })]
  const name = fc.constantFrom('a', 'b', 'c')
  const kind = fc.constantFrom(
    'hold',
    'hold',
    'set',
    'set',
    'count',
    'delete',
    'move',
    'swap',
    'filter',
  )
  const steps = fc.array(fc.tuple(kind, fc.nat(), name, name, fc.nat(3)), {
    maxLength: 25,
    size: 'max',
  })

  const recipe = (list) => (draft) => {
    const held = [draft]
    const hold = (value) => (isContainer(value) && held.push(value), value)
    list.forEach(([kind, pick, key, other, shape], n) => {
      const at = held.at(-1 - (pick % held.length))
      if (Array.isArray(at)) {
        if (kind === 'hold') hold(at[shape % at.length])
        else if (kind === 'delete') at.shift()
        else at.push(hold(fresh[shape](n)))
      } else if (kind === 'hold') hold(at[key])
      else if (kind === 'set') at[key] = hold(fresh[shape](n))
      else if (kind === 'count') at.id += 1
      else if (kind === 'delete') delete at[key]
      else if (kind === 'filter' && Array.isArray(at[key]) && at === draft) {
        const old = at[key]
        at[key] = hold(old.filter((_, index) => index !== shape))
      } else if (at !== draft || key === other) return
      else if (kind === 'swap') [at[key], at[other]] = [at[other], at[key]]
      else if (kind === 'move') {
        at[other] = at[key]
        delete at[key]
      }
    })
  }
  fc.assert(
    fc.property(steps, (list) => {
      const data = start()
      const tree = produce(recipe(list))(T.fromNested(data))
      checkInvariants(tree)
      expect(rightOf(T.toNested(tree))).toEqual(immer.produce(start(), recipe(list)))
      expect(data).toEqual(start())
    }),
    { numRuns: 20 * fc.readConfigureGlobal().numRuns },
  )
})

test('an item that is held follows its list, when that is assigned a second time', () => {
  const result = edited({ from: [{ n: 1 }, { n: 2 }] }, (d) => {
    const kept = (d.from = d.from.slice(1))
    const [item] = kept
    d.to = d.from
    delete d.from
    item.n = 3
  })
  expect(result).toEqual({ to: [{ n: 3 }] })
})

test.each([
  (d) => {
    const list = (d.x ??= [])
    d.x.push(1)
    list.push(2)
  },
  (d) => {
    const db = (d.db ??= {})
    d.db.host = 'h'
    db.port = 1
  },
  (d) => {
    const o = { n: 0 }
    d.o = o
    if (d.o) o.n = 2
  },
  (d) => {
    const keep = d.l.filter((row) => row.n > 1)
    d.l = keep
    keep.push({ n: 3 })
    keep[0].n++
  },
  (d) => {
    const row = { n: 0 }
    d.l = [row]
    d.at = d.l.indexOf(row)
  },
  (d) => {
    const map = (d.m = new Map())
    d.m.set('a', 1)
    map.set('b', map.size)
  },
])('a write through a variable counts: %#', (recipe) => {
  const data = () => ({ l: [{ n: 1 }, { n: 2 }] })
  expect(edited(data(), recipe)).toEqual(immer.produce(data(), recipe))
})

test('what was assigned and then edited is given back as it was, even if the recipe throws', () => {
  const make = () => ({ port: 1, tags: [{ n: 1 }], tls: Object.freeze({ on: Object.freeze([]) }) })
  const defaults = make()
  const recipe = (d) => {
    d.db = defaults
    d.db.port++
    d.db.tags[0].n++
    d.db.tls.on.push(1)
    d.db.tls.ca = 'x'
  }
  expect(edited({}, recipe)).toEqual({
    db: { port: 2, tags: [{ n: 2 }], tls: { on: [1], ca: 'x' } },
  })
  expect(() => edited({}, (d) => JSON.parse(recipe(d)))).toThrow(SyntaxError)
  expect(defaults).toEqual(make())
})

test('a cycle that is closed after the assignment is refused', () => {
  for (const close of [(o) => (o.self = o), (o, d) => o.list.push(d.o)]) {
    const recipe = (d) => close((d.o = { list: [] }), d)
    expect(refusal(() => edited({}, recipe)).code).toBe('cycle')
  }
})

describe('an indexed list', () => {
  const data = () => ({ l: ['a', 'b'], rows: [{ x: 1 }, { x: { y: 2 } }, { x: 3 }] })
  const indexed = (recipe) => edited(data(), recipe, { indexArrays: true })

  test.each([
    (d) => (d.l[d.l.length] = 'c'),
    (d) => (d.copy = Array.from(d.l)),
    (d) => (d.copy = [0, ...d.l].concat(d.l)),
    (d) => d.l.push('c', d.l.length),
    (d) => (d.rows = d.rows.filter((row) => row.x !== 1)),
    (d) => (d.text = `${JSON.stringify(d)} ${d.l} ${Array.isArray(d.l)} ${Object.keys(d.l)}`),
    (d) => [delete d.rows[0].x, delete d.rows[1].x.y],
    (d) => {
      for (let at = 0; at < d.l.length; at++) d.l[at] += '!'
    },
  ])("gives immer's result: %s", (recipe) => {
    expect(indexed(recipe)).toEqual(immer.produce(data(), (d) => void recipe(d)))
  })

  test.each([
    (d) => d.l.pop(),
    (d) => d.l.splice(0, 1),
    (d) => d.l.sort(),
    (d) => (d.l.length = 0),
    (d) => (d.l[5] = 'x'),
    (d) => delete d.l[0],
  ])('refuses, and names the way out: %s', (recipe) => {
    expect(refusal(() => indexed(recipe))).toMatchObject({
      code: 'invalid-draft',
      path: ['l'],
      message: expect.stringContaining('vivitree/json'),
    })
  })

  test('is only a level in vivify, where length is a word', () => {
    const count = vivify((d) => [d.length++, d[7]++], { initial: () => 0 })
    expect(T.toFlatRecord(count(T.fromFlatRecord({ '[0]': 1 })))).toEqual({
      '[0]': 1,
      length: 1,
      7: 1,
    })
  })
})
