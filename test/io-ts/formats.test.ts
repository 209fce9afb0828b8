// What users stored with any release must open in this one. Add fixtures; never change them.
import { readFileSync } from 'node:fs'
import * as t from 'io-ts'
import { expect, test } from 'vitest'
import * as T from 'vivitree'
import { tree } from 'vivitree/io-ts'
import { expectEntries, rightOf } from '../helpers/basics.js'

const fixture = (name) => JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'))

test('format 1 of the tree codec opens whole, and is written the same', () => {
  const codec = tree(t.union([t.string, t.number, t.boolean]), t.unknown)
  const opened = rightOf(codec.decode(fixture('format-1/tree')))
  expectEntries(opened, fixture('format-1/tree'))
  expect(codec.encode(opened)).toEqual(fixture('format-1/tree'))
})

test.each(fixture('format-1/path-text'))(
  'format 1 of path text: under %s, %s',
  (separator, text, path) => {
    expect(T.parsePath(text, { separator })).toEqual(path)
    expect(T.formatPath(path, { separator })).toBe(text)
  },
)
