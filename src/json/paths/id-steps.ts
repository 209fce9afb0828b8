// A step of a path that is a plain object, such as `{ id: 7 }`: the first item that has those properties.
import { childAt, contentsOf, kidRow } from '../../core/structure/level.js'
import { hasChildren, type Child } from '../../core/structure/node.js'
import { isList, levelIn } from '../model/containers.js'
import { AS_LOOKED_UP, Equality } from '../sharing/equality.js'

/** The index of the item that a step stands for, or -1. */
export function indexById(list: Child, step: Child): number {
  const [names, values] = contentsOf(levelIn(step))
  if (
    !hasChildren(list) ||
    !isList(list) ||
    names.length === 0 ||
    values.includes(undefined as never)
  )
    return -1
  const equality = new Equality(AS_LOOKED_UP)
  return kidRow(list).findIndex((item) =>
    names.every((name, at) => equality.same(childAt(item, name), values[at])),
  )
}
