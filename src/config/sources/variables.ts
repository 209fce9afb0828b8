// Giving each environment variable its path.
import type * as T from '../../index.js'
import { libraryOf } from '../../schema/libraries.js'
import { holdsOpaque, isContainer, isOpaque } from '../../schema/query.js'
import type { Shape } from '../../schema/shape.js'
import { isPlainObject, propertyOf } from '../../support/objects.js'
import { MAX_DEPTH } from '../../support/options.js'
import { printable, showPath } from '../../support/text.js'
import { asJson, looksLikeJson } from '../model/conversions.js'
import { PathWrites, Text } from '../model/input.js'
import type { KnownKeys } from './known-keys.js'
import { matchName, type Match } from './names.js'
import { warnOfNearMisses } from './near-misses.js'
import type { Placing } from './source.js'
import { isTooDeep, writesOf, textsOf, type NamedText, type PlacedText } from './texts.js'
import {
  Bindings,
  MOST_SUGGESTED,
  exactName,
  settingPaths,
  usualName,
  withUnderscore,
} from './variable-names.js'

/**
 * How {@link fromEnv} reads variables.
 *
 * @category Sources
 */
export interface EnvOptions {
  /** What the names of this program's variables begin with, such as `'APP_'`. */
  readonly prefix?: string | undefined
  /** Further variables, each with the path that it sets. */
  readonly names?: Readonly<Record<string, T.Path>> | undefined
  /** Reads a file as text. With it, `NAME_FILE` gives `NAME`'s setting that text, as a secret. */
  readonly readFile?: ((file: string) => string) | undefined
  /** Read only the variables that `names` or the schema binds. */
  readonly onlyBound?: boolean | undefined
  /** Empty text is "not given" for strings too. */
  readonly ignoreEmpty?: boolean | undefined
}

const FILE = /_FILE$/i

/** How many words are tried as a setting's name. */
const MOST_LEADING_WORDS = 16

/** @internal */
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

  /** For a message about a missing setting, its end: the variables that would set it. */
  hintsFor(shape: Shape, known: KnownKeys): (path: T.Path) => string {
    let bindings: Bindings | undefined
    return (path) => {
      const usual = this.options.onlyBound ? undefined : exactName(shape, known, path)
      return this.#hint(
        usual,
        (bindings ??= new Bindings(shape, this.options.names)).variablesFor(path),
      )
    }
  }

  /** The variable to write for a setting, if one would be read. */
  nameFor(shape: Shape, known: KnownKeys, path: T.Path): string | undefined {
    const [bound] = new Bindings(shape, this.options.names).variablesFor(path)
    const usual = this.options.onlyBound ? undefined : exactName(shape, known, path)
    const name = bound ?? (usual && this.prefix + usual)
    return name && printable(name)
  }

  #hint(usual: string | undefined, bound: ReadonlyArray<string>): string {
    const names = [...new Set(usual === undefined ? bound : [this.prefix + usual, ...bound])]
    const file = names.find((name) => !this.options.readFile && this.has(`${name}_FILE`))
    const reading = file === undefined ? '' : `, or pass the option readFile to read ${file}_FILE`
    return printable(names.length > 0 ? `, for example in ${names.join(' or ')}${reading}` : '')
  }

  place(placing: Placing): PathWrites {
    const placer = new Placer(this, placing)
    const placed = new Map<string, PlacedText[]>()
    // JSON goes first, shortest name first, so that other names find the keys inside it.
    const json = this.texts.filter(([, { text }]) => looksLikeJson(text))
    for (const variable of json.sort(([a], [b]) => a.length - b.length)) {
      const entries = placer.place(variable)
      placed.set(variable[0], entries)
      placing.known.add(new PathWrites(entries))
    }
    const all: PlacedText[] = []
    for (const variable of this.texts) {
      for (const entry of placed.get(variable[0]) ?? placer.place(variable)) all.push(entry)
    }
    placer.reportNearMisses(all)
    return writesOf(placing, all, (path, texts) => this.#withoutOtherCases(path, texts))
  }

  /** `HTTP_PROXY` and `http_proxy` are two variables, and the one that is spelt as the schema's key is meant. */
  #withoutOtherCases(path: T.Path, texts: Text[]): Text[] {
    const names = texts.map(({ cited }) => cited?.key ?? '')
    const exact = names.find((name) =>
      ['_', '__'].some((joint) => name === this.prefix + path.join(joint)),
    )
    return texts.filter(
      (_, at) => names[at] === exact || names[at].toLowerCase() !== exact?.toLowerCase(),
    )
  }
}

/** Places the variables of one source in one load. */
class Placer {
  readonly #bound: Map<string, T.Path[]>
  readonly #prefix: string
  #knownNames: string[] | undefined
  /** With no prefix, the variables that fit nothing. Most belong to other programs. */
  readonly #strangers: string[] = []

  constructor(
    private readonly environment: Environment,
    private readonly placing: Placing,
  ) {
    this.#bound = new Bindings(placing.shape, environment.options.names).paths
    this.#prefix = environment.prefix.toLowerCase()
  }

  place([key, text]: NamedText): PlacedText[] {
    const bound = this.#bound.get(key)
    if (bound) return bound.map((path) => [path, text])
    const name = this.#unprefixed(key)
    if (name !== undefined && name.length > MAX_DEPTH && this.#isOurs(name)) {
      if (isTooDeep(this.placing, key, name.split(/_+/).length)) return []
    }
    const matches = this.#matches(name, text.text)
    const { readFile } = this.environment.options
    const fromFile =
      readFile && matches.every(({ isFresh }) => isFresh) ? this.#pathsForFile(key) : []
    if (readFile && fromFile.length > 0) return this.#readFile(readFile, key, text.text, fromFile)
    if (matches.length === 1) return [[matches[0].path, this.#marked(text, matches[0].path)]]
    if (matches.length > 1) this.#reportAmbiguous(key, matches)
    else if (name !== undefined) this.#reportUnplaced(key, name)
    return []
  }

  /** A root that keeps any key takes in variables that nobody has thought about, which may be secrets. */
  #marked(text: Text, [name]: T.Path): Text {
    const { members } = this.placing.withOldNames
    if (members.some(({ fields }) => fields?.has(name))) return text
    const isLoose = this.#prefix === '' || members.some(({ fields }) => fields && fields.size > 0)
    return isLoose ? new Text(text.text, { ...text.cited, isUndeclared: true }, text.items) : text
  }

  reportNearMisses(placed: ReadonlyArray<PlacedText>): void {
    const undeclared = placed.flatMap(([, { cited }]) =>
      cited?.isUndeclared && this.#prefix === '' ? (cited.key ?? []) : [],
    )
    warnOfNearMisses([...this.#strangers, ...undeclared], placed, this.#bound, this.placing)
  }

  #unprefixed(key: string): string | undefined {
    const { length } = this.#prefix
    const isRead =
      !this.environment.options.onlyBound && key.slice(0, length).toLowerCase() === this.#prefix
    return isRead ? key.slice(length) : undefined
  }

  /** With no prefix the rest of the environment is in view, so `USER=me` is not the section `user`. */
  #isOurs(name: string): boolean {
    if (this.#prefix !== '') return true
    const { shape, known } = this.placing
    return (
      name.includes('__') &&
      matchName(shape, known, name.split('__')[0]).some((match) =>
        match.shape.members.some(isContainer),
      )
    )
  }

  #matches(name: string | undefined, text: string): ReadonlyArray<Match> {
    if (name === undefined) return []
    const allowsSection = (inNewKey: boolean): boolean =>
      (!inNewKey && this.#isOurs(name)) ||
      text.trim() === 'null' ||
      (looksLikeJson(text) && isPlainObject(asJson(text)))
    const { shape, withOldNames, known } = this.placing
    const matches = matchName(shape, known, name, allowsSection)
    if (withOldNames === shape || matches.some(({ isFresh }) => !isFresh)) return matches
    return matchName(withOldNames, known, name, allowsSection)
  }

  #pathsForFile(key: string): T.Path[] {
    if (!FILE.test(key)) return []
    const stem = key.replace(FILE, '')
    const matches = this.#bound.has(stem) ? [] : this.#matches(this.#unprefixed(stem), '')
    return this.#bound.get(stem) ?? (matches.length === 1 ? [matches[0].path] : [])
  }

  #readFile(
    readFile: (file: string) => string,
    key: string,
    file: string,
    paths: T.Path[],
  ): PlacedText[] {
    if (file === '') return []
    const stem = key.replace(FILE, '')
    const refuse = (code: 'ambiguous' | 'invalid', message: string): PlacedText[] => {
      for (const path of paths)
        this.placing.problems.add(code, path, printable(message), { ...this.placing.origin, key })
      return []
    }
    if (this.environment.has(stem))
      return refuse('ambiguous', `${stem} and ${key} are both set. Remove one.`)
    let content: unknown
    try {
      content = readFile(file)
    } catch (error) {
      // The message may quote the variable, which by mistake may hold the secret itself.
      const code = propertyOf(error, 'code')
      const reason = typeof code === 'string' && /^[A-Z_]+$/.test(code) ? ` (${code})` : ''
      return refuse(
        'invalid',
        `the file that it names cannot be read${reason}. Check the path and who may read it.`,
      )
    }
    if (typeof content !== 'string')
      return refuse('invalid', "readFile gave no text. Read the file at once, as 'utf8'.")
    const text = new Text(content.replace(/\r?\n$/, ''), { key, isSecret: true })
    return text.text === '' && this.environment.options.ignoreEmpty
      ? []
      : paths.map((path) => [path, text])
  }

  #reportAmbiguous(key: string, matches: ReadonlyArray<Match>): void {
    const { shape, known, origin, problems } = this.placing
    const settings = matches.map(({ path }) => showPath(path)).join(' and ')
    const clearer = matches.flatMap(({ path }) => exactName(shape, known, path) ?? [])
    const choices = [
      ...clearer.map((name) => printable(this.environment.prefix + name)),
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

  #reportUnplaced(key: string, name: string): void {
    const { problems, shape } = this.placing
    const origin = { ...this.placing.origin, key }
    const path = name.toLowerCase().split('__')
    const isOurs = this.#isOurs(name)
    const opaque = this.#opaqueStart(name)
    if (isOurs && this.#pathsForFile(key).length > 0) {
      problems.add(
        'unknown-key',
        path,
        'there is no such setting. To read the file that it names, pass the option readFile.',
        origin,
      )
    } else if (opaque) {
      const message = `it is not read, because the parts of ${showPath(opaque.path)} are not known. ${libraryOf(shape).opaqueRemedy}`
      problems[isOurs ? 'add' : 'warn']('unknown-key', path, message, origin)
    } else if (isOurs)
      problems.unknown(path, origin, key, () => (this.#knownNames ??= this.#listNames()))
    else this.#strangers.push(key)
  }

  /** The setting that cannot be inspected with whose name this one begins. */
  #opaqueStart(name: string): Match | undefined {
    const { shape, known } = this.placing
    if (!holdsOpaque(shape)) return undefined
    const words = name.split('_', MOST_LEADING_WORDS)
    return words
      .flatMap((_, count) => matchName(shape, known, words.slice(0, count).join('_')))
      .find((match) => !match.isFresh && isOpaque(match.shape))
  }

  #listNames(): string[] {
    const names = [...this.#bound.keys()]
    for (const path of settingPaths(this.placing.shape, this.placing.known)) {
      if (names.push(this.environment.prefix + usualName(path)) > MOST_SUGGESTED) break
    }
    return names
  }
}
