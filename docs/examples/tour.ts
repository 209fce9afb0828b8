// A tour of the tree on real data: `npm start`, or `npm start -- FILE` for your own JSON.
import { resolve } from 'node:path'
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as O from 'fp-ts/lib/Option.js'
import mimeDb from 'mime-db'
import * as T from 'vivitree'
import * as MediaTypes from './media-types.js'
import type { Step } from './media-types.js'
import { readJson } from './read-json.js'
import { levelsOf, summary } from './summary.js'

const HELP = `A tour of vivitree. It loads JSON into a tree, explores it, edits it, and saves it again.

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

type JsonTree = T.Tree<T.Key, unknown>

function load(tree: JsonTree): Step {
  const firstFew = T.toFlat(tree).slice(0, 5)
  return [
    `Load the JSON. fromNested makes a tree of ${T.size(tree)} values, each at a path:`,
    firstFew
      .map(([path, value]) => oneLine(`${T.formatPath(path)} = ${JSON.stringify(value)}`))
      .join('\n'),
  ]
}

function edit(tree: JsonTree): Step {
  const path = T.toFlat(tree)[0]?.[0] ?? ['greeting']
  const edited = pipe(tree, T.setIn(path, 'edited'))
  const before = new Set(levelsOf(tree).map((level) => level.tree))
  const levels = levelsOf(edited)
  const shared = levels.filter((level) => before.has(level.tree))
  return [
    `Edit a value. setIn at ${T.formatPath(path)} makes a new version:`,
    `the new version has ${show(pipe(edited, T.getIn(path)))}
the old version still has ${show(pipe(tree, T.getIn(path)))}
they share ${shared.length} of ${levels.length} objects and lists`,
  ]
}

/** Sets the exit code to 1 if a round trip loses anything. */
function save(tree: JsonTree, document: unknown): Step {
  // Reading JSON text back into a tree would hide a fault, so compare the documents themselves.
  const check = (name: string, result: JsonTree): string => {
    const nested = T.toNested(result)
    const isExact = E.isRight(nested) && sameJson(nested.right, document)
    if (!isExact) process.exitCode = 1
    return `${name}: ${isExact ? 'exact' : 'DIFFERENT'}`
  }
  return [
    'Save it. Each of three formats gives back the original JSON:',
    [
      check('nested', tree),
      check('flat entries', T.fromFlat(T.toFlat(tree))),
      check('flat record', T.fromFlatRecord(T.toFlatRecord(tree))),
    ].join('\n'),
  ]
}

function print(steps: ReadonlyArray<Step>): void {
  steps.forEach(([title, text], index) => {
    say(`${index + 1}. ${title}`)
    for (const line of text.split('\n')) say(line && `  ${line}`)
    say('')
  })
}

function tourOfMediaTypes(): void {
  const tree = T.fromNested(mimeDb, { indexArrays: true })
  const { count, search, menu, query, validate, merge, fuzz } = MediaTypes
  say('Audio, images, fonts: a file server needs a table of media types. This tour prepares one.')
  say('')
  print([
    load(tree),
    count(),
    search(),
    query(),
    menu(),
    validate(),
    edit(tree),
    merge(),
    save(tree, mimeDb),
    fuzz(),
  ])
}

function tourOfFile(file: string): void {
  // npm runs scripts in the package's folder, and says in INIT_CWD where the user is.
  const document = readJson(resolve(process.env.INIT_CWD ?? '', file))
  const tree = T.fromNested(document, { indexArrays: true })
  print([load(tree), ...summary(tree), edit(tree), save(tree, document)])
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

function main(args: string[]): void {
  if (args.includes('--help') || args.includes('-h')) return console.log(HELP)
  const [file] = args
  if (args.length > 1 || file?.startsWith('-'))
    throw new Error(
      `Cannot use ${args.join(' ')}: the tour takes one file and no option. See --help.`,
    )
  if (file === undefined) tourOfMediaTypes()
  else tourOfFile(file)
}

// A reader such as `head` may stop early.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error
})

try {
  main(process.argv.slice(2))
} catch (error) {
  console.error(oneLine((error as Error).message))
  process.exitCode = 1
}
