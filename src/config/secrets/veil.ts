// The one place that decides what may be shown. It fails closed.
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
import type { Resolved } from '../model/resolved.js'
import { SECRET, hideInKey, hidePasswords, soundsSecret } from './passwords.js'

const HIDDEN = '[hidden]'

type Cover = typeof SECRET | typeof HIDDEN

export const isCover = (shown: unknown): shown is Cover => shown === SECRET || shown === HIDDEN

const holdsSecret = /* @__PURE__ */ anyShape(
  (shape) =>
    isMarked(shape) ||
    shape.members.some((member) => member.opaque && libraryOf(shape).runsSecret(member)),
)

function isScalar(data: unknown): boolean {
  return typeof data === 'string' ? !looksLikeJson(data) : !isObject(data) || tagOf(data) === 'Date'
}

/** JSON text counts as what it spells, and broken JSON as anything. */
function isFlat(data: unknown): boolean {
  const list = typeof data === 'string' && looksLikeJson(data) ? asJson(data) : data
  return isArray(list) ? list.every(isScalar) : isScalar(data)
}

/** Whether a shape may treat this input as a secret, without its description saying so. */
const mayHide = (shape: Shape, data: unknown): boolean =>
  shape.members.some(
    (member) => (member.opaque && !isFlat(data)) || libraryOf(shape).runsSecret(member, [data]),
  )

type Watch = readonly [Matcher, Positions]

/** What is known of one path. Every member of a union counts, since the input may be meant for any. */
export class Veil {
  readonly #cover: Cover | undefined
  readonly #kids = new Map<T.Key, Veil>()
  #judged: readonly [data: unknown, Cover | undefined] | undefined

  private constructor(
    private readonly shapes: ReadonlyArray<Shape>,
    /** The patterns of `secrets` that can still match at or beneath it. */
    private readonly watches: ReadonlyArray<Watch>,
    above?: Cover,
    /** For a problem: whether a name on the way sounds like a secret's. Elsewhere `undefined`. */
    private readonly soundsSecret?: boolean,
  ) {
    const isSecret =
      shapes.some(isMarked) || watches.some(([matcher, positions]) => matcher.matches(positions))
    this.#cover = above ?? (isSecret ? SECRET : undefined)
  }

  static of(shape: Shape, secrets: ReadonlyArray<Matcher>): Veil {
    return new Veil(
      [shape],
      secrets.map((matcher) => [matcher, matcher.start]),
    )
  }

  /** The same, for the words of problems, which often end up in a log. They quote nothing that sounds like a secret. */
  forProblems(): Veil {
    return new Veil(this.shapes, this.watches, this.#cover, false)
  }

  /** The names of its settings, at any depth, which are no secret. */
  names(): string[] {
    return this.shapes
      .flatMap(reachableFrom)
      .flatMap(({ members }) => fieldKeys(members).map(String))
  }

  /** What stands in place of everything here, given the input here. */
  #coverFor(data: unknown): Cover | undefined {
    if (this.#cover) return this.#cover
    if (!this.#judged || !Object.is(this.#judged[0], data)) {
      const isHidden = this.shapes.some((shape) => mayHide(shape, data))
      this.#judged = [data, isHidden ? HIDDEN : undefined]
    }
    return this.#judged[1]
  }

  /** The veil beneath `key`, where `data` is the input here. */
  child(key: T.Key, data: unknown): Veil {
    const members = this.shapes.flatMap((shape) => shape.members)
    const shapes = new Set(members.flatMap((member) => childOf(member, key) ?? member.rest ?? []))
    const watches = this.watches.map(([matcher, positions]): Watch => [
      matcher,
      matcher.advance(positions, key),
    ])
    // A key that no shape knows reaches a function, which may pass it to the secret beside it.
    const isStray = shapes.size === 0 && this.#isAboveSecret()
    return new Veil(
      [...shapes],
      watches.filter(([, positions]) => positions.length > 0),
      this.#coverFor(data) ?? (isStray ? HIDDEN : undefined),
      this.soundsSecret === undefined ? undefined : this.soundsSecret || soundsSecret(key),
    )
  }

  /** The veil at a path in `root`. The veils above it are kept, so that each container is judged once. */
  at(path: T.Path, root: Resolved | undefined): Veil {
    let [veil, node]: [Veil, Resolved | undefined] = [this, root]
    for (const [depth, key] of path.entries()) {
      const kid = veil.#kids.get(key) ?? veil.child(key, node?.data)
      if (depth < path.length - 1) veil.#kids.set(key, kid)
      ;[veil, node] = [kid, node?.part(key)]
    }
    return veil
  }

  /** Whether it is a secret, or lies within one. */
  isSecret(): boolean {
    return this.#cover === SECRET
  }

  /** Whether its literals and generated names may be shown. */
  isPublic(): boolean {
    return this.#cover === undefined && !this.#isAboveSecret()
  }

  #isAboveSecret(): boolean {
    return this.shapes.some(
      (shape) => holdsSecret(shape) || (this.watches.length > 0 && shape.members.some(isContainer)),
    )
  }

  /** What is shown for a value that has no parts. */
  value({ data, origin, text }: Resolved): unknown {
    const cover = origin?.isSecret ? SECRET : this.#coverFor(data)
    if (cover === SECRET) return cover
    if (origin?.isUndeclared) return HIDDEN
    const written = (text?.cited?.expansion ?? origin?.expansion)?.written
    const isHarmless = data === null || typeof data === 'boolean' || isEmptyContainer(data)
    // Text in the place of a section may be that section misspelt, secret and all.
    if (!isHarmless && !cover && (this.soundsSecret || this.#isAboveSecret())) return SECRET
    const shown = written ?? data
    if (cover && (written === undefined || !/^\$\{\w+\}$/.test(written))) return cover
    const mayHoldMore = this.watches.length > 0 || this.shapes.some(holdsOpaque)
    if (mayHoldMore && !isHarmless && !isFlat(shown)) return HIDDEN
    if (tagOf(shown) === 'URL') return hidePasswords(String(shown))
    return typeof shown === 'string' ? hidePasswords(shown) : shown
  }

  /** Visits each line that would be shown. An expanded string is one, whatever it held. */
  forEachLine(
    node: Resolved,
    visit: (path: T.Path, shown: unknown, leaf: Resolved) => void,
    path: T.Key[] = [],
  ): void {
    const keys = isOneString(node) ? [] : node.keys()
    if (keys.length === 0) visit(path, this.value(node), node)
    for (const key of keys) {
      const part = node.part(key)
      path.push(key)
      if (part) this.child(key, node.data).forEachLine(part, visit, path)
      path.pop()
    }
  }

  /** The input as plain data that may be shown. */
  show(node: Resolved): unknown {
    if (!isPlainContainer(node.data) || isEmptyContainer(node.data) || isOneString(node))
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

  /** Whether nothing here is hidden. Only then may any message quote it. */
  showsAll(node: Resolved): boolean {
    let all = this.isPublic()
    this.forEachLine(node, (path, shown, { data, origin }) => {
      const texts = [...path, tagOf(data) === 'URL' ? String(data) : data]
      const hasPassword = texts.some(
        (text) => typeof text === 'string' && hidePasswords(text) !== text,
      )
      all &&= !isCover(shown) && !hasPassword && !origin?.expansion
    })
    return all
  }
}

/** Two keys that differ only in their passwords are still two. */
function distinctName(name: string, taken: object): string {
  let distinct = name
  for (let count = 2; Object.hasOwn(taken, distinct); count++) distinct = `${name} (${count})`
  return distinct
}

const isOneString = ({ text, base }: Resolved): boolean =>
  text?.cited?.expansion !== undefined && base?.expansion === text.cited.expansion
