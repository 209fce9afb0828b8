import { spawnSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import ts from 'typescript'
import { beforeAll, expect, test } from 'vitest'
import { examples } from '../helpers/examples.js'
import { anchorsOf, linksIn } from '../helpers/links.js'

const folder = resolve('test/.generated')
const modules = examples().map(([where, code]) => [
  where,
  `${folder}/${where.replace(/\W/g, '-')}.${code.includes('</') ? 'tsx' : 'ts'}`,
  code,
])

beforeAll(() => {
  rmSync(folder, { recursive: true, force: true })
  mkdirSync(folder)
  writeFileSync(
    `${folder}/tsconfig.json`,
    JSON.stringify({
      extends: '../tsconfig.json',
      include: ['*.ts', '*.tsx'],
    }),
  )
  for (const [, file, code] of modules) writeFileSync(file, code)
})

test('every example compiles', () => {
  const tsc = ['node_modules/typescript/bin/tsc', '-p', folder]
  expect(spawnSync(process.execPath, tsc, { encoding: 'utf8' })).toMatchObject({
    stdout: '',
    status: 0,
  })
})

test.each(modules)('the examples in %s give what they say', async (_, file) => {
  await expect(import(file)).resolves.toBeDefined()
})

test('every exported function and constant has an example', () => {
  const { entryPoints } = JSON.parse(readFileSync('typedoc.json', 'utf8'))
  const program = ts.createProgram(entryPoints, { module: ts.ModuleKind.NodeNext, types: [] })
  const checker = program.getTypeChecker()
  const values = entryPoints
    .flatMap((file) =>
      checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
    )
    .map((symbol) =>
      symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol,
    )
    .filter((symbol) => symbol.flags & ts.SymbolFlags.Value)
  const bare = values.filter(
    (symbol) => !symbol.getJsDocTags().some(({ name }) => name === 'example'),
  )
  expect(values.length).toBeGreaterThan(20)
  expect(bare.map(({ name }) => name)).toEqual([])
})

test('every link between pages leads to a file and a heading', () => {
  const pages = [
    'README.md',
    ...readdirSync('docs')
      .filter((f) => f.endsWith('.md'))
      .map((f) => `docs/${f}`),
  ]
  const links = pages.flatMap(linksIn)
  expect(links.length).toBeGreaterThan(0)
  expect(
    links.filter(
      ([file, anchor]) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
    ),
  ).toEqual([])
})
