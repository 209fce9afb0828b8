// How long a program waits for its imports, each time in a fresh process.
import { timeInFreshProcess } from './child.js'
import { median } from './race.js'
import { duration, judged, table } from './table.js'
import { range } from './workloads.js'

const ROUNDS = 41

const IMMUTABLE = ['Immutable.js', `await import('immutable')`]
const SCHEMA = `const { z } = await import('zod')
  const Settings = z.object({ HOST: z.string(), PORT: z.coerce.number().default(80) })`

const RACES = [
  ['`vivitree`', `await import('vivitree')`, IMMUTABLE, 0.6],
  ['`vivitree/json`', `await import('vivitree/json')`, IMMUTABLE, 0.75],
  [
    'zod and `vivitree/config`, with one load',
    `${SCHEMA}
    const C = await import('vivitree/config')
    C.load(Settings)([C.fromEnv('env', { HOST: 'a.io' })]).right.value`,
    ['zod, with one parse', `${SCHEMA}\nSettings.parse({ HOST: 'a.io' })`],
    2.5,
  ],
]

const nanoseconds = (code) => timeInFreshProcess('', code)

export const imports = () =>
  table(
    ['import', 'time', 'against', 'share of its time', 'at most'],
    RACES.map(([name, ours, [peer, theirs], limit]) => {
      const rounds = range(ROUNDS).map(() => [ours, theirs].map(nanoseconds))
      const share = median(rounds.map(([a, b]) => a / b))
      return [
        name,
        duration(median(rounds.map(([a]) => a))),
        peer,
        judged(share.toFixed(2), share <= limit),
        limit,
      ]
    }),
  )
