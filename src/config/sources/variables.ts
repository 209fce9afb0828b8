// Maps environment variables to the paths of settings, for `fromEnv`.
//
// A variable that is explicitly bound sets its bound paths. Any other name loses its prefix and is
// matched against the schema by match-name.ts. With the option `readFile`, `NAME_FILE` sets the
// setting of `NAME` to the content of a file. A name that matches nothing is reported if it seems
// to be meant for this program.
import type * as T from '../../index.js'
import { libraryOf } from '../../schema/libraries.js'
import { holdsOpaque, isContainer, isOpaque } from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import { isPlainObject, propertyOf } from '../../support/objects.js'
import { MAX_DEPTH } from '../../support/options.js'
import { printable, showPath } from '../../support/text.js'
import { asJson, looksLikeJson } from '../model/conversions.js'
import { PathWrites, RawText } from '../model/input.js'
import type { KnownKeys } from './known-keys.js'
import { matchName, type NameMatch } from './match-name.js'
import { warnOfNearMisses } from './near-misses.js'
import type { MappingContext } from './source.js'
import {
  reportIfTooDeep,
  writesOf,
  textsOf,
  type NamedText,
  type TextAtPath,
} from './named-texts.js'
import {
  Bindings,
  MAX_SUGGESTION_CANDIDATES,
  canBeExported,
  unambiguousName,
  settingPaths,
  conventionalName,
  withUnderscore,
} from './variable-names.js'

/**
 * How {@link fromEnv} reads variables.
 *
 * @category Sources
 */
export interface EnvOptions {
  /** The prefix of this program's variables, such as `'APP_'`. */
  readonly prefix?: string | undefined
  /** Binds more variables to settings: each name maps to the path that it sets. */
  readonly names?: Readonly<Record<string, T.Path>> | undefined
  /**
   * A function that reads a file as a string. With it, the variable `NAME_FILE` sets the setting of
   * `NAME` to the content of that file, which is treated as a secret.
   */
  readonly readFile?: ((file: string) => string) | undefined
  /** Read only the variables that `names` or the schema binds. */
  readonly onlyBound?: boolean | undefined
  /** Treat an empty variable as not set, even if its setting is a string. */
  readonly ignoreEmpty?: boolean | undefined
}

const FILE_SUFFIX = /_FILE$/i

/** How many leading words of a name `#opaquePrefix` looks at. */
const MAX_LEADING_WORDS = 16

/** How many possible prefixes `#prefixHint` compares. */
const MAX_PREFIXES = 16

/**
 * The variables and options of one `fromEnv` source.
 *
 * @internal
 */
export class Environment {
  readonly prefix: string
  readonly texts: ReadonlyArray<NamedText>
  #names: ReadonlySet<string> | undefined

  constructor(
    env: Readonly<Record<string, unknown>>,
    readonly options: EnvOptions,
  ) {
    this.prefix = withUnderscore(options.prefix)
    this.texts = textsOf(env).filter(([, { text }]) => !options.ignoreEmpty || text !== '')
  }

  has(variable: string): boolean {
    return (this.#names ??= new Set(this.texts.map(([name]) => name))).has(variable)
  }

  /**
   * Returns a function that gives the end of the message for a missing setting, such as ", for
   * example in APP_DB_HOST".
   */
  hintsFor(shape: Shape, known: KnownKeys): (path: T.Path) => string {
    let bindings: Bindings | undefined
    return (path) => {
      const conventional = this.options.onlyBound ? undefined : unambiguousName(shape, known, path)
      bindings ??= new Bindings(shape, this.options.names)
      const prefixHint = conventional && this.#prefixHint(shape, known, bindings, conventional)
      return this.#hint(conventional, bindings.variablesFor(path)) + (prefixHint ?? '')
    }
  }

  /** Suggests the option `prefix` if it is not given, and an unread variable ends with `name`. */
  #prefixHint(shape: Shape, known: KnownKeys, bindings: Bindings, name: string): string {
    if (this.prefix !== '') return ''
    const variables = this.texts.map(([variable]) => variable)
    const isSetting = (variable: string): boolean =>
      bindings.paths.has(variable) ||
      matchName(shape, known, variable).some(({ createsKey }) => !createsKey)
    const prefixes = variables
      .filter((variable) => variable.endsWith(`_${name}`) && !isSetting(variable))
      .slice(0, MAX_PREFIXES)
      .map((variable) => variable.slice(0, -name.length))
    // `REDIS_PORT` may be there beside `APP_PORT`, so take the prefix that sets the most settings.
    const counts = prefixes.map(
      (prefix) =>
        variables.filter((one) => one.startsWith(prefix) && isSetting(one.slice(prefix.length)))
          .length,
    )
    const prefix = prefixes.at(counts.indexOf(Math.max(...counts)))
    return prefix === undefined || !canBeExported(prefix)
      ? ''
      : `, or pass the option prefix: '${prefix}' to read ${prefix}${name}`
  }

  /** The name of a variable that would set this setting, if there is one. */
  nameFor(shape: Shape, known: KnownKeys, path: T.Path): string | undefined {
    const [bound] = new Bindings(shape, this.options.names).variablesFor(path)
    const conventional = this.options.onlyBound ? undefined : unambiguousName(shape, known, path)
    const name = bound ?? (conventional && this.prefix + conventional)
    return name && printable(name)
  }

  #hint(conventional: string | undefined, bound: ReadonlyArray<string>): string {
    const names = [
      ...new Set(conventional === undefined ? bound : [this.prefix + conventional, ...bound]),
    ]
    const file = names.find((name) => !this.options.readFile && this.has(`${name}_FILE`))
    const readFileHint =
      file === undefined ? '' : `, or pass the option readFile to read ${file}_FILE`
    return printable(
      names.length > 0 ? `, for example in ${names.join(' or ')}${readFileHint}` : '',
    )
  }

  mapToPaths(context: MappingContext): PathWrites {
    const mapper = new VariableMapper(this, context)
    const mapped = new Map<string, TextAtPath[]>()
    // Map JSON values first, shortest name first, so that other names can match the keys inside
    // them.
    const json = this.texts.filter(([, { text }]) => looksLikeJson(text))
    for (const variable of json.sort(([a], [b]) => a.length - b.length)) {
      const entries = mapper.mapToPaths(variable)
      mapped.set(variable[0], entries)
      context.known.add(new PathWrites(entries))
    }
    const all: TextAtPath[] = []
    for (const variable of this.texts) {
      for (const entry of mapped.get(variable[0]) ?? mapper.mapToPaths(variable)) all.push(entry)
    }
    mapper.reportNearMisses(all)
    return writesOf(context, all, (path, texts) => this.#withoutOtherCases(path, texts))
  }

  /**
   * `HTTP_PROXY` and `http_proxy` are two variables that match the same setting. If one is written
   * exactly as the schema's key, this drops those that differ from it only in case.
   */
  #withoutOtherCases(path: T.Path, texts: RawText[]): RawText[] {
    const names = texts.map(({ originDetails }) => originDetails?.key ?? '')
    const exact = names.find((name) =>
      ['_', '__'].some((separator) => name === this.prefix + path.join(separator)),
    )
    return texts.filter(
      (_, at) => names[at] === exact || names[at].toLowerCase() !== exact?.toLowerCase(),
    )
  }
}

/** Maps the variables of one source to paths, during one load. */
class VariableMapper {
  readonly #bound: Map<string, T.Path[]>
  readonly #prefix: string
  #knownNames: string[] | undefined
  /** The variables that matched nothing, when there is no prefix. Most belong to other programs. */
  readonly #unmatched: string[] = []

  constructor(
    private readonly environment: Environment,
    private readonly context: MappingContext,
  ) {
    this.#bound = new Bindings(context.shape, environment.options.names).paths
    this.#prefix = environment.prefix.toLowerCase()
  }

  mapToPaths([key, text]: NamedText): TextAtPath[] {
    const bound = this.#bound.get(key)
    if (bound) return bound.map((path) => [path, text])
    const name = this.#unprefixed(key)
    if (name !== undefined && name.length > MAX_DEPTH && this.#isForThisProgram(name)) {
      if (reportIfTooDeep(this.context, key, name.split(/_+/).length)) return []
    }
    const matches = this.#matches(name, text.text)
    const { readFile } = this.environment.options
    const fromFile = matches.every(({ createsKey }) => createsKey) ? this.#pathsForFile(key) : []
    if (readFile && fromFile.length > 0) return this.#readFile(readFile, key, text.text, fromFile)
    if (fromFile.length > 0 && this.#reportUnreadFile(key, name, matches.length > 0)) return []
    if (matches.length === 1)
      return [[matches[0].path, this.#markIfUndeclared(text, matches[0].path)]]
    if (matches.length > 1) this.#reportAmbiguous(key, matches)
    else if (name !== undefined) this.#reportUnmatched(key, name)
    return []
  }

  /**
   * A top-level schema that allows unknown keys also takes in variables that nobody planned for.
   * They may be secrets, so they are marked to be hidden.
   */
  #markIfUndeclared(text: RawText, [name]: T.Path): RawText {
    const { members } = this.context.withOldNames
    if (members.some(({ fields }) => fields?.has(name))) return text
    const isUndeclared =
      this.#prefix === '' || members.some(({ fields }) => fields && fields.size > 0)
    return isUndeclared
      ? new RawText(text.text, { ...text.originDetails, isUndeclared: true }, text.items)
      : text
  }

  reportNearMisses(mapped: ReadonlyArray<TextAtPath>): void {
    const undeclared = mapped.flatMap(([, { originDetails }]) =>
      originDetails?.isUndeclared && this.#prefix === '' ? (originDetails.key ?? []) : [],
    )
    warnOfNearMisses([...this.#unmatched, ...undeclared], mapped, this.#bound, this.context)
  }

  #unprefixed(key: string): string | undefined {
    const { length } = this.#prefix
    const isRead =
      !this.environment.options.onlyBound && key.slice(0, length).toLowerCase() === this.#prefix
    return isRead ? key.slice(length) : undefined
  }

  /**
   * Whether a name is clearly meant for this program. With a prefix, it always is. Without one we
   * see the whole environment, where `USER=me` is not meant for a section `user`. Then the name
   * must start with the name of an object or a list, followed by `__`.
   */
  #isForThisProgram(name: string): boolean {
    if (this.#prefix !== '') return true
    const { shape, known } = this.context
    return (
      name.includes('__') &&
      matchName(shape, known, name.split('__')[0]).some((match) =>
        match.shape.members.some(isContainer),
      )
    )
  }

  #matches(name: string | undefined, text: string): ReadonlyArray<NameMatch> {
    if (name === undefined) return []
    const allowsSection = (inNewKey: boolean): boolean =>
      (!inNewKey && this.#isForThisProgram(name)) ||
      text.trim() === 'null' ||
      (looksLikeJson(text) && isPlainObject(asJson(text)))
    const { shape, withOldNames, known } = this.context
    const matches = matchName(shape, known, name, allowsSection)
    if (withOldNames === shape || matches.some(({ createsKey }) => !createsKey)) return matches
    return matchName(withOldNames, known, name, allowsSection)
  }

  /** For a variable `NAME_FILE`, the paths that `NAME` would set. */
  #pathsForFile(key: string): T.Path[] {
    if (!FILE_SUFFIX.test(key)) return []
    const stem = key.replace(FILE_SUFFIX, '')
    const matches = this.#bound.has(stem) ? [] : this.#matches(this.#unprefixed(stem), '')
    return this.#bound.get(stem) ?? (matches.length === 1 ? [matches[0].path] : [])
  }

  #readFile(
    readFile: (file: string) => string,
    key: string,
    file: string,
    paths: T.Path[],
  ): TextAtPath[] {
    if (file === '') return []
    const stem = key.replace(FILE_SUFFIX, '')
    const report = (code: 'ambiguous' | 'invalid', message: string): TextAtPath[] => {
      for (const path of paths)
        this.context.problems.add(code, path, printable(message), { ...this.context.origin, key })
      return []
    }
    if (this.environment.has(stem))
      return report('ambiguous', `${stem} and ${key} are both set. Remove one.`)
    let content: unknown
    try {
      content = readFile(file)
    } catch (error) {
      // Show only the error's code. Its message may quote the variable's value, and a user may have
      // put the secret itself there by mistake.
      const code = propertyOf(error, 'code')
      const reason = typeof code === 'string' && /^[A-Z_]+$/.test(code) ? ` (${code})` : ''
      return report(
        'invalid',
        `the file that it names cannot be read${reason}. Check the path and who may read it.`,
      )
    }
    if (typeof content !== 'string')
      return report(
        'invalid',
        "readFile did not return a string. Read the file synchronously, as 'utf8'.",
      )
    const text = new RawText(content.replace(/\r?\n$/, ''), { key, isSecret: true })
    return text.text === '' && this.environment.options.ignoreEmpty
      ? []
      : paths.map((path) => [path, text])
  }

  #reportAmbiguous(key: string, matches: ReadonlyArray<NameMatch>): void {
    const { shape, known, origin, problems } = this.context
    const settings = matches.map(({ path }) => showPath(path)).join(' and ')
    const unambiguous = matches.flatMap(({ path }) => unambiguousName(shape, known, path) ?? [])
    const choices = [
      ...unambiguous.map((name) => printable(this.environment.prefix + name)),
      'the option `names`',
    ]
    problems.add(
      'ambiguous',
      matches[0].path,
      `the name fits ${settings}. Use ${choices.join(' or ')}.`,
      { ...origin, key },
    )
    for (const { path } of matches) problems.markReported(path)
  }

  /**
   * Reports a variable `NAME_FILE` that would set a setting if `readFile` were given. Returns true
   * if the caller should skip the variable.
   */
  #reportUnreadFile(key: string, name: string | undefined, isNewKey: boolean): boolean {
    // Where any key is allowed, the variable sets a key of its own. That is intended, unless the
    // schema declares `NAME`.
    const stem = key.replace(FILE_SUFFIX, '')
    const isDeclared =
      this.#bound.has(stem) ||
      this.#matches(this.#unprefixed(stem), '').some(({ createsKey }) => !createsKey)
    if (isNewKey && !isDeclared) return false
    // Under `strict`, `add` stops the load, and `warn` does not. So use `add` only if the variable
    // cannot belong to another program.
    const isOurs = !isNewKey && name !== undefined && this.#isForThisProgram(name)
    this.context.problems[isOurs ? 'add' : 'warn'](
      'unknown-key',
      (name ?? key).toLowerCase().split('__'),
      'there is no such setting. To read the file that it names, pass the option readFile.',
      { ...this.context.origin, key },
    )
    return !isNewKey
  }

  #reportUnmatched(key: string, name: string): void {
    const { problems, shape } = this.context
    const origin = { ...this.context.origin, key }
    const path = name.toLowerCase().split('__')
    const isForThisProgram = this.#isForThisProgram(name)
    const opaque = this.#opaquePrefix(name)
    if (opaque) {
      const message = `it is not read, because the parts of ${showPath(opaque.path)} are not known. ${libraryOf(shape).opaqueRemedy}`
      problems[isForThisProgram ? 'add' : 'warn']('unknown-key', path, message, origin)
    } else if (isForThisProgram)
      problems.addUnknownKey(path, origin, key, () => (this.#knownNames ??= this.#listNames()))
    else this.#unmatched.push(key)
  }

  /** An opaque setting whose name is a prefix of `name`, if there is one. */
  #opaquePrefix(name: string): NameMatch | undefined {
    const { shape, known } = this.context
    if (!holdsOpaque(shape)) return undefined
    const words = name.split('_', MAX_LEADING_WORDS)
    return words
      .flatMap((_, count) => matchName(shape, known, words.slice(0, count).join('_')))
      .find((match) => !match.createsKey && isOpaque(match.shape))
  }

  #listNames(): string[] {
    const names = [...this.#bound.keys()]
    for (const path of settingPaths(this.context.shape, this.context.known)) {
      if (names.push(this.environment.prefix + conventionalName(path)) > MAX_SUGGESTION_CANDIDATES)
        break
    }
    return names
  }
}
