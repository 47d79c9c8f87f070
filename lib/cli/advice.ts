// The library's messages advise its functions and options. The command advises its flags instead.
import { CALL_FLAGS, CSV_FLAGS, INPUT_FLAGS } from './flags.js';

const FLAGS = Object.entries({ ...INPUT_FLAGS, ...CSV_FLAGS, ...CALL_FLAGS });

/** Each phrase is long enough not to occur by chance in the message of a user's own check. */
const PHRASES = new Map([
  ['use readNdjson or use readJsonArray', 'give --from ndjson or --from json'],
  ['use readNdjson', 'give --from ndjson'],
  ['use readJsonArray with at', 'give --at'],
  ['use readJsonArray', 'give --from json'],
  ['use readJsonSequence', 'give --from json-seq'],
  ["give the option decimal, '.' or ',', or a locale", "give --decimal '.' or ',', or --locale"],
  ["give the option dateOrder, 'dmy' or 'mdy'", 'give --date-order dmy or mdy'],
  ['(a locale would set the decimal', '(--locale would set the decimal'],
  [String.raw`give the option escape: '\\'`, String.raw`give --escape '\'`],
  ['give the option skipRows', 'give --skip-rows and their count'],
  ['give the option skipFooter', 'give --skip-footer and their count'],
  ["give the option shortRows: 'fill'", 'give --short-rows fill'],
  ['give the option delimiter or header: false', 'give --delimiter or --no-header'],
  ["pipe it through createGunzip() or DecompressionStream('gzip') first", 'run gunzip on it first'],
  ['raise maxRecordBytes', 'raise --max-record-bytes'],
  ['look for a cycle, or raise maxDepth', 'raise --max-depth'],
  ['look for a cycle, or raise maxValues', 'raise --max-values'],
  ['use checkAsync on a field, with conformAsync', 'use checkAsync on a field'],
  ['add a $ref to one of its schemas', "name one of its schemas after the file's name"],
  ['or write NDJSON', 'or give --to ndjson'],
  ['or use toJsonSchema', 'or give --to json-schema'],
  ['readCsv: the columns of CSV', 'the input is read as CSV (see --from), whose columns'],
  ['writeCsv: the columns of CSV', 'the output is CSV (see --to), whose columns'],
  ['readCsv: nulls has', '--nulls has'],
  ['writeCsv: nulls has', '--out-nulls has'],
  ['nulls has the column', '--nulls has the column'],
  ['writeCsv: ', 'the output is CSV, and '],
]);

const QUOTED_DATA = /"(?:[^"\\]|\\.)*"|\B'[^'\n]*'/;

/** As in `the option quote: false` and `the option nulls: ['NA']`. */
const OPTION = /(?<=give |check |without )the option (\w+)(?:: (false|\['[^']*'\])|:)?/;

/** Matches those phrases and options, and also quoted data, so as to pass over it. */
const ADVICE = new RegExp(
  [
    QUOTED_DATA.source,
    ...[...PHRASES.keys()].map((key) => key.replace(/[$().\\]/g, '\\$&')),
    OPTION.source,
  ].join('|'),
  'g',
);

function flagFor(option: string | undefined, value = ''): string | undefined {
  const [name] =
    FLAGS.find(
      ([, flag]) => flag.option === option && (flag.sets === false) === (value === 'false'),
    ) ?? [];
  const word = value.startsWith('[')
    ? `${value.startsWith("['-") ? '=' : ' '}${value.slice(1, -1).replace('\\\\', '\\')}`
    : '';
  return name && `--${name}${word}`;
}

/** A message of the library, with advice that a user of the command can follow. */
export function withCommandAdvice(message: string): string {
  return message.replace(
    ADVICE,
    (phrase, option?: string, value?: string) =>
      PHRASES.get(phrase) ?? flagFor(option, value) ?? phrase,
  );
}

/** Advice on a field, with the words that join it to other advice. */
const ON_A_FIELD =
  /(?:[,;] (?:or )?)give the field [^;\n]*?(?=;|, or if|$)|; for (?:another spelling|a count since 1970), use the format .*|, so use (?:rat or )?bigint.*|, or use datePattern.*/gm;

/** What rewrites the messages about records. A schema file has no fields that could take a format. */
export function adviserFor({ isSchema }: { isSchema: boolean }): (message: string) => string {
  return (message) => withCommandAdvice(isSchema ? message.replace(ON_A_FIELD, '') : message);
}
