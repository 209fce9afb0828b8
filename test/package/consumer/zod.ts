import * as C from 'vivitree/config'
import { z } from 'zod'

const Settings = z.object({
  port: z.number().default(80),
  debug: z.preprocess((text) => text === 'true', z.boolean()),
  db: z.object({ hosts: z.array(z.string()), password: z.string().transform(C.redact) }),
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
