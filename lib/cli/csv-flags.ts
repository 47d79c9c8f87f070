// The flags that say how CSV input is read.
import { csvSettingsOf, READ_CSV_OPTIONS, type ReadCsvOptions } from '../csv/options.js';
import { demand, misuse } from '../model/options.js';

const TEXT = { type: 'string' } as const;

/** Those flags, as `parseArgs` takes them. Each is named after its option of `readCsv`. */
export const CSV_FLAGS = {
  locale: TEXT,
  'date-order': TEXT,
  decimal: TEXT,
  quote: TEXT,
  'no-quote': { type: 'boolean' },
  escape: TEXT,
  comment: TEXT,
  'skip-rows': TEXT,
  'skip-footer': TEXT,
  'short-rows': TEXT,
} as const;

type Flag = keyof typeof CSV_FLAGS;

/** The options that some flags give. Throws if one has a wrong value. */
export function csvOptionsOf(values: Partial<Record<Flag, string | boolean>>): ReadCsvOptions {
  if (values['no-quote'] && values.quote) misuse('conform', 'give --quote or --no-quote, not both');
  const options: Record<string, unknown> = values['no-quote'] ? { quote: false } : {};
  for (const flag of Object.keys(CSV_FLAGS) as Flag[]) {
    const text = values[flag];
    if (typeof text !== 'string') continue;
    const option = flag.replace(/-(.)/, (_, letter: string) => letter.toUpperCase());
    options[option] = flag.startsWith('skip-') && /^\d+$/.test(text) ? Number(text) : text;
    demand('conform', `--${flag}`, options[option], READ_CSV_OPTIONS[option as 'locale']);
  }
  csvSettingsOf('conform', options, READ_CSV_OPTIONS);
  return options;
}
