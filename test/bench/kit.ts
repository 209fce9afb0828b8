// What the testing kit costs: building a generator, and 100 runs of a property that does nothing.
import { inChild } from './child.js'
import { median } from './race.js'
import { table } from './table.js'

const SCHEMAS = {
  'a record of eight fields': (z) => rowOf(z),
  'a list of those, with `.max(1000)`': (z) => z.array(rowOf(z)).max(1000),
  'a union of 20 events': (z) =>
    z.union(Array.from({ length: 20 }, (_, n) => z.object({ kind: z.literal(n), row: rowOf(z) }))),
}

const rowOf = (z) =>
  z.object({
    id: z.uuid(),
    name: z.string().min(1).max(80),
    email: z.email().optional(),
    age: z.int().min(0),
    score: z.number().nullable(),
    role: z.enum(['admin', 'member']),
    tags: z.array(z.string()),
    note: z.string().refine((text) => text.trim() === text),
  })

/** `kit` is the module to measure, so that another release can be. */
export async function milliseconds(name, kit = 'vivitree/fast-check') {
  const [A, fc, { z }] = await Promise.all([kit, 'fast-check', 'zod'].map((from) => import(from)))
  const times = [1, 2, 3, 4, 5].map((seed) => {
    const start = performance.now()
    fc.assert(
      fc.property(A.fromSchema(SCHEMAS[name](z)), () => true),
      { seed },
    )
    return performance.now() - start
  })
  return [times[0], median(times)]
}

export const kit = () =>
  table(
    ['schema', 'first in a process', 'later'],
    Object.keys(SCHEMAS).map((name) => [
      name,
      ...inChild('./kit.js', 'milliseconds', name).map((ms) => `${Math.round(ms)} ms`),
    ]),
  )
