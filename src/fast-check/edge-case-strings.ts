// Strings that often break formats, of the kind that people type and paste. None has a lone
// surrogate, because no encoding can store one.
import * as fc from 'fast-check'

const SPECIAL_CHARACTERS = [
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
  // Each Unicode normal form changes one of these. The last two change length when their case
  // changes.
  ...['e\u0301', '\u00e9', '\ufb01', '\u00df', '\u0130'],
  ...[',', ';', '"', "'", '\\', '%20', '&', '+', '#', '<'],
]

const LOOKALIKES = [
  ...['2031-07-01T12:00:00.000Z', '2031-07-01T12:00:00Z', '2031-07-01', '12:30'],
  ...['0', '007', '-0', '1.0', '1e3', '0x1F', '9007199254740993', 'NaN', 'Infinity'],
  ...['true', 'false', 'null', 'undefined', 'no', '~', '[]', '{}', '=1+1'],
]

/**
 * Short strings of tabs, line ends, NUL, byte-order marks, spaces (also at either end), combining
 * marks, and punctuation that formats use as syntax.
 */
export const oddCharacters = (): fc.Arbitrary<string> =>
  fc
    .array(fc.constantFrom(...SPECIAL_CHARACTERS), { minLength: 1, maxLength: 8 })
    .map((pieces) => pieces.join(''))

/** Strings that a parser could mistake for a date, a number or a keyword. */
export const lookalikes = (): fc.Arbitrary<string> => fc.constantFrom(...LOOKALIKES)
