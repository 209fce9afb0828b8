import { parseFile } from './read-text.js'

const STRING_COMMENT_OR_COMMA = /"[^"\\]*(?:\\.[^"\\]*)*"|(\/[/*])|(,\s*[}\]])/g

function parses(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** Why text is not JSON, where it is one of the things that people save under that name. */
function causeOf(text: string): string | undefined {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== '')
  if (lines.length === 0) return 'the file is empty; name one with data in it'
  if (lines.length > 1 && lines.every(parses))
    return 'it is JSON Lines, with a value on each line; join them into one array'
  if (!/^\s*[[{/]/.test(text)) return undefined
  for (const { 1: comment, 2: comma, index } of text.matchAll(STRING_COMMENT_OR_COMMA)) {
    if (!comment && !comma) continue
    const line = text.slice(0, index).split(/\r\n?|\n/).length
    return `it has ${comment ? 'a comment' : 'a trailing comma'} on line ${line}; take each one out of a copy`
  }
  return undefined
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const cause = causeOf(text)
    throw cause ? new SyntaxError(cause, { cause: error }) : error
  }
}

export const readJson = (file: string): unknown => parseFile(file, 'JSON', parse)
