// The screen in React. Plain values are stable, so `memo` is all that skips the unchanged parts.
import { pipe } from 'fp-ts/lib/function.js'
import { memo, useState } from 'react'
import * as J from 'vivitree/json'
import * as S from './state.js'

/** Told the name of each part that renders, to show which do. */
type OnRender = (part: string) => void

const Appearance = memo(
  ({ value, onRender }: { value: S.Settings['appearance']; onRender: OnRender }) => {
    onRender('appearance')
    return <p>{`${value.theme}, ${value.fontSize} px`}</p>
  },
)

const Mirror = memo(({ value, onRender }: { value: S.Mirror; onRender: OnRender }) => {
  onRender(value.url)
  return <li>{value.enabled ? value.url : <s>{value.url}</s>}</li>
})

export function SettingsScreen({ saved, onRender }: { saved: S.Doc; onRender: OnRender }) {
  const [screen, update] = useState(S.open(saved))
  const mirrors = pipe(screen.present, J.getIn(['mirrors']))
  const [first, second] = mirrors
  const added = `mirror-${screen.past.length}`
  const actions = {
    add: S.apply(S.addMirror(added, `${added}.example`)),
    reorder: second && S.apply(S.moveMirror(second.id, first.id)),
    disable: first && S.apply(S.enableMirror(first.id, false)),
    prune: S.apply(S.pruneMirrors),
    dark: S.apply(S.setTheme('dark')),
    undo: S.undo,
    redo: S.redo,
  }
  return (
    <main>
      <Appearance value={pipe(screen.present, J.getIn(['appearance']))} onRender={onRender} />
      <ol>
        {mirrors.map((mirror) => (
          <Mirror key={mirror.id} value={mirror} onRender={onRender} />
        ))}
      </ol>
      {Object.entries(actions).map(([name, action]) => (
        <button key={name} name={name} disabled={!action} onClick={() => update(action)}>
          {name}
        </button>
      ))}
    </main>
  )
}
