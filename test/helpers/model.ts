// A tree the slow and obvious way: nested Maps, copied on every write.

export const none = { own: [], kids: new Map() }

export const isEmpty = (model) => model.own.length === 0 && model.kids.size === 0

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

export function closest(model, path) {
  const { own } = at(model, path)
  if (own.length > 0) return [path, own[0]]
  return path.length > 0 ? closest(model, path.slice(0, -1)) : undefined
}

const startsWith = (path, prefix) =>
  prefix.length <= path.length && prefix.every((key, at) => Object.is(key, path[at]))

export function move(model, from, to) {
  const moved = at(model, from)
  if (isEmpty(moved)) return model
  if (startsWith(from, to)) return edit(model, to, () => moved)
  if (startsWith(to, from))
    return edit(model, from, () => edit(none, to.slice(from.length), () => moved))
  const parent = from.slice(0, -1)
  if (to.length === from.length && startsWith(to, parent) && isEmpty(at(model, to))) {
    const rename = ([key, child]) => [Object.is(key, from.at(-1)) ? to.at(-1) : key, child]
    return edit(model, parent, ({ own, kids }) => ({ own, kids: new Map([...kids].map(rename)) }))
  }
  return edit(
    edit(model, to, () => moved),
    from,
    () => none,
  )
}
