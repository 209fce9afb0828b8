// Generated zod schemas. A plan says how to build one in any flavour, and has inputs that mostly fit it.
import fc from 'fast-check'
import * as C from 'vivitree/config'
import { SECRET } from '../schemas.js'
import { FLAVOURS } from './flavours.js'

const word = fc.stringMatching(/^[a-d]{1,3}$/)
const digits = fc.nat(99).map(String)
const secretText = word.map((rest) => SECRET + rest)
const optional = (inputs) => fc.option(inputs, { nil: undefined, freq: 3 })
const defined = (inputs) => inputs.map((input) => input ?? null)
const plain = (input) => (input === undefined ? input : JSON.parse(JSON.stringify(input)))

/** How often a `catch` has been used. A test sets it to 0 before it parses. */
export const fallbacks = { count: 0 }

const plan = (text, build, inputs) => ({ text, build, inputs })

const LEAVES = [
  plan('string', ({ z }) => z.string(), word),
  plan('number', ({ z }) => z.number(), fc.nat(99)),
  plan('boolean', ({ z }) => z.boolean(), fc.boolean()),
  plan('enum', ({ z }) => z.enum(['low', 'high']), fc.constantFrom('low', 'high')),
  plan('coerced', ({ z }) => z.coerce.number(), fc.oneof(digits, fc.constant('0x10'))),
  plan('1|string', ({ z }) => z.union([z.literal(1), z.string()]), fc.constantFrom('1', 'a')),
  plan(
    'flag',
    (f) => f.preprocess((v) => v === 'true', f.z.boolean()),
    fc.constantFrom('true', 'false', '1'),
  ),
  plan(
    'words',
    (f) => f.preprocess((v) => v.split(' '), f.z.array(f.z.string())),
    fc.constantFrom('a b', 'a,b'),
  ),
  plan('seconds', (f) => f.transform(f.z.number(), (n) => n * 1000), fc.nat(9)),
  plan('piped', (f) => f.pipe(f.transform(f.z.string(), Number), f.z.number()), digits),
  plan(
    'json',
    (f) => f.transform(f.z.string(), (text) => JSON.parse(text)),
    fc.constantFrom('[1]', '2'),
  ),
  plan('marked', (f) => f.mark(f.z.string()), secretText),
  plan('redacted', (f) => f.transform(f.z.string(), C.redact), secretText),
  plan('piped to a mark', (f) => f.pipe(f.z.string(), f.mark(f.z.string())), secretText),
]

const sampleOf = ({ inputs }) => plain(fc.sample(inputs, { numRuns: 1, seed: 1 })[0])

function outputOf(schema, input) {
  try {
    return schema.safeParse(input).data
  } catch {
    return undefined
  }
}

/** A message that quotes all that the check was handed. */
const quoting = (value) => `saw ${JSON.stringify(value)}`

const object = (a, b) =>
  plan(
    'object',
    (f) => f.z.object({ a: a.build(f), b: b.build(f) }),
    fc.record({ a: a.inputs, b: b.inputs }),
  )

const WRAPPERS = [
  object,
  object,
  (a) => plan('optional', (f) => f.optional(a.build(f)), optional(a.inputs)),
  (a) => plan('nullable', (f) => f.nullable(a.build(f)), fc.option(a.inputs)),
  (a) =>
    plan(
      'default',
      (f) =>
        f.byDefault(
          a.build(f),
          f === FLAVOURS['zod 3'] ? sampleOf(a) : outputOf(a.build(f), sampleOf(a)),
        ),
      optional(a.inputs),
    ),
  (a) => plan('prefault', (f) => f.prefault(a.build(f), sampleOf(a)), optional(a.inputs)),
  (a) =>
    plan(
      'catch',
      (f) => {
        const fallback = outputOf(a.build(f), sampleOf(a))
        return f.orElse(a.build(f), () => (fallbacks.count++, fallback))
      },
      fc.oneof(a.inputs, a.inputs, fc.constant([[]])),
    ),
  (a) =>
    plan(
      'preprocess',
      (f) => f.preprocess((v) => (v === 'none' ? undefined : v), a.build(f)),
      a.inputs,
    ),
  (a, b) =>
    plan(
      'renaming',
      (f) =>
        f.preprocess(
          (v) => (v?.old === undefined ? v : { a: v.old, b: v.b }),
          object(a, b).build(f),
        ),
      fc.oneof(object(a, b).inputs, fc.record({ old: a.inputs, b: b.inputs })),
    ),
  (a) => plan('transform', (f) => f.transform(a.build(f), (v) => ({ was: v })), a.inputs),
  (a, b) =>
    plan(
      'copying',
      (f) => f.transform(object(a, b).build(f), (v) => ({ ...v, b: v.a, c: v.b })),
      object(a, b).inputs,
    ),
  (a) =>
    plan(
      'refine',
      (f) =>
        f.rule(a.build(f), (value, context) => {
          if (/7|dd/.test(quoting(value)))
            context.addIssue({ code: 'custom', message: quoting(value) })
        }),
      a.inputs,
    ),
  (a) =>
    plan(
      'throwing',
      (f) =>
        f.transform(a.build(f), (value) => {
          if (/77|ddd/.test(quoting(value))) throw new Error(quoting(value))
          return value
        }),
      a.inputs,
    ),
  (a) => plan('array', (f) => f.z.array(a.build(f)), fc.array(defined(a.inputs), { maxLength: 2 })),
  (a) =>
    plan(
      'record',
      (f) => f.z.record(f.z.string(), a.build(f)),
      fc.dictionary(word, a.inputs, { maxKeys: 2 }),
    ),
  (a, b) =>
    plan(
      'tagged',
      (f) =>
        f.z.discriminatedUnion('kind', [
          f.z.object({ kind: f.z.literal('x'), x: a.build(f) }),
          f.z.object({ kind: f.z.literal('y'), y: b.build(f) }),
        ]),
      fc.oneof(
        fc.record({ kind: fc.constant('x'), x: a.inputs }),
        fc.record({ kind: fc.constant('y'), y: b.inputs }),
      ),
    ),
  (a, b) =>
    plan(
      'union',
      (f) =>
        f.z.union([
          f.z.object({ p: f.z.string(), x: a.build(f) }),
          f.z.object({ q: f.z.string(), y: b.build(f) }),
        ]),
      fc.oneof(fc.record({ p: word, x: a.inputs }), fc.record({ q: word, y: b.inputs })),
    ),
  (a, b) =>
    plan(
      'intersection',
      (f) => f.z.intersection(f.z.object({ a: a.build(f) }), f.z.object({ b: b.build(f) })),
      object(a, b).inputs,
    ),
  (a) =>
    plan(
      'recursive',
      (f) => {
        const here = a.build(f)
        const chain = f.z.lazy(() => f.z.object({ here, next: f.optional(chain) }))
        return chain
      },
      fc.record({ here: a.inputs, next: optional(fc.record({ here: a.inputs })) }),
    ),
]

const wrapped = (wrap, a, b) => {
  const made = wrap(a, b)
  return { ...made, text: `${made.text}(${a.text}${wrap.length > 1 ? `, ${b.text}` : ''})` }
}

const plansOf = (depth) =>
  depth === 0
    ? fc.constantFrom(...LEAVES)
    : fc.oneof(fc.constantFrom(...LEAVES), {
        weight: 3,
        arbitrary: fc
          .tuple(fc.constantFrom(...WRAPPERS), plansOf(depth - 1), plansOf(depth - 1))
          .map((parts) => wrapped(...parts)),
      })

const ROOTS = WRAPPERS.filter((wrap) => wrap.length > 1)

/** A schema of any flavour, and three inputs. */
export const casesOf = (depth) =>
  fc
    .tuple(
      fc.constantFrom(...Object.keys(FLAVOURS)),
      fc.constantFrom(...ROOTS),
      plansOf(depth),
      plansOf(depth - 1),
    )
    .chain(([flavour, root, a, b]) => {
      const { text, build, inputs } = wrapped(root, a, b)
      const about = {
        text,
        schema: build(FLAVOURS[flavour]),
        [fc.toStringMethod]: () => `${flavour}: ${text}`,
      }
      return fc.tuple(
        fc.constant(about),
        fc.array(inputs.map(plain), { minLength: 3, maxLength: 3 }),
      )
    })
