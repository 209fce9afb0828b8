// A list inside a tagged union is converted for two shapes in each merge. Both retry loops must still end.
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import * as v from 'valibot'
import { expect, test } from 'vitest'
import * as C from 'vivitree/config'
import { z } from 'zod'
import { leftOf, rightOf } from '../helpers/basics.js'

const sources = [C.fromEnv('env', { DB_LIST: '1,2', DB_KIND: 'a' })]

test('a preprocessed section loads a list that comes before its tag', () => {
  const member = (kind, item) => z.object({ kind: z.literal(kind), list: z.array(item) })
  const db = z.discriminatedUnion('kind', [member('a', z.number()), member('b', z.boolean())])
  const Settings = z.preprocess((input) => input, z.object({ db }))
  expect(rightOf(C.load(Settings)(sources)).value).toEqual({ db: { kind: 'a', list: [1, 2] } })
})

test('a list whose items fail in every conversion gives problems', () => {
  const member = (kind, item) => v.object({ kind: v.literal(kind), list: v.array(item) })
  const never = v.pipe(
    v.union([v.string(), v.number()]),
    v.check(() => false),
  )
  const db = v.variant('kind', [member('a', never), member('b', v.boolean())])
  const problems = leftOf(C.load(toStandardJsonSchema(v.object({ db })))(sources))
  expect(problems[0].path.slice(0, 2)).toEqual(['db', 'list'])
})
