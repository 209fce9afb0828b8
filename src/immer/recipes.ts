// `produce` and `vivify`. This is the main file of the folder.
//
// A recipe is the user's function. It gets a draft, which is a `Proxy` that makes a tree look like
// nested mutable objects. immer cannot do that itself, because a tree is not made of plain objects,
// and because immer copies a whole object in order to change one key.
//
// So a draft is an overlay on the unchanged tree. It records only the properties that the recipe
// reads or writes. When the recipe ends, those are applied with the core's persistent updates. The
// cost depends on what the recipe touched, and not on the number of siblings.
//
// Terms
//
// - Draft node: the state behind one object that the recipe sees. Its base is the subtree that it
//   started from.
// - Draft property: a property of a draft node that the recipe has touched. It holds a value or
//   another draft node.
// - Name and key: a proxy receives property names as strings, but a tree's key may be a number or a
//   boolean. The name `'0'` may stand for the key `0`.
// - Placeholder: under `vivify`, the draft node for a missing key. It joins the tree only if the
//   recipe writes through it.
// - Assigned object: a plain object that the recipe assigned, as in `d.a = { b: 1 }`. It normally
//   becomes a draft node, which reads and writes that same object.
// - Object value: a plain object that the tree stores whole, as one value, and not as a node.
// - Value draft: immer's own draft of an array, object, map or set that the tree holds as one
//   value.
//
// Folders, of which each may import only the later ones
//
// - traps/ handles the recipe's reads and writes. Start at traps/run.ts.
// - finish/ builds the resulting tree. Start at finish/build.ts.
// - draft/ is the state that both use. Start at draft/state.ts.
import type { Draft } from 'immer'
import * as T from '../index.js'
import { checkFunction, notATree } from '../support/arguments.js'
import { DEPTH, readOptions, type OptionRules } from '../support/options.js'
import { run, type Mode, type Recipe } from './traps/run.js'

/**
 * Objects nested `N` deep, with values of type `V` at the bottom. It is the type of the draft when
 * `produce` or `vivify` is given a `depth`. `Levels<2, V>` is like
 * `Record<string, Record<string, V>>`.
 */
export type Levels<N extends number, V, Above extends unknown[] = []> = number extends N
  ? unknown
  : Above['length'] extends N
    ? V
    : { [name: string]: Levels<N, V, [...Above, unknown]> }

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a recipe that declares no type
type Untyped = any

/**
 * The value type of the result. The empty tree has values of type `never`, but a recipe may write
 * anything to it, so `never` becomes `unknown`.
 */
type Written<V> = [V] extends [never] ? unknown : V

type Edit = <K, V>(tree: T.Tree<unknown, unknown>) => T.Tree<K, V>

const PRODUCE_RULES: OptionRules = { depth: DEPTH }

const VIVIFY_RULES: OptionRules = {
  depth: DEPTH,
  initial: [(value) => typeof value === 'function', 'a function, such as () => 0'],
}

function editWith(usage: string, recipe: Recipe, mode: Mode): Edit {
  return <K, V>(tree: unknown) => {
    if (!T.isTree(tree)) throw notATree(usage, tree)
    return run(recipe, mode, tree) as T.Tree<K, V>
  }
}

/**
 * {@link produce} for a tree whose values are all `depth` keys deep. Whatever is assigned at that
 * depth is stored as one value, even if it is an object. The type of the draft is inferred.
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
 * Runs a recipe on a draft that looks like nested objects, and returns the edited tree. As in
 * immer, a missing property is `undefined`. The draft has the type that the recipe declares, which
 * is not checked against the tree. The cost depends on what the recipe touches, and not on how many
 * children a node has, except that a list's keys are counted the first time that it is read.
 *
 * @param options - An object of options. A number in its place is ignored, so you can pass this function
 * directly to `array.map`.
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
  return editWith(usage, recipe, { vivifies: false, depth, initial: undefined })
}

/**
 * Like {@link produce}, but the draft is an infinitely nested default dictionary. A missing key
 * reads as a placeholder, and writing through the placeholder creates the path. A placeholder is
 * truthy, so test for a key with `in`.
 *
 * With `depth`, whatever is at that depth is one value. A missing value reads as `initial()`, and
 * is stored only if the recipe changes it.
 *
 * Under `noUncheckedIndexedAccess`, the compiler does not know that every key can be read, so write
 * `d.eu!.paris!`. The cost is the same as for {@link produce}.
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
 * Without `depth`, a placeholder becomes `initial()` when it is used as a value: in arithmetic, in
 * concatenation, or on the right of an assignment.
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
  return editWith(usage, recipe, { vivifies: true, depth, initial })
}
