// A tour of the tree on real data: `npm start`, or `npm start -- FILE` for your own JSON.
import { resolve } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import mimeDb from 'mime-db'
import * as T from 'vivitree'
import { showHighlights } from './highlights.js'
import { readJson } from './read-json.js'
import { levelsOf, summary } from './summary.js'

const HELP = `A tour of vivitree. It counts, queries and edits JSON, and checks three round trips.

  npm start            on the media types of mime-db
  npm start -- FILE    on your own JSON file, in UTF-8 or UTF-16, such as package-lock.json`

/** One line, whatever the data holds. */
const oneLine = (text: string): string =>
  text.replace(
    /[\p{Cc}\p{Zl}\p{Zp}]/gu,
    (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
const say = (text: string): void => console.log(oneLine(text).replace(/^(.{150}).+/u, '$1…'))
const show = (value: O.Option<unknown>): string =>
  O.isSome(value) ? JSON.stringify(value.value) : 'nothing'

function tour(document: unknown, isSummarised: boolean): boolean {
  const tree = T.fromNested(document, { indexArrays: true })
  for (const [title, picture] of isSummarised ? summary(tree) : []) {
    say(title)
    for (const line of picture.split('\n')) say(line && `  ${line}`)
    say('')
  }
  const entries = T.toFlat(tree)
  say(`Loaded ${T.size(tree)} values. The first few, flat:`)
  for (const [path, value] of entries.slice(0, 5))
    say(`  ${T.formatPath(path)} = ${JSON.stringify(value)}`)

  const path = entries[0]?.[0] ?? ['greeting']
  const edited = pipe(tree, T.setIn(path, 'edited'))
  say(`After setIn at ${T.formatPath(path)}:`)
  say(`  the new version has ${show(pipe(edited, T.getIn(path)))}`)
  say(`  the old version still has ${show(pipe(tree, T.getIn(path)))}`)
  const before = new Set(levelsOf(tree).map((level) => level.tree))
  const levels = levelsOf(edited)
  const shared = levels.filter((level) => before.has(level.tree))
  say(`  they share ${shared.length} of ${levels.length} objects and lists`)

  // Reading JSON text back into a tree would hide a fault, so compare the documents themselves.
  const givesBack = (name: string, result: T.Tree<T.Key, unknown>): boolean => {
    const nested = T.toNested(result)
    const exact = E.isRight(nested) && sameJson(nested.right, document)
    say(`  ${name}: ${exact ? 'exact' : 'DIFFERENT'}`)
    return exact
  }
  say('Round trips back to the document:')
  return [
    givesBack('nested', tree),
    givesBack('flat entries', T.fromFlat(entries)),
    givesBack('flat record', T.fromFlatRecord(T.toFlatRecord(tree))),
  ].every(Boolean)
}

/** Compares without recursion, since a document may nest deeper than the stack. */
function sameJson(a: unknown, b: unknown): boolean {
  const pairs = [[a, b]]
  for (const [x, y] of pairs) {
    if (Object.is(x, y)) continue
    if (!(x instanceof Object && y instanceof Object) || Array.isArray(x) !== Array.isArray(y))
      return false
    const others = new Map(Object.entries(y))
    if (others.size !== Object.keys(x).length) return false
    for (const [name, item] of Object.entries(x)) pairs.push([item, others.get(name)])
  }
  return true
}

function main(args: string[]): boolean {
  if (args.includes('--help') || args.includes('-h')) {
    console.log(HELP)
    return true
  }
  const [file] = args
  if (args.length > 1 || file?.startsWith('-'))
    throw new Error(
      `Cannot use ${args.join(' ')}: the tour takes one file and no option. See --help.`,
    )
  if (file === undefined) showHighlights()
  // npm runs scripts in the package's folder, and says in INIT_CWD where the user is.
  const document = file === undefined ? mimeDb : readJson(resolve(process.env.INIT_CWD ?? '', file))
  return tour(document, file !== undefined)
}

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

try {
  process.exitCode = main(process.argv.slice(2)) ? 0 : 1
} catch (error) {
  console.error(oneLine((error as Error).message))
  process.exitCode = 1
}
