/** Where a value came from, and what that means for showing it. */
export interface Origin {
  /** A `default` is merged as the lowest layer. What is `supplied` was left to the schema. */
  readonly kind: 'default' | 'supplied' | 'source' | 'edit'
  /** What users know it by. */
  readonly source: string
  /** For a source, its place in the list, since two may share a name. */
  readonly position?: number | undefined
  /** The variable or flag, as it was written. */
  readonly key?: string | undefined
  readonly expansion?: Expansion | undefined
  /** Whether it was read from a file of secrets. */
  readonly isSecret?: boolean | undefined
  /** Whether it is a variable that only a loose root keeps. */
  readonly isUndeclared?: boolean | undefined
  readonly isDocument?: boolean | undefined
  readonly nullRemoves?: boolean | undefined
}

/** How a string was expanded to give a value. */
export interface Expansion {
  /** It is shown in the value's place. */
  readonly written: string
  /** What its variables held, any of which may be a secret. */
  readonly filledIn: ReadonlyArray<string>
}

export const DEFAULT: Origin = { kind: 'default', source: 'default' }

export const SUPPLIED: Origin = { kind: 'supplied', source: 'default' }

export const EDIT: Origin = { kind: 'edit', source: 'edit' }

export const isEdit = (origin: Origin | undefined): boolean => origin?.kind === 'edit'

/** Whether a source or an edit gave it, and not the schema. */
export const isGiven = (origin: Origin | undefined): origin is Origin =>
  origin?.kind === 'source' || origin?.kind === 'edit'

/** A number by which layers sort, and which all origins of one layer share. The highest wins. */
export const precedence = (origin: Origin | undefined): number =>
  isEdit(origin) ? Number.MAX_SAFE_INTEGER : (origin?.position ?? -1) + 1
