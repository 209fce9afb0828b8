import type { Draft } from 'immer'
import * as T from '../index.js'
import { checkFunction, notATree } from '../support/arguments.js'
import { DEPTH, readOptions, type OptionRules } from '../support/options.js'
import { run, type Mode, type Recipe } from './traps/run.js'

/** `N` levels of names above values of type `V`: the draft that `produce` and `vivify` give with a `depth`. */
export type Levels<N extends number, V, Above extends unknown[] = []> = number extends N
  ? unknown
  : Above['length'] extends N
    ? V
    : { [name: string]: Levels<N, V, [...Above, unknown]> }

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a recipe that declares no type
type Untyped = any

/** A recipe's writes are not checked, so the empty tree's `never` cannot be kept. */
type Written<V> = [V] extends [never] ? unknown : V

type Edit = <K, V>(tree: T.Tree<unknown, unknown>) => T.Tree<K, V>

const PRODUCE_RULES: OptionRules = { depth: DEPTH }

const VIVIFY_RULES: OptionRules = {
  depth: DEPTH,
  initial: [(value) => typeof value === 'function', 'a function, such as () => 0'],
}

function running(usage: string, recipe: Recipe, mode: Mode): Edit {
  return <K, V>(tree: unknown) => {
    if (!T.isTree(tree)) throw notATree(usage, tree)
    return run(recipe, mode, tree) as T.Tree<K, V>
  }
}

/**
 * {@link produce} for a tree whose values lie `depth` keys down. What is assigned at that depth is one
 * value, whole, and the draft is typed.
 *
 * @example
 * ```ts
 * const staff = T.fromNested({ ops: { ann: { age: 30 } } }, { depth: 2 })
 * pipe(staff, produce((d) => { d.ops.bob = { age: 41 } }, { depth: 2 }), T.toFlatRecord)
 * // => { 'ops.ann': { age: 30 }, 'ops.bob': { age: 41 } }
 * ```
 */
export function produce<N extends number, V>(
  recipe: (draft: Levels<N, Draft<Written<V>>>) => unknown,
  options: { readonly depth: N },
): <K>(tree: T.Tree<K, V>) => T.Tree<K | string, Written<V>>
/**
 * Runs a recipe on a draft that reads like nested objects, and gives the next tree. As in immer, a
 * missing property is `undefined`. The draft has the type that the recipe declares, unchecked.
 * Costs what the recipe touches, at any width of level.
 *
 * @param options - A number is ignored: it is the index that `array.map` passes.
 *
 * @example
 * ```ts
 * const edit = produce((d: { db: { port: number; user?: string } }) => {
 *   d.db.port += 1
 *   d.db.user ??= 'app'
 * })
 * pipe(T.fromNested({ db: { port: 1 } }), edit, T.toFlatRecord) // => { 'db.port': 2, 'db.user': 'app' }
 * ```
 */
export function produce<D = Untyped>(
  recipe: (draft: D) => unknown,
  options?: { readonly depth?: number | undefined } | number,
): <K, V>(tree: T.Tree<K, V>) => T.Tree<K | string, Written<V>>
export function produce(
  recipe: Recipe,
  options?: { readonly depth?: number | undefined } | number,
): Edit {
  const usage = 'produce(recipe)(tree)'
  checkFunction(usage, 'recipe', recipe)
  const { depth = Infinity } = readOptions('produce(recipe, options)(tree)', options, PRODUCE_RULES)
  return running(usage, recipe, { vivifies: false, depth, initial: undefined })
}

/**
 * The infinitely nested default dictionary. Test for a key with `in`: a missing level reads as a
 * placeholder, which is truthy, and writing through it creates the levels. With `depth`, what sits
 * at that depth is a value, and a missing one is `initial()`, stored only if it is changed. Under
 * `noUncheckedIndexedAccess` the compiler cannot know that a level is there, so write `d.eu!.paris!`.
 * Costs as {@link produce} does.
 *
 * @example
 * ```ts
 * const late = vivify((d) => { d.eu.paris.push('late') }, { depth: 2, initial: (): string[] => [] })
 * pipe(T.empty, late, late, T.toFlatRecord) // => { 'eu.paris': ['late', 'late'] }
 * ```
 */
export function vivify<N extends number, V>(
  recipe: (draft: Levels<N, Draft<NoInfer<V>>>) => unknown,
  options: { readonly depth: N; readonly initial: () => V },
): <K>(tree: T.Tree<K, V>) => T.Tree<K | string, V>
/** With `depth` and no `initial`, a missing value is `undefined`. */
export function vivify<N extends number, V>(
  recipe: (draft: Levels<N, Draft<Written<V>> | undefined>) => unknown,
  options: { readonly depth: N; readonly initial?: undefined },
): <K>(tree: T.Tree<K, V>) => T.Tree<K | string, Written<V>>
/**
 * Without `depth`, a placeholder stands for `initial()` in arithmetic, concatenation or assignment.
 *
 * @example
 * ```ts
 * pipe(T.empty, vivify((d) => { d.eu.paris.visits += 1 }, { initial: () => 0 }), T.toFlatRecord)
 * // => { 'eu.paris.visits': 1 }
 * ```
 */
export function vivify<D = Untyped, W = never>(
  recipe: (draft: D) => unknown,
  options?: { readonly depth?: undefined; readonly initial?: (() => W) | undefined },
): <K, V>(tree: T.Tree<K, V>) => T.Tree<K | string, Written<V | W>>
export function vivify(
  recipe: (draft: never) => unknown,
  options?: { readonly depth?: number | undefined; readonly initial?: (() => unknown) | undefined },
): Edit {
  const usage = 'vivify(recipe, options?)(tree)'
  checkFunction(usage, 'recipe', recipe)
  const { depth = Infinity, initial } = readOptions(usage, options, VIVIFY_RULES)
  return running(usage, recipe, { vivifies: true, depth, initial })
}
