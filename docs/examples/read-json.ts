import { parseFile } from './read-text.js'

export const readJson = (file: string): unknown => parseFile<unknown>(file, 'JSON', JSON.parse)
