// Turns the code in the docs into modules. `expression // => value` becomes an assertion, and so
// does a `console.log(…)` whose output stands in the comment lines directly beneath it.
import { existsSync, readFileSync, readdirSync } from 'node:fs'
import ts from 'typescript'

const blocks = (markdown) =>
  [...markdown.matchAll(/^```tsx?\n([^]*?)^```$/gm)].map(([, code]) => code)

const filesIn = (folder, ending, options) =>
  readdirSync(folder, options)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`)

const commentBlocks = (file) => blocks(readFileSync(file, 'utf8').replace(/^ *\* ?/gm, ''))

function entryPointOf(file) {
  const [, folder] = file.split('/')
  if (folder === 'schema') return 'src/config/index.ts'
  return existsSync(`src/${folder}/index.ts`) ? `src/${folder}/index.ts` : 'src/index.ts'
}

function withAssertions(code) {
  const edits = []
  const visit = (node) => {
    if (ts.isExpressionStatement(node)) {
      const source = node.expression.getText()
      const comments = /^(?: \/\/.*)?(?:\n *\/\/.*)*/.exec(code.slice(node.end))[0]
      const said = comments.replace(/^ *\/\/ ?/gm, '').replace(/^\n/, '')
      const logged = /^console\.log\(/.test(source) && said !== ''
      if (logged)
        edits.push([
          node,
          `printed(${source.replace('console.log', 'format')}, ${JSON.stringify(said)})`,
        ])
      else if (said.startsWith('=>')) edits.push([node, `gives(${source}, ${said.slice(2)})`])
    }
    ts.forEachChild(node, visit)
  }
  visit(
    ts.createSourceFile(
      code.includes('</') ? 'example.tsx' : 'example.ts',
      code,
      ts.ScriptTarget.Latest,
      true,
    ),
  )
  if (edits.length < code.split('// =>').length - 1)
    throw new Error(`an unchecked "// =>" in:\n${code}`)
  return edits.reduceRight(
    (text, [node, edit]) => text.slice(0, node.getStart()) + edit + text.slice(node.end),
    code,
  )
}

const CHECKS = `
import { format } from 'node:util'
import { expect as expectInDocs } from 'vitest'
const gives = (actual: unknown, expected: unknown) => expectInDocs(actual).toStrictEqual(expected)
const printed = (actual: string, expected: string) => expectInDocs(actual).toBe(expected)
`

/** `[where, module text]`: a page is one module, and so are the doc comments of one source file. */
export function examples() {
  const pages = ['README.md', ...filesIn('docs', '.md')].map((page) => [
    page,
    blocks(readFileSync(page, 'utf8')).map(withAssertions),
  ])
  const comments = filesIn('src', '.ts', { recursive: true })
    .filter((file) => !file.endsWith('index.ts'))
    .map((file) => {
      // Each entry point's own comment lists the imports that its examples assume.
      const imports = commentBlocks(entryPointOf(file))
      const scoped = commentBlocks(file).map((code) => `{\n${withAssertions(code)}}`)
      return [file, scoped.length > 0 ? [...imports, ...scoped] : []]
    })
  return [...pages, ...comments]
    .filter(([, parts]) => parts.length > 0)
    .map(([where, parts]) => [where, CHECKS + parts.join('\n;')])
}
