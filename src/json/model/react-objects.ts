// Recognizing React's elements, and components such as those of `memo`, `lazy` and `createContext`.
// They look like plain objects, but have an identity and mutable parts. `readReactObject` in
// `values/read-value.ts` says how a document stores them.
import { childAt } from '../../core/structure/level.js'
import { hasChildren, type Child } from '../../core/structure/node.js'
import { isPlainObject, type PlainObject } from '../../support/objects.js'

export const isReactObject = (value: unknown): boolean =>
  typeof (value as PlainObject | undefined)?.$$typeof === 'symbol' && isPlainObject(value)

/** The same for a part of a document. */
export const isReactChild = (child: Child): boolean =>
  hasChildren(child) ? typeof childAt(child, '$$typeof') === 'symbol' : isReactObject(child)
