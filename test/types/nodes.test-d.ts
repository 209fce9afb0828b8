import type { Either } from 'fp-ts/lib/Either.js'
import { pipe } from 'fp-ts/lib/function.js'
import * as N from 'fp-ts/lib/number.js'
import * as O from 'fp-ts/lib/Option.js'
import * as Ord from 'fp-ts/lib/Ord.js'
import * as TE from 'fp-ts/lib/TaskEither.js'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'

type Files = T.Tree<string, number>
type File = T.TreeNode<string, number>
declare const files: Files

test('callbacks know their node inside pipe, and the tree keeps its type', () => {
  const result = pipe(
    files,
    T.filterNodes((node) => node.key.includes('a'), { descendants: true }),
    T.prune((node) => (node.value ?? 0) > 1),
    T.sortNodes(Ord.fromCompare((a, b) => N.Ord.compare(a.key.length, b.key.length))),
    T.inherit(N.SemigroupSum),
    T.moveIn(['a'], ['b'], { before: null }),
  )
  expectTypeOf(result).toEqualTypeOf<Files>()
  expectTypeOf(
    pipe(
      files,
      T.findNode((node) => node.key.startsWith('a')),
    ),
  ).toEqualTypeOf<O.Option<File>>()
  expectTypeOf(T.nodes(files, { expand: (node) => node.key.length > 1 })).toEqualTypeOf<
    IterableIterator<File>
  >()
  expectTypeOf(
    pipe(
      files,
      T.mapKeys((key, node) => key.length + (node.value ?? 0)),
    ),
  ).toEqualTypeOf<T.Tree<number, number>>()
  expectTypeOf(pipe(files, T.matchIn(['a']))).toEqualTypeOf<Array<[T.Path<string>, number]>>()
})

test('a test that is written for wider nodes keeps the type of the tree', () => {
  const isHidden = (node: T.TreeNode<T.Key, unknown>) => String(node.key).startsWith('.')
  const withoutHidden = T.prune(isHidden)
  expectTypeOf(pipe(files, withoutHidden)).toEqualTypeOf<Files>()
  expectTypeOf(T.filterNodes((node) => node.isLeaf)(files)).toEqualTypeOf<Files>()
  const isLarge = (node: T.TreeNode<string, string>) => node.value === 'large'
  // @ts-expect-error: the values are numbers
  pipe(files, T.prune(isLarge))
})

test('a fold may get the root, whose key is undefined', () => {
  const total = pipe(
    files,
    T.foldTree((node, children: number[]) => {
      expectTypeOf(node.key).toEqualTypeOf<string | undefined>()
      if (node.key !== undefined) expectTypeOf(node).toEqualTypeOf<File>()
      return children.reduce((a, b) => a + b, node.value ?? 0)
    }),
  )
  expectTypeOf(total).toEqualTypeOf<number>()
  const names = pipe(
    files,
    T.memoFoldTree((node, children): string => `${node.key?.trim()}${children.length}`),
  )
  expectTypeOf(names).toEqualTypeOf<string>()
})

test('the builders infer their keys and values', () => {
  type Row = { id: number; parent: number | null; name: string; below?: Row[] }
  const rows: Row[] = []
  expectTypeOf(
    T.fromParentIds(rows, { id: (row) => row.id, parentId: (row) => row.parent }),
  ).toEqualTypeOf<Either<T.TreeError, T.Tree<number, Row>>>()
  expectTypeOf(
    T.fromHierarchy(rows, { key: (row) => row.name, children: (row) => row.below }),
  ).toEqualTypeOf<Either<T.TreeError, T.Tree<string, Row>>>()
  expectTypeOf(
    T.fromHierarchy(rows, {
      key: (_, index) => index,
      children: (row) => row.below,
      value: (row) => row.name,
    }),
  ).toEqualTypeOf<Either<T.TreeError, T.Tree<number, string>>>()
  expectTypeOf(pipe(files, T.children, T.fromChildren)).toEqualTypeOf<Files>()
  // @ts-expect-error: a row is no id
  T.fromParentIds(rows, { id: (row) => row, parentId: (row) => row.parent })
})

test('the unfolds infer their keys and values', () => {
  const tree = T.unfoldTree('abc', (text) => [
    O.some(text.length),
    [...text.slice(1)].map((c) => [c, c]),
  ])
  expectTypeOf(tree).toEqualTypeOf<Files>()
  const list = (path: string): TE.TaskEither<Error, string[]> => TE.of([path])
  const crawl = T.unfoldTreeM(TE.Monad)('.', (path) =>
    pipe(
      list(path),
      TE.map((names) => [O.some(names.length), names.map((name) => [name, `${path}/${name}`])]),
    ),
  )
  expectTypeOf(crawl).toEqualTypeOf<TE.TaskEither<Error, Files>>()
})
