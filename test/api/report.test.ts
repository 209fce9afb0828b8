// The Markdown files in this folder hold every public signature, so that a change to one is seen in
// review. They are made from the declarations in `dist`. `npm run api` builds and rewrites them.
import {
  cpSync,
  mkdtempSync,
  readFileSync,
  readdirSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor'
import { afterAll, expect, test } from 'vitest'

const folder = mkdtempSync(join(tmpdir(), 'vivitree-api-'))
afterAll(() => rmSync(folder, { recursive: true }))

// Other entry points import the core as a namespace, which would repeat all of it in their reports.
// So the reports are made from a copy in which that import names a package.
cpSync('dist', join(folder, 'dist'), { recursive: true })
for (const name of readdirSync('dist', { recursive: true })) {
  if (!name.endsWith('.d.ts')) continue
  const text = readFileSync(join('dist', name), 'utf8')
  writeFileSync(
    join(folder, 'dist', name),
    text.replace(/\* as T from '(\.\.\/)+index\.js'/, "* as T from 'vivitree'"),
  )
}
writeFileSync(join(folder, 'package.json'), '{ "name": "vivitree", "type": "module" }')
symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction')

const { exports } = JSON.parse(readFileSync('package.json', 'utf8'))
const entryPoints = Object.entries(exports)
  .filter(([, target]) => target.types)
  .map(([entry, { types }]) => [entry === '.' ? 'core' : entry.slice(2), join(folder, types)])

const silent = { default: { logLevel: 'none', addToApiReportFile: false } }

const configFor = (name, declarations) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: declarations,
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { module: 'nodenext', strict: true, skipLibCheck: true, types: [] },
          files: [declarations],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: folder,
        // A type that is not exported by name is still part of the signatures that use it.
        includeForgottenExports: true,
      },
      // TypeDoc checks the doc comments.
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  })

const compilerState = CompilerState.create(configFor(...entryPoints[0]), {
  additionalEntryPoints: entryPoints.map(([, declarations]) => declarations),
})

test.each(entryPoints)('the signatures of %s are those of its report', async (name, types) => {
  const messageCallback = (message) => (message.handled = true)
  Extractor.invoke(configFor(name, types), { compilerState, localBuild: true, messageCallback })
  const report = readFileSync(join(folder, `${name}.api.md`), 'utf8')
  // Whether a declaration has a doc comment is not part of its signature.
  const signatures = report.replace(/^ *\/\/ (@public|\(undocumented\)|\(No @package).*\n/gm, '')
  await expect(signatures).toMatchFileSnapshot(`${name}.api.md`)
})
