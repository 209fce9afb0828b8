import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { EXPECTED, completions } from '../helpers/completion.js'

test('keys complete in the editor, inside pipe', () => {
  expect(completions(ts, resolve('test/types/unsaved.ts'))).toEqual(EXPECTED)
})
