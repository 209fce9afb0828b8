// Building a tree from the top down, by a function that gives each node's value and children.
import type { HKT, Kind, Kind2, Kind3, Kind4, URIS, URIS2, URIS3, URIS4 } from 'fp-ts/HKT'
import type { Monad, Monad1, Monad2, Monad2C, Monad3, Monad3C, Monad4 } from 'fp-ts/lib/Monad.js'
import type { Option } from 'fp-ts/lib/Option.js'
import {
  APPLICATIVE,
  MONAD,
  checkFunction,
  checkInstance,
  unexpected,
} from '../support/arguments.js'
import type { Effect } from '../support/effects.js'
import type { Key, Tree } from '../support/model.js'
import { isArray, tagOf } from '../support/objects.js'
import { readLimits } from '../support/options.js'
import { showPath } from '../support/text.js'
import type { Limits } from './flat.js'
import { fromOption } from './inputs.js'
import { toTree } from './structure/node.js'
import { pathOf } from './walks/linked-path.js'
import { unfoldInMonad } from './walks/unfold-effects.js'
import {
  Expander,
  collisionAmong,
  pendingRoot,
  unfold,
  type Expansion,
  type Pending,
} from './walks/unfold.js'

/** What an unfold's function gives for one seed: the node's value, and a key and a seed for each child. */
type Unfolded<K, V, S> = readonly [value: Option<V>, children: Iterable<readonly [key: K, seed: S]>]

/**
 * Builds a tree from the top down. `f(seed)` gives a node's value, as an `Option`, and a `[key, seed]` for each
 * of its children. The first seed makes the root. A node with no value and no children is left out.
 * O(number of seeds).
 *
 * @param limits - They stop an unfold that never ends. A node that is left out still counts toward
 * `maxValues`.
 * @throws A {@link TreeError} with the code `key-collision` if two siblings have one key, or `too-deep` or
 * `too-large` past a limit.
 *
 * @example
 * ```ts
 * const halves = T.unfoldTree(4, (n) => [O.some(n), n > 2 ? [['left', n / 2], ['right', n / 2]] : []])
 * T.toFlat(halves) // => [[[], 4], [['left'], 2], [['right'], 2]]
 * ```
 *
 * @category Hierarchies
 */
export function unfoldTree<S, K extends Key = never, V = never>(
  seed: S,
  f: (seed: S) => Unfolded<K, V, S>,
  limits?: Limits,
): Tree<K, V> {
  const usage = 'unfoldTree(seed, f, limits?)'
  checkFunction(usage, 'f', f)
  const { maxDepth, maxValues } = readLimits(usage, limits)
  const expander = new Expander(usage, maxDepth, maxValues)
  return toTree(
    unfold(pendingRoot(seed), (pending) => readUnfolded(usage, expander, pending, f(pending.seed))),
  )
}

// TypeScript has no higher kinds, so the signature is repeated for each arity of monad.
/** @inline */
// prettier-ignore
type UnfoldTreeM = {
  <M extends URIS4>(M: Monad4<M>): <A, S, R, E, K extends Key = never, V = never>(seed: A, f: (seed: A) => Kind4<M, S, R, E, Unfolded<K, V, A>>, limits?: Limits) => Kind4<M, S, R, E, Tree<K, V>>
  <M extends URIS3>(M: Monad3<M>): <A, R, E, K extends Key = never, V = never>(seed: A, f: (seed: A) => Kind3<M, R, E, Unfolded<K, V, A>>, limits?: Limits) => Kind3<M, R, E, Tree<K, V>>
  <M extends URIS3, E>(M: Monad3C<M, E>): <A, R, K extends Key = never, V = never>(seed: A, f: (seed: A) => Kind3<M, R, E, Unfolded<K, V, A>>, limits?: Limits) => Kind3<M, R, E, Tree<K, V>>
  <M extends URIS2>(M: Monad2<M>): <A, E, K extends Key = never, V = never>(seed: A, f: (seed: A) => Kind2<M, E, Unfolded<K, V, A>>, limits?: Limits) => Kind2<M, E, Tree<K, V>>
  <M extends URIS2, E>(M: Monad2C<M, E>): <A, K extends Key = never, V = never>(seed: A, f: (seed: A) => Kind2<M, E, Unfolded<K, V, A>>, limits?: Limits) => Kind2<M, E, Tree<K, V>>
  <M extends URIS>(M: Monad1<M>): <A, K extends Key = never, V = never>(seed: A, f: (seed: A) => Kind<M, Unfolded<K, V, A>>, limits?: Limits) => Kind<M, Tree<K, V>>
  <M>(M: Monad<M>): <A, K extends Key = never, V = never>(seed: A, f: (seed: A) => HKT<M, Unfolded<K, V, A>>, limits?: Limits) => HKT<M, Tree<K, V>>
}

/**
 * {@link unfoldTree} inside an fp-ts monad, such as a `TaskEither` that reads one directory for each seed.
 *
 * Siblings are combined with the monad's `ap`, so those of a `Task` run in parallel. To keep the stack and the
 * memory bounded, siblings run one after another in two cases: deeper than 100 levels, or while 10,000 nodes are
 * waiting for their children. A validation then reports only the first error of that subtree.
 *
 * A repeated key or an exceeded limit throws while the effect runs, so a `Task` rejects.
 *
 * @example
 * ```ts
 * const reports: Record<string, string[] | undefined> = { ceo: ['cto'], cto: [] }
 * const chart = T.unfoldTreeM(O.Monad)('ceo', (role: string) =>
 *   pipe(O.fromNullable(reports[role]), O.map((roles) => [O.some(roles.length), roles.map((r) => [r, r])])),
 * )
 * pipe(chart, O.map(T.toFlat)) // => O.some([[[], 1], [['cto'], 0]])
 * ```
 *
 * @category Hierarchies
 */
export const unfoldTreeM = ((M: Monad<unknown>) => {
  const usage = 'unfoldTreeM(monad)(seed, f, limits?)'
  checkInstance(usage, M, MONAD)
  checkInstance(usage, M, APPLICATIVE)
  return <S>(seed: S, f: (seed: S) => Effect, limits?: Limits): Effect => {
    checkFunction(usage, 'f', f)
    const { maxDepth, maxValues } = readLimits(usage, limits)
    // The state is made inside the effect, because an effect such as a `Task` may be run more than once.
    return M.chain(M.of(undefined), () => {
      const expander = new Expander(usage, maxDepth, maxValues)
      let failure: { readonly error: unknown } | undefined
      const root = unfoldInMonad(M, pendingRoot(seed), (pending) =>
        M.map(f(pending.seed), (unfolded) => {
          // Once one branch has thrown, the branches that run in parallel stop too.
          if (failure) throw failure.error
          try {
            return readUnfolded(usage, expander, pending, unfolded)
          } catch (error) {
            failure = { error }
            throw error
          }
        }),
      )
      return M.map(root, toTree)
    })
  }
}) as UnfoldTreeM

/** Checks what the caller's function gave for a seed. */
function readUnfolded<S>(
  usage: string,
  expander: Expander,
  pending: Pending<S>,
  unfolded: unknown,
): Expansion<S> {
  if (!isArray(unfolded) || unfolded.length !== 2) {
    const path = pathOf(pending)
    const expected = `f to give [value, children] at ${showPath(path)}`
    const remedy =
      tagOf(unfolded) === 'Promise'
        ? 'For an async function, use unfoldTreeM with the Monad of fp-ts/TaskEither.'
        : 'For a leaf, give [some(value), []].'
    throw unexpected(usage, expected, unfolded, remedy, 'invalid-argument', path)
  }
  const value = fromOption(usage, unfolded[0], () => pathOf(pending))
  const expansion = expander.expand(pending, value, unfolded[1])
  const collision = collisionAmong(usage, pending, expansion.keys)
  if (collision) throw collision
  return expansion
}
