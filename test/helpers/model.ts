// A tree the slow and obvious way: nested Maps, copied on every write.

export const none = { own: [], kids: new Map() }

const isEmpty = (model) => model.own.length === 0 && model.kids.size === 0

export const at = (model, path) => path.reduce((level, key) => level.kids.get(key) ?? none, model)

export function edit(model, path, f) {
  if (path.length === 0) return f(model)
  const [key, ...rest] = path
  const child = edit(model.kids.get(key) ?? none, rest, f)
  const kids = new Map(model.kids)
  if (isEmpty(child)) kids.delete(key)
  else kids.set(key, child)
  return { own: model.own, kids }
}

export const set = (model, path, value) => edit(model, path, (m) => ({ ...m, own: [value] }))

export const entries = (model, path = []) => [
  ...model.own.map((value) => [path, value]),
  ...[...model.kids].flatMap(([key, child]) => entries(child, [...path, key])),
]

export const from = (flat) => [...flat].reduce((m, [path, value]) => set(m, path, value), none)

/** Path by path: `f` gets each side's value as a list of at most one, and returns such a list. */
export function zip(a, b, f, path = []) {
  const keys = [...new Set([...a.kids.keys(), ...b.kids.keys()])]
  const own = f(a.own, b.own, path)
  const kids = keys.map((key) => [key, zip(at(a, [key]), at(b, [key]), f, [...path, key])])
  return { own, kids: new Map(kids.filter(([, child]) => !isEmpty(child))) }
}
