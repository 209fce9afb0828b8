// The laws of `scope` and `guard`, on random boards and outlines.
import fc from 'fast-check'
import fastJsonPatch from 'fast-json-patch'
import * as O from 'fp-ts/lib/Option.js'
import { describe, expect, test } from 'vitest'
import * as J from 'vivitree/json'
import { rightOf } from '../../helpers/basics.js'
import { clone, expectDoc } from '../helpers.js'
import {
  KEEPING,
  LISTS,
  anyWay,
  boards,
  editedBy,
  edits,
  editsOf,
  itemsIn,
  mergedTable,
  tableOf,
  waysWithIds,
} from './outlines.js'

const RUNS = { numRuns: 4 * fc.readConfigureGlobal().numRuns }

const versionsOf = (sideEdits) =>
  fc
    .tuple(boards, sideEdits, sideEdits)
    .map(([base, a, b]) => [base, editedBy('a', base, a), editedBy('b', base, b)])

const versions = versionsOf(edits)

/** As fresh parses, or as edits of one document, which share what they did not change. */
function docsOf([base, ...sides], areShared) {
  const start = J.fromValue(base)
  return [start, ...sides.map((side) => (areShared ? J.setIn([], side)(start) : J.fromValue(side)))]
}

function merge(all, way, areShared, resolve) {
  const [base, ours, theirs] = docsOf(all, areShared)
  return J.merge3(base, theirs, { lists: LISTS[way], resolve })(ours)
}

const idsIn = (board) => itemsIn(board).map(({ item }) => item.id)
const cardIdsIn = (board) =>
  itemsIn(board).flatMap(({ item, owner }) => (owner === 'columns' ? [] : [item.id]))

describe('merge3', () => {
  test('a clean merge has every edit, and no order that both sides agree on is reversed', () => {
    const outcomes = { Left: 0, Right: 0 }
    fc.assert(
      fc.property(versions, waysWithIds, fc.boolean(), (all, way, areShared) => {
        const result = merge(all, way, areShared)
        outcomes[result._tag]++
        if (result._tag === 'Left') return
        const board = J.toValue(result.right)
        expectDoc(result.right, board)
        expect([tableOf(board), idsIn(board).length]).toEqual([
          mergedTable(...all),
          mergedTable(...all)?.size,
        ])
        const places = [board, all[1], all[2]].map(
          (one) => new Map(itemsIn(one).map(({ item, owner }, at) => [item.id, { owner, at }])),
        )
        const precedes = (a, b) => (place) =>
          place.has(a) &&
          place.get(a).owner === place.get(b)?.owner &&
          place.get(a).at < place.get(b).at
        for (const a of idsIn(board))
          for (const b of idsIn(board))
            if (places.slice(1).every(precedes(a, b))) expect(precedes(b, a)(places[0])).toBe(false)
      }),
      RUNS,
    )
    expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(RUNS.numRuns / 10)
  })

  test('where nothing is removed, there is a conflict only if the model has one', () => {
    fc.assert(
      fc.property(
        versionsOf(editsOf(...KEEPING)),
        waysWithIds,
        fc.boolean(),
        (all, way, areShared) => {
          expect(merge(all, way, areShared)._tag).toBe(mergedTable(...all) ? 'Right' : 'Left')
        },
      ),
      RUNS,
    )
  })

  test('an unchanged side gives the other, and alike changes agree', () => {
    fc.assert(
      fc.property(versions, anyWay, fc.boolean(), ([base, side], way, areShared) => {
        for (const sides of [
          [side, base],
          [base, side],
          [side, side],
        ])
          expect(J.toValue(rightOf(merge([base, ...sides], way, areShared)))).toEqual(side)
      }),
      RUNS,
    )
  })

  test('any choice of sides keeps each item at most once, and each that both sides have', () => {
    const choices = fc.array(fc.constantFrom('ours', 'theirs', 'ours', 'theirs', 'base'), {
      minLength: 1,
    })
    const kinds = new Set()
    fc.assert(
      fc.property(versions, anyWay, fc.boolean(), choices, (all, way, areShared, picks) => {
        let asked = 0
        const doc = rightOf(
          merge(all, way, areShared, (conflict) => {
            kinds.add(conflict.kind)
            const side = conflict[picks[asked++ % picks.length]]
            // An item that the base lacks may be dropped by choosing the base.
            return O.isNone(side) && side === conflict.base ? conflict.ours : structuredClone(side)
          }),
        )
        expectDoc(doc, J.toValue(doc))
        const ids = cardIdsIn(J.toValue(doc))
        expect(new Set(ids).size).toBe(ids.length)
        const [ours, theirs] = all.slice(1).map(cardIdsIn)
        expect(ours.filter((id) => theirs.includes(id) && !ids.includes(id))).toEqual([])
      }),
      RUNS,
    )
    expect(kinds).toEqual(new Set([undefined, 'place']))
  })

  test('resolve is asked only what the Left lists, and each once', () => {
    fc.assert(
      fc.property(versions, waysWithIds, fc.infiniteStream(fc.boolean()), (all, way, picks) => {
        const listed = (merge(all, way, false).left ?? []).map((conflict) =>
          JSON.stringify(conflict),
        )
        const asked = []
        merge(all, way, false, (conflict) => {
          asked.push(JSON.stringify(conflict))
          return picks.next().value ? conflict.ours : conflict.theirs
        })
        expect(listed).toEqual(expect.arrayContaining(asked))
        expect(new Set(asked).size).toBe(asked.length)
      }),
      RUNS,
    )
  })

  test("a conflict's path reads ours, and a side of a conflict of place leads to the item", () => {
    fc.assert(
      fc.property(versions, anyWay, (all, way) => {
        const docs = docsOf(all, false)
        for (const { kind, path, ...sides } of merge(all, way, false).left ?? []) {
          const mine = J.getIn(path)(docs[O.isSome(sides.ours) ? 1 : 2])
          if (kind === undefined && O.isSome(sides.ours)) expect(mine).toEqual(sides.ours.value)
          if (kind !== 'place') continue
          ;[sides.base, sides.ours, sides.theirs].forEach((side, at) => {
            const items = O.isSome(side)
              ? J.getIn(side.value)(docs[at])
              : itemsIn(all[at]).map(({ item }) => item)
            expect(items.some(({ id }) => id === mine.id)).toBe(O.isSome(side))
          })
        }
      }),
      RUNS,
    )
  })
})

describe('diff', () => {
  const guards = fc.constantFrom(false, true, 'values')

  test('both appliers get the new version', () => {
    fc.assert(
      fc.property(versions, anyWay, fc.boolean(), guards, (all, way, areShared, guard) => {
        const docs = docsOf(all, areShared)
        for (const [from, to] of [
          [0, 1],
          [1, 2],
        ]) {
          const operations = clone(J.diff(docs[from], docs[to], { lists: LISTS[way], guard }))
          expect(J.toValue(rightOf(J.patch(operations)(docs[from])))).toEqual(all[to])
          expect(fastJsonPatch.applyPatch(clone(all[from]), operations, true).newDocument).toEqual(
            all[to],
          )
        }
      }),
      RUNS,
    )
  })

  test('an item that both versions have is never removed or sent again', () => {
    fc.assert(
      fc.property(versions, waysWithIds, ([before, after], way) => {
        const operations = J.diff(J.fromValue(before), J.fromValue(after), {
          lists: LISTS[way],
          guard: 'values',
        })
        const sent = operations.flatMap(({ op, value }, at) =>
          op === 'add' ? [value] : op === 'remove' ? [operations[at - 1].value] : [],
        )
        const ids = idsIn({ columns: sent.flat(), backlog: [] })
        expect(ids.filter((id) => tableOf(before).has(id) && tableOf(after).has(id))).toEqual([])
      }),
      RUNS,
    )
  })

  test('a guarded patch fails, or does to each item what was meant and touches no other', () => {
    const outcomes = { Left: 0, Right: 0 }
    const shifting = editsOf('add', 'move', 'remove', 'add column', 'move column')
    fc.assert(
      fc.property(boards, edits, shifting, waysWithIds, (base, a, b, way) => {
        const [ours, server] = [editedBy('a', base, a), editedBy('b', base, b)]
        const operations = J.diff(J.fromValue(base), J.fromValue(ours), {
          lists: LISTS[way],
          guard: 'values',
        })
        const result = J.patch(operations)(J.fromValue(server))
        outcomes[result._tag]++
        if (result._tag === 'Left') return
        const [was, meant, had, got] = [base, ours, server, J.toValue(result.right)].map(tableOf)
        // An `add` cannot be guarded, and takes the place of a list that the other side has added too.
        const isOverwritten = (id) =>
          had.has(id) &&
          (isOverwritten(had.get(id).owner) ||
            itemsIn(base).some(({ item }) => item.id === had.get(id).owner && !item.kids))
        for (const [id, now] of had) {
          if (isOverwritten(id)) continue
          const pick = (name) =>
            (was.get(id)?.[name] === meant.get(id)?.[name] ? now : meant.get(id))[name]
          const isRemoved = was.has(id) && !meant.has(id)
          expect(got.get(id)).toEqual(
            isRemoved ? undefined : { text: pick('text'), owner: pick('owner') },
          )
        }
      }),
      RUNS,
    )
    expect(Math.min(outcomes.Left, outcomes.Right)).toBeGreaterThan(RUNS.numRuns / 10)
  })
})
