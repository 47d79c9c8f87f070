// The library's messages advise its functions and options, which a user of the command cannot pass.

const CALL_WITH_AT = 'call readJsonArray in a script with the option at';

/** Each phrase is long enough not to occur by chance in the message of a user's own check. */
const COMMAND_ADVICE = new Map([
  ['use readNdjson or use readJsonArray', 'give --from ndjson or --from json'],
  ['use readNdjson', 'give --from ndjson'],
  ['use readJsonArray with at', CALL_WITH_AT],
  ['use readJsonArray', 'give --from json'],
  ['use readJsonSequence', 'give --from json-seq'],
  ['inside an object, give the option at', `inside an object, ${CALL_WITH_AT}`],
  ["give the option decimal, '.' or ',', or a locale", "give --decimal '.' or ',', or --locale"],
  ['give the option decimal: ', 'give --decimal '],
  ["give the option dateOrder, 'dmy' or 'mdy'", 'give --date-order dmy or mdy'],
  ['(a locale would set the decimal', '(--locale would set the decimal'],
  ['give the option dateOrder: ', 'give --date-order '],
  ['give the option quote: false', 'give --no-quote'],
  ['give the option quote: ', 'give --quote '],
  [String.raw`give the option escape: '\\'`, String.raw`give --escape '\'`],
  ['give the option comment: ', 'give --comment '],
  ['give the option skipRows', 'give --skip-rows and their count'],
  ['give the option skipFooter', 'give --skip-footer and their count'],
  ["give the option shortRows: 'fill'", 'give --short-rows fill'],
  ["give the option locale '", "give --locale '"],
  ['check the option encoding', 'check --encoding'],
  ['give the option encoding: ', 'give --encoding '],
  ['give the option encoding,', 'give --encoding,'],
  ['give the option nulls:', 'call readCsv in a script with the option nulls:'],
  [
    'give the option delimiter or header: false',
    'name the delimiter in a first line such as sep=:',
  ],
  ['give the option delimiter', 'name the delimiter in a first line such as sep=;'],
  ["pipe it through createGunzip() or DecompressionStream('gzip') first", 'run gunzip on it first'],
  ['raise maxRecordBytes', 'read it in a script with a higher maxRecordBytes'],
  ['look for a cycle, or raise maxDepth', 'read it in a script with a higher maxDepth'],
  ['look for a cycle, or raise maxValues', 'read it in a script with a higher maxValues'],
  ['use checkAsync on a field, with conformAsync', 'use checkAsync on a field'],
  ['or write NDJSON', 'or give --to ndjson'],
  ['or use toJsonSchema', 'or give --to json-schema'],
  ['readCsv: the columns of CSV', 'the input is read as CSV (see --from), whose columns'],
  ['writeCsv: the columns of CSV', 'the output is CSV (see --to), whose columns'],
]);

const QUOTED_DATA = /"(?:[^"\\]|\\.)*"|\B'[^'\n]*'/;

/** Matches those phrases, and also quoted data, so as to pass over it. */
const PHRASE = new RegExp(
  [
    QUOTED_DATA.source,
    ...[...COMMAND_ADVICE.keys()].map((key) => key.replace(/[().\\]/g, '\\$&')),
  ].join('|'),
  'g',
);

/** A message of the library, with advice that a user of the command can follow. */
export function withCommandAdvice(message: string): string {
  return message.replace(PHRASE, (phrase) => COMMAND_ADVICE.get(phrase) ?? phrase);
}
