// An unfold inside any fp-ts monad.
//
// The usual definition is recursive: expand a seed, then unfold its children and combine them with `ap`. That
// lets a `Task` run siblings in parallel, and lets a validation collect all errors. `unfoldWithAp` does exactly
// this. But it cannot be used without bounds:
//
// - In a synchronous monad, each level of the tree adds to the call stack.
// - In a parallel monad, an unfold that never ends grows in width, and fills the memory long before it
//   reaches `maxDepth`.
//
// So past a safe depth, or while very many nodes are unfinished, a subtree is unfolded by `unfoldInSequence`.
// That runs the same effects in the same order, one at a time, with the path to the current node as data.
import type { Monad } from 'fp-ts/lib/Monad.js'
import { sequenceArray, type Effect } from '../../support/effects.js'
import { SAFE_DEPTH } from '../../support/recursion.js'
import type { Child } from '../structure/node.js'
import { nodeFrom, type Expansion, type Pending } from './unfold.js'

type Expand<S> = (pending: Pending<S>) => Effect<Expansion<S>>

/** The most nodes that may be waiting for children which were combined with `ap`. */
const MAX_UNFINISHED = 10_000

export function unfoldInMonad<S>(
  M: Monad<unknown>,
  root: Pending<S>,
  expand: Expand<S>,
): Effect<Child> {
  let unfinished = 0
  const unfoldWithAp = (pending: Pending<S>): Effect<Child> =>
    M.chain(expand(pending), (expansion) => {
      if (expansion.children.length === 0) return M.of(nodeFrom(expansion, []))
      if (pending.depth >= SAFE_DEPTH || unfinished >= MAX_UNFINISHED) {
        return unfoldInSequence(M, expansion, expand)
      }
      unfinished++
      return M.map(sequenceArray(M, expansion.children.map(unfoldWithAp)), (children) => {
        unfinished--
        return nodeFrom(expansion, children)
      })
    })
  return unfoldWithAp(root)
}

/** A node and the children that it has so far. It is immutable, since a monad may continue from it many times. */
interface Frame<S> {
  readonly parent: Frame<S> | undefined
  readonly expansion: Expansion<S>
  readonly made: MadeChildren | undefined
}

/** A linked list, from the last child back. */
interface MadeChildren {
  readonly last: Child
  readonly previous: MadeChildren | undefined
  readonly count: number
}

/** The frame whose next child is to be expanded, or the finished subtree. */
type Progress<S> = { readonly frame: Frame<S> } | { readonly result: Child }

const countMade = ({ made }: Frame<unknown>): number => made?.count ?? 0

function unfoldInSequence<S>(
  M: Monad<unknown>,
  start: Expansion<S>,
  expand: Expand<S>,
): Effect<Child> {
  const step = (frame: Frame<S>): Effect<Progress<S>> =>
    M.map(expand(frame.expansion.children[countMade(frame)]), (expansion) =>
      finishFrames({ parent: frame, expansion, made: undefined }),
    )

  // A loop of `chain` calls would nest one call for each step. This takes up to 2 ** height steps as a balanced
  // binary tree of `chain` calls, which nests only `height` deep.
  const takeSteps = (progress: Progress<S>, height: number): Effect<Progress<S>> => {
    if ('result' in progress) return M.of(progress)
    if (height === 0) return step(progress.frame)
    return M.chain(takeSteps(progress, height - 1), (next) => takeSteps(next, height - 1))
  }

  // The number of steps is not known, so each round takes twice as many as the last.
  const run = (progress: Progress<S>, height: number): Effect<Child> =>
    'result' in progress
      ? M.of(progress.result)
      : M.chain(takeSteps(progress, height), (next) => run(next, height + 1))

  return run({ frame: { parent: undefined, expansion: start, made: undefined } }, 0)
}

/** Makes the node of each frame that has all its children, from `frame` up. */
function finishFrames<S>(frame: Frame<S>): Progress<S> {
  while (countMade(frame) === frame.expansion.children.length) {
    const children: Child[] = []
    for (let list = frame.made; list; list = list.previous) children.push(list.last)
    const node = nodeFrom(frame.expansion, children.reverse())
    const { parent } = frame
    if (!parent) return { result: node }
    frame = { ...parent, made: { last: node, previous: parent.made, count: countMade(parent) + 1 } }
  }
  return { frame }
}
