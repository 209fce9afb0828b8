/** Plain calls are the fastest way down. This many fit on any stack, and few documents are deeper. */
export const SAFE_DEPTH = 100

/** A recursive function as a generator: it yields a call, and is resumed with that call's result. */
export type Recursion<A> = Generator<Recursion<A>, A, A>

/** Runs a `Recursion` on a stack of its own, so that no depth overflows the engine's. */
export function recurse<A>(start: Recursion<A>): A {
  const stack = [start]
  let result = undefined as A
  while (stack.length > 0) {
    const step = stack[stack.length - 1].next(result)
    if (step.done) {
      stack.pop()
      result = step.value
    } else stack.push(step.value)
  }
  return result
}
