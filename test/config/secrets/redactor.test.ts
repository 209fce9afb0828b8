import { inspect } from 'node:util'
import fc from 'fast-check'
import * as t from 'io-ts'
import { JsonFromString, withMessage } from 'io-ts-types'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { config, doc, env, everything, outputs, problems, set } from '../helpers.js'
import { Everything, SECRET, inputs } from '../schemas.js'

test('no secret appears in any output, whatever else is wrong', () => {
  const secretPaths = [
    ['db', 'password'],
    ['store', 'key'],
    ['token'],
    ['vault', 'a'],
    ['vault'],
    ['db'],
    ['store'],
    ['db', 'pasword'],
    ['tokn'],
    [],
  ]
  const leak = fc.constantFrom(
    SECRET,
    [SECRET],
    { x: SECRET },
    [{ password: SECRET }],
    `{"password":"${SECRET}`,
    new Set([SECRET]),
    new Error(SECRET),
  )
  const fault = fc.oneof(
    fc.tuple(fc.constantFrom(...secretPaths), leak),
    fc.tuple(
      fc.constantFrom(['db', 'host'], ['store', 'kind'], ['token'], ['vault'], ['db']),
      fc.constantFrom(C.REMOVE, null, 7, 'disk'),
    ),
  )
  const source = fc.tuple(fault, fc.nat(2)).map(([[path, value], kind]) => {
    const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '')
    if (kind === 0) return C.fromTree('tree', T.fromFlat([[path, value]]))
    return kind === 1
      ? env({ [`APP_${path.join('_')}`]: text })
      : set({ [T.formatPath(path)]: text })
  })
  const outcomes = new Set()
  fc.assert(
    fc.property(
      inputs,
      fc.array(source, { maxLength: 3 }),
      fc.nat(3),
      fault,
      (input, sources, at, [path, value]) => {
        const clean = config(Everything, doc(input))
        const result = C.load(Everything)(sources.toSpliced(at, 0, doc(input)))
        outcomes.add(result._tag)
        expect(
          outputs(result, clean) +
            outputs(C.setIn(path, value)(clean), clean) +
            everything(sources),
        ).not.toContain(SECRET)
      },
    ),
  )
  expect(outcomes.size).toBe(2)
})

test('a secret is real in value, tree and getIn, and reads [secret] elsewhere', () => {
  const Login = t.type({ host: t.string, token: C.secret(t.string) })
  const [before, after] = ['old', SECRET].map((token) => config(Login, doc({ host: 'a', token })))
  expect([after.value.token, T.toFlatRecord(after.tree).token, C.getIn(['token'])(after)]).toEqual([
    SECRET,
    SECRET,
    SECRET,
  ])
  expect(JSON.stringify(after)).toBe('{"host":"a","token":"[secret]"}')
  expect(inspect(after)).toContain(`[ 'token' ] => '[secret]'`)
  expect(C.explain(['token'])(after)).toEqual([{ source: 'doc', value: '[secret]' }])
  expect(C.diff(before, after)).toEqual([
    { op: 'replace', path: ['token'], before: '[secret]', after: '[secret]' },
  ])
  expect(C.report(problems(Login, env({ APP_TOKEN: SECRET })))).toBe(
    'host: it is missing. Give a string, for example in APP_HOST.',
  )
})

const quoting = (codec) => withMessage(codec, (input) => `bad: ${JSON.stringify(input)}`)
const Named = t.type({ password: C.secret(t.string) }, 'Named')

test.each([
  ['a message on the secret', quoting(C.secret(t.number)), SECRET],
  ['a message inside it', C.secret(quoting(t.number)), SECRET],
  ['a message above it', quoting(t.refinement(Named, () => false)), `{"password":"${SECRET}"}`],
  ['a secret literal', C.secret(t.literal(SECRET)), 'other'],
  [
    'a codec that throws it',
    C.secret(new t.Type('Throws', t.never.is, JSON.parse, t.identity)),
    SECRET,
  ],
  [
    'malformed JSON before a named secret',
    t.string.pipe(JsonFromString).pipe(Named, 'Piped'),
    `{"password":"${SECRET}`,
  ],
  [
    'JSON with a named secret',
    t.string.pipe(JsonFromString).pipe(Named, 'Piped'),
    `{"password":"${SECRET}"}`,
  ],
  [
    'a secret half of an intersection',
    t.intersection([C.secret(t.type({ a: t.string })), t.partial({ b: t.string })]),
    `{"a":"${SECRET}"}`,
  ],
])('%s', (_, codec, text) => {
  expect(outputs(C.load(t.type({ x: codec }))([env({ APP_X: text })]))).not.toContain(SECRET)
})

test('what stands beside a secret is still shown', () => {
  const Schema = t.intersection([
    t.exact(C.secret(t.type({ a: t.string }))),
    t.type({ tls: t.union([t.literal(false), Named]) }),
  ])
  expect(C.describe(config(Schema, doc({ a: SECRET, tls: false })))).toBe(
    'a = [secret]  (doc)\ntls = false  (doc)',
  )
})
