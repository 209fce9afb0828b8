import { inspect } from 'node:util'
import fc from 'fast-check'
import { isDraft } from 'immer'
import { describe, expect, test } from 'vitest'
import * as T from 'vivitree'
import * as A from 'vivitree/fast-check'
import { VALUE, produce, vivify } from 'vivitree/immer'
import { documents } from '../helpers/arbitraries.js'
import { deepPath, expectEntries, level, refusal, rightOf } from '../helpers/basics.js'
import { checkInvariants } from '../helpers/invariants.js'
import { byPath, deep } from '../helpers/operations.js'

const edited = (data, recipe, run = produce) => rightOf(T.toNested(run(recipe)(T.fromNested(data))))
const counting = (recipe) => vivify(recipe, { initial: () => 0 })
const listing = (recipe) => vivify(recipe, { depth: 2, initial: () => [] })
const valueAt = (tree, ...path) => T.getIn(path)(tree).value

describe('random recipes', () => {
  const name = fc.constantFrom('a', 'b', 'constructor', '__proto__', 'then', '')
  const path = A.path(name, { minLength: 1, maxLength: 3 })

  test('give what the same edits give with the core functions', () => {
    // A draft cannot step through a childless value, so such an edit is skipped on both sides.
    const isLeaf = (tree) => T.size(tree) === 1 && T.hasIn([])(tree)
    const blocked = (tree, to) =>
      to.some((_, at) => at > 0 && isLeaf(T.subtree(to.slice(0, at))(tree)))
    const edits = fc.array(fc.tuple(fc.constantFrom('set', 'delete', 'copy', 'add'), path, path), {
      maxLength: 12,
    })
    fc.assert(
      fc.property(A.tree(name, fc.nat(9), { maxDepth: 3 }), edits, (start, list) => {
        let expected = start
        const actual = counting((d) => {
          const at = (p) => p.reduce((draft, key) => draft[key], d)
          for (const [kind, to, from] of list) {
            if (blocked(expected, to) || blocked(expected, from)) continue
            const [parent, key] = [at(to.slice(0, -1)), to.at(-1)]
            const source = T.subtree(from)(expected)
            if (kind === 'set')
              [parent[key], expected] = [
                { x: 1 },
                T.setSubtree(to, T.fromNested({ x: 1 }))(expected),
              ]
            if (kind === 'copy' && !T.isEmpty(source))
              [parent[key], expected] = [at(from), T.setSubtree(to, source)(expected)]
            if (kind === 'delete') {
              delete parent[key]
              expected = T.deleteIn(to)(expected)
            }
            if (kind === 'add') {
              if (typeof parent[key] === 'number') parent[key] += 1
              else parent[key][VALUE] += 1
              expected = T.updateIn(
                to,
                () => 0,
                (n) => n + 1,
              )(expected)
            }
          }
        })(start)
        checkInvariants(actual)
        expect(byPath(actual)).toEqual(byPath(expected))
      }),
      { numRuns: 7 * fc.readConfigureGlobal().numRuns },
    )
  })

  test('see a document as it is, and change nothing by reading or by writing it back', () => {
    fc.assert(
      fc.property(documents, (json) => {
        const tree = T.fromNested({ json, last: 1 })
        const recipe = (d) => {
          expect(JSON.stringify(d)).toBe(JSON.stringify({ json, last: 1 }))
          Object.assign(d, { ...d })
          d.json = json
          delete d.last
          d.last = 1
        }
        for (const run of [produce, vivify]) expect(run(recipe)(tree)).toBe(tree)
      }),
    )
  })
})

describe('produce', () => {
  test.each([
    ['a swap', (d) => ([d.a, d.b] = [d.b, d.a]), { a: { y: 2 }, b: { x: 1 } }],
    ['a copy', (d) => ((d.b = d.a), d.a.x++), { a: { x: 2 }, b: { x: 1 } }],
    [
      'a copy inside an object',
      (d) => ((d.b = { in: d.a }), d.a.x++),
      { a: { x: 2 }, b: { in: { x: 1 } } },
    ],
    ['a copy into itself', (d) => (d.a.self = d.a), { a: { x: 1, self: { x: 1 } }, b: { y: 2 } }],
    ['a spread', (d) => (d.a = { ...d.b, ...d.a }), { a: { y: 2, x: 1 }, b: { y: 2 } }],
    [
      'a chain of ??=',
      (d) => (((d.c ??= {}).e ??= []).push(d.b), delete d.a),
      { b: { y: 2 }, c: { e: [{ y: 2 }] } },
    ],
    [
      'a level emptied and refilled',
      (d) => (delete d.a.x, (d.a.z = 3)),
      { a: { z: 3 }, b: { y: 2 } },
    ],
    ['a level emptied', (d) => delete d.a.x, { b: { y: 2 } }],
    ['a key that comes back', (d) => (delete d.a, (d.a = 0)), { b: { y: 2 }, a: 0 }],
    ['a detached level', (d) => ((old) => ((d.a = 0), old.x++))(d.a), { a: 0, b: { y: 2 } }],
  ])('%s', (_, recipe, expected) => {
    expect(JSON.stringify(edited({ a: { x: 1 }, b: { y: 2 } }, recipe))).toBe(
      JSON.stringify(expected),
    )
  })

  test('a missing property is undefined, whatever its name', () => {
    produce((d) =>
      expect([d.x, d.toString, d.__proto__, 'constructor' in d]).toEqual([
        undefined,
        undefined,
        undefined,
        false,
      ]),
    )(T.empty)
  })

  test('an empty object is a level, and goes when it is filled', () => {
    expectEntries(produce((d) => (d.a.b = 1))(T.fromNested({ a: {}, c: {} })), [
      [['a', 'b'], 1],
      [['c'], {}],
    ])
  })

  test('a name finds a key of any type, and a new key is a number only among numbers', () => {
    const tree = T.fromFlatRecord({ 'n[0]': 0, 'm[0]': 0, 'm[true]': 0, 'm.7': 0, 'm[7]': 0 })
    const once = produce((d) => {
      Object.assign(d.m, { 0: 1, true: 1, 7: 1, 8: 1 })
      d.n[1] = d.e = {}
      d.e[0] = 1
      expect(Object.keys(d.m)).toEqual(['0', 'true', '7', '8'])
    })(tree)
    const twice = produce((d) => ((d.n[2] = 2), (d.n.x = 3), (d.n[4] = 4)))(once)
    const thrice = produce(
      (d) => ((d.n[5] = 5), delete d.n.x, delete d.n[4], delete d.n[5], (d.n[6] = 6)),
    )(twice)
    expect(T.toFlatRecord(T.deleteIn(['n'])(once))).toEqual({
      'm[0]': 1,
      'm[true]': 1,
      'm.7': 1,
      'm[7]': 0,
      'm.8': 1,
      'e.0': 1,
    })
    expect([twice, thrice].map((t) => T.keys(T.subtree(['n'])(t)))).toEqual([
      [0, 1, 2, 'x', '4'],
      [0, 1, 2, 6],
    ])
  })

  test('a value beside children is kept by a spread, and replaced by assignment', () => {
    const tree = T.fromFlatRecord({ log: 'on', 'log.level': 1 })
    const after = (recipe) => T.toFlatRecord(produce(recipe)(tree))
    expect(after((d) => (d.log = { ...d.log, level: 2 }))).toEqual({ log: 'on', 'log.level': 2 })
    expect(after((d) => delete d.log[VALUE])).toEqual({ 'log.level': 1 })
    expect(after((d) => (d.log = 'off'))).toEqual({ log: 'off' })
  })

  test("values are immer drafts, and nothing of the caller's is changed or frozen", () => {
    const make = () => ({
      list: [{ n: 1 }, { n: 2 }],
      map: new Map([['k', { n: 1 }]]),
      set: new Set([1]),
      object: { n: 1 },
    })
    const [data, added] = [make(), { n: 3 }]
    const next = produce((d) => {
      expect(Object.values(d).every(isDraft)).toBe(true)
      d.list[0].n++
      d.list.push(added)
      d.map.get('k').n++
      d.set.add(2)
      d.object.n++
    })(T.fromFlatRecord(data))
    expect(T.toFlatRecord(next)).toEqual({
      list: [{ n: 2 }, { n: 2 }, added],
      map: new Map([['k', { n: 2 }]]),
      set: new Set([1, 2]),
      object: { n: 2 },
    })
    expect(data).toEqual(make())
    expect(valueAt(next, 'list')[1]).toBe(data.list[1])
    expect(valueAt(next, 'list')[2]).toBe(added)
    expect([data.list[1], added, valueAt(next, 'list')].some(Object.isFrozen)).toBe(false)
  })

  test('parts move between values and levels, and no draft is left behind', () => {
    const data = { a: [{ n: 1 }, { n: 2 }], b: [{ n: 3 }], level: { n: 4 } }
    const result = edited(data, (d) => {
      d.a.push(d.b[0], { wrapped: d.level })
      d.b.unshift(d.a[0])
      d.first = d.a[0]
      d.copy = d.b
      d.b.pop()
      d.some = d.a.filter((item) => item.n === 2)
      d.some[0].n = 20
    })
    expect(structuredClone(result)).toEqual({
      a: [{ n: 1 }, { n: 2 }, { n: 3 }, { wrapped: { n: 4 } }],
      b: [{ n: 1 }],
      level: { n: 4 },
      first: { n: 1 },
      copy: [{ n: 1 }, { n: 3 }],
      some: [{ n: 20 }],
    })
    expect(data.a[1]).toEqual({ n: 2 })
  })

  test('untouched branches are shared, and a draft prints its contents', () => {
    const tree = T.fromNested({ a: { x: 1 }, b: { y: 2 } })
    const next = produce((d) => {
      d.a.x = d.b.y
      expect(inspect(d.a)).toBe(`Tree(1) { [ 'x' ] => 2 }`)
    })(tree)
    expect(T.subtree(['b'])(next)).toBe(T.subtree(['b'])(tree))
  })

  test('depth 100,000', () => {
    const write = (d) => (deepPath.slice(0, -1).reduce((draft, key) => draft[key], d).a = 2)
    const data = rightOf(T.toNested(deep(2)))
    for (const tree of [
      produce(write)(deep()),
      vivify(write)(T.empty),
      produce((d) => (d.b = data.b))(T.empty),
    ]) {
      expectEntries(tree, [[deepPath, 2]])
    }
  })
})

describe('vivify', () => {
  test('wide new levels, which are built in bulk, hold what the core would, in its order', () => {
    const name = fc.constantFrom(...'abcdefghijkl')
    const step = fc.tuple(fc.constantFrom('add', 'add', 'add', 'own', 'read'), name, name)
    const steps = fc.array(step, { minLength: 30, maxLength: 120 })
    const property = fc.property(steps, (all) => {
      const tree = counting((d) => {
        for (const [kind, a, b] of all) {
          if (kind === 'add') d[a][b] += 1
          else if (kind === 'own') d[a][VALUE] += 1
          else void d[a][b].deeper
        }
      })(T.empty)
      const paths = all
        .filter(([kind]) => kind !== 'read')
        .map(([kind, a, b]) => (kind === 'own' ? [a] : [a, b]))
      const add = (sum, path) =>
        T.updateIn(
          path,
          () => 0,
          (n) => n + 1,
        )(sum)
      expectEntries(tree, T.toFlat(paths.reduce(add, T.empty)))
    })
    return fc.assert(property)
  })

  test('in a wide new level, an initial value is stored only once it is changed', () => {
    const names = [...'abcdefghijkl']
    const tree = listing((d) => names.forEach((name) => d[name].kept.push(d[name].unused.length)))(
      T.empty,
    )
    expectEntries(
      tree,
      names.map((name) => [[name, 'kept'], [0]]),
    )
  })

  test('counts any word', () => {
    const words = [
      'constructor',
      '__proto__',
      'toString',
      'then',
      'length',
      'toJSON',
      'valueOf',
      'x',
      '404',
      '7',
      '',
    ]
    for (const options of [{}, { depth: 2 }]) {
      const count = vivify((d) => [...words, ...words].forEach((word) => d[word][word]++), {
        ...options,
        initial: () => 0,
      })
      expectEntries(
        count(T.empty),
        words.map((word) => [[word, word], 2]),
      )
    }
  })

  test('reading stores nothing, and claims no position', () => {
    const tree = level(2)
    expect(
      counting((d) =>
        expect([d.a.b.c + 1, 'a' in d, Object.keys(d)]).toEqual([1, false, ['k0', 'k1']]),
      )(tree),
    ).toBe(tree)
    expect(listing((d) => expect(d.a.b.length).toBe(0))(tree)).toBe(tree)
    expect(T.keys(counting((d) => (d.b.x, (d.a.x = 1), (d.b.x = 1)))(T.empty))).toEqual(['a', 'b'])
  })

  test('a placeholder stands for initial(), and stays good while it is held', () => {
    const result = edited(
      {},
      (d) => {
        const [one, other] = [d.held, d.held]
        one.a += 'x'
        other.b = d.absent
        d.list = [d.absent]
      },
      (recipe) => vivify(recipe, { initial: () => '-' }),
    )
    expect(result).toEqual({ held: { a: '-x', b: '-' }, list: ['-'] })
  })

  test('with depth, each missing value is its own initial(), stored once it is changed', () => {
    const tree = listing((d) => {
      d.eu.paris.push(1)
      d.us = { reno: [2], none: {} }
      d.eu.rome.push(3)
      expect(['eu' in d, d.eu.oslo.length, Object.keys(d.eu)]).toEqual([true, 0, ['paris', 'rome']])
      d.asia = {}
    })(T.empty)
    expectEntries(tree, [
      [['eu', 'paris'], [1]],
      [['eu', 'rome'], [3]],
      [['us', 'reno'], [2]],
      [['us', 'none'], {}],
    ])
  })

  test('with depth, an object is a value, and with no initial a missing one is undefined', () => {
    const tree = vivify((d) => ((d.a ??= { n: 1 }), d.a.n++), { depth: 1 })(T.empty)
    expectEntries(tree, [[['a'], { n: 2 }]])
  })
})

describe('misuse', () => {
  const tree = T.fromNested({ a: { n: 1 }, list: [[1]] })

  test.each([
    [/x\.y: nothing is there/, vivify((d) => (d.x.y += 1))],
    [/a: it is a node/, produce((d) => (d.a += 1))],
    [/async/, produce(async (d) => (d.a.n = await 2))],
    [/only assignment/, produce(Object.freeze)],
    [/inside itself/, produce((d) => d.list.push(d.list))],
  ])('%s', (message, edit) => {
    expect(refusal(() => edit(tree))).toMatchObject({
      code: 'invalid-draft',
      message: expect.stringMatching(message),
    })
  })

  test('a recipe that throws changes nothing, and its drafts end with it', () => {
    let kept
    const fail = (d) => {
      kept = [d.a, d.list, d.list[0]]
      d.a.n = d.list[0].push(2)
      throw new Error('mine')
    }
    expect(() => produce(fail)(tree)).toThrow('mine')
    expect(T.toFlatRecord(tree)).toEqual({ 'a.n': 1, list: [[1]] })
    for (const draft of kept) {
      for (const use of [() => draft.n, () => (draft[0] = 1), () => Object.keys(draft)])
        expect(refusal(use).code).toBe('invalid-draft')
    }
  })

  test('a cycle, a bad option and a plain object are refused', () => {
    const loop = {}
    loop.self = loop
    expect(refusal(() => produce((d) => (d.x = loop))(tree))).toMatchObject({
      code: 'cycle',
      path: ['x', 'self'],
    })
    expect(refusal(() => vivify(() => {}, { initial: 0 })).message).toMatch(/such as \(\) => 0/)
    expect(refusal(() => produce(() => {})({})).code).toBe('invalid-argument')
  })
})
