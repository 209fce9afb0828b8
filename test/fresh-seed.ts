// Runs the tests with a random seed, which it prints. Arguments go to vitest, such as a folder to test.
import { spawnSync } from 'node:child_process'
import { randomInt } from 'node:crypto'

const seed = String(randomInt(2 ** 31))
const args = process.argv.slice(2)
console.log(`The seed is ${seed}.`)

const { status } = spawnSync(
  process.execPath,
  ['node_modules/vitest/vitest.mjs', 'run', '--typecheck.enabled=false', ...args],
  { stdio: 'inherit', env: { ...process.env, SEED: seed } },
)

const runs = process.env.RUNS ? `RUNS=${process.env.RUNS} ` : ''
console.log(`To repeat this run: SEED=${seed} ${runs}npx vitest run ${args.join(' ')}`)
process.exit(status ?? 1)
