// A git merge driver for JSON files: merge-driver.ts BASE OURS THEIRS
// It writes the result to OURS, and exits with 0 if the merge is clean, or 1 if it is not.
// The set-up is in vivitree's docs/merge-driver.md.
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import * as E from 'fp-ts/lib/Either.js'
import * as O from 'fp-ts/lib/Option.js'
import * as J from 'vivitree/json'

const BOM = '\uFEFF'

/** A setting is `undefined` if the file does not show it: `{}` has no indentation, for example. */
interface Format {
  readonly bom: boolean
  readonly indent: string | undefined
  readonly lineEnd: string | undefined
  readonly finalNewline: boolean
}

interface Version {
  readonly doc: J.Doc<unknown>
  readonly format: Format
}

function detectFormat(text: string): Format {
  const hasChildren = /^\uFEFF?[[{][^\]}]/.test(text)
  return {
    bom: text.startsWith(BOM),
    indent: hasChildren ? (/\n([ \t]+)/.exec(text)?.[1] ?? '') : undefined,
    lineEnd: /\r?\n/.exec(text)?.[0],
    finalNewline: text.endsWith('\n'),
  }
}

function print({ doc, format }: Version): Buffer {
  const { bom, indent = '  ', lineEnd = '\n', finalNewline } = format
  const json = JSON.stringify(J.toValue(doc), null, indent) + (finalNewline ? '\n' : '')
  return Buffer.from((bom ? BOM : '') + json.replaceAll('\n', lineEnd))
}

/** Returns `undefined` unless printing the parsed file gives back exactly the same bytes. */
function readExactly(file: string): Version | undefined {
  const bytes = readFileSync(file)
  const text = bytes.toString()
  try {
    const value: unknown = JSON.parse(text.replace(/^\uFEFF/, ''))
    const version = { doc: J.fromValue(value), format: detectFormat(text) }
    return print(version).equals(bytes) ? version : undefined
  } catch {
    return undefined // The file is empty, is not JSON, or is nested too deeply to print.
  }
}

/** Takes each setting from the side that changed it. Returns `undefined` if the sides conflict. */
function mergeFormats(base: Format, ours: Format, theirs: Format): Format | undefined {
  const isConflict = (key: keyof Format): boolean =>
    ours[key] !== theirs[key] &&
    [ours[key], theirs[key]].every((setting) => setting !== undefined && setting !== base[key])
  if (isConflict('indent') || isConflict('lineEnd')) return undefined
  const pick = <K extends keyof Format>(key: K): Format[K] =>
    (ours[key] === base[key] ? theirs[key] : ours[key]) ?? ours[key] ?? theirs[key]
  return {
    bom: pick('bom'),
    indent: pick('indent'),
    lineEnd: pick('lineEnd'),
    finalNewline: pick('finalNewline'),
  }
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Whether `side` swapped two keys that `merged` has in their old order. `merge3` does not report this. */
function losesOrder(base: unknown, side: unknown, merged: unknown): boolean {
  if (!isObject(base) || !isObject(side) || !isObject(merged)) {
    // An array is taken whole from one side, even if the other side reordered keys inside it.
    const others = [base, merged]
    const printsDifferently = others.every((one) => JSON.stringify(one) !== JSON.stringify(side))
    return printsDifferently && others.some((one) => isDeepStrictEqual(one, side))
  }
  const isShared = (key: string) => [base, side, merged].every((one) => Object.hasOwn(one, key))
  const keysOf = (object: object) => Object.keys(object).filter(isShared)
  const keys = keysOf(base)
  const [inSide, inMerged] = [side, merged].map((object) => {
    const indexes = new Map(keysOf(object).map((key, at) => [key, at]))
    return keys.map((key) => indexes.get(key) ?? -1)
  })
  const isSwapLost = (a: number, b: number) => inSide[a] > inSide[b] && inMerged[a] < inMerged[b]
  const isReordered = inSide.some((index, at) => index !== at)
  if (isReordered && keys.some((_, a) => keys.some((_, b) => a < b && isSwapLost(a, b))))
    return true
  return keys.some((key) => losesOrder(base[key], side[key], merged[key]))
}

const isBetweenArrays = ({ base, ours, theirs }: J.Conflict): boolean =>
  [base, ours, theirs].every(O.exists(Array.isArray))

/** Merges into `ourFile`, and returns whether the merge is clean. */
function mergeFiles(baseFile: string, ourFile: string, theirFile: string): boolean {
  const mergeByLines = (reason: string): boolean => {
    console.error(`merge-driver: merging by lines, because ${reason}`)
    const labels = ['-L', 'ours', '-L', 'base', '-L', 'theirs']
    const args = ['merge-file', ...labels, '--', ourFile, baseFile, theirFile]
    const { status, error } = spawnSync('git', args, { stdio: 'inherit' })
    if (error) throw error
    return status === 0
  }

  const [base, ours, theirs] = [baseFile, ourFile, theirFile].map(readExactly)
  if (!base || !ours || !theirs) {
    const name = !base ? 'the base' : !ours ? 'our' : 'their'
    return mergeByLines(`${name} version is empty or cannot be reproduced by JSON.stringify`)
  }

  const merged = J.merge3(base.doc, theirs.doc)(ours.doc)
  const conflicts = E.isLeft(merged) ? merged.left : []
  let reason = `both sides changed ${conflicts.map(({ path }) => JSON.stringify(path)).join(', ')}`
  if (E.isRight(merged)) {
    const format = mergeFormats(base.format, ours.format, theirs.format)
    const [before, after] = [J.toValue(base.doc), J.toValue(merged.right)]
    if (format && ![ours, theirs].some(({ doc }) => losesOrder(before, J.toValue(doc), after))) {
      writeFileSync(ourFile, print({ doc: merged.right, format }))
      return true
    }
    reason = `a change of ${format ? 'key order' : 'formatting'} would be lost`
  }

  if (!mergeByLines(reason)) return false
  // Git can merge edits to different lines of an array. If it finds no conflict in any other case,
  // it has missed one: when both sides add a key on different lines, it writes the key twice.
  if (conflicts.every(isBetweenArrays) && readExactly(ourFile)) return true
  console.error('merge-driver: git wrote no conflict markers, so check the result by hand')
  return false
}

try {
  const files = process.argv.slice(2)
  if (files.length !== 3) throw new Error('expected three files: BASE OURS THEIRS')
  process.exitCode = mergeFiles(files[0], files[1], files[2]) ? 0 : 1
} catch (error) {
  console.error(`merge-driver: ${(error as Error).message}`)
  process.exitCode = 2
}
