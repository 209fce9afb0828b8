import * as C from 'vivitree/config'
import * as z from 'zod/mini'

const Settings = z.object({
  port: z._default(z.number(), 80),
  debug: z.pipe(
    z.transform((text) => text === 'true'),
    z.boolean(),
  ),
  db: z.object({ hosts: z.array(z.string()), password: z.pipe(z.string(), z.transform(C.redact)) }),
})

export const loaded = C.load(Settings)([
  C.fromEnv('env', { DEBUG: 'true', DB_HOSTS: 'a,b', DB_PASSWORD: 'hunter2' }),
])
if (loaded._tag === 'Left') throw new Error(C.report(loaded.left))
const { value } = loaded.right

export const typed: [number, boolean, string] = [
  value.port,
  value.debug,
  C.reveal(value.db.password),
]
// @ts-expect-error: a list is no string
export const wrong: string = value.db.hosts
// @ts-expect-error: an edit is written in the input type
C.setIn(['db', 'password'], 1)(loaded.right)
if (C.settings(Settings).filter(({ secret }) => secret).length !== 1) throw new Error('no secret')
console.log(JSON.stringify(value))
