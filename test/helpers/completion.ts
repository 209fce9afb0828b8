const TEXT = `
  import { pipe } from 'fp-ts/lib/function.js'
  import * as C from 'vivitree/config'
  import * as J from 'vivitree/json'
  type State = { db: { host: string; port: number }; level: string }
  declare const config: C.Config<State>
  declare const doc: J.Doc<{ all: State[] }>
  pipe(config, C.getIn(['']))
  pipe(config, C.getIn(['db', '']))
  pipe(config, C.setIn(['db', ''], 1))
  pipe(doc, J.getIn(['all', 0, '']))
  pipe(doc, J.setIn(['all', 0, 'db', ''], 1))
  pipe(doc, J.updateIn(['all', 0, 'db', ''], (n) => n))
  pipe(doc, J.deleteIn(['']))`

const [top, db] = [
  ['db', 'level'],
  ['host', 'port'],
]

export const EXPECTED = [top, db, db, top, db, db, ['all']]

/** The keys that an editor on this compiler offers at each empty string, in an unsaved file. */
export function completions(ts, file) {
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(name === file ? TEXT : ts.sys.readFile(name)),
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  return [...TEXT.matchAll(/''/g)].map(({ index }) =>
    editor.getCompletionsAtPosition(file, index + 1, {}).entries.map(({ name }) => name),
  )
}
