// Decides which values may be shown. All output that shows settings goes through a `Redactor`. It
// fails closed: a value that may contain a secret is hidden.
//
// A `Redactor` belongs to one path. Start at the root with `Redactor.of`, and go down with `child`
// or `at`. A value is replaced by one of two masks, which also applies to everything beneath it:
//
// - `[secret]`: the schema marks the setting as secret, a pattern in the option `secrets` matches
//   it, the value came from a secret file, or it was given in place of an object with secrets. A
//   problem also uses this mask for a setting whose name looks secret.
// - `[hidden]`: the value may contain a secret that we cannot see, for example inside an opaque
//   codec.
//
// The other files of this folder:
//
// - patterns.ts compiles the option `secrets`.
// - passwords.ts finds passwords inside strings that are otherwise shown, such as URLs.
// - messages.ts checks whether a validator's message quotes a secret.
// - boxes.ts checks that each value which `redact` has boxed is hidden here too.
// - public-problems.ts formats problems and origins for users.
import * as T from '../../index.js'
import { libraryOf } from '../../schema/libraries.js'
import {
  anyShape,
  childOf,
  fieldKeys,
  holdsOpaque,
  isContainer,
  isMarked,
  reachableFrom,
} from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import type { Matcher, Positions } from '../../support/matcher.js'
import {
  isArray,
  isEmptyContainer,
  isObject,
  isPlainContainer,
  setOwn,
  type PlainObject,
  tagOf,
} from '../../support/objects.js'
import { asJson, looksLikeJson } from '../model/conversions.js'
import type { ResolvedNode } from '../model/resolved.js'
import { SECRET, hideInKey, hidePasswords, isSecretLikeName } from './passwords.js'

export const HIDDEN = '[hidden]'

type Mask = typeof SECRET | typeof HIDDEN

export const isMask = (shown: unknown): shown is Mask => shown === SECRET || shown === HIDDEN

const containsSecret = /* @__PURE__ */ anyShape(
  (shape) =>
    isMarked(shape) ||
    shape.members.some((member) => member.opaque && libraryOf(shape).mayHoldSecret(member)),
)

/** A format such as `uri`, or the name of a codec such as `URLFromString` or `DatabaseUrl`. */
const URL_NAME = /\b(?:uri|url|iri)\b|UR[LI]|Ur[li](?![a-z])/

function isScalar(data: unknown): boolean {
  return typeof data === 'string' ? !looksLikeJson(data) : !isObject(data) || tagOf(data) === 'Date'
}

/**
 * Whether the data is a scalar or a list of scalars, and so has no keys that a secret could be
 * under. A JSON string is classified by its parsed content, and malformed JSON is never flat.
 */
function isFlat(data: unknown): boolean {
  const list = typeof data === 'string' && looksLikeJson(data) ? asJson(data) : data
  return isArray(list) ? list.every(isScalar) : isScalar(data)
}

/**
 * Whether the schema may treat this input as a secret, even though the shape has no secret mark.
 */
const mayTreatAsSecret = (shape: Shape, data: unknown): boolean =>
  shape.members.some(
    (member) => (member.opaque && !isFlat(data)) || libraryOf(shape).mayHoldSecret(member, [data]),
  )

/** A pattern of the option `secrets`, and how far it has matched the path so far. */
type PatternState = readonly [Matcher, Positions]

/**
 * Knows what may be shown at one path. In a union it considers every member, because the input may
 * be meant for any of them.
 */
export class Redactor {
  readonly #mask: Mask | undefined
  readonly #children = new Map<T.Key, Redactor>()
  /** Caches the last result of `#maskFor`, which may have to run a codec. */
  #lastMask: readonly [data: unknown, Mask | undefined] | undefined

  private constructor(
    private readonly shapes: ReadonlyArray<Shape>,
    /** The patterns of the option `secrets` that can still match at or beneath this path. */
    private readonly patternStates: ReadonlyArray<PatternState>,
    inheritedMask?: Mask,
    /**
     * Whether a key on the path looks like the name of a secret, such as `apiKey`. It is tracked
     * only after `forProblems`, and is `undefined` otherwise.
     */
    private readonly hasSecretLikeName?: boolean,
  ) {
    const isSecret =
      shapes.some(isMarked) ||
      patternStates.some(([matcher, positions]) => matcher.matches(positions))
    this.#mask = inheritedMask ?? (isSecret ? SECRET : undefined)
  }

  static of(shape: Shape, secrets: ReadonlyArray<Matcher>): Redactor {
    return new Redactor(
      [shape],
      secrets.map((matcher) => [matcher, matcher.start]),
    )
  }

  /**
   * A stricter redactor for the messages of problems, which often end up in logs. It also hides the
   * values of settings whose names look like the names of secrets.
   */
  forProblems(): Redactor {
    return new Redactor(this.shapes, this.patternStates, this.#mask, false)
  }

  /** The names of all settings beneath this path, at any depth. Names are not secret. */
  settingNames(): string[] {
    return this.shapes
      .flatMap(reachableFrom)
      .flatMap(({ members }) => fieldKeys(members).map(String))
  }

  /** The mask for everything at and beneath this path, if any. `data` is the input at this path. */
  #maskFor(data: unknown): Mask | undefined {
    if (this.#mask) return this.#mask
    if (!this.#lastMask || !Object.is(this.#lastMask[0], data)) {
      const isHidden = this.shapes.some((shape) => mayTreatAsSecret(shape, data))
      this.#lastMask = [data, isHidden ? HIDDEN : undefined]
    }
    return this.#lastMask[1]
  }

  /** The redactor for the child at `key`. `data` is the input at this path, not at the child. */
  child(key: T.Key, data: unknown): Redactor {
    const members = this.shapes.flatMap((shape) => shape.members)
    const shapes = new Set(members.flatMap((member) => childOf(member, key) ?? member.rest ?? []))
    const patternStates = this.patternStates.map(([matcher, positions]): PatternState => [
      matcher,
      matcher.advance(positions, key),
    ])
    // An unknown key can reach a function of the schema, which may move its value into a secret
    // setting next to it.
    const isUnknownKeyNearSecret = shapes.size === 0 && this.#mayContainSecret()
    return new Redactor(
      [...shapes],
      patternStates.filter(([, positions]) => positions.length > 0),
      this.#maskFor(data) ?? (isUnknownKeyNearSecret ? HIDDEN : undefined),
      this.hasSecretLikeName === undefined
        ? undefined
        : this.hasSecretLikeName || isSecretLikeName(key),
    )
  }

  /**
   * The redactor at `path`, where `root` is the input at this path. The redactors on the way are
   * cached, so that each parent is examined only once.
   */
  at(path: T.Path, root: ResolvedNode | undefined): Redactor {
    let [redactor, node]: [Redactor, ResolvedNode | undefined] = [this, root]
    for (const [depth, key] of path.entries()) {
      const child = redactor.#children.get(key) ?? redactor.child(key, node?.data)
      if (depth < path.length - 1) redactor.#children.set(key, child)
      ;[redactor, node] = [child, node?.part(key)]
    }
    return redactor
  }

  /**
   * Whether the schema says that this setting is a URL. If its value is invalid, a password in it
   * could be anywhere, so a problem does not quote it.
   */
  expectsUrl(): boolean {
    return this.shapes.some(({ members }) =>
      members.some(({ bounds, label }) => URL_NAME.test(`${bounds?.format} ${label}`)),
    )
  }

  /** Whether this setting is a secret, or is inside one. */
  isSecret(): boolean {
    return this.#mask === SECRET
  }

  /**
   * Whether nothing at or beneath this path can be secret. Only then may the schema's literals and
   * generated type names be shown, since they could reveal the value. This is not the opposite of
   * `isSecret`: for an object that has a secret inside it, both are false.
   */
  isPublic(): boolean {
    return this.#mask === undefined && !this.#mayContainSecret()
  }

  #mayContainSecret(): boolean {
    return this.shapes.some(
      (shape) =>
        containsSecret(shape) || (this.patternStates.length > 0 && shape.members.some(isContainer)),
    )
  }

  /**
   * What to show for a leaf: its data, a mask, or its `${NAME}` template, with passwords hidden.
   */
  value({ data, origin, text }: ResolvedNode): unknown {
    const mask = origin?.isSecret ? SECRET : this.#maskFor(data)
    if (mask === SECRET) return mask
    if (origin?.isUndeclared) return HIDDEN
    const template = (text?.originDetails?.expansion ?? origin?.expansion)?.template
    const cannotHoldSecret = data === null || typeof data === 'boolean' || isEmptyContainer(data)
    // Hide a value that was given where an object with secrets was expected. It may be a malformed
    // version of that object, and contain them.
    if (!cannotHoldSecret && !mask && (this.hasSecretLikeName || this.#mayContainSecret()))
      return SECRET
    const shown = template ?? data
    if (mask && (template === undefined || !/^\$\{\w+\}$/.test(template))) return mask
    const mayHaveSecretKeys = this.patternStates.length > 0 || this.shapes.some(holdsOpaque)
    if (mayHaveSecretKeys && !cannotHoldSecret && !isFlat(shown)) return HIDDEN
    if (tagOf(shown) === 'URL') return hidePasswords(String(shown))
    return typeof shown === 'string' ? hidePasswords(shown) : shown
  }

  /**
   * Visits each leaf, with what to show for it. An expanded `${NAME}` string counts as one leaf,
   * even if it was converted to an object or a list.
   */
  forEachShownLeaf(
    node: ResolvedNode,
    visit: (path: T.Path, shown: unknown, leaf: ResolvedNode) => void,
    path: T.Key[] = [],
  ): void {
    const keys = isExpandedString(node) ? [] : node.keys()
    if (keys.length === 0) visit(path, this.value(node), node)
    for (const key of keys) {
      const part = node.part(key)
      path.push(key)
      if (part) this.child(key, node.data).forEachShownLeaf(part, visit, path)
      path.pop()
    }
  }

  /** The input as plain data that may be shown. */
  show(node: ResolvedNode): unknown {
    if (!isPlainContainer(node.data) || isEmptyContainer(node.data) || isExpandedString(node))
      return this.value(node)
    const showPart = (key: T.Key): unknown => {
      const part = node.part(key)
      return part && this.child(key, node.data).show(part)
    }
    if (isArray(node.data)) return node.keys().map(showPart)
    const shown: PlainObject = {}
    for (const key of node.keys())
      setOwn(shown, distinctName(hideInKey(String(key)), shown), showPart(key))
    return shown
  }

  /**
   * Whether all of `node` may be shown. Only then may a library's own message about it be shown.
   */
  hidesNothingIn(node: ResolvedNode): boolean {
    let all = this.isPublic()
    this.forEachShownLeaf(node, (path, shown, { data, origin }) => {
      const texts = [...path, tagOf(data) === 'URL' ? String(data) : data]
      const hasPassword = texts.some(
        (text) => typeof text === 'string' && hidePasswords(text) !== text,
      )
      all &&= !isMask(shown) && !hasPassword && !origin?.expansion
    })
    return all
  }
}

/**
 * Adds a number to a name that is taken. Two keys can become equal once their passwords are hidden.
 */
function distinctName(name: string, taken: object): string {
  let distinct = name
  for (let count = 2; Object.hasOwn(taken, distinct); count++) distinct = `${name} (${count})`
  return distinct
}

const isExpandedString = ({ text, baseOrigin }: ResolvedNode): boolean =>
  text?.originDetails?.expansion !== undefined &&
  baseOrigin?.expansion === text.originDetails.expansion
