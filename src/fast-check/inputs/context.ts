import type * as T from '../../index.js'
import type { Shape } from '../../schema/shape.js'
import type { Counts } from './containers.js'
import type { Progress } from './overrides.js'

/** Where a part lies. An item has the key 0, and a value of a record or a map the key `*`. */
export interface PartContext {
  readonly path: T.Path
  readonly above: ReadonlyArray<Shape>
  readonly recursions: number
  /** Whether it only fills a long list, and so is kept small. */
  readonly isLean: boolean
  readonly progress: Progress
}

export const roomAt = ({ isLean }: PartContext): number => (isLean ? 3 : 40)

/** Bounds are reached where a type is first met, and not again in each of its recursions. */
export const staysShort = ({ isLean, recursions }: PartContext): boolean => isLean || recursions > 0

export const countsAt = (place: PartContext, least = 0, most = Infinity): Counts => ({
  least: Math.max(0, least),
  most,
  isLean: staysShort(place),
  room: roomAt(place),
})
