// The settings of a large Node service, written as such services write them, for zod 3 or zod 4.

export function serviceSchema(z) {
  const text = z.string()
  const optional = text.optional()
  const flag = z.preprocess((value) => value === 'true', z.boolean())
  const onUnlessOff = z.preprocess((value) => value !== 'false', z.boolean())
  const word = z
    .enum(['true', 'false'])
    .optional()
    .transform((value) => value === 'true')
  const count = (fallback) => z.coerce.number().int().nonnegative().default(fallback)
  const port = (fallback) => z.coerce.number().int().min(1).max(65_535).default(fallback)
  const seconds = z.coerce
    .number()
    .positive()
    .optional()
    .transform((value = 30) => value * 1000)
  const url = z.preprocess((value) => (value === '' ? undefined : value), text.url().optional())
  const list = (item) =>
    optional
      .transform((value) => value?.split(',').map((part) => part.trim()) ?? [])
      .pipe(z.array(item))
  const json = (schema) =>
    text
      .transform((value) => JSON.parse(value))
      .pipe(schema)
      .optional()
  const oneOf = (...words) => z.enum(words).default(words[0])

  const under = (prefix, settings) =>
    Object.fromEntries(
      Object.entries(settings).map(([name, schema]) => [`${prefix}_${name}`, schema]),
    )
  const store = {
    HOST: text.default('localhost'),
    USER: optional,
    PASSWORD: optional,
    TLS: flag,
    TIMEOUT: seconds,
  }
  const provider = {
    CLIENT_ID: optional,
    CLIENT_SECRET: optional,
    ISSUER: url,
    SCOPES: list(text),
    AUTO_LINK: word,
  }
  const queue = {
    ENABLED: onUnlessOff,
    CONCURRENCY: count(4),
    RETRIES: count(3),
    BACKOFF: oneOf('exponential', 'fixed'),
    DELAY: seconds,
  }
  const bucket = {
    BUCKET: optional,
    REGION: text.default('eu-west-1'),
    ENDPOINT: url,
    PATH_STYLE: word,
    MAX_MB: count(100),
  }

  return z
    .object({
      NODE_ENV: oneOf('development', 'test', 'production'),
      HOST: text.default('0.0.0.0'),
      PORT: port(3000),
      PUBLIC_URL: text.url().transform((value) => value.replace(/\/$/, '')),
      API_URL: url,
      ASSETS_URL: url,
      TRUST_PROXY: z.union([z.coerce.number().int(), z.enum(['loopback', 'none'])]).default('none'),
      CORS_ORIGINS: list(text.url()),
      ALLOWED_METHODS: z.preprocess((value) => value?.split(' '), z.array(text).optional()),
      BODY_LIMIT: text.regex(/^\d+[km]b$/).default('1mb'),
      LOG_LEVEL: z.preprocess((value) => value?.toLowerCase(), oneOf('info', 'debug', 'warn')),
      LOG_PRETTY: flag,
      LOG_SAMPLE_RATE: z.coerce.number().min(0).max(1).catch(1),
      SESSION_SECRET: text.refine((value) => value.length >= 32, 'use 32 characters or more'),
      SESSION_MAX_AGE: seconds,
      COOKIE_SECRET: optional,
      COOKIE_DOMAIN: optional,
      COOKIE_SECURE: onUnlessOff,
      ENCRYPTION_KEY: optional,
      ENCRYPTION_KMS_ID: optional,
      DATABASE_URL: text.url(),
      DATABASE_REPLICA_URL: url,
      DATABASE_POOL_MIN: count(1),
      DATABASE_POOL_MAX: count(10),
      DATABASE_MIGRATE: onUnlessOff,
      LAUNCH_DATE: z.coerce.date().optional(),
      FIRST_ID: z.coerce.bigint().optional(),
      RATE_LIMITS: json(
        z.record(text, z.object({ points: z.number(), window: z.number().default(60) })),
      ),
      TRACING_HEADERS: json(z.record(text, text)),
      FEATURES: list(z.enum(['billing', 'search', 'exports'])),
      ...Object.assign(
        {},
        ...Object.entries({
          REDIS: 6379,
          SMTP: 587,
          SEARCH: 9200,
          METRICS: 8123,
          BROKER: 5672,
        }).map(([name, usual]) => under(name, { ...store, PORT: port(usual) })),
        ...['GITHUB', 'GITLAB', 'GOOGLE', 'OKTA', 'AZURE', 'OIDC'].map((name) =>
          under(`AUTH_${name}`, provider),
        ),
        ...['MAIL', 'EXPORT', 'IMPORT', 'WEBHOOK', 'BILLING', 'INDEX', 'CLEANUP', 'DIGEST'].map(
          (name) => under(`QUEUE_${name}`, queue),
        ),
        ...['UPLOADS', 'EXPORTS', 'BACKUPS', 'AVATARS'].map((name) => under(`S3_${name}`, bucket)),
      ),
    })
    .refine(
      (env) => !env.ENCRYPTION_KEY !== !env.ENCRYPTION_KMS_ID,
      'set ENCRYPTION_KEY or ENCRYPTION_KMS_ID, and not both',
    )
    .superRefine((env, context) => {
      if (env.SMTP_USER && !env.SMTP_PASSWORD)
        context.addIssue({ code: 'custom', path: ['SMTP_PASSWORD'], message: 'SMTP_USER needs it' })
    })
    .transform((env) => ({
      ...env,
      API_URL: env.API_URL ?? `${env.PUBLIC_URL}/api`,
      ASSETS_URL: env.ASSETS_URL ?? env.PUBLIC_URL,
      COOKIE_SECRET: env.COOKIE_SECRET ?? env.SESSION_SECRET,
      DATABASE_REPLICA_URL: env.DATABASE_REPLICA_URL ?? env.DATABASE_URL,
      isProduction: env.NODE_ENV === 'production',
    }))
}

/** What it cannot start without. */
export const leastVariables = (secret) => ({
  PUBLIC_URL: 'https://a.io/',
  SESSION_SECRET: secret.repeat(5),
  ENCRYPTION_KEY: `${secret}k`,
  DATABASE_URL: `postgres://app:${secret}@db/app`,
})

export const moreVariables = (secret) => ({
  NODE_ENV: 'production',
  PORT: '08080',
  API_URL: '',
  TRUST_PROXY: '2',
  CORS_ORIGINS: 'https://a.io, https://b.io',
  ALLOWED_METHODS: 'GET POST',
  BODY_LIMIT: '20mb',
  LOG_LEVEL: 'DEBUG',
  LOG_PRETTY: 'true',
  LOG_SAMPLE_RATE: '.25',
  SESSION_MAX_AGE: '1e3',
  COOKIE_SECURE: 'false',
  DATABASE_POOL_MAX: '0x20',
  DATABASE_MIGRATE: '0',
  LAUNCH_DATE: '2031',
  FIRST_ID: '9007199254740993',
  RATE_LIMITS: '{"login":{"points":5}}',
  TRACING_HEADERS: '{"x-team":"web"}',
  FEATURES: 'billing,search',
  REDIS_TLS: 'true',
  REDIS_PORT: '6380',
  REDIS_PASSWORD: secret,
  SMTP_TLS: 'yes',
  SMTP_TIMEOUT: '2.5',
  AUTH_OKTA_CLIENT_ID: '007',
  AUTH_OKTA_CLIENT_SECRET: secret,
  AUTH_OKTA_ISSUER: 'https://id.a.io',
  AUTH_OKTA_SCOPES: 'openid,email',
  AUTH_OKTA_AUTO_LINK: 'true',
  QUEUE_EXPORT_ENABLED: 'false',
  QUEUE_EXPORT_BACKOFF: 'fixed',
  S3_EXPORTS_BUCKET: 'true',
  S3_EXPORTS_PATH_STYLE: 'false',
})
