import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import YAML from 'yaml'
import { rightOf } from '../helpers/basics.js'
import {
  damaged,
  damagedPath,
  damages,
  inOrder,
  pathsIn,
  unbox,
  withoutSavedRemovals,
} from './values.js'
import { SOURCES, cases, entriesOf, sourceKinds } from './generated.js'
import { config, doc, outputs } from './helpers.js'
import { SECRET } from './schemas.js'

const RUNS = { numRuns: Math.max(500, fc.readConfigureGlobal().numRuns) }

const WITH_DATES = { version: '1.1' } as const

const layered = (kinds, inputs) => inputs.map((input, at) => kinds[at](`s${at}`, input))
const startsWith = (path, prefix) => prefix.every((key, at) => String(key) === String(path[at]))

test('no secret appears in any output, for good input or bad, from any layer', () => {
  const outcomes = new Set()
  fc.assert(
    fc.property(
      cases,
      sourceKinds,
      fc.nat(2),
      fc.nat(),
      fc.nat(3),
      damages,
      ({ codec, inputs }, kinds, at, pick, cut, damage) => {
        const bad = damaged(inputs[at], pick, cut, damage)
        const kind =
          JSON.stringify(bad) === JSON.stringify(inputs[at]) || damage(0) !== C.REMOVE
            ? kinds[at]
            : SOURCES[0]
        const result = C.load(codec)(layered(kinds, inputs).with(at, kind('bad', bad)))
        const clean = config(codec, doc(inputs[0]))
        outcomes.add(result._tag)
        expect(outputs(result, clean) + C.reference(codec)).not.toContain(SECRET)
      },
    ),
    RUNS,
  )
  expect(outcomes.size).toBe(2)
})

test('every input is in force, hidden by a later source, or named in a problem or warning', () => {
  const outcomes = { Left: 0, Right: 0 }
  fc.assert(
    fc.property(
      cases,
      fc.nat(),
      fc.nat(3),
      damages.filter((damage) => damage(0) !== C.REMOVE),
      ({ codec, inputs }, pick, cut, damage) => {
        const last = damaged(inputs[1], pick, cut, damage)
        const result = C.load(codec)([doc(inputs[0]), C.fromObject('last', last)])
        outcomes[result._tag]++
        if (result._tag === 'Left') {
          // Only the damage can be at fault. A damaged tag is at fault for its whole object.
          const place = damagedPath(inputs[1], pick, cut)
          const isNear = ({ path }) =>
            startsWith(path, place.slice(0, -1)) || startsWith(place, path)
          expect(last).not.toEqual(inputs[1])
          return void expect(result.left.filter(isNear)).not.toEqual([])
        }
        const { warnings } = result.right
        for (const [path, value] of entriesOf(last)) {
          // `null` is "not given" for a section, and an empty object merges to nothing.
          if (
            typeof value === 'object' ||
            warnings.some((warning) => startsWith(path, warning.path))
          )
            continue
          expect(C.explain(path)(result.right)[0]).toMatchObject({
            source: 'last',
            value: expect.anything(),
          })
        }
      },
    ),
    RUNS,
  )
  expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(RUNS.numRuns / 10)
})

test('what is shown decodes to the value', () => {
  let compared = 0
  fc.assert(
    fc.property(
      cases,
      sourceKinds,
      fc.nat(),
      fc.nat(3),
      damages,
      ({ codec, inputs }, kinds, pick, cut, damage) => {
        const result = C.load(codec)([
          ...layered(kinds, inputs.slice(0, 2)),
          doc(damaged(inputs[2], pick, cut, damage)),
        ])
        if (result._tag === 'Left' || /\[(secret|hidden)\]/.test(C.describe(result.right))) return
        const lines = C.describe(result.right)
          .split('\n')
          .map((line) => /^(.*?) = (.*) {2}\(.*\)$/.exec(line))
        const shown = rightOf(
          T.toNested(
            T.fromFlat(lines.map(([, path, text]) => [T.parsePath(path), JSON.parse(text)])),
          ),
        )
        expect(inOrder(rightOf(codec.decode(shown)))).toEqual(inOrder(result.right.value))
        compared++
      },
    ),
    RUNS,
  )
  expect(compared).toBeGreaterThan(20)
})

/** Edits that take parts from another valid value, remove parts and reverse lists. */
const editSteps = fc.array(
  fc.tuple(fc.constantFrom('set', 'set', 'remove', 'reverse'), fc.nat(), fc.nat(1)),
  { maxLength: 6 },
)

function applyEdits(start, others, steps, check = () => {}) {
  return steps.reduce((current, [kind, pick, which]) => {
    const from = kind === 'set' ? others[which] : current.value
    const paths = pathsIn(from).slice(1)
    const path = paths[pick % paths.length]
    const old = path.reduce((value, key) => value[key], from)
    const value =
      kind === 'set' ? old : kind === 'reverse' && Array.isArray(old) ? old.toReversed() : undefined
    const result = C.setIn(path, value)(current)
    check(current, path, value, result)
    return result._tag === 'Right' ? result.right : current
  }, start)
}

test('an edit is exact, after any sequence of edits', () => {
  const outcomes = { Left: 0, Right: 0 }
  fc.assert(
    fc.property(cases, editSteps, ({ codec, inputs }, steps) => {
      const [start, ...others] = inputs.map((input) => config(codec, doc(input)))
      applyEdits(
        start,
        others.map(({ value }) => value),
        steps,
        (before, path, value, result) => {
          outcomes[result._tag]++
          expect(outputs(result, before)).not.toContain(SECRET)
          if (result._tag === 'Left') return
          const after = result.right
          expect(codec.is(after.value)).toBe(true)
          expect(unbox(C.getIn(path)(after))).toEqual(unbox(value))
          for (const other of pathsIn(before.value).filter(
            (p) => !startsWith(p, path) && !startsWith(path, p),
          ))
            expect(inOrder(C.getIn(other)(after))).toEqual(inOrder(C.getIn(other)(before)))
          expect(inOrder(rightOf(codec.decode(rightOf(T.toNested(after.tree)))))).toEqual(
            inOrder(after.value),
          )
        },
      )
    }),
    RUNS,
  )
  expect(outcomes.Right).toBeGreaterThan(outcomes.Left / 2)
})

test('a whole valid value can always be set', () => {
  fc.assert(
    fc.property(cases, ({ codec, inputs }) => {
      const [start, ...others] = inputs.map((input) => config(codec, doc(input)))
      // A wrapper's own `encode` drops the keys of a record that decodes them.
      const comesBack = ({ value }) =>
        isDeepStrictEqual(codec.decode(codec.encode(value)).right, value)
      fc.pre([start, ...others].every(comesBack))
      const edited = others.reduce(
        (current, { value }) => rightOf(C.setIn([], value)(current)),
        start,
      )
      expect(edited).toEqual(others.at(-1))
    }),
    RUNS,
  )
})

test('saved overrides load to the same value, and hold no secret that only another source gave', () => {
  const marking = (input) => JSON.parse(JSON.stringify(input).replaceAll(SECRET, 'theirs'))
  fc.assert(
    fc.property(cases, editSteps, fc.boolean(), ({ codec, inputs }, steps, hasFile) => {
      const base = C.fromObject('env', marking(inputs[0]))
      const loaded = C.load(codec)([base, C.fromObject('user', hasFile ? inputs[1] : {})])
      fc.pre(loaded._tag === 'Right')
      const others = inputs.slice(1).map((input) => config(codec, doc(input)).value)
      const edited = applyEdits(loaded.right, others, steps)
      // As a file that has dates: an undeclared key holds the date that an edit gave it.
      const saved = YAML.parse(
        YAML.stringify(C.overrides(['user'])(edited), WITH_DATES),
        WITH_DATES,
      )
      const again = config(codec, base, C.fromObject('user', saved, { nullRemoves: true }))
      const wanted = unbox(edited.value)
      expect(withoutSavedRemovals(unbox(again.value), wanted, saved)).toEqual(wanted)
      const outsideLists = entriesOf(saved).filter(([path]) =>
        path.every((key) => typeof key === 'string'),
      )
      expect(JSON.stringify(outsideLists)).not.toContain('theirs')

      expect(
        rightOf(C.reload([base, C.fromObject('user', hasFile ? inputs[1] : {})])(edited)).value,
      ).toBe(edited.value)
      expect(rightOf(C.reset([], ['user'])(edited))).toEqual(config(codec, base))
    }),
    RUNS,
  )
})
