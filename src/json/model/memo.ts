// The links between a level and its plain value. Both are private fields: a `WeakMap` here makes a
// read three times as slow, and far worse once it holds millions of entries.
import { widthOf } from '../../core/structure/level.js'
import { EMPTY, Node } from '../../core/structure/node.js'

/** Its constructor gives the object that it was handed, so a subclass adds its private fields to that. */
class Adopting {
  constructor(object: object) {
    return object
  }
}

/** For an engine that refuses to add a private field to a frozen object, as the language may come to. */
let levelsOfSealed: WeakMap<object, Node> | undefined

class PlainValue extends Adopting {
  readonly #level: Node

  constructor(plain: object, level: Node) {
    super(plain)
    this.#level = level
  }

  static levelOf(value: object): Node | undefined {
    return #level in value ? value.#level : levelsOfSealed?.get(value)
  }
}

/** The level that a value is the plain value of, if it is one: `EMPTY` for an empty item. */
export const levelBehind = (value: object): Node | undefined => PlainValue.levelOf(value)

/** What an edited list keeps until it is read. It links to one version and never to a chain, so histories can be dropped. */
export class LastRead {
  constructor(
    readonly list: Node,
    /** How many items at the end of the two are the same. */
    readonly sameEnd: number,
  ) {}
}

/** A level's plain value, if that has been made. */
export function knownPlain(level: Node): object | undefined {
  const memo = Node.memoOf(level)
  return memo instanceof LastRead ? undefined : memo
}

export const hasPlain = (level: Node): boolean => knownPlain(level) !== undefined

/** Freezes `plain`, which from then on leads back to the level. */
export const asPlainOf = (level: Node, plain: object): object =>
  Object.freeze(new PlainValue(plain, level))

/** The same for an object of the caller's, which may be frozen already, or lead to an equal level. */
export function adoptPlain(level: Node, plain: object): void {
  if (level !== EMPTY) Node.remember(level, plain)
  if (levelBehind(plain)) return
  try {
    new PlainValue(plain, level)
  } catch {
    ;(levelsOfSealed ??= new WeakMap()).set(plain, level)
  }
  Object.freeze(plain)
}

/** Makes `plain` the level's plain value. The level forgets the version that it came from. */
export function keepPlain(level: Node, plain: object): object {
  Node.remember(level, asPlainOf(level, plain))
  return plain
}

/** For a list that has not been read. */
export const lastRead = (list: Node): LastRead | undefined =>
  Node.memoOf(list) as LastRead | undefined

/** Notes that a new list came from `old`, whose last `sameEnd` items it kept. */
export function editedFrom(old: Node, list: Node, sameEnd: number): Node {
  const memo = Node.memoOf(old)
  const [read, same] =
    memo instanceof LastRead ? [memo.list, Math.min(memo.sameEnd, sameEnd)] : [old, sameEnd]
  // A list that has lost most of its items should not keep them alive.
  if (memo && widthOf(list) * 2 >= widthOf(read)) Node.remember(list, new LastRead(read, same))
  return list
}
