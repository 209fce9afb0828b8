// Generated schemas, each with its valid inputs: named and unnamed, wrapped, with unions, records and recursion.
import fc from 'fast-check'
import * as t from 'io-ts'
import * as X from 'io-ts-types'
import * as T from 'vivitree'
import * as C from 'vivitree/config'
import { SECRET } from './schemas.js'

const word = fc.stringMatching(/^[a-z]{1,4}$/)
const secretText = word.map((rest) => SECRET + rest)

/** As people write it: it hides its inner codec, and does not pass the context on. */
export const withDefault = (codec, fallback, name = 'Defaulted') =>
  new t.Type(
    name,
    codec.is,
    (u) => (u === undefined ? t.success(fallback) : codec.decode(u)),
    codec.encode,
  )

const decoded = (codec, input) => codec.decode(input).right
const part = (codec, inputs) => ({ codec, inputs })

const leaves = fc.constantFrom(
  part(t.string, word),
  part(t.number, fc.nat(99)),
  part(t.boolean, fc.boolean()),
  part(t.keyof({ low: null, high: null }), fc.constantFrom('low', 'high')),
  part(X.NumberFromString, fc.nat(99).map(String)),
  part(
    X.DateFromISOString,
    fc.nat().map((time) => new Date(time).toISOString()),
  ),
  part(C.secret(t.string), secretText),
  part(C.redacted(t.string), secretText),
  part(C.setting(t.number, { default: 7 }), fc.option(fc.nat(99), { nil: undefined })),
  part(X.withFallback(t.number, 7), fc.option(fc.nat(99), { nil: undefined })),
)

const optional = (inputs) => fc.option(inputs, { nil: undefined })
const list = (inputs, minLength = 0) =>
  fc.array(
    inputs.filter((input) => input !== undefined),
    { minLength, maxLength: 2 },
  )
const record = (keys, inputs) =>
  fc.dictionary(
    keys,
    inputs.filter((input) => input !== undefined),
    { maxKeys: 2 },
  )

const BUILDERS = [
  (a, b, name) =>
    part(t.type({ a: a.codec, b: b.codec }, name), fc.record({ a: a.inputs, b: b.inputs })),
  (a, b, name) =>
    part(
      t.intersection([t.type({ a: a.codec }), t.partial({ b: b.codec })], name),
      fc.record({ a: a.inputs, b: optional(b.inputs) }),
    ),
  (a, _, name) => part(t.array(a.codec, name), list(a.inputs)),
  (a, _, name) => part(t.record(t.string, a.codec, name), record(word, a.inputs)),
  (a, _, name) =>
    part(t.record(X.IntFromString, a.codec, name), record(fc.nat(9).map(String), a.inputs)),
  (a, b, name) =>
    part(
      t.union(
        [
          t.type({ kind: t.literal('x'), x: a.codec }),
          t.strict({ kind: t.literal('y'), y: b.codec }),
        ],
        name,
      ),
      fc.oneof(
        fc.record({ kind: fc.constant('x'), x: a.inputs }),
        fc.record({ kind: fc.constant('y'), y: b.inputs }),
      ),
    ),
  (a, b, name) =>
    part(
      t.union([t.type({ p: t.string, x: a.codec }), t.type({ q: t.string, y: b.codec })], name),
      fc.oneof(fc.record({ p: word, x: a.inputs }), fc.record({ q: word, y: b.inputs })),
    ),
  (a, _, name) => part(X.optionFromNullable(a.codec, name), optional(a.inputs)),
  (a, _, name) =>
    part(C.setting(X.optionFromNullable(a.codec, name), { like: a.codec }), optional(a.inputs)),
  (a, _, name) => part(X.nonEmptyArray(a.codec, name), list(a.inputs, 1)),
  (a, _, name) =>
    part(withDefault(a.codec, decoded(a.codec, sampleOf(a)), name), optional(a.inputs)),
  (a, _, name) =>
    part(X.withFallback(a.codec, decoded(a.codec, sampleOf(a)), name), optional(a.inputs)),
  (a, _, name) => {
    const codec = t.recursion(name ?? 'Chain', () =>
      t.intersection([t.type({ here: a.codec }), t.partial({ next: codec })]),
    )
    return part(codec, fc.record({ here: a.inputs, next: optional(fc.record({ here: a.inputs })) }))
  },
]

const plain = (input) => (input === undefined ? input : JSON.parse(JSON.stringify(input)))
const sampleOf = ({ inputs }) => plain(fc.sample(inputs, { numRuns: 1, seed: 1 })[0])

/** For a counterexample: each builder by its position, since a name may hide what is inside. */
const textOfPart = ({ text, codec }) => text ?? codec.name

const partsOf = (depth) =>
  depth === 0
    ? leaves
    : fc.oneof(leaves, {
        weight: 4,
        arbitrary: fc
          .tuple(
            fc.constantFrom(...BUILDERS),
            partsOf(depth - 1),
            partsOf(depth - 1),
            optional(fc.constant('Named')),
          )
          .map(([build, a, b, name]) => ({
            ...build(a, b, name),
            text: `${BUILDERS.indexOf(build)}(${textOfPart(a)}, ${textOfPart(b)})`,
          })),
      })

/** A schema and three of its inputs. */
export const cases = fc.tuple(partsOf(3), partsOf(2)).chain(([a, b]) => {
  const { codec, inputs } = BUILDERS[0](a, b)
  codec[fc.toStringMethod] = () => `{ a: ${textOfPart(a)}, b: ${textOfPart(b)} }`
  return fc.record({
    codec: fc.constant(codec),
    inputs: fc.array(inputs.map(plain), { minLength: 3, maxLength: 3 }),
  })
})

export const entriesOf = (data) => T.toFlat(T.fromNested(data, { indexArrays: true }))

const textOf = (value) => (typeof value === 'string' ? value : JSON.stringify(value))
const texts = (entries, name) =>
  Object.fromEntries(entries.map(([path, value]) => [name(path), textOf(value)]))
const variable = (path) => `APP_${path.join('__').toUpperCase()}`
const wholes = (input) => Object.entries(input).map(([name, value]) => [[name], value])

/** The ways in which a source can give an input. */
export const SOURCES = [
  (name, input) => C.fromObject(name, input),
  (name, input) => C.fromTree(name, T.fromNested(input, { indexArrays: true })),
  (name, input) => C.fromEnv(name, texts(entriesOf(input), variable), { prefix: 'APP_' }),
  (name, input) => C.fromEnv(name, texts(wholes(input), variable), { prefix: 'APP_' }),
  (name, input) =>
    C.fromStrings(
      name,
      texts(entriesOf(input), (path) => T.formatPath(path)),
    ),
]

export const sourceKinds = fc.array(fc.constantFrom(...SOURCES), { minLength: 3, maxLength: 3 })
