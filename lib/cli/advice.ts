// The library's messages suggest functions and options. The command suggests its flags instead.
import { CALL_FLAGS, CSV_FLAGS, INPUT_FLAGS } from './flags.js';

const FLAGS = Object.entries({ ...INPUT_FLAGS, ...CSV_FLAGS, ...CALL_FLAGS });

/** Each phrase is long enough not to occur by chance in the message of a user's own check. */
const PHRASES = new Map([
  ['use readNdjson or readJsonArray', 'use --from ndjson or --from json'],
  ['use readNdjson', 'use --from ndjson'],
  ['use readJsonArray with at', 'use --at'],
  ['use readJsonArray', 'use --from json'],
  ['use readJsonSequence', 'use --from json-seq'],
  ["use the option decimal, '.' or ',', or a locale", "use --decimal '.' or ',', or --locale"],
  ["use the option dateOrder, 'dmy' or 'mdy'", 'use --date-order dmy or mdy'],
  ['(a locale would set the decimal', '(--locale would set the decimal'],
  [String.raw`use the option escape: '\\'`, String.raw`use --escape '\'`],
  ['use the option skipRows', 'use --skip-rows N'],
  ['use the option skipFooter', 'use --skip-footer N'],
  ["use the option shortRows: 'fill'", 'use --short-rows fill'],
  ['use the option delimiter or header: false', 'use --delimiter or --no-header'],
  ["pipe it through createGunzip() or DecompressionStream('gzip') first", 'run gunzip on it first'],
  ['raise maxRecordBytes', 'raise --max-record-bytes'],
  ['look for a cycle, or raise maxDepth', 'raise --max-depth'],
  ['look for a cycle, or raise maxValues', 'raise --max-values'],
  ['use checkAsync on a field, with conformAsync', 'use checkAsync on a field'],
  ['add a $ref to one of its schemas', "add a schema's pointer to the file name"],
  ['or write NDJSON', 'or use --to ndjson'],
  ['or use toJsonSchema', 'or use --to json-schema'],
  ['readCsv: CSV columns', 'the input is read as CSV (see --from), whose columns'],
  ['writeCsv: CSV columns', 'the output is CSV (see --to), whose columns'],
  ['readCsv: nulls has', '--nulls has'],
  ['writeCsv: nulls has', '--out-nulls has'],
  ['nulls has the column', '--nulls has the column'],
  ['writeCsv: ', 'the output is CSV, and '],
]);

const QUOTED_DATA = /"(?:[^"\\]|\\.)*"|\B'[^'\n]*'/;

/** As in `the option quote: false` and `the option nulls: ['NA']`. */
const OPTION = /(?<=use |give |check |without )the option (\w+)(?:: (false|\['[^']*'\])|:)?/;

/**
 * Matches those phrases and options. It also matches quoted data, in order to leave it unchanged.
 */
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

/** Rewrites a library message so that its advice applies to the command. */
export function withCommandAdvice(message: string): string {
  return message.replace(
    ADVICE,
    (phrase, option?: string, value?: string) =>
      PHRASES.get(phrase) ?? flagFor(option, value) ?? phrase,
  );
}

/** Advice about changing a field, with the words that join it to other advice. */
const ON_A_FIELD =
  /(?:[,;] (?:or )?)give the field [^;\n]*?(?=;|, or if|$)|; for (?:another notation|a Unix timestamp), use the format .*|, so use (?:rat or )?bigint.*|, or use datePattern.*/gm;

/**
 * Makes the function that rewrites record messages. For a schema file it drops advice about field
 * formats.
 */
export function adviserFor({ isSchema }: { isSchema: boolean }): (message: string) => string {
  return (message) => withCommandAdvice(isSchema ? message.replace(ON_A_FIELD, '') : message);
}
