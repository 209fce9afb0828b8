import { expect, test } from 'vitest'
import { runScript } from '../helpers/run.js'

test('the service example describes its settings, then reports a bad one', () => {
  const { status, stdout } = runScript('docs/examples/service/main.ts', ['--set', 'db.host=a=b'])
  expect(stdout).toContain('db.host = "a=b"  (--set db.host)')
  expect(stdout).toContain('peers[1].port = 9000  (sample.env APP_PEERS_1_PORT)')
  expect(stdout).toMatch(/db.password = \[secret\][^]*port \(--set port\): got "eighty"/)
  expect(status).toBe(0)
})
