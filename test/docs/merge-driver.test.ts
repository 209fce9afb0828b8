import { spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildSync } from 'esbuild'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { runScript } from '../helpers/run.js'

const root = mkdtempSync(join(tmpdir(), 'merge-driver-'))
const driver = join(root, 'driver.cjs')

// The driver starts once for each case, and a bundle starts much faster than tsx.
beforeAll(() => {
  buildSync({
    entryPoints: ['docs/examples/merge-driver.ts'],
    tsconfig: 'test/tsconfig.json',
    bundle: true,
    platform: 'node',
    outfile: driver,
  })
})
afterAll(() => rmSync(root, { recursive: true }))

// Git must not see the configuration of this machine, or the variables that a git hook sets.
const env = {
  PATH: process.env.PATH,
  HOME: root,
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
}

/** Makes a repository with the branches `ours` and `theirs`. With no `base`, both add the file. */
function repository({ base, ours, theirs }, { useDriver = true } = {}) {
  const cwd = mkdtempSync(join(root, 'repository-'))
  const file = join(cwd, 'a.json')
  const run = (...args) => spawnSync('git', args, { cwd, env, encoding: 'utf8' })
  const git = (...args) => expect(run(...args)).toMatchObject({ status: 0 })
  const commit = (message, content) => {
    if (content !== undefined) writeFileSync(file, content)
    git('add', '.')
    git('commit', '--allow-empty', '-m', message)
  }
  git('init', '-b', 'ours')
  writeFileSync(join(cwd, '.gitattributes'), '*.json merge=json\n')
  if (useDriver) git('config', 'merge.json.driver', `"${process.execPath}" "${driver}" %O %A %B`)
  commit('base', base)
  git('checkout', '-b', 'theirs')
  commit('theirs', theirs)
  git('checkout', 'ours')
  commit('ours', ours)
  return (...args) => {
    const { status, stderr } = run(...args)
    const bytes = readFileSync(file)
    return { status, stderr, bytes, text: bytes.toString() }
  }
}

const merge = (versions, options?) => repository(versions, options)('merge', '--no-edit', 'theirs')

const json = (value, indent: string | number = 2) => `${JSON.stringify(value, null, indent)}\n`
const crlf = (text) => text.replaceAll('\n', '\r\n')

/** Edits of neighbouring lines, which git alone cannot merge. */
const [BASE, OURS, THEIRS, MERGED] = [
  { name: 'café', deps: { a: 1, b: 1 } },
  { name: 'café', deps: { a: 2, b: 1 } },
  { name: 'café', deps: { a: 1, b: 2, c: [1, {}] } },
  { name: 'café', deps: { a: 2, b: 2, c: [1, {}] } },
]
const NEIGHBOURS = { base: json(BASE), ours: json(OURS), theirs: json(THEIRS) }

describe('merging by key', () => {
  test('git alone reports a conflict for edits of neighbouring lines', () => {
    expect(merge(NEIGHBOURS, { useDriver: false }).status).toBe(1)
  })

  test.each(['merge', 'rebase', 'cherry-pick'])('git %s merges them with the driver', (command) => {
    expect(repository(NEIGHBOURS)(command, 'theirs')).toMatchObject({
      status: 0,
      text: json(MERGED),
    })
  })

  const FORMATS: Array<[string, (value: unknown) => string]> = [
    ['four spaces', (value) => json(value, 4)],
    ['tabs', (value) => json(value, '\t')],
    ['CRLF', (value) => crlf(json(value))],
    ['a byte order mark', (value) => `\uFEFF${json(value)}`],
    ['no final newline', (value) => json(value).trimEnd()],
    ['a single line', (value) => JSON.stringify(value)],
  ]

  test.each(FORMATS)('keeps %s', (_, write) => {
    const result = merge({ base: write(BASE), ours: write(OURS), theirs: write(THEIRS) })
    expect(result).toMatchObject({ status: 0, stderr: '', text: write(MERGED) })
  })

  test.each(FORMATS)('keeps their change of only the formatting, to %s', (_, write) => {
    const result = merge({ ...NEIGHBOURS, theirs: write(BASE) })
    expect(result).toMatchObject({ status: 0, text: write(OURS) })
  })

  test('combines changes to different settings', () => {
    const result = merge({ base: json(BASE), ours: json(OURS, 4), theirs: crlf(json(THEIRS)) })
    expect(result).toMatchObject({ status: 0, text: crlf(json(MERGED, 4)) })
  })

  test.each([
    ['ours', { base: json({ a: 1 }, 4), ours: '{}\n', theirs: json({ a: 1, b: 1 }, 4) }],
    ['theirs', { base: json({ a: 1 }, 4), ours: json({ a: 1, b: 1 }, 4), theirs: '{}\n' }],
  ])('does not take an empty object in %s for a change of indentation', (_, versions) => {
    expect(merge(versions)).toMatchObject({ status: 0, text: json({ b: 1 }, 4) })
  })

  test.each([
    ['their new key in its place', 'ac', 'acd', 'abc', 'abcd'],
    ["both sides' moves", 'abcd', 'bcda', 'adbc', 'dbca'],
  ])('keeps %s', (_, ...orders) => {
    const [base, ours, theirs, text] = orders.map((keys) =>
      json(Object.fromEntries([...keys].map((key) => [key, 0]))),
    )
    expect(merge({ base, ours, theirs })).toMatchObject({ status: 0, stderr: '', text })
  })

  test('keeps their reordering of keys', () => {
    const write = (first, z) => json({ first, k: 0, l: 0, z })
    const [before, after] = [
      { a: 1, b: 1 },
      { b: 1, a: 1 },
    ]
    const result = merge({
      base: write(before, 1),
      ours: write(before, 2),
      theirs: write(after, 1),
    })
    expect(result).toMatchObject({ status: 0, text: write(after, 2) })
  })

  test('keeps keys that Object.prototype also has', () => {
    const write = (a, b) => json({ ['__proto__']: { a, b }, constructor: null })
    const result = merge({ base: write(1, 1), ours: write(2, 1), theirs: write(1, 2) })
    expect(result).toMatchObject({ status: 0, text: write(2, 2) })
  })

  test.each([
    [[1], [1, 2]],
    [1, null],
    [null, 'a'],
    [{}, []],
    [[], {}],
  ])('takes their change of the top-level value %j to %j', (before, after) => {
    const result = merge({ base: json(before), ours: crlf(json(before)), theirs: json(after) })
    expect(result).toMatchObject({ status: 0, text: crlf(json(after)) })
  })
})

describe('a version that cannot be reproduced', () => {
  // In Latin-1, each character is one byte, so a case can hold invalid UTF-8.
  const write = (a, line, z) =>
    Buffer.from(`{\n  "a": ${a},\n  "b": 0,\n  ${line}\n  "y": 0,\n  "z": ${z}\n}\n`, 'latin1')
  const PLAIN = '"n": 0,'

  test.each([
    ['a comment', '// why'],
    ['a very large integer', '"n": 9007199254740993,'],
    ['1.0', '"n": 1.0,'],
    ['-0', '"n": -0,'],
    ['a duplicate key', '"n": 1,\n  "n": 2,'],
    ['an integer key out of order', '"404": 1,'],
    ['an escape', '"n": "\\u00e9",'],
    ['invalid UTF-8', '"n": "\xe9",'],
    ['an inline array', '"n": [1, 2],'],
    ['mixed line ends', `${PLAIN}\r`],
  ])('is merged by lines if they added %s', (_, line) => {
    const result = merge({
      base: write(0, PLAIN, 0),
      ours: write(1, PLAIN, 0),
      theirs: write(0, line, 1),
    })
    expect(result).toMatchObject({ status: 0, bytes: write(1, line, 1) })
    expect(result.stderr).toContain('their version is empty or cannot be reproduced')
  })

  test('is merged by lines if it is ours', () => {
    const line = '"n": 1.0,'
    const result = merge({
      base: write(0, PLAIN, 0),
      ours: write(1, line, 0),
      theirs: write(0, PLAIN, 1),
    })
    expect(result).toMatchObject({ status: 0, bytes: write(1, line, 1) })
  })

  test('is a conflict if an integer in the base only looks unchanged after parsing', () => {
    const result = merge({
      base: write(0, '"n": 9007199254740993,', 0),
      ours: write(0, '"n": 9007199254740992,', 0),
      theirs: write(0, PLAIN, 0),
    })
    expect(result).toMatchObject({ status: 1, text: expect.stringContaining('<<<<<<< ours') })
  })

  test('is a conflict that keeps our bytes if git cannot merge it either', () => {
    const [base, ours, theirs] = [BASE, OURS, THEIRS].map((v) => Buffer.from(json(v), 'utf16le'))
    expect(merge({ base, ours, theirs })).toMatchObject({ status: 1, bytes: ours })
  })
})

describe('conflicts', () => {
  test('a value that both sides changed gets conflict markers, and its path is printed', () => {
    const result = merge({ base: json({ a: 0 }), ours: json({ a: 1 }), theirs: json({ a: 2 }) })
    expect(result).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('both sides changed ["a"]'),
      text: '{\n<<<<<<< ours\n  "a": 1\n=======\n  "a": 2\n>>>>>>> theirs\n}\n',
    })
  })

  test.each([
    ['both sides added the file', { ours: json({ a: 1 }), theirs: json({ b: 1 }) }],
    ['both sides changed a top-level number', { base: '0\n', ours: '1\n', theirs: '2\n' }],
    [
      'each side chose another indentation',
      { base: json(BASE), ours: json(OURS, 4), theirs: json(THEIRS, 3) },
    ],
    [
      'each side chose another key order',
      {
        base: json({ a: 0, b: 0, c: 0 }),
        ours: json({ b: 0, a: 0, c: 0 }),
        theirs: json({ a: 0, c: 0, b: 0 }),
      },
    ],
    [
      'they reordered keys in an array that we changed',
      {
        base: json([{ a: 1, b: 1 }]),
        ours: json([{ a: 2, b: 1 }]),
        theirs: json([{ b: 1, a: 1 }]),
      },
    ],
    [
      'both sides added an item with the same id',
      { base: json([]), ours: json([{ id: 1, a: 1 }]), theirs: json([{ id: 1, b: 1 }]) },
    ],
    ['one side emptied the file', { ...NEIGHBOURS, theirs: '' }],
  ])('there are conflict markers if %s', (_, versions) => {
    expect(merge(versions)).toMatchObject({
      status: 1,
      text: expect.stringContaining('<<<<<<< ours'),
    })
  })

  test('git merges edits to different lines of an array', () => {
    const result = merge({
      base: json([1, 2, 3]),
      ours: json([0, 2, 3]),
      theirs: json([1, 2, 4]),
    })
    expect(result).toMatchObject({ status: 0, text: json([0, 2, 4]) })
  })

  const rest = { a: 0, b: 0, c: 0, d: 0 }
  test.each([
    ['both sides add a key', rest, { n: 1, ...rest }, { ...rest, n: 2 }],
    ['one side removes a key that the other changes', { n: 1, ...rest }, rest, { ...rest, n: 2 }],
    ['both sides add a key inside an array', [rest], [{ n: 1, ...rest }], [{ ...rest, n: 2 }]],
  ])('the merge stops where git alone misses that %s', (_, base, ours, theirs) => {
    const versions = { base: json(base), ours: json(ours), theirs: json(theirs) }
    expect(merge(versions, { useDriver: false }).status).toBe(0)
    expect(merge(versions)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('check the result by hand'),
    })
  })
})

test('a missing file gives an error of one line, and exit code 2', () => {
  const args = [driver, 'base', 'ours', 'theirs']
  expect(spawnSync(process.execPath, args, { cwd: root, env, encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^merge-driver: .*no such file.*base.*\n$/),
  })
})

test('the script runs with tsx, and prints its usage if a file is not given', () => {
  expect(runScript('docs/examples/merge-driver.ts', ['base', 'ours'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('BASE OURS THEIRS'),
  })
})
