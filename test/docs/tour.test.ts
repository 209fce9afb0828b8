import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { readJson } from '../../docs/examples/read-json.js'
import { runScript } from '../helpers/run.js'

const folder = mkdtempSync(join(tmpdir(), 'tour-'))
afterAll(() => rmSync(folder, { recursive: true }))

function saved(bytes) {
  writeFileSync(join(folder, 'data.json'), bytes)
  return join(folder, 'data.json')
}
const tour = (...args) => runScript('docs/examples/tour.ts', args, { env: { INIT_CWD: folder } })
const text = '{"café":{"a.b":[1,{}]},"z":{"\\u001b[2J":null}}'
const utf16 = (s) => Buffer.from(s, 'utf16le')

test('runs on mime-db', () => {
  const { status, stdout } = tour()
  expect(stdout).toMatch(/still has "iana"\n {2}they share \d{4} of[^]*flat record: exact/)
  expect(status).toBe(0)
})

test('shows a count with totals, a wildcard query, and a list edit with its patch', () => {
  const { stdout } = tour()
  const [, total, ...parts] = /(\d+)\n.*audio: (\d+)[^]*video: (\d+)[^]*image: (\d+)/
    .exec(stdout)
    .map(Number)
  expect(total).toBe(parts[0] + parts[1] + parts[2])
  expect(stdout).toContain('audio/mp3.extensions[0]')
  expect(stdout).toContain('{"op":"remove","path":"/image~1jpeg/extensions/0"}')
})

test('tells one story in order, with the node functions', () => {
  const { stdout } = tour()
  expect(stdout).toMatch(/1\. Load[^]*filterNodes[^]*foldTree[^]*Edit a value[^]*Merge[^]*Save it/)
  expect(stdout).toMatch(/audio\n.*mp3\n[^]*mpeg\n.*mp3: /)
  expect(stdout).toMatch(/font has \d+ extensions in \d+ types/)
})

test.each([text, '{}', '7', `${'['.repeat(9000)}${']'.repeat(9000)}`])(
  'runs on file %#',
  (json) => {
    saved(json)
    const { status, stdout } = tour('data.json')
    expect(stdout).toMatch(/flat record: exact/)
    expect(stdout).not.toContain('\u001b')
    expect(status).toBe(0)
  },
)

test('--help says how to use it', () => {
  expect(tour('--help')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('npm start -- FILE'),
  })
})

test.each([
  {
    packages: {
      'node_modules/a': { version: '2' },
      'node_modules/b/node_modules/a': { version: '1' },
      'node_modules/b': { version: '1' },
    },
  },
  {
    dependencies: {
      a: { version: '2' },
      b: { version: '1', dependencies: { a: { version: '1' } } },
    },
  },
])('a lockfile shows the packages that are installed in several versions: %#', (lock) => {
  const { stdout } = tour(saved(JSON.stringify({ lockfileVersion: 1, ...lock })))
  expect(stdout).toMatch(/1 of 2 packages are installed in several versions.*\n.*a: .*2, 1/)
})

test('records are counted by the fields that class them', () => {
  const rows = ['a', 'a', 'b', 'a'].map((kind, id) => ({ id, kind }))
  expect(tour(saved(JSON.stringify({ rows }))).stdout).toMatch(
    /4 records in rows:\n.*kind\n.*a: 3\n.*b: 1\n\n/,
  )
})

test('a byte-order mark or UTF-16 gives the same document', () => {
  for (const marked of [text, `\ufeff${text}`]) {
    for (const bytes of [marked, utf16(marked), utf16(marked).swap16()]) {
      expect(readJson(saved(bytes))).toEqual(JSON.parse(text))
    }
  }
})

test.each([
  ['no such file', () => 'absent.json'],
  ['a folder', () => folder],
  ['not valid JSON', () => saved('{\n"a": oops\n}')],
  ['not valid JSON .the file is empty', () => saved('')],
  ['a comment on line 2', () => saved('{ "url": "a://b,]",\n// Why\n"a": 1 }')],
  ['a comment on line 1', () => saved('/* Why */ {}')],
  ['a trailing comma on line 1', () => saved('{ "a": [1,\r\n] }')],
  ['JSON Lines', () => saved('{"a":1}\r\n{"a":2}\r\n')],
  ['no option', () => '--verbose'],
  ['not UTF-8 or UTF-16', () => saved(Buffer.from(text, 'latin1'))],
  ['not UTF-8 or UTF-16', () => saved(Buffer.from([0xff, 0xfe, 0, 0, 0x37, 0, 0, 0]))],
  ['passes 10000 levels', () => saved(`${'['.repeat(20_000)}${']'.repeat(20_000)}`)],
])('says in one line: %s', (cause, file) => {
  const { status, stderr } = tour(file())
  expect(stderr).toMatch(new RegExp(`^.*${cause}.*\n$`))
  expect(status).toBe(1)
})

test('shows an fp-ts pipeline, and a loss that roundTrip finds', () => {
  expect(tour().stdout).toMatch(/keeps \d+ errors[^]*lose:\n {2}\[".*\..*"\]/)
})

test('nested records show their ranges and gaps, and no sizes of items', () => {
  const features = [3, 1, 2, null].map((size) => ({
    geometry: { type: 'Point', at: [0, 1] },
    properties: { size },
  }))
  const { stdout } = tour(saved(JSON.stringify(features)))
  expect(stdout).toMatch(
    /geometry.type\n.*Point: 4[^]*properties.size: from 1 to 3, median 2[^]*properties.size: 1 of 4/,
  )
  expect(stdout).not.toContain('largest parts')
})

test('it ends quietly when its reader does', () => {
  const command = `"${process.execPath}" node_modules/tsx/dist/cli.mjs --tsconfig test/tsconfig.json docs/examples/tour.ts | head -1`
  expect(spawnSync(command, { shell: true, encoding: 'utf8' })).toMatchObject({
    stdout: expect.stringMatching(/^Audio/),
    stderr: '',
  })
})
