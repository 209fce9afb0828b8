import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'

/** Calls an export of a module here in a fresh process, so that no measurement warms up another. */
export const inChild = (...call) => inChildWith([], ...call)

export const inChildWith = (flags, module, name, ...args) =>
  JSON.parse(
    execFileSync(
      process.execPath,
      [
        ...flags,
        '--expose-gc',
        '--import',
        'tsx',
        fileURLToPath(import.meta.url),
        JSON.stringify([module, name, args]),
      ],
      {
        encoding: 'utf8',
        stdio: ['ignore', 'pipe', 'inherit'],
        env: { ...process.env, NODE_ENV: 'production' },
      },
    ),
  )

/** The nanoseconds that some code takes in plain Node, when only `setup` has run before it. */
export function timeInFreshProcess(setup, code) {
  const program = `${setup}\nconst start = performance.now()\n${code}\nconsole.log((performance.now() - start) * 1e6)`
  return Number(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' }),
  )
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [module, name, args] = JSON.parse(process.argv[2])
  // Not awaited here: the module may import this one, and would wait for it.
  import(module).then(async (exports) => console.log(JSON.stringify(await exports[name](...args))))
}
