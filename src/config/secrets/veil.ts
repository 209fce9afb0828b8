// The one place that decides what may be shown. It fails closed.
import * as T from '../../index.js'
import { SECRET_NAME, runsSecret } from '../../schema/io-ts/marks.js'
import { childOf, isContainer, reachableFrom } from '../../schema/query.js'
import { once, type Codec, type Member, type Shape } from '../../schema/shape.js'
import { isStock } from '../../schema/io-ts/stock.js'
import type { Matcher, Positions } from '../../support/matcher.js'
import {
  isArray,
  isEmptyContainer,
  isObject,
  isPlainContainer,
  mapParts,
  tagOf,
} from '../../support/objects.js'
import type { Resolved } from '../model/resolved.js'
import { asJson, looksLikeJson } from '../model/readings.js'

export const SECRET = '[secret]'
const HIDDEN = '[hidden]'

type Cover = typeof SECRET | typeof HIDDEN

export const isCover = (shown: unknown): shown is Cover => shown === SECRET || shown === HIDDEN

/** From the colon after the user to the last `@` of that URL. A port and a path are no password. */
const USER_PASSWORD = /(:\/\/[^\s/?#:]*:)(?!\d{1,5}\/)(?:(?!:\/\/)[^\n])+@/g
const QUERY_PASSWORD = /([?&;](?:password|passwd|pwd)=)[^&;\s"]+/gi

export const hidePasswords = (text: string): string =>
  text.includes('://')
    ? text.replace(USER_PASSWORD, `$1${SECRET}@`).replace(QUERY_PASSWORD, `$1${SECRET}`)
    : text

/** The real input may fail before it reaches a secret, as malformed JSON does, so these are tried too. */
const PROBES = ['', {}, [''], '{}', '[""]']

const wrapsSecret = /* @__PURE__ */ once(
  (codec: Codec) => codec.name.includes(SECRET_NAME) || runsSecret(codec, PROBES),
)

const holdsSecret = /* @__PURE__ */ once((shape: Shape) =>
  reachableFrom(shape).some(({ members }) =>
    members.some(({ secret, opaque, codec }) => secret || (opaque && codec && wrapsSecret(codec))),
  ),
)

const holdsOpaque = /* @__PURE__ */ once((shape: Shape) =>
  reachableFrom(shape).some(({ members }) => members.some(({ opaque }) => opaque)),
)

function isScalar(data: unknown): boolean {
  return typeof data === 'string' ? !looksLikeJson(data) : !isObject(data) || tagOf(data) === 'Date'
}

/** JSON text counts as what it spells, and broken JSON as anything. */
function isFlat(data: unknown): boolean {
  const list = typeof data === 'string' && looksLikeJson(data) ? asJson(data) : data
  return isArray(list) ? list.every(isScalar) : isScalar(data)
}

/** Whether a member's codec may treat this input as a secret, without the description saying so. */
function mayHide(member: Member, data: unknown): boolean {
  const { opaque, wrapped, codec } = member
  if (opaque)
    return (
      !isFlat(data) || (codec !== undefined && (wrapsSecret(codec) || runsSecret(codec, [data])))
    )
  return (
    codec !== undefined &&
    !wrapped &&
    !isContainer(member) &&
    !isStock(member) &&
    runsSecret(codec, [data])
  )
}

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
  ) {
    const isSecret =
      shapes.some(({ members }) => members.some(({ secret }) => secret)) ||
      watches.some(([matcher, positions]) => matcher.matches(positions))
    this.#cover = above ?? (isSecret ? SECRET : undefined)
  }

  static of(shape: Shape, secrets: ReadonlyArray<Matcher>): Veil {
    return new Veil(
      [shape],
      secrets.map((matcher) => [matcher, matcher.start]),
    )
  }

  /** What stands in place of everything here, given the input here. */
  #coverFor(data: unknown): Cover | undefined {
    if (this.#cover) return this.#cover
    if (!this.#judged || !Object.is(this.#judged[0], data)) {
      const isHidden = this.shapes.some(({ members }) =>
        members.some((member) => mayHide(member, data)),
      )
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
    return new Veil(
      [...shapes],
      watches.filter(([, positions]) => positions.length > 0),
      this.#coverFor(data),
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
    const written = text?.cited?.written ?? origin?.written
    const isHarmless = data === null || typeof data === 'boolean' || isEmptyContainer(data)
    // Text in the place of a section may be that section misspelt, secret and all.
    if (!isHarmless && !cover && this.#isAboveSecret()) return SECRET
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
    return mapParts(node.data, (_, key) => {
      const part = node.part(key)
      return part && this.child(key, node.data).show(part)
    })
  }

  /** Whether nothing here is hidden, but for passwords in URLs. Only then may a codec's message quote it. */
  showsAll(node: Resolved): boolean {
    let all = this.isPublic()
    this.forEachLine(
      node,
      (_, shown, { origin }) => (all &&= !isCover(shown) && origin?.written === undefined),
    )
    return all
  }
}

const isOneString = ({ text, base }: Resolved): boolean =>
  text?.cited?.written !== undefined && base?.written === text.cited.written
