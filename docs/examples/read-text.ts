import { readFileSync } from 'node:fs'

/** A mark tells the encoding. Without one the zeros do, since these files begin with ASCII. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32'
  if ((a === 0xff && b === 0xfe) || b === 0) return 'utf-16le'
  return (a === 0xfe && b === 0xff) || a === 0 ? 'utf-16be' : 'utf-8'
}

/** The text of a file in UTF-8 or UTF-16, without its byte-order mark. */
export function readText(file: string): string {
  const bytes = readFileSync(file)
  return new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'it is a folder. Name a file.',
  EACCES: 'permission is denied. Check who may read it.',
  ERR_ENCODING_NOT_SUPPORTED: 'it is not UTF-8 or UTF-16 text. Save it as UTF-8.',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is not UTF-8 or UTF-16 text. Save it as UTF-8.',
}

/** Parses a file, or throws an error that names the file and the cause. */
export function parseFile<A>(file: string, format: string, parse: (text: string) => A): A {
  try {
    return parse(readText(file))
  } catch (cause) {
    const { code = '', syscall, message } = cause as NodeJS.ErrnoException
    // Further lines quote the file, which may hold a secret.
    const brief = message.replace(/:?\n[^]*/, '')
    const reason = REASONS[code] ?? (syscall ? brief : `it is not valid ${format} (${brief}).`)
    throw new Error(`Cannot read ${file}: ${reason}`, { cause })
  }
}
