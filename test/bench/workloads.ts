import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import * as T from 'vivitree'

const load = createRequire(import.meta.url)

/** A seeded generator of whole numbers below `n`, so that every run races on the same paths. */
export function random(seed = 1) {
  return (n) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0
    return Math.floor((seed / 2 ** 32) * n)
  }
}

export const range = (length) => Array.from({ length }, (_, at) => at)

export function shuffled(items, next = random()) {
  const result = [...items]
  for (let at = result.length - 1; at > 0; at--) {
    const other = next(at + 1)
    ;[result[at], result[other]] = [result[other], result[at]]
  }
  return result
}

const WORDS =
  `host port timeout retries enabled level path name size limit mode user region pool cache
  queue auth tls log metrics backoff format interval prefix secret target weight zone ttl proxy`.split(
    /\s+/,
  )

/** Settings two to four keys deep, in sections of 3 to 12. */
function configuration() {
  const next = random(7)
  const section = (depth) => {
    const names = new Set(range(3 + next(10)).map(() => WORDS[next(WORDS.length)]))
    const value = () => [next(9000), WORDS[next(WORDS.length)], next(2) === 0][next(3)]
    return Object.fromEntries(
      [...names].map((name) => [name, depth < 4 && next(10) < 4 ? section(depth + 1) : value()]),
    )
  }
  return Object.fromEntries(range(16).map((at) => [`${WORDS[at]}Service`, section(2)]))
}

export const wide = (width) =>
  Object.fromEntries(range(width).map((at) => [`user-${(at * 7919).toString(36)}`, at]))

export const documents = {
  config: configuration,
  'mime-db': () => load('mime-db'),
  'compat-data': () => load('@mdn/browser-compat-data'),
  '100,000 keys': () => wide(100_000),
}

const records = (count) => () => ({
  types: Object.entries(load('mime-db'))
    .filter(([, { extensions }]) => extensions)
    .slice(0, count)
    .map(([name, record]) => ({ name, ...record })),
})

export const rows = (count) =>
  range(count).map((id) => ({ id, title: `${WORDS[id % WORDS.length]} ${id}`, done: id % 3 === 0 }))

/** For `vivitree/json`: settings, and a list of real records. */
export const jsonDocuments = { settings: configuration, '400 records': records(400) }

export const states = {
  form: () => ({
    user: { name: 'Ann', email: 'ann@example.org', age: 31 },
    address: { street: '1 High Street', city: 'Oslo', zip: '0150' },
    options: { news: false, plan: 'free' },
    tags: ['a', 'b'],
  }),
  settings: configuration,
  '700 records': records(700),
  '8,000 rows': () => ({ rows: rows(8000) }),
}

/** A document or JSON file as `JSON.parse` gives it, its entries, and random paths to its values. */
export function workload(name, options) {
  const make = documents[name] ?? jsonDocuments[name] ?? states[name] ?? (() => load(resolve(name)))
  const text = JSON.stringify(make())
  // Immutable.js and flat leave out a key named `constructor`, and results must be comparable.
  const document = JSON.parse(text.replaceAll('"constructor":', '"constructor_":'))
  const entries = T.toFlat(T.fromNested(document, options))
  const next = random()
  const paths = range(2 ** 14).map(() => entries[next(entries.length)][0].slice())
  return { document, entries, paths }
}
