// A service's settings from four sources: `npm run example:config -- --set log.level=debug`.
import { readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import dotenv from 'dotenv'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as t from 'io-ts'
import * as C from 'vivitree/config'
import YAML from 'yaml'

const Settings = t.type({
  port: t.number,
  log: t.type({ level: t.keyof({ debug: null, info: null, warn: null }) }),
  db: t.type({ host: t.string, maxIdle: t.number, password: C.secret(t.string) }),
  origins: t.array(t.string),
  peers: t.array(t.type({ host: t.string, port: t.number })),
})

const read = (name: string): string => readFileSync(new URL(name, import.meta.url), 'utf8')

/** `--set name=text`, any number of times. */
function flags(): Record<string, string> {
  const { set = [] } = parseArgs({ options: { set: { type: 'string', multiple: true } } }).values
  if (!set.every((pair) => pair.includes('='))) throw new Error('Write each as --set name=text.')
  return Object.fromEntries(set.map((pair) => pair.split(/=(.*)/s, 2)))
}

/** Prints the settings or their problems, and says whether they loaded. */
const show = (sources: C.Source[]): boolean =>
  pipe(
    C.load(Settings)(sources),
    E.map((config) => [C.describe(config), C.report(config.warnings)].join('\n').trim()),
    E.match(
      (problems) => (console.log(C.report(problems)), false),
      (text) => (console.log(text), true),
    ),
  )

try {
  const sources = [
    C.fromObject('defaults', {
      port: 8080,
      log: { level: 'info' },
      db: { maxIdle: 2 },
      origins: ['*'],
    }),
    C.fromObject('settings.yaml', YAML.parse(read('settings.yaml')), { separator: '.' }),
    C.fromEnv('sample.env', dotenv.parse(read('sample.env')), { prefix: 'APP_' }),
    C.fromStrings('--set', flags()),
  ]
  if (show(sources)) {
    console.log('\nAnd with --set port=eighty --set db.hots=x:')
    show([...sources, C.fromStrings('--set', { port: 'eighty', 'db.hots': 'x' })])
  } else process.exitCode = 1
} catch (error) {
  console.error((error as Error).message)
  process.exitCode = 1
}
