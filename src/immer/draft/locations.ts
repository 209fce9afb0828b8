// Where a node or a property is in its draft: its path, its depth, and whether it is still attached
// to the root. Also recognises drafts, and has two checks whose errors name that path.
import { isDraft } from 'immer'
import type * as T from '../../index.js'
import { invalidDraft } from '../../support/drafting.js'
import { isObject } from '../../support/objects.js'
import { findProperty } from './property-list.js'
import type { DraftNode, DraftProperty, Session } from './state.js'
import { VALUE } from './value-symbol.js'

/** Reading this symbol from a node's proxy gives the node. */
export const DRAFT_NODE = /* @__PURE__ */ Symbol('draft node')

/** The node behind a value, if the value is a node's proxy. */
export const nodeOf = (value: unknown): DraftNode | undefined =>
  isObject(value) ? (Reflect.get(value, DRAFT_NODE) as DraftNode | undefined) : undefined

/** Whether the value is a node's proxy or an immer draft. */
export const isAnyDraft = (value: unknown): value is object =>
  nodeOf(value) !== undefined || isDraft(value)

/** Whether the property still belongs to its node, and has not been overwritten or deleted. */
export const isCurrent = (property: DraftProperty): boolean =>
  findProperty(property.node, property.name) === property

/**
 * Whether the property and all its ancestors are still attached. `overwritten` is a property that
 * is about to be replaced, and counts as detached already.
 */
export function isReachable(
  start: DraftProperty | undefined,
  overwritten?: DraftProperty,
): boolean {
  for (let property = start; property; property = property.node.parent) {
    if (property === overwritten || !isCurrent(property)) return false
  }
  return true
}

export const isPlaceholder = ({ parent }: DraftNode): boolean =>
  parent !== undefined && parent.key === undefined

/**
 * Whether the property can hold a node. `VALUE`, and any property at the option `depth`, holds a
 * value.
 */
export const mayHoldNode = ({ node, name }: DraftProperty): boolean =>
  name !== VALUE && node.depth + 1 < node.session.depth

export function pathOf(start: DraftProperty | undefined): T.Key[] {
  const path: T.Key[] = []
  for (let property = start; property; property = property.node.parent) {
    const key = property.key ?? property.name
    if (key !== VALUE) path.push(key)
  }
  return path.reverse()
}

/** Throws if a draft is used after its recipe has ended. */
export function checkRunning(session: Session, at: DraftProperty | undefined): void {
  if (!session.ended) return
  throw invalidDraft(
    pathOf(at),
    'its recipe has ended. Read the tree that the recipe gave instead.',
  )
}

/**
 * The value to use for a placeholder, as in `d.count += 1`. Throws if there is no option `initial`.
 */
export function initialFor({ session, parent }: DraftNode): unknown {
  if (session.initial) return session.initial()
  throw invalidDraft(
    pathOf(parent),
    'nothing is there, but it was used as a value. Pass { initial } to vivify, or test with `in`.',
  )
}
