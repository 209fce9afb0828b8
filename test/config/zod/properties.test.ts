// The oracle is zod's own parse. Each property counts its outcomes, so that none passes on refusals alone.
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { rightOf } from '../../helpers/basics.js'
import { SOURCES, sourceKinds } from '../generated.js'
import { doc, outputs } from '../helpers.js'
import { SECRET } from '../schemas.js'
import { damaged, damages, inOrder, pathsIn, unbox, withoutSavedRemovals } from '../values.js'
import { casesOf, fallbacks } from './generated.js'

const cases = casesOf(3)
const numRuns = 3 * fc.readConfigureGlobal().numRuns

/** Runs a property whose predicate reports its outcomes. Each must be reached in this share of the runs. */
function check(shares, arbitraries, predicate) {
  const counts = {}
  const reached = (outcome) => void (counts[outcome] = (counts[outcome] ?? 0) + 1)
  fc.assert(
    fc.property(...arbitraries, (...values) => predicate(reached, ...values)),
    { numRuns },
  )
  for (const [outcome, share] of Object.entries(shares))
    expect(counts[outcome] ?? 0, `${outcome} of ${JSON.stringify(counts)}`).toBeGreaterThan(
      share * numRuns,
    )
}

function parse(schema, input) {
  fallbacks.count = 0
  try {
    const { success, data } = schema.safeParse(structuredClone(input))
    return { outcome: !success ? 'refused' : fallbacks.count > 0 ? 'fell back' : 'parsed', data }
  } catch {
    return { outcome: 'refused' }
  }
}

/** The manual's exception: a default with keys merges with a part of it that is given. */
const mergesDefault = ({ text }) =>
  /(default|prefault)\(((optional|nullable|catch|preprocess|transform|refine|throwing|default|prefault)\()*(object|renaming|copying|record|tagged|union|intersection|recursive)/.test(
    text,
  )

test("given one file, the value is the library's", () => {
  check({ parsed: 0.5, refused: 0.02 }, [cases], (reached, [about, inputs]) => {
    for (const input of mergesDefault(about) ? [] : inputs) {
      const { outcome, data } = parse(about.schema, input)
      const result = C.load(about.schema)([doc(input)])
      if (outcome === 'parsed') {
        expect(inOrder(rightOf(result).value)).toEqual(inOrder(data))
        expect(result.right.warnings).toEqual([])
      }
      reached(outcome)
    }
  })
})

test("with no source for a default, the value is the library's, whatever the default holds", () => {
  check(
    { parsed: 0.05 },
    [cases, fc.subarray(['a', 'b', 'x', 'y'])],
    (reached, [{ schema, text }, [input]], absent) => {
      const rest = Object.fromEntries(
        Object.entries(input).filter(
          ([name, part]) => !absent.includes(name) && typeof part !== 'object',
        ),
      )
      const { outcome, data } = parse(schema, rest)
      if (outcome !== 'parsed' || !/default|prefault/.test(text)) return
      expect(inOrder(rightOf(C.load(schema)([doc(rest)])).value)).toEqual(inOrder(data))
      reached(outcome)
    },
  )
})

test("given variables named as its keys, the value is the library's", () => {
  check({ parsed: 0.2, converted: 0.2 }, [casesOf(2)], (reached, [about, inputs]) => {
    for (const input of inputs) {
      // A variable cannot be named for a key that the schema does not declare.
      if ('old' in input) continue
      const env = Object.fromEntries(
        Object.entries(input).map(([name, part]) => [
          name,
          typeof part === 'string' ? part : JSON.stringify(part),
        ]),
      )
      const { outcome, data } = parse(about.schema, env)
      const result = C.load(about.schema)([C.fromEnv('env', env)])
      if (outcome === 'parsed') expect(inOrder(rightOf(result).value)).toEqual(inOrder(data))
      reached(outcome === 'parsed' || result._tag === 'Left' ? outcome : 'converted')
    }
  })
})

test('a planted secret is in no output, and nothing throws, for good input or bad', () => {
  check(
    { Left: 0.03, Right: 0.2 },
    [cases, sourceKinds, fc.nat(2), fc.nat(), fc.nat(3), damages],
    (reached, [{ schema }, inputs], kinds, at, pick, cut, damage) => {
      const bad = damaged(inputs[at], pick, cut, damage)
      const sources = inputs.map((input, index) => kinds[index](`s${index}`, input))
      const source = (damage(0) === C.REMOVE ? SOURCES[0] : kinds[at])('bad', bad)
      const [result, clean] = [sources.with(at, source), [doc(inputs[0])]].map(C.load(schema))
      const printed =
        outputs(result, clean.right) +
        outputs(clean) +
        C.reference(schema) +
        C.reference(schema, { format: 'env' })
      expect(printed).not.toContain(SECRET)
      if (JSON.stringify([inputs, bad]).includes(SECRET)) reached(result._tag)
    },
  )
})

const steps = fc.array(
  fc.tuple(
    fc.constantFrom('set', 'set', 'set', 'remove', 'spoil', 'reset', 'reload'),
    fc.nat(),
    fc.nat(2),
  ),
  { minLength: 1, maxLength: 6 },
)

const valueAt = (value, path) => path.reduce((part, key) => part?.[key], value)
const inputOf = (config) => rightOf(T.toNested(config.tree))
const summary = (result) =>
  result._tag === 'Left' ? C.report(result.left) : inOrder(result.right.value)

function stepFor([kind, pick, which], inputs, config) {
  const from = kind === 'set' ? inputs[which] : inputOf(config)
  const paths = pathsIn(from).slice(1)
  const path = paths[pick % paths.length] ?? ['a']
  if (kind === 'reload') return { step: C.reload([doc(inputs[which])]), file: inputs[which] }
  if (kind === 'reset') return { step: C.reset(path) }
  const value = kind === 'set' ? valueAt(from, path) : kind === 'spoil' ? [[]] : undefined
  return { step: C.setIn(path, value), path, value }
}

test('any history of edits, resets and reloads gives what a fresh load gives', () => {
  check({ Right: 0.8, Left: 0.3 }, [cases, steps], (reached, [about, inputs], history) => {
    const { schema } = about
    let [file] = inputs
    let { right: config } = C.load(schema)([doc(file)])
    for (const next of config ? history : []) {
      const { step, path, value, file: reloaded } = stepFor(next, inputs, config)
      const before = C.describe(config)
      const result = step(config)
      reached(result._tag)
      expect(outputs(result, config)).not.toContain(SECRET)
      expect([summary(step(config)), C.describe(config)]).toEqual([summary(result), before])
      if (result._tag === 'Left') continue
      ;[config, file] = [result.right, reloaded ?? file]

      const { outcome, data } = parse(schema, inputOf(config))
      expect([outcome === 'refused', inOrder(config.value)]).toEqual([false, inOrder(data)])
      expect(rightOf(C.reload([doc(file)])(config)).value).toBe(config.value)
      // An edit is in the input, unless it only repeats a default.
      const held = path && valueAt(inputOf(config), path)
      if (
        path &&
        typeof value !== 'object' &&
        held !== undefined &&
        typeof held !== 'object' &&
        !(value === undefined && mergesDefault(about))
      )
        expect(String(held)).toBe(String(value))
    }
  })
})

/** The manual's exception: beneath a key that only a preprocess knows, a saved `null` takes a key out. */
const hasUndeclaredNull = (input) =>
  pathsIn(input).some(
    (path) => path.includes('old') && path.reduce((part, key) => part[key], input) === null,
  )

test('saved overrides load to the same value', () => {
  check({ changed: 0.15 }, [cases, steps], (reached, [{ schema }, inputs], history) => {
    const base = doc(inputs[0])
    const { right: start } = C.load(schema)([base])
    if (!start) return
    const edited = history
      .filter(([kind]) => kind === 'set' || kind === 'remove')
      .reduce((config, next) => stepFor(next, inputs, config).step(config).right ?? config, start)
    const saved = C.overrides()(edited)
    if (hasUndeclaredNull(saved)) return reached('undeclared null')
    const again = rightOf(
      C.load(schema)([base, C.fromObject('saved', saved, { nullRemoves: true })]),
    )
    const input = inputOf(again)
    if (isDeepStrictEqual(withoutSavedRemovals(input, inputOf(edited), saved), input))
      expect(unbox(again.value)).toEqual(unbox(edited.value))
    else expect(withoutSavedRemovals(input, inputOf(edited), saved)).toEqual(inputOf(edited))
    reached(edited.value === start.value ? 'same' : 'changed')
  })
})
