// Peers at their best fair setting. The runner sets NODE_ENV to production.
import hamt from 'hamt_plus'
import { Immer } from 'immer'
import { Map as ImmutableMap } from 'immutable'

export const immer = new Immer({ autoFreeze: false })

export const isLevel = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Nested Immutable maps that leave arrays alone, as the tree does. */
export const nestedMaps = (data) =>
  ImmutableMap().withMutations((map) => {
    for (const name of Object.keys(data))
      map.set(name, isLevel(data[name]) ? nestedMaps(data[name]) : data[name])
  })

export const nestedHamts = (data) =>
  hamt.mutate((map) => {
    for (const name of Object.keys(data))
      map.set(name, isLevel(data[name]) ? nestedHamts(data[name]) : data[name])
  }, hamt.make())

export const hamtSetIn = (map, path, value, at = 0) =>
  map.set(
    path[at],
    at === path.length - 1 ? value : hamtSetIn(map.get(path[at]), path, value, at + 1),
  )

export const hamtToJS = (value) =>
  value?.fold ? Object.fromEntries([...value].map(([key, child]) => [key, hamtToJS(child)])) : value

/** The recipe that a user of drafts writes for a path. */
export const assigning = (path, value) => (draft) => {
  for (let at = 0; at < path.length - 1; at++) draft = draft[path[at]]
  draft[path[path.length - 1]] = value
}
