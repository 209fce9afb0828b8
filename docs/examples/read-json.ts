import { readFileSync } from 'node:fs'

/** JSON begins with an ASCII character, so its first bytes tell the encoding, with a mark or not. */
function encodingOf([a, b, c, d]: Uint8Array): string {
  if ((a === 0 && b === 0) || (c === 0 && d === 0)) return 'utf-32'
  if (a === 0xff || b === 0) return 'utf-16le'
  return a === 0xfe || a === 0 ? 'utf-16be' : 'utf-8'
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path.',
  EISDIR: 'it is a folder. Name a JSON file.',
  EACCES: 'permission is denied. Check who may read it.',
  ERR_ENCODING_NOT_SUPPORTED: 'it is not UTF-8 or UTF-16 text. Save it as UTF-8.',
  ERR_ENCODING_INVALID_ENCODED_DATA: 'it is not UTF-8 or UTF-16 text. Save it as UTF-8.',
}

/** Parses a JSON file in UTF-8 or UTF-16, or throws an error that names the cause. */
export function readJson(file: string): unknown {
  try {
    const bytes = readFileSync(file)
    return JSON.parse(new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes))
  } catch (cause) {
    const { code = '', message } = cause as NodeJS.ErrnoException
    const reason =
      cause instanceof SyntaxError ? `it is not valid JSON (${message}).` : REASONS[code]
    throw new Error(`Cannot read ${file}: ${reason ?? message}`, { cause })
  }
}
