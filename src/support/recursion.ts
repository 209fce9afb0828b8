/**
 * The depth to which walks use plain recursion, which is fastest. This many calls fit on any stack,
 * and little data is deeper. Deeper than this, walks use an explicit stack.
 */
export const SAFE_DEPTH = 100

/**
 * A recursive function written as a generator. Where it would call itself, it writes `yield
 * self(…)`, and gets the result back.
 */
export type Recursion<A> = Generator<Recursion<A>, A, A>

/**
 * Runs a `Recursion` on an explicit stack (a trampoline), so that no depth overflows the engine's.
 */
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
