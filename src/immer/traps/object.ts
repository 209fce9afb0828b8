// The traps that let a recipe treat a level as an object.
import { invalidDraft } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { has, namesOf } from '../draft/names.js'
import { LEVEL, checkRunning, initialFor, isPlaceholder, pathOf } from '../draft/places.js'
import { AS_SHOWN, type Level, type Name } from '../draft/state.js'
import { VALUE } from '../draft/value-name.js'
import { treeOfLevel } from '../finish/build.js'
import { read } from './reads.js'
import { assign, remove } from './writes.js'

function running(level: Level): Level {
  checkRunning(level.session, level.home)
  return level
}

const isName = (name: string | symbol): name is Name => typeof name === 'string' || name === VALUE

function toPrimitive(level: Level, hint: string): unknown {
  if (isPlaceholder(level)) {
    const value = initialFor(level)
    // eslint-disable-next-line @typescript-eslint/no-base-to-string -- as the operator itself would
    return isObject(value) ? String(value) : value
  }
  if (hint === 'string') return String(treeOfLevel(level, true))
  throw invalidDraft(
    pathOf(level.home),
    'it is a level, but it was used as a value. Its own value is [VALUE].',
  )
}

export function refuse({ home }: Level): never {
  throw invalidDraft(
    pathOf(home),
    'a level takes only assignment and delete, under text names or [VALUE].',
  )
}

export const traps = {
  deleteProperty(level, name): boolean {
    if (isName(name)) remove(running(level), name)
    return true
  },
  has: (level, name): boolean => isName(name) && has(running(level), name),
  ownKeys: (level): Name[] => namesOf(running(level)),
  getOwnPropertyDescriptor(level, name): PropertyDescriptor | undefined {
    if (!isName(name) || !has(running(level), name)) return undefined
    // A getter, so that listing the keys drafts no values.
    return { get: () => read(running(level), name), enumerable: true, configurable: true }
  },
  getPrototypeOf: (): object => Object.prototype,
  defineProperty: refuse,
  setPrototypeOf: refuse,
  preventExtensions: refuse,
  // The busiest come last, which is where the engine starts to look for a trap.
  set(level, name, value): boolean {
    if (!isName(name)) refuse(level)
    assign(running(level), name, value)
    return true
  },
  get(level, name): unknown {
    if (isName(name)) return read(running(level), name)
    if (name === LEVEL) return level
    if (name === Symbol.toPrimitive) return (hint: string) => toPrimitive(running(level), hint)
    if (name === AS_SHOWN) return level.session.ended ? '[ended draft]' : treeOfLevel(level, true)
    return undefined
  },
} satisfies ProxyHandler<Level>
