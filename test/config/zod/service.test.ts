import dotenv from 'dotenv'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z as z4 } from 'zod'
import { z as z3 } from 'zod3'
import { leftOf, rightOf } from '../../helpers/basics.js'
import { outputs } from '../helpers.js'
import { SECRET } from '../schemas.js'
import { leastVariables, moreVariables, serviceSchema } from './service.js'

describe.each(Object.entries({ 'zod 3': z3, 'zod 4': z4 }))('a large service, in %s', (_, z) => {
  const schema = serviceSchema(z)
  const secrets = [[(name) => /SECRET|PASSWORD|_KEY$/.test(name)]]
  const load = (variables) =>
    C.load(schema, { secrets })([C.fromEnv('env', { PATH: '/bin', ...variables })])
  const [least, more] = [leastVariables(SECRET), moreVariables(SECRET)]

  test('loads to what its own parse gives', () => {
    expect(C.settings(schema)).toHaveLength(150)
    fc.assert(
      fc.property(fc.subarray(Object.entries(more)), (entries) => {
        const variables = { ...least, ...Object.fromEntries(entries) }
        const { value, warnings } = rightOf(load(variables))
        expect([value, warnings]).toStrictEqual([schema.parse(variables), []])
      }),
    )
  })

  test('shows no secret, and nothing that it derives', () => {
    const loaded = load({ ...least, ...more })
    expect(outputs(loaded, rightOf(load(least)))).not.toContain(SECRET)
    expect(C.describe(loaded.right)).not.toMatch(/COOKIE_SECRET|REPLICA|isProduction/)
  })

  test('its example file changes nothing', () => {
    const example = dotenv.parse(C.reference(schema, { format: 'env', secrets }))
    expect(example).toMatchObject({ PORT: '3000', QUEUE_MAIL_BACKOFF: 'exponential' })
    expect(rightOf(load({ ...example, ...least })).value).toEqual(schema.parse(least))
  })

  test('says what is wrong', () => {
    const report = (changes) => C.report(leftOf(load({ ...least, ...changes }))).split('\n')
    expect(
      report({ PORT: '0', RATE_LIMITS: '{', FEATURES: 'billing,chat', SESSION_SECRET: SECRET }),
    ).toEqual([
      expect.stringMatching(/^PORT \(env PORT\): got 0 .*at least 1/),
      expect.stringMatching(/^SESSION_SECRET .*\[secret\] \(use 32 characters or more\)/),
      expect.stringMatching(/^RATE_LIMITS \(env RATE_LIMITS\): /),
      expect.stringMatching(/^FEATURES \(env FEATURES\): .*"billing" or "search" or "exports"/),
    ])
    expect(report({ ENCRYPTION_KMS_ID: 'a', SMTP_USER: 'u' })).toEqual([
      expect.stringMatching(/^SMTP_PASSWORD: it is missing \(SMTP_USER needs it\)/),
      expect.stringMatching(/^the root .*set ENCRYPTION_KEY or ENCRYPTION_KMS_ID, and not both/),
    ])
  })
})
