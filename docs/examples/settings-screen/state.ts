// The state of a settings screen: a list to edit, undo and redo, and a server to stay in step with.
import * as E from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as J from 'vivitree/json'

export interface Mirror {
  id: string
  url: string
  enabled: boolean
}

export interface Settings {
  appearance: { theme: 'light' | 'dark'; fontSize: number }
  mirrors: Mirror[]
}

export type Doc = J.Doc<Settings>

export type Edit = J.Edit<Settings>

// Edits name a mirror by its id, which still holds after someone else has inserted a row.
export const addMirror = (id: string, url: string): Edit =>
  J.appendIn(['mirrors'], { id, url, enabled: true })

export const moveMirror = (id: string, before: string): Edit =>
  J.moveIn(['mirrors', { id }], ['mirrors', { id: before }])

export const enableMirror = (id: string, enabled: boolean): Edit =>
  J.updateIn(['mirrors', { id }], (mirror) => ({ ...mirror, enabled }))

export const pruneMirrors: Edit = J.updateIn(['mirrors'], (all) =>
  all.filter(({ enabled }) => enabled),
)

export const setTheme = (theme: 'light' | 'dark'): Edit => J.setIn(['appearance', 'theme'], theme)

/** Versions share what they have in common, so keeping every one is cheap. */
export interface Screen {
  readonly past: ReadonlyArray<Doc>
  readonly present: Doc
  readonly future: ReadonlyArray<Doc>
  /** The last version that the server is known to have. */
  readonly saved: Doc
}

export const open = (saved: Doc): Screen => ({ past: [], present: saved, future: [], saved })

export const apply =
  (edit: Edit) =>
  (screen: Screen): Screen => {
    const present = edit(screen.present)
    // An edit that changes nothing gives the same document, and is no step to undo.
    if (present === screen.present) return screen
    return { ...screen, past: [screen.present, ...screen.past], present, future: [] }
  }

export function undo(screen: Screen): Screen {
  const [present, ...past] = screen.past
  return present ? { ...screen, past, present, future: [screen.present, ...screen.future] } : screen
}

export function redo(screen: Screen): Screen {
  const [present, ...future] = screen.future
  return present ? { ...screen, past: [screen.present, ...screen.past], present, future } : screen
}

const lists = { by: 'id' }

/** The body of a `PATCH` request, of type `application/json-patch+json`. It fails on what others have changed. */
export const unsaved = ({ saved, present }: Screen): string =>
  JSON.stringify(J.diff(saved, present, { lists, guard: 'values' }))

/** Merges in the changes that others have saved, and keeps our unsaved changes. */
export const sync =
  (server: Settings) =>
  (screen: Screen): E.Either<ReadonlyArray<J.Conflict>, Screen> => {
    const saved = J.fromValue(server)
    return pipe(
      screen.present,
      J.merge3(screen.saved, saved, { lists }),
      E.map((present) => ({ past: [], present, future: [], saved })),
    )
  }
