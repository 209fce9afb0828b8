/** Where a value came from. Some fields also affect whether the value may be shown. */
export interface Origin {
  /**
   * Both `default` and `supplied` values come from the schema. We merge a `default` ourselves, as
   * the lowest layer. A `supplied` value was filled in by the schema's library while it decoded.
   */
  readonly kind: 'default' | 'supplied' | 'source' | 'edit'
  /** The name of the source, as users see it. */
  readonly source: string
  /**
   * The index of the source in the list of sources. Names cannot identify sources, since two may
   * share one.
   */
  readonly position?: number | undefined
  /** The variable or flag, as it was written. */
  readonly key?: string | undefined
  readonly expansion?: Expansion | undefined
  /** Whether the value was read from a secret file, through a `NAME_FILE` variable. */
  readonly isSecret?: boolean | undefined
  /**
   * Whether the value is from a variable that the schema does not declare, and that is kept only
   * because the top-level schema allows unknown keys.
   */
  readonly isUndeclared?: boolean | undefined
  /**
   * Whether the source is a document (`fromObject`, `fromTree`), rather than variables or flags.
   */
  readonly isDocument?: boolean | undefined
  /** The source's option `nullRemoves`. */
  readonly nullRemoves?: boolean | undefined
}

/** Records how `${NAME}` references were filled in to produce a value. */
export interface Expansion {
  /**
   * The string as it was written, such as `'db.${REGION}.a.io'`. It is shown instead of the value.
   */
  readonly template: string
  /** The values of the variables that were filled in. Any of them may be a secret. */
  readonly substitutedValues: ReadonlyArray<string>
}

export const DEFAULT: Origin = { kind: 'default', source: 'default' }

export const SUPPLIED: Origin = { kind: 'supplied', source: 'default' }

export const EDIT: Origin = { kind: 'edit', source: 'edit' }

export const isEdit = (origin: Origin | undefined): boolean => origin?.kind === 'edit'

/** Whether the value came from a source or an edit, rather than from the schema. */
export const isGiven = (origin: Origin | undefined): origin is Origin =>
  origin?.kind === 'source' || origin?.kind === 'edit'

/**
 * The rank of an origin's layer: defaults, then the sources in order, then edits. The highest wins.
 */
export const precedence = (origin: Origin | undefined): number =>
  isEdit(origin) ? Number.MAX_SAFE_INTEGER : (origin?.position ?? -1) + 1
