// Runs the packed package on the other runtimes. They come from npm, except for Chromium: that is
// the program that CHROMIUM names, or `chromium` on the PATH.
import assert from 'node:assert'
import { execFileSync } from 'node:child_process'
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { bundle } from './bundle.js'
import { install, pack, run } from './install.js'

const tarball = pack()

for (const runtime of ['node@22', 'node@24', 'bun']) {
  const project = install(tarball, runtime, 'fast-check@5')
  const start = (...args) =>
    run(project, join(project, 'node_modules', '.bin', runtime.split('@')[0]), ...args)
  assert.equal(start('round-trips.js'), 'round trips hold')
  assert.equal(start('kit.js'), 'the kit works with fast-check 5')
  console.log(
    `${runtime} (${start('--version')}): round trips hold, and the kit works with fast-check 5`,
  )
}

const project = install(tarball, 'fast-check@4', 'react@19', 'react-dom@19')
cpSync('docs/examples/settings-screen', join(project, 'settings-screen'), { recursive: true })
const page = join(project, 'index.html')
const script = bundle(
  `import './round-trips.js'; import './kit.js'; import './screen.jsx'`,
  project,
)
writeFileSync(
  page,
  `<body><script>console.log = onerror = (text) => document.body.append(text)</script>
  <script type="module">${script.replaceAll('</script', '<\\/script')}</script>`,
)

function chromium(...args) {
  const program = process.env.CHROMIUM ?? 'chromium'
  try {
    return execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', timeout: 60_000 }).trim()
  } catch (error) {
    if (error.code !== 'ENOENT') throw error
    console.error(
      `There is no program "${program}". Install Chromium, or set CHROMIUM to its path.`,
    )
    process.exit(1)
  }
}

const dom = chromium(
  '--headless',
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium refuses to start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  `--user-data-dir=${join(project, 'profile')}`,
  '--dump-dom',
  pathToFileURL(page).href,
)
// The script is in the page too, so only what follows it counts.
const shown = dom.slice(dom.lastIndexOf('</script>'))
assert.match(shown, /round trips hold/)
assert.match(shown, /the kit works with fast-check 4/)
const RENDERS =
  'add renders [mirror-0.example], reorder renders [], disable renders [b], prune renders [], ' +
  'dark renders [appearance], undo renders [appearance]; the list is a,mirror-0.example'
assert.ok(shown.includes(RENDERS), shown)
console.log(`${chromium('--version')}: round trips hold, the kit works, and in React ${RENDERS}`)
