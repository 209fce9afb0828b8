import { isObject, isPlainObject, setOwn, type PlainObject } from '../../support/objects.js'
import { childIn } from '../combine.js'
import { membersFor, type AnnotatedInput } from '../library.js'
import { isOpaque } from '../query.js'
import type { Shape } from '../shape.js'
import { codecOf } from './codec.js'

/**
 * Puts each `__proto__` key of the input back into the decoded value. io-ts copies objects by
 * assignment, which turns that key into the prototype or drops it.
 */
export function restoreProto(shape: Shape, node: AnnotatedInput, decoded: unknown): void {
  if (!isObject(decoded) || decoded === node.data) return
  const members = membersFor(shape, node).filter(({ wrapped }) => !wrapped)
  for (const key of node.keys()) {
    const [child, part] = [childIn(members, key), node.part(key)]
    if (!child || !part) continue
    if (
      key === '__proto__' &&
      !Object.hasOwn(decoded, key) &&
      (isPlainObject(decoded) || !isOpaque(shape))
    ) {
      const result = codecOf(child).decode(part.data)
      if (!result.ok) continue
      Object.setPrototypeOf(decoded, Object.prototype)
      setOwn(decoded as PlainObject, key, result.value)
    }
    if (Object.hasOwn(decoded, key as string))
      restoreProto(child, part, Reflect.get(decoded, key as string))
  }
}
