import { pipe } from 'fp-ts/lib/function.js'
import { expectTypeOf, test } from 'vitest'
import * as T from 'vivitree'
import * as J from 'vivitree/json'

type Id = string & { readonly brand: 'Id' }
type Block = { id: number; kind: 'text'; body: string } | { id: number; kind: 'image'; url: string }
interface Card {
  key: string
  done: boolean
  kids: Card[]
}
interface State {
  columns: Array<{ name: string; cards: Card[] }>
  blocks: Block[]
  counts: Record<Id, number>
  headers: { host: string; [name: `x-${string}`]: string }
  flags: { a: boolean; b: boolean }
  mixed: { n: number; s: string }
  codes: { 200: string; 404?: number }
  point: [number, string]
  log: string[]
}
declare const state: State
declare const doc: J.Doc<State>
declare const id: Id

test('the types of a plain value flow into its edits', () => {
  const next = J.edit(
    state,
    J.setIn(['blocks', { id: 1 }, 'id'], 2),
    J.updateIn(['log'], (log) => log.filter((line) => line !== '')),
    J.appendIn(['log'], 'done'),
    J.insertIn(['log', 0], 'a', { after: true }),
    J.moveIn(['log', 0], ['log', 1], { after: true }),
    J.merge({ flags: { a: true } }),
    J.produce((draft) => void draft.log.pop()),
  )
  expectTypeOf(next).toEqualTypeOf<State>()
  expectTypeOf(J.adopt(state)).toEqualTypeOf<J.Doc<State>>()
  // @ts-expect-error: misspelt
  J.edit(state, J.setIn(['flags', 'c'], true))
  // @ts-expect-error: not a boolean
  J.edit(state, J.setIn(['flags', 'a'], 1))
})

test('ANY is every item or property, in the writers that take it', () => {
  J.edit(
    state,
    J.setIn(['columns', J.ANY, 'cards', J.ANY, 'done'], true),
    J.setIn(['flags', J.ANY], true),
    J.updateIn(['log', T.ANY], (line) => line.trim()),
    J.updateIn(['counts', J.ANY], (count) => count + 1),
    J.deleteIn(['columns', J.ANY, 'cards', { key: 'a' }]),
    J.deleteIn(['counts', J.ANY]),
    J.appendIn(['columns', J.ANY, 'cards'], { key: 'a', done: false, kids: [] }),
  )
  // @ts-expect-error: misspelt
  J.edit(state, J.setIn(['columns', J.ANY, 'nmae'], 'a'))
  // @ts-expect-error: it does not fit each property
  J.edit(state, J.setIn(['mixed', J.ANY], 1))
  // @ts-expect-error: they are required
  J.edit(state, J.deleteIn(['flags', J.ANY]))
  // @ts-expect-error: a string has no items
  J.edit(state, J.setIn(['log', 0, J.ANY], 'a'))
  // @ts-expect-error: a reader takes one place
  pipe(doc, J.getIn(['log', J.ANY]))
  // @ts-expect-error: so does moveIn
  pipe(doc, J.moveIn(['log', J.ANY], ['log', 0]))
})

test('DEEP goes before a step by id', () => {
  expectTypeOf(pipe(doc, J.getIn([J.DEEP, { key: 'a' }, 'done']))).toEqualTypeOf<
    boolean | undefined
  >()
  J.edit(
    state,
    J.updateIn(['columns', J.DEEP, { key: 'a' }, 'done'], (done) => !done),
    J.moveIn([J.DEEP, { key: 'a' }], [J.DEEP, { key: 'b' }, 'kids', '-']),
    J.moveIn([J.DEEP, { key: 'a' }], [J.DEEP, { key: 'b' }], { after: true }),
    J.insertIn([J.DEEP, { key: 'a' }], { key: 'b', done: false, kids: [] }),
    J.deleteIn([J.DEEP, { key: 'a' }]),
  )
  // @ts-expect-error: no id follows
  pipe(doc, J.getIn([J.DEEP, 'done']))
  // @ts-expect-error: nothing follows
  pipe(doc, J.deleteIn([J.DEEP]))
  // @ts-expect-error: no item has it
  pipe(doc, J.getIn([J.DEEP, { kye: 'a' }]))
  // @ts-expect-error: a card has no name
  J.edit(state, J.setIn([J.DEEP, { key: 'a' }, 'name'], 'a'))
  // @ts-expect-error: a column is no card
  J.edit(state, J.insertIn([J.DEEP, { key: 'a' }], { name: 'a', cards: [] }))
})

test('a card moves by DEEP, though columns have ids too', () => {
  type Board = {
    columns: Array<{ id: string; cards: Array<{ id: string; text: string }> }>
    log: string[]
  }
  J.edit({} as Board, J.moveIn([J.DEEP, { id: 'a' }], ['columns', { id: 'b' }, 'cards', '-']))
  // @ts-expect-error: neither is a string
  J.edit({} as Board, J.moveIn([J.DEEP, { id: 'a' }], ['log', '-']))
})

test('a branded or template key may be absent', () => {
  expectTypeOf(pipe(doc, J.getIn(['counts', id]))).toEqualTypeOf<number | undefined>()
  expectTypeOf(pipe(doc, J.getIn(['headers', 'x-a']))).toEqualTypeOf<string | undefined>()
  expectTypeOf(pipe(doc, J.getIn(['headers', 'host']))).toEqualTypeOf<string>()
  pipe(doc, J.deleteIn(['counts', id]), J.deleteIn(['headers', 'x-a']))
  pipe(
    doc,
    // @ts-expect-error: it may be absent
    J.updateIn(['counts', id], (n) => n + 1),
  )
})

test('a step by id narrows what is read, and not what may be written', () => {
  expectTypeOf(pipe(doc, J.getIn(['blocks', { id: 1, kind: 'text' }]))?.kind).toEqualTypeOf<
    'text' | undefined
  >()
  J.edit(
    state,
    J.updateIn(['blocks', { kind: 'text' }, 'body'], (body) => body.trim()),
    J.updateIn(['blocks', { kind: 'text' }], ({ id, body }) => ({ id, kind: 'image', url: body })),
  )
})

test('digits stand for an index or a number', () => {
  expectTypeOf(pipe(doc, J.getIn(['point', '1']))).toEqualTypeOf<string>()
  expectTypeOf(pipe(doc, J.getIn(['codes', '200']))).toEqualTypeOf<string>()
  pipe(doc, J.setIn(['codes', '404'], 1), J.deleteIn(['codes', '404']))
  // @ts-expect-error: past the end
  pipe(doc, J.getIn(['point', '2']))
  // @ts-expect-error: required
  pipe(doc, J.deleteIn(['codes', '200']))
})

test('a generic value compiles', () => {
  function add<Row>(rows: J.Doc<{ rows: Row[]; last: Row }>, row: Row) {
    return pipe(
      rows,
      J.appendIn(['rows'], row),
      J.insertIn(['rows', 0], row),
      J.setIn(['rows', 0], row),
      J.setIn(['last'], row),
      J.deleteIn(['rows', 0]),
    )
  }
  function addPlain<Row>(value: { rows: Row[] }, row: Row) {
    return J.edit(value, J.appendIn(['rows'], row))
  }
  expectTypeOf(addPlain({ rows: [1] }, 2)).toEqualTypeOf<{ rows: number[] }>()
  expectTypeOf(add<string>).returns.toEqualTypeOf<J.Doc<{ rows: string[]; last: string }>>()
})

test('the edits inside editIn are typed against the part', () => {
  const finish: J.Edit<Card> = J.setIn(['done'], true)
  const finishAll: J.Edit<Card> = (card) => J.editIn(['kids', J.ANY], finish, finishAll)(card)
  const inColumn = (name: string, edit: J.Edit<Card>): J.Edit<State> =>
    J.editIn(['columns', { name }, 'cards', J.ANY], edit)
  const isUrgent = state.flags.a
  const next = J.edit(
    state,
    inColumn('a', finishAll),
    J.editIn(
      ['columns', { name: 'a' }],
      J.updateIn(['name'], (name) => name.trim()),
      isUrgent && J.appendIn(['cards'], { key: 'k', done: false, kids: [] }),
      J.editIn(
        ['cards', 0],
        J.merge({ done: true }),
        J.produce((card) => void card.kids.pop()),
      ),
    ),
    J.editIn([J.DEEP, { key: 'a' }], J.setIn(['done'], true)),
    isUrgent ? J.setIn(['flags', 'b'], true) : null,
    undefined,
  )
  expectTypeOf(next).toEqualTypeOf<State>()
  expectTypeOf(pipe(doc, J.editIn(['flags'], J.setIn(['a'], true)))).toEqualTypeOf<J.Doc<State>>()

  expectTypeOf(J.editIn(['columns', 0], J.setIn(['name'], 'a'))(doc)).toEqualTypeOf<J.Doc<State>>()
  J.edit<unknown>(state, J.editIn(['any', 0], J.setIn(['path'], 1), isUrgent && J.deleteIn(['a'])))

  // @ts-expect-error: the outer path is wrong
  J.edit(state, J.editIn(['colums', 0], J.setIn(['name'], 'a')))
  // @ts-expect-error: the inner path is wrong
  J.edit(state, J.editIn(['columns', 0], J.setIn(['title'], 'a')))
  // @ts-expect-error: the inner value is wrong
  J.edit(state, J.editIn(['columns', 0], J.setIn(['name'], 1)))
  // @ts-expect-error: also after a condition
  J.edit(state, J.editIn(['columns', 0], isUrgent && J.setIn(['name'], 1)))
  // @ts-expect-error: also two levels in
  J.edit(state, J.editIn(['columns', 0], J.editIn(['cards', 0], J.setIn(['done'], 'yes'))))
  // @ts-expect-error: a column is not a card
  J.edit(state, J.editIn(['columns', 0], finish))
  // @ts-expect-error: nor is it one when the document comes later
  J.editIn(['columns', 0], finish)(doc)
  // @ts-expect-error: a wrong value is found then too
  J.editIn(['columns', 0], J.setIn(['name'], 1))(doc)
  // @ts-expect-error: a required property may not be removed
  J.edit(state, J.editIn(['columns', 0], J.deleteIn(['name'])))
})

test("deleteIn's test gets the value, and the document keeps its type", () => {
  const next = pipe(
    doc,
    J.deleteIn(['columns', J.ANY, 'cards', J.ANY], (card) => card.done),
    J.deleteIn(['log', 0], (line) => line.startsWith('#')),
    J.deleteIn(['counts', J.ANY], (count) => count < 1),
  )
  expectTypeOf(next).toEqualTypeOf<J.Doc<State>>()
  const paths: Array<['log', number]> = [['log', 0]]
  expectTypeOf(paths.map(J.deleteIn)).toBeArray()
  const isDone = (card: Card) => card.done
  // @ts-expect-error: the items are strings
  J.edit(state, J.deleteIn(['log', J.ANY], isDone))
  // @ts-expect-error: also when the document comes later
  J.deleteIn(['log', J.ANY], (card: Card) => card.done)(doc)
  // @ts-expect-error: a required property may not be removed
  J.edit(state, J.deleteIn(['flags', 'a'], Boolean))
})
