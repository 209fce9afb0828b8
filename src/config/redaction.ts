// Deciding what may be shown.
import type * as t from 'io-ts'
import * as T from '../index.js'
import { isEmptyContainer } from '../support/objects.js'
import type { AnyTree } from './trees.js'
import { childOf, membersOf, type Member } from './schema.js'
import { usesSecret } from './secret.js'

export const SECRET = '[secret]'

/** A path is a secret's or within one, or has one somewhere beneath it, or has nothing to do with any. */
export type Secrecy = 'within' | 'above' | 'none'

export function nested(tree: AnyTree): unknown {
  const result = T.toNested(tree)
  return result._tag === 'Right' ? result.right : tree.toJSON()
}

/** Judges paths by the schema, and by what its opaque codecs do with the data in `trees`. */
export class Redactor {
  private readonly probed = new Map<t.Mixed, Map<string, boolean>>()
  private readonly holders = new Map<Member, boolean>()

  constructor(
    private readonly codec: t.Mixed,
    private readonly trees: ReadonlyArray<AnyTree>,
  ) {}

  /** Every member of a union counts, since the input may be meant for any of them. */
  secrecyOf(path: T.Path): Secrecy {
    let members = membersOf(this.codec)
    for (let depth = 0; ; depth++) {
      if (
        members.some(
          ({ secret, opaque }) => secret || (opaque && this.probe(opaque, path.slice(0, depth))),
        )
      )
        return 'within'
      if (depth === path.length)
        return members.some((member) => this.holdsSecret(member)) ? 'above' : 'none'
      const children = members.flatMap(
        (member) => childOf(member, path[depth]) ?? member.rest ?? [],
      )
      members = [...new Set(children.flatMap(membersOf))]
    }
  }

  /** Text in the place of a section may be that section misspelt, secret and all. */
  redact(path: T.Path, value: unknown): unknown {
    const secrecy = this.secrecyOf(path)
    const isHarmless = value === null || typeof value === 'boolean' || isEmptyContainer(value)
    return secrecy === 'within' || (secrecy === 'above' && !isHarmless) ? SECRET : value
  }

  /** A tree that stands at `prefix`, with its secrets hidden. */
  redactAll(tree: AnyTree, prefix: T.Path = []): AnyTree {
    return T.mapWithIndex((path: T.Path, value) => this.redact([...prefix, ...path], value))(tree)
  }

  private probe(opaque: t.Mixed, path: T.Path): boolean {
    const answers = this.probed.get(opaque) ?? new Map<string, boolean>()
    const at = T.formatPath(path)
    if (!answers.has(at))
      answers.set(
        at,
        usesSecret(
          opaque,
          this.trees.map((tree) => nested(T.subtree(path)(tree))),
        ),
      )
    this.probed.set(opaque, answers)
    return answers.get(at) === true
  }

  private holdsSecret(start: Member): boolean {
    if (!this.holders.has(start)) {
      const reached = new Set([start])
      for (const { fields, rest } of reached) {
        const codecs = [
          ...Array.from(fields?.values() ?? [], (field) => field.codec),
          ...(rest ? [rest] : []),
        ]
        for (const member of codecs.flatMap(membersOf)) reached.add(member)
      }
      this.holders.set(
        start,
        [...reached].some(({ secret, opaque }) => secret || (opaque && usesSecret(opaque, []))),
      )
    }
    return this.holders.get(start) === true
  }
}
