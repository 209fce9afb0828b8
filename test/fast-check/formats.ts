// Formats with one planted fault each, of the kinds that real serialisers have.
import { deserialize, serialize } from 'node:v8'

const within = (value, f) => {
  if (value instanceof Map) return new Map([...value].map(([key, part]) => [key, f(part)]))
  if (value instanceof Set) return new Set([...value].map(f))
  if (Array.isArray(value)) return value.map(f)
  if (value?.constructor !== Object) return value
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, f(part)]))
}

/** The exact format, but for `change` to each part. */
const changing = (change) => {
  const all = (value) => within(change(value), all)
  return (value) => serialize(all(value))
}

const ofText = (change) => changing((part) => (typeof part === 'string' ? change(part) : part))

export const exact = { encode: serialize, decode: deserialize }

/** Each schema is written for any flavour of zod. */
export const FAULTS = {
  'a date becomes text': {
    part: ({ z, nullable }) => nullable(z.date()),
    encode: changing((part) => (part instanceof Date ? part.toJSON() : part)),
  },
  'a date loses its milliseconds': {
    part: ({ z, optional }) => optional(z.date()),
    encode: changing((part) => (part instanceof Date ? new Date(part - (part % 1000)) : part)),
  },
  'a bigint goes through a number': {
    part: ({ z }) => z.bigint(),
    encode: changing((part) => (typeof part === 'bigint' ? BigInt(Number(part)) : part)),
  },
  'undefined becomes null': {
    part: ({ z, optional }) => z.array(optional(z.boolean())),
    encode: changing((part) => part ?? null),
  },
  '-0 becomes 0': {
    part: ({ z }) => z.number(),
    encode: changing((part) => (part === 0 ? 0 : part)),
  },
  'text is cut to ASCII': {
    part: ({ z, optional }) => optional(z.string()),
    encode: ofText((text) => text.replace(/[^\0-~]/g, '?')),
  },
  'text is cut at a column': {
    part: ({ z, sized }) => sized(z.string(), 0, 255),
    encode: ofText((text) => text.slice(0, 254)),
    size: 300,
  },
  'text is cut at a count of bytes': {
    part: ({ z, sized }) => sized(z.string(), 0, 64),
    encode: ofText((text) => Buffer.from(text).subarray(0, 64).toString()),
    size: 120,
  },
  'a long list is cut': {
    part: ({ z, sized }) => sized(z.array(z.boolean()), 0, 10),
    encode: changing((part) => (Array.isArray(part) ? part.slice(0, 9) : part)),
    size: 120,
  },
  'an empty list becomes null': {
    part: ({ z }) => z.array(z.object({ tags: z.array(z.boolean()) })),
    encode: changing((part) => (part?.tags?.length === 0 ? { tags: null } : part)),
  },
  'the last of twelve events is misspelt': {
    part: ({ z }) =>
      z.union([...'abcdefghijkl'].map((name) => z.object({ kind: z.literal(`on-${name}`) }))),
    encode: ofText((text) => (text === 'on-l' ? 'on-1' : text)),
  },
  'a map has only text for keys': {
    part: ({ z }) => z.map(z.boolean(), z.null()),
    encode: changing((part) =>
      part instanceof Map ? new Map(Object.entries(Object.fromEntries(part))) : part,
    ),
  },
  'a set becomes a list': {
    part: ({ z, optional }) => optional(z.set(z.boolean())),
    encode: changing((part) => (part instanceof Set ? [...part] : part)),
  },
  'the input is sorted in place': {
    part: ({ z }) => z.array(z.enum(['a', 'b', 'c'])),
    encode: changing((part) => (Array.isArray(part) ? part.sort() : part)),
  },
}
