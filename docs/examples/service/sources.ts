// All that touches the outside: the command line, the files and the environment.
import { dirname, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import dotenv from 'dotenv'
import * as C from 'vivitree/config'
import YAML from 'yaml'
import { parseFile, readText } from '../read-text.js'
import { Settings } from './schema.js'

const naming = { prefix: 'APP_', names: { PORT: ['port'] } }

export const HELP = `Flags:
  --config FILE      the YAML file (default: settings.yaml beside this program)
  --dotenv FILE      the .env file (default: sample.env beside this program)
  --port PORT, --log.level LEVEL
  --set NAME=TEXT    any setting, as often as you like: --set peers.0.port=7000

Settings, with their variables:
${C.reference(Settings, naming).replace(/^/gm, '  ')}`

const FLAGS = {
  help: { type: 'boolean', short: 'h' },
  config: { type: 'string' },
  dotenv: { type: 'string' },
  set: { type: 'string', multiple: true },
  port: { type: 'string' },
  'log.level': { type: 'string' },
} as const

export type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values']

export const readFlags = (): Flags => parseArgs({ options: FLAGS }).values

/** npm runs scripts in the package's folder, and says in INIT_CWD where the user is. */
const locate = (given: string | undefined, usual: string): string =>
  given === undefined
    ? fileURLToPath(new URL(usual, import.meta.url))
    : resolve(process.env.INIT_CWD ?? '', given)

function namedTexts(pairs: string[] = []): Record<string, string> {
  if (!pairs.every((pair) => pair.includes('='))) throw new Error('Write each as --set NAME=TEXT.')
  return Object.fromEntries(pairs.map((pair) => pair.split(/=(.*)/s, 2)))
}

/** The sources, weakest first. */
export function readSources(flags: Flags): C.Source[] {
  const [yamlFile, envFile] = [
    locate(flags.config, 'settings.yaml'),
    locate(flags.dotenv, 'sample.env'),
  ]
  const document = parseFile(yamlFile, 'YAML', (text): unknown => YAML.parse(text))
  const variables = parseFile(envFile, '.env', dotenv.parse)
  return [
    C.fromObject(flags.config ?? 'settings.yaml', document, {
      separator: '.',
      expand: { ...variables, ...process.env },
    }),
    C.fromEnv(flags.dotenv ?? 'sample.env', variables, {
      ...naming,
      readFile: (file) => readText(resolve(dirname(envFile), file)),
    }),
    C.fromEnv('env', process.env, { ...naming, readFile: readText }),
    C.fromStrings('flag', { port: flags.port, 'log.level': flags['log.level'] }),
    C.fromStrings('--set', namedTexts(flags.set)),
  ]
}
