// fp-ts's `Option` and `Either` are plain data. Importing its constructors would add all of
// fp-ts's `Option` to every bundle, so the package takes only the types.
import type { Either } from 'fp-ts/lib/Either.js'
import type { Option } from 'fp-ts/lib/Option.js'

export const none: Option<never> = /* @__PURE__ */ Object.freeze({ _tag: 'None' })

export const some = <A>(value: A): Option<A> => ({ _tag: 'Some', value })

export const left = <E>(error: E): Either<E, never> => ({ _tag: 'Left', left: error })

export const right = <A>(value: A): Either<never, A> => ({ _tag: 'Right', right: value })

export function isEither(value: unknown): value is Either<unknown, unknown> {
  const tag = (value as { _tag?: unknown } | undefined)?._tag
  return tag === 'Left' || tag === 'Right'
}
