// Every export is kept for good. Add to these lists, and never take from them.
import ts from 'typescript'
import { expect, test } from 'vitest'

const EXPORTS = {
  'src/index.ts': `
    ANY Change Compactable DEEP DocumentKey DocumentValue Entry Filterable Foldable
    FromNestedOptions Functor Key KeyOrd Limits Nested Path PathTextOptions Pattern
    ToNestedOptions Traversable Tree TreeError TreeErrorCode URI ValueTest Wildcard alterIn children
    closestIn compact concatIn deleteIn deleteMatching diff draw empty equals filter filterMap
    filterMapWithIndex filterWithIndex foldMap foldMapWithIndex formatPath fromFlat fromFlatRecord
    fromFlatWith fromNested getEq getFilterableWithIndex getFoldableWithIndex getFunctorWithIndex
    getIn getShow getTraversableWithIndex getUnionMonoid groupBy hasIn intersection invert isEmpty
    isTree keys map mapWithIndex mergeDeep modifyMatching moveIn orThrow parsePath parsePattern partition
    partitionWithIndex patch reduce reduceRight reduceWithIndex regroup requireIn rollup select
    sequence setIn setInW setSubtree size sortKeys subtree toFlat toFlatRecord toNested top
    traverse traverseWithIndex union updateIn without
    Witherable every partitionMapWithIndex reduceRightWithIndex some values wilt wither
    RootNode TreeNode filterNodes findNode foldTree fromChildren fromHierarchy fromParentIds inherit
    mapKeys matchIn memoFoldTree nodes prune sortNodes unfoldTree unfoldTreeM
    align drawWith entriesAlong partitionMap separate sortBy take truncate`,
  'src/table/index.ts': `
    Beneath Built First IfEmpty Joins KeyTuple OneLength OpenEnded PrefixesOf Takes Whole Wider Written
    Keys PatternOf Prefix RecordOf Table align alterIn children concatIn deleteIn empty filter filterMap
    filterMapWithIndex filterWithIndex foldMap foldMapWithIndex fromFlat fromFlatWith getIn groupBy hasIn
    intersection keys map mapWithIndex reduce reduceWithIndex regroup select setIn sortKeys subtree take
    compact fromNested partition sortBy
    toFlat toRecord top traverse traverseWithIndex union updateIn without`,
  'src/json/index.ts': `
    ANY AnyStep DEEP DeepStep Edit IndexTextOrAny ItemBeside Moved Placement adopt edit
    Accepts At ById Conflict ConflictById DeepPartial DeepReadonly DiffOptions Doc Fits IdRule IndexText
    ItemAt ListRule ListRules Lists Merge3Options MergeOptions
    ListsById MergePatch Operation OperationById Parent PatchError PathIn Removable Steps ValueFor appendIn changes deleteIn deleteMatching diff
    formatPointer fromTree fromValue getIn hasIn insertIn merge merge3 moveIn orThrow parsePointer patch
    produce setIn toValue updateIn editIn`,
  'src/immer/index.ts': `
    Levels VALUE produce vivify`,
  'src/io-ts/index.ts': `
    tree treeFromFlatRecord treeFromNested`,
  'src/fast-check/index.ts': `
    Avoidable JsonConstraints PathConstraints SchemaConstraints StandardSchema TreeConstraints asyncRoundTrip
    fromSchema json key path roundTrip tree treeAndPath treeEquality`,
  'src/config/index.ts': `
    Accepts At Config DeepPartial DeepReadonly DocumentOptions EditedAs EnvOptions Explanation
    LoadOptions Of PathIn Problem REMOVE Redacted Setting SettingOptions SettingsOptions Source
    StandardSchema describe diff explain fromEnv fromObject fromStrings fromTree getIn load
    orThrow overrides produce redact redacted reference reload report reset reveal secret setIn setting settings`,
}

const program = ts.createProgram(Object.keys(EXPORTS), {
  module: ts.ModuleKind.NodeNext,
  types: [],
})
const checker = program.getTypeChecker()

test.each(Object.entries(EXPORTS))('%s exports just what is listed', (file, names) => {
  const exported = checker.getExportsOfModule(
    checker.getSymbolAtLocation(program.getSourceFile(file)),
  )
  expect(exported.map(({ name }) => name).sort()).toEqual(names.trim().split(/\s+/).sort())
})
