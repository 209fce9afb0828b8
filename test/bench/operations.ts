// The races against peers.
import { setInUnsafe } from '@thi.ng/paths'
import { flatten, unflatten } from 'flat'
import { flattie } from 'flattie'
import { Map as ImmutableMap, fromJS } from 'immutable'
import lodash from 'lodash'
import microdiff from 'microdiff'
import { create } from 'mutative'
import { nestie } from 'nestie'
import { assocPath } from 'ramda'
import timm from 'timm'
import * as T from 'vivitree'
import { produce } from 'vivitree/immer'
import { assigning, hamtSetIn, hamtToJS, immer, nestedHamts, nestedMaps } from './peers.js'
import { pipelineOperations } from './pipeline-operations.js'
import { repeating, writingAt } from './race.js'
import { shuffled } from './workloads.js'

const nested = (tree) => T.toNested(tree).right
const toJS = (map) => map.toJS()
const weigh = (value) => (typeof value === 'string' ? 2 : value === undefined ? 0 : 1)

/** The changed paths between a document and a version with ten values overwritten. */
const diffing = (afterwards) => ({
  against: ['microdiff'],
  contenders({ document, paths }) {
    const edits = paths.slice(0, 10)
    const tree = T.fromNested(document)
    const edited = edits.reduce((state, path) => timm.setIn(state, path, -1), document)
    const [next, nextTree] = afterwards(
      edited,
      edits.reduce((state, path) => T.setIn(path, -1)(state), tree),
    )
    const changed = (changes) => changes.map(({ path }) => path).sort()
    return {
      vivitree: repeating(() => T.diff(tree, nextTree), changed),
      microdiff: repeating(() => microdiff(document, next, { cyclesFix: false }), changed),
    }
  },
})

const building = (order) => ({
  against: ['Immutable.js'],
  contenders(workload) {
    const entries = order(workload.entries)
    const fill = (draft) => {
      for (const [path, value] of entries) {
        let level = draft
        for (let at = 0; at < path.length - 1; at++) {
          if (!Object.hasOwn(level, path[at])) level[path[at]] = {}
          level = level[path[at]]
        }
        level[path[path.length - 1]] = value
      }
    }
    const fillMap = (map) => {
      for (const [path, value] of entries) map.setIn(path, value)
    }
    return {
      vivitree: repeating(() => T.fromFlat(entries), nested),
      'Immutable.js': repeating(() => ImmutableMap().withMutations(fillMap), toJS),
      immer: repeating(() => immer.produce({}, fill)),
      mutative: repeating(() => create({}, fill)),
    }
  },
})

/** `flat` loses data where a name holds its delimiter, so all get one that no name holds. */
const separator = '|'

/**
 * `against` names the peers that the target is measured against, as the least ratio on any workload
 * and the geometric mean. Other contenders are reported beside them.
 */
export const operations = {
  setIn: {
    against: ['Immutable.js', 'immer', 'mutative', 'Ramda', 'timm', '@thi.ng/paths'],
    target: [2, 3],
    checked: 4,
    contenders({ document, paths }) {
      const [tree, map, hamts] = [
        T.fromNested(document),
        nestedMaps(document),
        nestedHamts(document),
      ]
      const writing = writingAt(paths)
      return {
        vivitree: writing(tree, nested, (state, path, value) => T.setIn(path, value)(state)),
        'Immutable.js': writing(map, toJS, (state, path, value) => state.setIn(path, value)),
        immer: writing(document, undefined, (state, path, value) =>
          immer.produce(state, assigning(path, value)),
        ),
        mutative: writing(document, undefined, (state, path, value) =>
          create(state, assigning(path, value)),
        ),
        Ramda: writing(document, undefined, (state, path, value) => assocPath(path, value, state)),
        timm: writing(document, undefined, timm.setIn),
        '@thi.ng/paths': writing(document, undefined, setInUnsafe),
        hamt_plus: writing(hamts, hamtToJS, hamtSetIn),
      }
    },
  },

  getIn: {
    against: ['Immutable.js'],
    target: [1.5, 2.5],
    checked: 2 ** 14,
    contenders({ document, paths }) {
      const mask = paths.length - 1
      const [tree, map, hamts] = [
        T.fromNested(document),
        nestedMaps(document),
        nestedHamts(document),
      ]
      const reading = (get) => ({
        run(from, count) {
          let sum = 0
          for (let at = from; at < from + count; at++) sum += weigh(get(paths[at & mask]))
          return sum
        },
      })
      return {
        vivitree: reading((path) => T.getIn(path)(tree).value),
        'Immutable.js': reading((path) => map.getIn(path)),
        // immer and mutative keep plain objects, so this is how their state is read.
        'a bare loop': reading((path) => {
          let value = document
          for (let at = 0; at < path.length; at++) value = value[path[at]]
          return value
        }),
        lodash: reading((path) => lodash.get(document, path)),
        hamt_plus: reading((path) => {
          let value = hamts
          for (let at = 0; at < path.length; at++) value = value.get(path[at])
          return value
        }),
      }
    },
  },

  'growing by setIn': {
    against: ['Immutable.js'],
    target: [1, 1.5],
    contenders: ({ entries }) => ({
      vivitree: repeating(
        () => entries.reduce((tree, [path, value]) => T.setIn(path, value)(tree), T.empty),
        nested,
      ),
      'Immutable.js': repeating(
        () => entries.reduce((map, [path, value]) => map.setIn(path, value), ImmutableMap()),
        toJS,
      ),
    }),
  },

  fromFlat: { ...building((entries) => entries), target: [1.5, 4] },

  'fromFlat, shuffled': building(shuffled),

  fromNested: {
    against: ['Immutable.js fromJS', 'Immutable.js nested Maps'],
    target: [2, 4],
    contenders: ({ document }) => ({
      vivitree: repeating(() => T.fromNested(document), nested),
      'Immutable.js fromJS': repeating(() => fromJS(document), toJS),
      'Immutable.js nested Maps': repeating(() => nestedMaps(document), toJS),
    }),
  },

  toNested: {
    against: ['Immutable.js'],
    target: [1.3, 1.5],
    contenders({ document }) {
      const [tree, map] = [T.fromNested(document), nestedMaps(document)]
      return {
        vivitree: repeating(() => nested(tree)),
        'Immutable.js': repeating(() => map.toJS()),
      }
    },
  },

  toFlatRecord: {
    against: ['flat', 'flattie'],
    target: [1],
    contenders({ document }) {
      const tree = T.fromNested(document)
      return {
        vivitree: repeating(() => T.toFlatRecord(tree, { separator })),
        flat: repeating(() => flatten(document, { delimiter: separator, safe: true })),
        // flattie and nestie always open arrays, and drop some values.
        flattie: repeating(() => flattie(document, separator, true), undefined, { inexact: true }),
      }
    },
  },

  fromFlatRecord: {
    against: ['flat', 'nestie'],
    target: [1],
    contenders({ document }) {
      const record = JSON.parse(
        JSON.stringify(T.toFlatRecord(T.fromNested(document), { separator })),
      )
      return {
        vivitree: repeating(() => T.fromFlatRecord(record, { separator }), nested),
        flat: repeating(
          () => unflatten(record, { delimiter: separator, object: true }),
          undefined,
          { inexact: true },
        ),
        nestie: repeating(() => nestie(record, separator), undefined, { inexact: true }),
      }
    },
  },

  'diff of versions': diffing((edited, tree) => [edited, tree]),

  'diff of two parses': {
    ...diffing((edited) => {
      const parsed = JSON.parse(JSON.stringify(edited))
      return [parsed, T.fromNested(parsed)]
    }),
    target: [1.2],
  },

  produce: {
    against: ['immer', 'mutative'],
    target: [0.9],
    checked: 4,
    contenders({ document, paths }) {
      const writing = writingAt(paths)
      return {
        vivitree: writing(T.fromNested(document), nested, (state, path, value) =>
          produce(assigning(path, value))(state),
        ),
        immer: writing(document, undefined, (state, path, value) =>
          immer.produce(state, assigning(path, value)),
        ),
        mutative: writing(document, undefined, (state, path, value) =>
          create(state, assigning(path, value)),
        ),
      }
    },
  },

  ...pipelineOperations,
}
