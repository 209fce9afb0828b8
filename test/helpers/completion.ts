const TEXT = `
  import { pipe } from 'fp-ts/lib/function.js'
  import * as C from 'vivitree/config'
  import * as J from 'vivitree/json'
  import * as Tb from 'vivitree/table'
  type State = { db: { host: string; port: number }; level: string }
  declare const config: C.Config<State>
  declare const doc: J.Doc<{ all: State[] }>
  pipe(config, C.getIn(['']))
  pipe(config, C.getIn(['db', '']))
  pipe(config, C.setIn(['db', ''], 1))
  pipe(doc, J.getIn(['all', 0, '']))
  pipe(doc, J.setIn(['all', 0, 'db', ''], 1))
  pipe(doc, J.updateIn(['all', 0, 'db', ''], (n) => n))
  pipe(doc, J.deleteIn(['']))
  pipe(doc, J.getIn(['all', { ^ }]))
  pipe(doc, J.setIn(['all', { le^ }, 'level'], 'a'))
  pipe(doc, J.deleteIn(['all', { level: 'a', ^ }]))
  pipe(doc, J.updateIn(['all', { level: 'a' }, 'db', ''], (n) => n))
  pipe(doc, J.setIn(['all', J.ANY, 'db', ''], 1))
  pipe(doc, J.getIn([J.DEEP, { ^ }]))
  pipe(doc, J.getIn([J.DEEP, { level: 'a' }, '']))
  J.edit(J.toValue(doc), J.setIn(['all', 0, 'db', ''], 1))
  J.edit(J.toValue(doc), J.editIn(['all', 0, '']))
  J.edit(J.toValue(doc), J.editIn(['all', { level: 'a' }], J.setIn(['db', ''], 1)))
  pipe(doc, J.editIn(['all', J.ANY], J.editIn(['db'], J.setIn([''], 1))))
  declare const table: Tb.Table<['db' | 'level', 'host' | 'port'], number>
  pipe(table, Tb.getIn(['db', '']))
  pipe(table, Tb.setIn(['db', ''], 1))
  pipe(table, Tb.subtree(['']))`

const [top, db] = [
  ['db', 'level'],
  ['host', 'port'],
]

export const EXPECTED = [
  top,
  db,
  db,
  top,
  db,
  db,
  ['all'],
  top,
  ['le', ...top],
  ['db'],
  db,
  db,
  top,
  top,
  db,
  top,
  db,
  db,
  db,
  db,
  top,
]

/** The keys that an editor on this compiler offers at each empty string and each ^, in an unsaved file. */
export function completions(ts, file) {
  const editor = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getScriptFileNames: () => [file],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) =>
      ts.ScriptSnapshot.fromString(
        name === file ? TEXT.replaceAll('^', ' ') : ts.sys.readFile(name),
      ),
    getCompilationSettings: () => ({ strict: true, module: ts.ModuleKind.NodeNext }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
  })
  return [...TEXT.matchAll(/''|.(?=\^)/g)].map(({ index }) =>
    editor.getCompletionsAtPosition(file, index + 1, {}).entries.map(({ name }) => name),
  )
}
