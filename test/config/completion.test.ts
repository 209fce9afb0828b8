import { resolve } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

test('keys complete in the editor, inside pipe', () => {
  const file = resolve('test/types/unsaved.ts')
  const text = `
    import { pipe } from 'fp-ts/lib/function.js'
    import * as C from '../../src/config/index.js'
    declare const config: C.Config<{ db: { host: string; port: number }; level: string }>
    pipe(config, C.getIn(['']))
    pipe(config, C.getIn(['db', '']))
    pipe(config, C.setIn(['db', ''], 1))`
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? text : ts.sys.readFile(name)),
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  const offered = [...text.matchAll(/''/g)].map(({ index }) =>
    editor.getCompletionsAtPosition(file, index + 1, {}).entries.map(({ name }) => name),
  )
  expect(offered).toEqual([
    ['db', 'level'],
    ['host', 'port'],
    ['host', 'port'],
  ])
})
