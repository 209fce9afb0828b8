// Which of a validator's messages may be shown. Any of them may quote what the validator was handed.
import * as T from '../../index.js'
import { contentOf, isBox } from '../../schema/box.js'
import { libraryOf } from '../../schema/libraries.js'
import type { Shape } from '../../schema/shape.js'
import { isCollection } from '../../support/built-ins.js'
import { isObject, isPlainContainer } from '../../support/objects.js'
import { percentDecoded } from '../../support/text.js'
import type { Resolved } from '../model/resolved.js'
import { passwordsIn } from './passwords.js'
import { isCover, type Veil } from './veil.js'

/** This many characters of a secret in a row give some of it away. */
const RUN = 4

const folded = (text: string): string => text.toUpperCase().toLowerCase().replaceAll('ς', 'σ')

const spelt = (value: unknown): string => String(value)

/** Every way in which a message would usually spell a value or its parts. */
function textsIn(value: unknown, texts: string[] = [], seen = new Set<unknown>()): string[] {
  if (value === undefined || value === null || seen.has(value)) return texts
  if (!isObject(value)) {
    texts.push(spelt(value))
    return texts
  }
  seen.add(value)
  if (isBox(value)) return textsIn(contentOf(value), texts, seen)
  if (!isPlainContainer(value) && (value as object).toString !== Object.prototype.toString)
    texts.push(spelt(value))
  if (ArrayBuffer.isView(value)) return texts
  const parts: Iterable<unknown> = isCollection(value) ? value : Object.values(value)
  for (const part of parts) textsIn(part, texts, seen)
  return texts
}

/** The secrets in a part of the input: as they were given, and as the schema's functions have rewritten them. */
function secretsIn(shape: Shape, node: Resolved | undefined, veil: Veil): string[] {
  const secrets: string[] = []
  const addPasswords = (text: string): boolean => {
    const passwords = passwordsIn(text)
    for (const password of passwords) secrets.push(password, percentDecoded(password))
    return passwords.length > 0
  }
  let places: T.Tree<T.Key, true> = T.empty
  const visit = (path: T.Path, shown: unknown, { data, origin, text }: Resolved): void => {
    const { length } = secrets
    for (const key of path) addPasswords(String(key))
    for (const filled of (text?.cited?.expansion ?? origin?.expansion)?.filledIn ?? [])
      secrets.push(filled)
    if (isCover(shown)) textsIn([data, text?.text], secrets)
    else textsIn(data).forEach(addPasswords)
    if (secrets.length > length) places = T.setIn(path, true as const)(places)
  }
  if (node) veil.forEachLine(node, visit)
  if (secrets.length === 0 && veil.isPublic()) return secrets

  for (const { path, before, after } of libraryOf(shape).rewritesOf(shape, node?.data)) {
    const here = veil.at(path, node)
    const isWithinSecret = here.isSecret() || T.closestIn(path)(places)._tag === 'Some'
    if (!isWithinSecret && here.isPublic() && T.isEmpty(T.subtree(path)(places))) continue
    // What was there before is either public, or among the secrets already.
    const old = new Set(textsIn(before))
    const isOld = (text: string): boolean =>
      old.has(text) || (typeof before === 'string' && before.includes(text))
    for (const text of textsIn(after))
      if (here.isSecret() || !(isOld(text) || (addPasswords(text) && here.isPublic())))
        secrets.push(text)
  }
  return secrets
}

/** A test of whether a message quotes any secret in a part of the input. What is also in one of `names` is no leak. */
export function quotesSecretOf(
  shape: Shape,
  node: Resolved | undefined,
  veil: () => Veil,
  names: () => string[],
): (message: string) => boolean {
  let secrets: string[] | undefined
  let known: string | undefined
  return (message) => {
    secrets ??= [...new Set(secretsIn(shape, node, veil()).map(folded))].filter(
      (secret) => secret !== '',
    )
    const text = folded(message)
    const runs = new Set(Array.from({ length: text.length }, (_, at) => text.slice(at, at + RUN)))
    const isInName = (run: string): boolean => (known ??= folded(names().join('\n'))).includes(run)
    return secrets.some((secret) => {
      if (secret.length < RUN) return text.includes(secret)
      for (let at = 0; at + RUN <= secret.length; at++)
        if (runs.has(secret.slice(at, at + RUN)) && !isInName(secret.slice(at, at + RUN)))
          return true
      return false
    })
  }
}
