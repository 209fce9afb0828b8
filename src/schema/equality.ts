import * as T from '../index.js'
import { isObject } from '../support/objects.js'

const holding = (value: unknown): T.Tree<never, unknown> => T.setInW([], value)(T.empty)

/** The core's equality of values. */
export const isEqual = (a: unknown, b: unknown): boolean =>
  Object.is(a, b) || (isObject(a) && isObject(b) && T.equals(holding(a), holding(b)))
