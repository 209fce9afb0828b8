// The three versions of a three-way merge. Arrays of versions always have this order.
export const BASE = 0
export const OURS = 1
export const THEIRS = 2

export type Version = typeof BASE | typeof OURS | typeof THEIRS

/** The two versions that were made from the base. */
export const SIDES: ReadonlyArray<Version> = [OURS, THEIRS]

/** One `A` for each version. */
export type Versions<A> = readonly [base: A, ours: A, theirs: A]

export const mapVersions = <A, B>(
  [base, ours, theirs]: Versions<A>,
  f: (value: A, version: Version) => B,
): Versions<B> => [f(base, BASE), f(ours, OURS), f(theirs, THEIRS)]
