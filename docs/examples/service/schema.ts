import * as C from 'vivitree/config'
import { z } from 'zod'

const Port = z.int().min(1).max(65_535)

export const Settings = z.object({
  port: Port.default(8080).describe('The port to listen on'),
  log: z.object({
    level: z
      .enum(['debug', 'info', 'warn'])
      .default('info')
      .describe('The least level that is logged'),
  }),
  db: z.object({
    host: z.string().describe('The database server'),
    maxIdle: z.int().default(2).describe('How many idle connections are kept'),
    password: z
      .string()
      .transform(C.redact)
      .describe('Best mounted as a file, and named in APP_DB_PASSWORD_FILE'),
  }),
  origins: z.array(z.string()).default([]).describe('The origins that may call us'),
  peers: z.array(z.object({ host: z.string(), port: Port })).default([]),
})

export type Config = C.Config<z.output<typeof Settings>, z.input<typeof Settings>>
