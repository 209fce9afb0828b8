// The keys that the sources have given so far, for names to be matched against. Only the levels that a
// name leads to are ever read.
import type * as T from '../../index.js'
import { pushTo } from '../../support/groups.js'
import { isPlainContainer, keysIn, propertyOf } from '../../support/objects.js'
import { asJson, looksLikeJson } from '../model/conversions.js'
import { PathWrites, Text } from '../model/input.js'

/** A name without its case, `_` and `-`. */
export const squash = (key: T.Key): string => String(key).toLowerCase().replace(/[_-]/g, '')

/** A shell's names have no dots, slashes or spaces, so a key is also found without those. */
const withoutSigns = (squashed: string): string => squashed.replace(/[ -/:-@[-`{-~]/g, '')

/** Keys by their squashed spelling. */
export class Spellings {
  /** The length of the longest. */
  longest = 0
  readonly #keys = new Map<string, T.Key[]>()
  readonly #withSigns = new Map<string, T.Key[]>()

  constructor(keys: Iterable<T.Key> = []) {
    for (const key of keys) this.add(key)
  }

  add(key: T.Key): void {
    const squashed = squash(key)
    pushTo(this.#keys, squashed, key)
    if (withoutSigns(squashed) !== squashed) pushTo(this.#withSigns, withoutSigns(squashed), key)
    this.longest = Math.max(this.longest, squashed.length)
  }

  /** The keys that are spelt so. One that is exactly `written` stands alone. */
  find(squashed: string, written: string): ReadonlyArray<T.Key> {
    const keys = this.#keys.get(squashed) ?? []
    return keys.length > 1 && keys.includes(written) ? [written] : keys
  }

  /** The keys that would be spelt so but for their signs, as `admin.enabled` is by `ADMIN_ENABLED`. */
  findWithoutSigns(squashed: string): ReadonlyArray<T.Key> {
    return this.#withSigns.get(squashed) ?? []
  }
}

export class KnownKeys {
  readonly #pending: unknown[] = []
  #kids: Map<T.Key, KnownKeys> | undefined
  #spellings: Spellings | undefined

  add(input: unknown): void {
    if (typeof input === 'object') this.#pending.push(input)
  }

  get kids(): ReadonlyMap<T.Key, KnownKeys> {
    this.#kids ??= new Map()
    while (this.#pending.length > 0) for (const input of this.#pending.splice(0)) this.#read(input)
    return this.#kids
  }

  get spellings(): Spellings {
    const { kids } = this
    return (this.#spellings ??= new Spellings(kids.keys()))
  }

  #read(input: unknown): void {
    if (input instanceof Text && looksLikeJson(input.text)) this.add(asJson(input.text))
    else if (input instanceof PathWrites) {
      this.add(input.whole)
      for (const [key, part] of input.parts) this.#kid(key).add(part)
    } else if (isPlainContainer(input)) {
      for (const key of keysIn(input))
        if (propertyOf(input, key) !== undefined) this.#kid(key).add(propertyOf(input, key))
    }
  }

  #kid(key: T.Key): KnownKeys {
    let kid = this.#kids?.get(key)
    if (kid === undefined) {
      this.#kids?.set(key, (kid = new KnownKeys()))
      this.#spellings?.add(key)
    }
    return kid as KnownKeys
  }
}
