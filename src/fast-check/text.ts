// Text as awkward as what people type and paste. It has no lone surrogate, which no encoding can hold.
import * as fc from 'fast-check'

const PIECES = [
  ...[
    'a',
    ' ',
    '\t',
    '\n',
    '\r\n',
    '\r',
    '\0',
    '\u001b',
    '\u0085',
    '\u2028',
    '\ufeff',
    '\u00a0',
    '\u200b',
  ],
  // Each of Unicode's normal forms changes one of these, and the last two change length with their case.
  ...['e\u0301', '\u00e9', '\ufb01', '\u00df', '\u0130'],
  ...[',', ';', '"', "'", '\\', '%20', '&', '+', '#', '<'],
]

const LOOKALIKES = [
  ...['2031-07-01T12:00:00.000Z', '2031-07-01T12:00:00Z', '2031-07-01', '12:30'],
  ...['0', '007', '-0', '1.0', '1e3', '0x1F', '9007199254740993', 'NaN', 'Infinity'],
  ...['true', 'false', 'null', 'undefined', 'no', '~', '[]', '{}', '=1+1'],
]

/** Tabs, line ends, NUL, a byte-order mark, spaces at the edges, combining marks and the marks of formats. */
export const oddCharacters = (): fc.Arbitrary<string> =>
  fc
    .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 })
    .map((pieces) => pieces.join(''))

/** What looks like a date, a number or a keyword. */
export const lookalikes = (): fc.Arbitrary<string> => fc.constantFrom(...LOOKALIKES)
