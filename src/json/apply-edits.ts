// Running the list of edits that `edit` and `editIn` take.
import { Node, type Child } from '../core/structure/node.js'
import { unexpected, wrongArgument } from '../support/arguments.js'
import { isMarkedTree } from '../support/copies.js'
import type { TreeError } from '../support/error.js'
import { isArray } from '../support/objects.js'
import { isEither } from '../support/results.js'
import { rootOfDoc, toAdoptedDoc } from './model/root.js'
import {
  USE_PRODUCE,
  fieldsOf,
  readsProperties,
  recipeError,
  undoChanges,
} from './stray-recipes.js'

type AnyEdit = (doc: never) => unknown

const isSkipped = (edit: unknown): edit is false | null | undefined =>
  edit === false || edit === null || edit === undefined

export function checkEdits(usage: string, edits: ReadonlyArray<unknown>): void {
  for (const edit of edits) {
    if (!isSkipped(edit) && typeof edit !== 'function')
      throw wrongArgument(usage, 'edits', edit, remedyForEdit(edit))
  }
}

function remedyForEdit(notAnEdit: unknown): string {
  if (isArray(notAnEdit)) return 'Spread the array, as in edit(state, ...edits).'
  return notAnEdit
    ? 'Use a function.'
    : 'To skip an edit, make its condition a boolean, as in !!text && edit.'
}

/** Applies each edit to the result of the one before, and returns the last result. */
export function applyEdits(
  usage: string,
  start: Child,
  edits: ReadonlyArray<AnyEdit | false | null | undefined>,
): Child {
  let root = start
  for (const edit of edits) if (!isSkipped(edit)) root = applyEdit(usage, root, edit)
  return root
}

function applyEdit(usage: string, root: Child, edit: AnyEdit): Child {
  const doc = toAdoptedDoc(root) as unknown as Node
  const fields = fieldsOf(doc)
  let result: unknown
  try {
    result = edit(doc as never)
  } catch (error) {
    const isRecipe =
      undoChanges(doc, fields) || (error instanceof TypeError && readsProperties(edit))
    throw isRecipe ? recipeError(usage) : error
  }
  if (result !== doc && (result instanceof Node || isMarkedTree(result)))
    return rootOfDoc(usage, result)
  if (undoChanges(doc, fields)) throw recipeError(usage)
  if (result !== doc) throw notADocument(usage, result)
  return root
}

function notADocument(usage: string, result: unknown): TreeError {
  const remedy = isEither(result)
    ? 'Get its value with orThrow, as in (doc) => orThrow(patch(operations)(doc)).'
    : USE_PRODUCE
  return unexpected(usage, 'the value that an edit gives to be a document', result, remedy)
}
