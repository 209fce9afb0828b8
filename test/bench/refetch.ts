// Replacing a list with a fresh copy, against storing that copy where the list was empty. The
// difference is the cost of finding the rows that did not change.
import * as J from 'vivitree/json'
import { inChild } from './child.js'
import { race, repeating } from './race.js'
import { duration, judged, table, times } from './table.js'
import { rows, shuffled } from './workloads.js'

const COUNT = 10_000

const CASES = {
  'all changed': (old) => old.map((row) => ({ ...row, title: `${row.title}!` })),
  'one changed': (old) => old.with(COUNT >> 1, { ...old[COUNT >> 1], done: null }),
  'none changed, but shuffled': (old) => shuffled(old),
}

export function measure(name) {
  const [full, empty] = [{ rows: rows(COUNT) }, { rows: [] }]
  const fresh = JSON.parse(JSON.stringify(CASES[name](full.rows)))
  const storing = (state) => repeating(() => J.edit(state, J.setIn(['rows'], fresh)))
  return race({ replacing: storing(full), storing: storing(empty) }, { checked: 1 })
}

export const refetch = () =>
  table(
    ['10,000 rows', 'replacing', '÷ storing in an empty list'],
    Object.keys(CASES).map((name) => {
      const { replacing, storing } = inChild('./refetch.js', 'measure', name)
      return [
        name,
        duration(replacing),
        judged(times(replacing / storing), name !== 'all changed' || replacing / storing <= 3),
      ]
    }),
  )
