// The reader of JSON Schema, held to each library's own parse over generated schemas.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import { Effect, Schema as S } from 'effect'
import fc from 'fast-check'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { doc } from '../config/helpers.js'
import { inOrder } from '../config/values.js'
import { rightOf } from '../helpers/basics.js'

const mapValues = (record, f) =>
  Object.fromEntries(Object.entries(record).map(([name, part]) => [name, f(part, name)]))

/** Each builds the parts of a plan. A field is `[presence, schema, default]`. */
const LIBRARIES = {
  valibot: {
    scalars: { string: v.string(), number: v.number(), boolean: v.boolean(), unknown: v.unknown() },
    literal: v.literal,
    union: v.union,
    nullable: (inner, fallback) => v.nullable(inner, fallback),
    list: v.array,
    tuple: v.tuple,
    record: (values) => v.record(v.string(), values),
    object: (fields) =>
      v.object(
        mapValues(fields, ([presence, schema, given]) =>
          presence === 'required'
            ? schema
            : v.optional(schema, presence === 'default' ? given : undefined),
        ),
      ),
    finish: toStandardJsonSchema,
  },
  ArkType: {
    scalars: mapValues({ string: 0, number: 0, boolean: 0, unknown: 0 }, (_, name) => type(name)),
    literal: (value) => type.unit(value),
    union: (all) => type.or(...all),
    nullable: (inner) => inner.or('null'),
    list: (items) => items.array(),
    tuple: (items) => type(items),
    record: (values) => type({ '[string]': values }),
    object: (fields) =>
      type(
        mapValues(fields, ([presence, schema, given]) =>
          presence === 'required'
            ? schema
            : presence === 'default'
              ? schema.default(() => structuredClone(given))
              : schema.optional(),
        ),
      ),
    finish: (schema) => schema,
  },
  Effect: {
    scalars: { string: S.String, number: S.Number, boolean: S.Boolean, unknown: S.Unknown },
    literal: S.Literal,
    union: S.Union,
    nullable: (inner, fallback) => S.NullOr(inner).annotate({ default: fallback }),
    list: S.Array,
    tuple: S.Tuple,
    record: (values) => S.Record(S.String, values),
    object: (fields) =>
      S.Struct(
        mapValues(fields, ([presence, schema, given]) =>
          presence === 'required'
            ? schema
            : presence === 'default'
              ? schema
                  .annotate({ default: given })
                  .pipe(S.withDecodingDefaultKey(Effect.succeed(given)))
              : S.optional(schema),
        ),
      ),
    finish: (schema) => S.toStandardJSONSchemaV1(S.toStandardSchemaV1(schema)),
  },
}

/** `mergesDefault` is the manual's exception: a default with keys merges with a part of it that is given. */
const plan = (text, build, inputs, parts = []) => ({
  build,
  inputs,
  mergesDefault: parts.some((part) => part.mergesDefault),
  [fc.toStringMethod]: () => text,
})
const show = fc.stringify
const sampleOf = ({ inputs }, seed) => fc.sample(inputs, { seed, numRuns: 1 })[0]
const asPlain = (inputs) => inputs.map((input) => JSON.parse(JSON.stringify(input)))

const SCALARS = {
  string: fc.constantFrom('a', '', '1', 'true', 'null', '[1]'),
  number: fc.constantFrom(0, 1, -2.5),
  boolean: fc.boolean(),
  unknown: fc.constantFrom(1, 'a', [1], { b: 1, a: [] }, {}),
}
const scalars = fc.constantFrom(
  ...Object.entries(SCALARS).map(([name, inputs]) => plan(name, (l) => l.scalars[name], inputs)),
  plan('enum', (l) => l.union(['x', 1].map((value) => l.literal(value))), fc.constantFrom('x', 1)),
)

function objectOf(fields, tag) {
  const all = mapValues(fields, ([presence, part, seed]) => [presence, part, sampleOf(part, seed)])
  const entries = Object.entries(all)
  const tags = tag ? { t: fc.constant(tag) } : {}
  const requiredKeys = [
    ...Object.keys(tags),
    ...entries.filter(([, [presence]]) => presence === 'required').map(([name]) => name),
  ]
  const records = fc.record(
    { ...mapValues(all, ([, part]) => part.inputs), ...tags },
    { requiredKeys },
  )
  return plan(
    `object(${show(all)}${tag ? `, ${tag}` : ''})`,
    (l) =>
      l.object({
        ...(tag && { t: ['required', l.literal(tag)] }),
        ...mapValues(all, ([presence, part, given]) => [presence, part.build(l), given]),
      }),
    asPlain(
      fc
        .tuple(records, fc.boolean())
        .map(([record, isReversed]) =>
          isReversed ? Object.fromEntries(Object.entries(record).reverse()) : record,
        ),
    ),
    entries.map(([, [presence, part, given]]) => ({
      mergesDefault:
        part.mergesDefault || (presence === 'default' && given?.constructor === Object),
    })),
  )
}

const fieldsOf = (parts) =>
  fc.dictionary(
    fc.constantFrom('a', 'b', 'c'),
    fc.tuple(fc.constantFrom('required', 'optional', 'default'), parts, fc.nat()),
    { minKeys: 1 },
  )

function plans(depth) {
  if (depth === 0) return scalars
  const parts = plans(depth - 1)
  return fc.oneof(
    scalars,
    fieldsOf(parts).map((fields) => objectOf(fields)),
    fc
      .tuple(parts, fc.nat())
      .map(([a, seed]) =>
        plan(
          `nullable(${show(a)})`,
          (l) => l.nullable(a.build(l), sampleOf(a, seed)),
          fc.option(a.inputs),
          [a],
        ),
      ),
    parts.map((a) =>
      plan(`list(${show(a)})`, (l) => l.list(a.build(l)), fc.array(a.inputs, { maxLength: 2 }), [
        a,
      ]),
    ),
    fc
      .tuple(parts, parts)
      .map((both) =>
        plan(
          `tuple(${show(both)})`,
          (l) => l.tuple(both.map((one) => one.build(l))),
          fc.tuple(...both.map(({ inputs }) => inputs)),
          both,
        ),
      ),
    parts.map((a) =>
      plan(
        `record(${show(a)})`,
        (l) => l.record(a.build(l)),
        asPlain(fc.dictionary(fc.constantFrom('x', 'y', '7'), a.inputs)),
        [a],
      ),
    ),
    fc
      .tuple(fieldsOf(parts), fieldsOf(parts))
      .map((both) => both.map((fields, at) => objectOf(fields, `kind${at}`)))
      .map((both) =>
        plan(
          `tagged(${show(both)})`,
          (l) => l.union(both.map((one) => one.build(l))),
          fc.oneof(...both.map(({ inputs }) => inputs)),
          both,
        ),
      ),
  )
}

const cases = fieldsOf(plans(2))
  .map((fields) => objectOf(fields))
  .chain((about) => fc.tuple(fc.constant(about), about.inputs, about.inputs))

test.each(Object.entries(LIBRARIES))(
  "%s: a load, a reload and an edit give the library's value",
  (_, library) => {
    let compared = 0
    fc.assert(
      fc.property(cases, ([about, first, second]) => {
        const schema = library.finish(about.build(library))
        const parse = (input) => schema['~standard'].validate(structuredClone(input))
        const loaded = rightOf(C.load(schema)([doc(first)]))
        const reloaded = rightOf(C.reload([doc(second)])(loaded))
        expect([parse(first).issues, loaded.warnings]).toEqual([undefined, []])
        if (about.mergesDefault) return
        expect(inOrder(loaded.value)).toEqual(inOrder(parse(first).value))
        expect(inOrder(reloaded.value)).toEqual(inOrder(parse(second).value))
        for (const [name, part] of Object.entries(second))
          expect(rightOf(C.setIn([name], part)(loaded)).value).toEqual(
            parse({ ...first, [name]: part }).value,
          )
        compared++
      }),
    )
    expect(compared).toBeGreaterThan(fc.readConfigureGlobal().numRuns / 3)
  },
)

test("an edit that chooses another member keeps a value which equals the old member's default", () => {
  const Mode = type({ kind: "'fixed'", level: "'low' | 'high'" }).or({
    kind: "'auto'",
    level: ["'low' | 'high'", '=', 'low'],
  })
  const start = rightOf(C.load(type({ mode: Mode }))([doc({ mode: { kind: 'auto' } })]))
  const mode = { kind: 'fixed', level: 'low' }
  expect(rightOf(C.setIn(['mode'], mode)(start)).value).toEqual({ mode })
})
