import { spawnSync } from 'node:child_process'

/** Runs a TypeScript file of this project in a process of its own. */
export const runScript = (file, args = [], { flags = [], env = {} } = {}) =>
  spawnSync(process.execPath, [...flags, '--import', 'tsx', file, ...args], {
    encoding: 'utf8',
    env: { ...process.env, TSX_TSCONFIG_PATH: 'test/tsconfig.json', ...env },
  })
