// Decides whether a validator's error message may be shown. A message can quote the input that the
// validator received, and that input may contain secrets.
//
// We collect every secret string in the input, including the forms that the schema's functions
// turned it into. A message is hidden if it shares a substring of `MIN_LEAK_LENGTH` characters with
// any of them, ignoring case, or contains the whole of a shorter secret. A substring that is also in
// a setting's name does not count, because messages often mention names. The message's substrings
// go in a set, so the comparison is linear in the lengths of the message and the secrets.
import * as T from '../../index.js'
import { contentOf, isBox } from '../../schema/box.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Shape } from '../../schema/shape.js'
import { isCollection } from '../../support/built-ins.js'
import { isObject, isPlainContainer } from '../../support/objects.js'
import { percentDecoded } from '../../support/text.js'
import type { ResolvedNode } from '../model/resolved.js'
import { passwordsIn } from './passwords.js'
import { isMask, type Redactor } from './redactor.js'

/** A message that has this many consecutive characters of a secret counts as leaking it. */
const MIN_LEAK_LENGTH = 4

const foldCase = (text: string): string => text.toUpperCase().toLowerCase().replaceAll('ς', 'σ')

const stringify = (value: unknown): string => String(value)

/** The strings that a message would usually contain if it printed the value or its children. */
function stringsIn(value: unknown, texts: string[] = [], seen = new Set<unknown>()): string[] {
  if (value === undefined || value === null || seen.has(value)) return texts
  if (!isObject(value)) {
    texts.push(stringify(value))
    return texts
  }
  seen.add(value)
  if (isBox(value)) return stringsIn(contentOf(value), texts, seen)
  if (!isPlainContainer(value) && (value as object).toString !== Object.prototype.toString)
    texts.push(stringify(value))
  if (ArrayBuffer.isView(value)) return texts
  const parts: Iterable<unknown> = isCollection(value) ? value : Object.values(value)
  for (const part of parts) stringsIn(part, texts, seen)
  return texts
}

/** The secrets in `node`, both as they were given and as the schema's functions rewrote them. */
function secretsIn(shape: Shape, node: ResolvedNode | undefined, redactor: Redactor): string[] {
  const secrets: string[] = []
  const addPasswords = (text: string): boolean => {
    const passwords = passwordsIn(text)
    for (const password of passwords) secrets.push(password, percentDecoded(password))
    return passwords.length > 0
  }
  let secretPaths: T.Tree<T.Key, true> = T.empty
  const visit = (path: T.Path, shown: unknown, { data, origin, text }: ResolvedNode): void => {
    const { length } = secrets
    for (const key of path) addPasswords(String(key))
    for (const substituted of (text?.originDetails?.expansion ?? origin?.expansion)
      ?.substitutedValues ?? [])
      secrets.push(substituted)
    if (isMask(shown)) stringsIn([data, text?.text], secrets)
    else stringsIn(data).forEach(addPasswords)
    if (secrets.length > length) secretPaths = T.setIn(path, true as const)(secretPaths)
  }
  if (node) redactor.forEachShownLeaf(node, visit)
  if (secrets.length === 0 && redactor.isPublic()) return secrets

  for (const { path, before, after } of libraryOf(shape).rewritesOf(shape, node?.data)) {
    const here = redactor.at(path, node)
    const isWithinSecret = here.isSecret() || T.closestIn(path)(secretPaths)._tag === 'Some'
    if (!isWithinSecret && here.isPublic() && T.isEmpty(T.subtree(path)(secretPaths))) continue
    // The strings in `before` are either public or already in `secrets`, so only new ones matter.
    const old = new Set(stringsIn(before))
    const isOld = (text: string): boolean =>
      old.has(text) || (typeof before === 'string' && before.includes(text))
    for (const text of stringsIn(after))
      if (here.isSecret() || !(isOld(text) || (addPasswords(text) && here.isPublic())))
        secrets.push(text)
  }
  return secrets
}

/**
 * Returns a function that tells whether a message quotes any secret in `node`. A substring that
 * also occurs in `names`, the names of the settings, does not count as a leak.
 */
export function secretQuoteDetector(
  shape: Shape,
  node: ResolvedNode | undefined,
  redactor: () => Redactor,
  names: () => string[],
): (message: string) => boolean {
  let secrets: string[] | undefined
  let settingNames: string | undefined
  return (message) => {
    secrets ??= [...new Set(secretsIn(shape, node, redactor()).map(foldCase))].filter(
      (secret) => secret !== '',
    )
    const text = foldCase(message)
    const substrings = new Set(
      Array.from({ length: text.length }, (_, at) => text.slice(at, at + MIN_LEAK_LENGTH)),
    )
    const isInName = (substring: string): boolean =>
      (settingNames ??= foldCase(names().join('\n'))).includes(substring)
    return secrets.some((secret) => {
      if (secret.length < MIN_LEAK_LENGTH) return text.includes(secret)
      for (let at = 0; at + MIN_LEAK_LENGTH <= secret.length; at++)
        if (
          substrings.has(secret.slice(at, at + MIN_LEAK_LENGTH)) &&
          !isInName(secret.slice(at, at + MIN_LEAK_LENGTH))
        )
          return true
      return false
    })
  }
}
