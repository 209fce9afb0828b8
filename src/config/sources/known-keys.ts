// Tracks the keys that the sources have given, so that variable names can be matched against them.
// For example, `HOSTS_EU` sets `hosts.EU` if a file has that key, and otherwise creates `hosts.eu`.
import type * as T from '../../index.js'
import { pushTo } from '../../support/groups.js'
import { isPlainContainer, keysIn, propertyOf } from '../../support/objects.js'
import { asJson, looksLikeJson } from '../model/conversions.js'
import { PathWrites, RawText } from '../model/input.js'

/** A key in lower case, without `_` and `-`. `maxIdle` and `MAX_IDLE` both become `maxidle`. */
export const normalizeKey = (key: T.Key): string => String(key).toLowerCase().replace(/[_-]/g, '')

/**
 * A shell variable's name cannot contain dots, slashes or spaces, so keys also match without them.
 */
const withoutPunctuation = (normalized: string): string => normalized.replace(/[ -/:-@[-`{-~]/g, '')

/** Looks keys up by their normalized form. */
export class KeyLookup {
  /** The length of the longest normalized key. */
  longest = 0
  readonly #keys = new Map<string, T.Key[]>()
  readonly #keysWithPunctuation = new Map<string, T.Key[]>()

  constructor(keys: Iterable<T.Key> = []) {
    for (const key of keys) this.add(key)
  }

  add(key: T.Key): void {
    const normalized = normalizeKey(key)
    pushTo(this.#keys, normalized, key)
    if (withoutPunctuation(normalized) !== normalized)
      pushTo(this.#keysWithPunctuation, withoutPunctuation(normalized), key)
    this.longest = Math.max(this.longest, normalized.length)
  }

  /**
   * The keys with this normalized form. If one of them equals `written`, only that one is returned.
   */
  find(normalized: string, written: string): ReadonlyArray<T.Key> {
    const keys = this.#keys.get(normalized) ?? []
    return keys.length > 1 && keys.includes(written) ? [written] : keys
  }

  /**
   * The keys that match only if their punctuation is ignored, as `admin.enabled` matches
   * `ADMIN_ENABLED`.
   */
  findIgnoringPunctuation(normalized: string): ReadonlyArray<T.Key> {
    return this.#keysWithPunctuation.get(normalized) ?? []
  }
}

/**
 * A lazy trie of the keys in some inputs. `add` only queues an input, and a node reads its queue
 * when its children are asked for. So only the objects that a variable's name leads to are read.
 */
export class KnownKeys {
  readonly #pending: unknown[] = []
  #children: Map<T.Key, KnownKeys> | undefined
  #keyLookup: KeyLookup | undefined

  add(input: unknown): void {
    if (typeof input === 'object') this.#pending.push(input)
  }

  get children(): ReadonlyMap<T.Key, KnownKeys> {
    this.#children ??= new Map()
    while (this.#pending.length > 0) for (const input of this.#pending.splice(0)) this.#read(input)
    return this.#children
  }

  get keyLookup(): KeyLookup {
    const { children } = this
    return (this.#keyLookup ??= new KeyLookup(children.keys()))
  }

  #read(input: unknown): void {
    if (input instanceof RawText && looksLikeJson(input.text)) this.add(asJson(input.text))
    else if (input instanceof PathWrites) {
      this.add(input.whole)
      for (const [key, part] of input.parts) this.#childFor(key).add(part)
    } else if (isPlainContainer(input)) {
      for (const key of keysIn(input))
        if (propertyOf(input, key) !== undefined) this.#childFor(key).add(propertyOf(input, key))
    }
  }

  #childFor(key: T.Key): KnownKeys {
    let child = this.#children?.get(key)
    if (child === undefined) {
      this.#children?.set(key, (child = new KnownKeys()))
      this.#keyLookup?.add(key)
    }
    return child as KnownKeys
  }
}
