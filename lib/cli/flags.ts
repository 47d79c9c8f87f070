// The flags that stand for options of the readers and writers.
import {
  csvSettingsOf,
  READ_CSV_OPTIONS,
  WRITE_CSV_OPTIONS,
  type ReadCsvOptions,
} from '../csv/options.js';
import { messageOf } from '../errors/preview.js';
import { demand, misuse, type Requirements } from '../model/options.js';
import { ARRAY_OPTIONS, type ReadArrayOptions } from '../stream/read-json-array.js';
import { isIndex, parseKey } from '../web/key-path.js';

/** The values that the flags have been given. */
export type Values = Readonly<Record<string, string | boolean | (string | boolean)[] | undefined>>;

/** A flag sets an option either to a fixed value or to the result of `read`. */
interface Flag {
  readonly option: string;
  readonly sets?: false;
  readonly read?: (texts: readonly string[], flag: string) => unknown;
}

/** Flags by their names, without the dashes. */
export type Flags = Readonly<Record<string, Flag>>;

function last(texts: readonly string[]): string {
  return texts.at(-1) as string;
}

/** Parses a count, or returns the text unchanged if it is not one. */
export function countIn(text: string): number | string {
  return /^\d+$/.test(text) ? Number(text) : text;
}

function counting(option: string): Flag {
  return { option, read: (texts) => countIn(last(texts)) };
}

/** `data.rows` or `pages[0].items`. A key that has a dot is written in brackets, as in `[a.b]`. */
function pathIn(texts: readonly string[]): unknown {
  const text = last(texts);
  const { segments } = parseKey(`_${text.startsWith('[') ? '' : '.'}${text}`);
  const steps = segments.length > 1 ? segments.slice(1) : [text];
  return steps.map((step) => (isIndex(step) && text.includes(`[${step}]`) ? Number(step) : step));
}

/** `NA,N/A` for every column, or `column=NA` for one. */
function nullsIn(texts: readonly string[], flag: string): unknown {
  const lists = texts.map((text) => {
    const mark = text.lastIndexOf('=');
    return {
      column: mark > 0 ? text.slice(0, mark) : undefined,
      words: text.slice(mark > 0 ? mark + 1 : 0).split(','),
    };
  });
  const wordsFor = (column?: string): string[] =>
    lists.flatMap((each) => (each.column === column ? each.words : []));
  const columns = lists.flatMap(({ column }) => column ?? []);
  if (columns.length === 0) return wordsFor();
  if (columns.length < lists.length) {
    misuse(flag, 'list values either for all columns or per column, as in column=NA, but not both');
  }
  return Object.fromEntries(columns.map((column) => [column, wordsFor(column)]));
}

/** The dialect of CSV, which the reader and the writer share. */
export const DIALECT_FLAGS: Flags = {
  delimiter: { option: 'delimiter', read: (texts) => last(texts).replace(/^(\\t|tab)$/, '\t') },
  quote: { option: 'quote' },
  'no-quote': { option: 'quote', sets: false },
  escape: { option: 'escape' },
  comment: { option: 'comment' },
  'no-header': { option: 'header', sets: false },
  nulls: { option: 'nulls', read: nullsIn },
  locale: { option: 'locale' },
  'date-order': { option: 'dateOrder' },
  decimal: { option: 'decimal' },
  'no-escape-formulas': { option: 'escapeFormulas', sets: false },
};

/** The flags of CSV input. */
export const CSV_FLAGS: Flags = {
  ...DIALECT_FLAGS,
  'skip-rows': counting('skipRows'),
  'skip-footer': counting('skipFooter'),
  'short-rows': { option: 'shortRows' },
};

/** The flags of CSV output. */
export const OUTPUT_FLAGS: Flags = Object.fromEntries(
  Object.entries(DIALECT_FLAGS).map(([name, flag]) => [`out-${name}`, flag]),
);

/** The flags of any input. */
export const INPUT_FLAGS: Flags = {
  at: { option: 'at', read: pathIn },
  encoding: { option: 'encoding' },
  'max-record-bytes': counting('maxRecordBytes'),
};

/** The flags of conforming and simplifying. */
export const CALL_FLAGS: Flags = {
  exact: { option: 'coerce', sets: false },
  'no-defaults': { option: 'defaults', sets: false },
  'unknown-keys': { option: 'unknownKeys' },
  'max-issues': counting('maxIssues'),
  'max-depth': counting('maxDepth'),
  'max-values': counting('maxValues'),
};

const REQUIREMENTS: Requirements = {
  ...ARRAY_OPTIONS,
  ...READ_CSV_OPTIONS,
  nulls: [
    'values with no quote, delimiter or surrounding space, such as NA,N/A',
    READ_CSV_OPTIONS.nulls[1],
  ],
  quote: ['one visible ASCII character', READ_CSV_OPTIONS.quote[1]],
};

/** Converts flags to options. Throws, naming the command `where`, if a value is invalid. */
export function optionsOf(
  where: string,
  flags: Flags,
  values: Values,
): ReadCsvOptions & ReadArrayOptions {
  const options = new Map<string, { name: string; value: unknown }>();
  for (const [name, { option, sets, read = last }] of Object.entries(flags)) {
    const given = values[name];
    if (given === undefined) continue;
    const rival = options.get(option)?.name;
    if (rival) misuse(where, `use --${rival} or --${name}, not both`);
    const value = sets ?? read(given as string[], `--${name}`);
    demand(where, `--${name}`, value, REQUIREMENTS[option] as Requirements[string]);
    options.set(option, { name, value });
  }
  return Object.fromEntries([...options].map(([option, { value }]) => [option, value]));
}

/** Throws if the CSV dialect flags conflict. */
export function checkDialect(where: string, options: ReadCsvOptions, isOutput: boolean): void {
  try {
    csvSettingsOf(
      isOutput ? 'writeCsv' : where,
      options,
      isOutput ? WRITE_CSV_OPTIONS : READ_CSV_OPTIONS,
    );
  } catch (thrown) {
    const complaint = messageOf(thrown).replace(/^\w+: /, '');
    misuse(
      where,
      complaint.replace(
        /(?<!the )\b(delimiter|quote|escape|comment)\b/g,
        isOutput ? '--out-$1' : '--$1',
      ),
    );
  }
}
