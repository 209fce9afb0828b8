// How a service starts: `npm run example:config -- --log.level debug`, or `-- --help`.
import * as E from 'fp-ts/lib/Either.js'
import * as C from 'vivitree/config'
import { Settings, type Config } from './schema.js'
import { HELP, readFlags, readSources } from './sources.js'

function start(): void {
  const flags = readFlags()
  if (flags.help) return console.log(HELP)
  const sources = readSources(flags)
  const loaded = C.load(Settings)(sources)
  if (E.isLeft(loaded)) throw new Error(C.report(loaded.left))
  for (const { message } of loaded.right.warnings) console.warn(message)
  console.log(C.describe(loaded.right))
  serve(loaded.right, sources)
}

/** Your service goes here. This one only shows that a bad reload is rejected. */
function serve(config: Config, sources: C.Source[]): void {
  const slips = C.fromStrings('--set', { port: 'eighty', 'db.hots': 'x' })
  const reloaded = C.reload([...sources, slips])(config)
  if (E.isLeft(reloaded)) console.log(`\nA reload with two slips:\n${C.report(reloaded.left)}`)
}

try {
  start()
} catch (error) {
  console.error((error as Error).message)
  process.exitCode = 1
}
