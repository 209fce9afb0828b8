import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { runScript } from '../helpers/run.js'

test('the service example describes its settings, then reports a bad one', () => {
  const { status, stdout } = runScript('docs/examples/service/main.ts', ['--set', 'db.host=a=b'])
  expect(stdout).toContain('db.host = "a=b"  (--set db.host)')
  expect(stdout).toContain('peers[1].port = 9000  (sample.env APP_PEERS_1_PORT)')
  expect(stdout).toMatch(/db.password = \[secret\][^]*port \(--set port\): got "eighty"/)
  expect(status).toBe(0)
})

const folder = mkdtempSync(join(tmpdir(), 'service-'))
afterAll(() => rmSync(folder, { recursive: true }))

const service = (args, env) =>
  runScript('docs/examples/service/main.ts', args, { env: { INIT_CWD: folder, ...env } })

function withFiles(files) {
  for (const [name, bytes] of Object.entries(files)) writeFileSync(join(folder, name), bytes)
  return service(['--config', 'a.yaml', '--dotenv', 'a.env'])
}

const FILES = {
  'a.yaml': 'db:\n  host: ${CITY}.internal\norigins:\n  - https://café.example\n',
  'a.env': 'APP_DB_MAX_IDLE=7\nCITY=köln\nAPP_DB_PASSWORD_FILE=pw\n',
  pw: 'hunter2\n',
}

test('flags beat variables, which beat the defaults of the schema', () => {
  const { stdout } = service(['--log.level', 'debug'], { APP_LOG_LEVEL: 'warn', PORT: '81' })
  expect(stdout).toContain('log.level = "debug"  (flag log.level)')
  expect(stdout).toContain('port = 81  (env PORT)')
  expect(stdout).toContain('db.password = [secret]  (sample.env APP_DB_PASSWORD_FILE)')
})

test('--help lists the settings', () => {
  expect(service(['--help']).stdout).toMatch(/db.maxIdle {2}\(APP_DB_MAX_IDLE\)\n +How many idle/)
})

test('a bad setting ends it with the report', () => {
  const { status, stdout, stderr } = service(['--port', '70000'])
  expect(stderr).toMatch(/^port \(flag port\): got 70000.* Give .*at most 65535.*\n$/)
  expect([status, stdout]).toEqual([1, ''])
})

test('a byte-order mark, UTF-16 and CRLF give the same settings', () => {
  const { stdout } = withFiles(FILES)
  expect(stdout).toMatch(/café[^]*db.maxIdle = 7|db.maxIdle = 7[^]*café/)
  const saves = [
    (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le').swap16(),
  ]
  for (const save of saves) {
    const files = Object.entries(FILES).map(([name, text]) => [name, save(text)])
    expect(withFiles(Object.fromEntries(files)).stdout).toBe(stdout)
  }
})

test.each([
  ['a.env: it is not UTF-8 or UTF-16', { 'a.env': Buffer.from(FILES['a.env'], 'latin1') }],
  ['a.yaml: it is not valid YAML .*line 1', { 'a.yaml': 'password: hunter2: x\n' }],
  ['it needs CITY', { 'a.env': 'APP_DB_PASSWORD=hunter2' }],
])('it says in one line, and without the secret: %s', (cause, files) => {
  const { status, stderr } = withFiles({ ...FILES, ...files })
  expect(stderr).toMatch(new RegExp(`^.*${cause}.*\n$`))
  expect(stderr).not.toContain('hunter2')
  expect(status).toBe(1)
})
