// One schema, in each library.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import { Effect, Schema as S } from 'effect'
import * as t from 'io-ts'
import * as v from 'valibot'
import * as C from 'vivitree/config'
import { z } from 'zod'

const withDefault = (schema, value) =>
  schema.annotate({ default: value }).pipe(S.withDecodingDefaultKey(Effect.succeed(value)))

export const LIBRARIES = {
  'io-ts': t.intersection([
    t.type({
      port: C.setting(t.Int, { default: 80 }),
      db: t.type({
        host: t.string,
        maxIdle: C.setting(t.number, { default: 2 }),
        password: C.secret(t.string),
      }),
    }),
    t.partial({
      level: t.keyof({ info: null, warn: null }),
      on: t.boolean,
      peers: t.array(t.type({ port: t.number })),
      limits: t.record(t.string, t.number),
      store: t.union([
        t.type({ kind: t.literal('s3'), bucket: t.string }),
        t.type({ kind: t.literal('disk'), size: t.number }),
      ]),
      auth: t.union([t.type({ token: t.string }), t.type({ user: t.string, pin: t.number })]),
    }),
  ]),
  zod: z.object({
    port: z.int().default(80),
    db: z.object({
      host: z.string(),
      maxIdle: z.number().default(2),
      password: z.string().meta({ writeOnly: true }),
    }),
    level: z.enum(['info', 'warn']).optional(),
    on: z.boolean().optional(),
    peers: z.array(z.object({ port: z.number() })).optional(),
    limits: z.record(z.string(), z.number()).optional(),
    store: z
      .discriminatedUnion('kind', [
        z.object({ kind: z.literal('s3'), bucket: z.string() }),
        z.object({ kind: z.literal('disk'), size: z.number() }),
      ])
      .optional(),
    auth: z
      .union([z.object({ token: z.string() }), z.object({ user: z.string(), pin: z.number() })])
      .optional(),
  }),
  valibot: toStandardJsonSchema(
    v.object({
      port: v.optional(v.pipe(v.number(), v.integer()), 80),
      db: v.object({
        host: v.string(),
        maxIdle: v.optional(v.number(), 2),
        password: v.pipe(v.string(), v.metadata({ writeOnly: true })),
      }),
      level: v.optional(v.picklist(['info', 'warn'])),
      on: v.optional(v.boolean()),
      peers: v.optional(v.array(v.object({ port: v.number() }))),
      limits: v.optional(v.record(v.string(), v.number())),
      store: v.optional(
        v.variant('kind', [
          v.object({ kind: v.literal('s3'), bucket: v.string() }),
          v.object({ kind: v.literal('disk'), size: v.number() }),
        ]),
      ),
      auth: v.optional(
        v.union([v.object({ token: v.string() }), v.object({ user: v.string(), pin: v.number() })]),
      ),
    }),
  ),
  ArkType: type({
    port: 'number.integer = 80',
    db: {
      host: 'string',
      maxIdle: 'number = 2',
      password: type('string').configure({ format: 'password' }),
    },
    'level?': "'info' | 'warn'",
    'on?': 'boolean',
    'peers?': type({ port: 'number' }).array(),
    'limits?': 'Record<string, number>',
    'store?': [{ kind: "'s3'", bucket: 'string' }, '|', { kind: "'disk'", size: 'number' }],
    'auth?': [{ token: 'string' }, '|', { user: 'string', pin: 'number' }],
  }),
  Effect: S.toStandardJSONSchemaV1(
    S.toStandardSchemaV1(
      S.Struct({
        port: withDefault(S.Int, 80),
        db: S.Struct({
          host: S.String,
          maxIdle: withDefault(S.Finite, 2),
          password: S.String.annotate({ writeOnly: true }),
        }),
        level: S.optional(S.Literals(['info', 'warn'])),
        on: S.optionalKey(S.Boolean),
        peers: S.optional(S.Array(S.Struct({ port: S.Finite }))),
        limits: S.optional(S.Record(S.String, S.Finite)),
        store: S.optional(
          S.Union([
            S.Struct({ kind: S.Literal('s3'), bucket: S.String }),
            S.Struct({ kind: S.Literal('disk'), size: S.Finite }),
          ]),
        ),
        auth: S.optional(
          S.Union([S.Struct({ token: S.String }), S.Struct({ user: S.String, pin: S.Finite })]),
        ),
      }),
    ),
  ),
}
