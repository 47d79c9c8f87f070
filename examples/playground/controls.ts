// The controls of the reading options: one for each input flag of the command, and three more.
import {
  FILE_FORMATS,
  FLAG,
  flagsOf,
  INPUT_FLAGS,
  oneOf,
  parseFlag,
  pathText,
  SOURCE_FORMATS,
  type Flag,
} from './library.js';
import type { Detected } from './messages.js';

/** How a control looks. */
interface Appearance {
  readonly label: string;
  readonly placeholder?: string;
  /** The labels of its values, if it is a menu. `''` leaves the option unset. */
  readonly choices?: readonly (readonly [text: string, label: string])[];
  /** The value that has the same effect as none. */
  readonly defaultValue?: string;
  /** What its text must be, if that differs from what its flag takes. */
  readonly must?: string;
}

/** A control, and the option that it shows and edits. */
export type Control = Appearance & Flag;

/** The module exports this beside `readOptions`. The page treats it as one of them. */
export const READ_FROM = 'readFrom';

const ENCODINGS = [
  'windows-1252',
  'windows-1250',
  'windows-1251',
  'utf-16le',
  'utf-16be',
  'shift_jis',
  'gbk',
  'big5',
  'euc-kr',
];

function menu(
  label: string,
  unset: string,
  choices: Record<string, string>,
  defaultValue = '',
): Appearance {
  return { label, choices: [['', unset], ...Object.entries(choices)], defaultValue };
}

const FORMAT_TITLES = Object.fromEntries(FILE_FORMATS.map(({ name, title }) => [name, title]));
const ENCODING_NAMES = Object.fromEntries(ENCODINGS.map((name) => [name, name]));

/** By the name of the flag. */
const APPEARANCES: Readonly<Record<string, Appearance>> = {
  'read-from': menu('Format', 'Detect', FORMAT_TITLES),
  sheet: menu('Sheet', 'Detect', {}),
  at: { label: 'Path to records', placeholder: 'such as data.items' },
  encoding: menu('Encoding', 'UTF-8, or as marked', ENCODING_NAMES, 'utf-8'),
  'date-order': menu('Date order', 'Detect', { dmy: 'Day first', mdy: 'Month first' }),
  decimal: menu('Decimal mark', 'Detect', { '.': 'Point (1.5)', ',': 'Comma (1,5)' }),
  locale: { label: 'Locale', placeholder: 'such as de-DE' },
  nulls: {
    label: 'Null words',
    placeholder: 'such as NA, NULL',
    must: 'words with no quote or delimiter, either for all columns (NA, N/A) or each for one (gdp=NA, area=N/A)',
  },
  'no-header': menu('Header', 'The file has one', { true: 'The file has none' }),
  'header-row': { label: 'Header line', placeholder: 'Detect' },
  'skip-rows': { label: 'Skip rows', placeholder: '0, after the header' },
  'skip-footer': { label: 'Skip at end', placeholder: '0' },
  'empty-rows': menu('Empty rows', 'Skip', { keep: 'Are records' }, 'skip'),
  'short-rows': menu('Short rows', 'Reject', { fill: 'Fill with empty cells' }, 'reject'),
  'repeated-headers': menu(
    'Repeated headers',
    'Reject',
    { skip: 'Skip', record: 'Are records' },
    'reject',
  ),
  delimiter: { label: 'Delimiter', placeholder: 'Detect (\\t is a tab)' },
  'no-quote': menu('Quotes', 'Enclose cells', { true: 'Are text' }),
  quote: { label: 'Quote character', placeholder: '"' },
  escape: { label: 'Escape character', placeholder: 'such as \\' },
  comment: { label: 'Comment prefix', placeholder: 'such as #' },
  'no-escape-formulas': menu('Apostrophe before a formula', 'Remove', { true: 'Keep' }),
  'unknown-keys': menu(
    'Unknown columns or keys',
    'Ignore',
    { reject: 'Reject', keep: 'Keep' },
    'strip',
  ),
  lossless: menu('Loss of digits, as in 007', 'Allow', { true: 'Reject' }),
  'max-record-bytes': { label: 'Bytes in a record', placeholder: 'At most 16777216' },
};

const GENERAL_FLAGS = flagsOf({
  [READ_FROM]: { must: oneOf(...SOURCE_FORMATS), argument: 'FORMAT' },
  unknownKeys: { must: oneOf('strip', 'reject', 'keep'), argument: 'POLICY' },
  lossless: { must: FLAG, helpForTrue: 'Reject text that would lose a digit' },
});

/** The options that every format has. */
export const GENERAL_OPTIONS: readonly string[] = GENERAL_FLAGS.map(({ option }) => option);

/** A flag that is not listed above gets a plain control. */
function controlOf(flag: Flag): Control {
  const label = flag.name.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
  const plain = flag.isSwitch ? menu(label, 'Off', { true: 'On' }) : { label };
  return { ...flag, ...(APPEARANCES[flag.name] ?? plain) };
}

const ORDER = Object.keys(APPEARANCES);

/** Every control, in the order of the form. */
export const CONTROLS: readonly Control[] = [...GENERAL_FLAGS, ...INPUT_FLAGS]
  .map(controlOf)
  .sort((one, other) => ORDER.indexOf(one.name) - ORDER.indexOf(other.name));

/** The option's value for a control's text. Invalid text is kept, and the next run explains it. */
export function valueOfText(control: Control, text: string): unknown {
  const { choices, isSwitch, spec } = control;
  const trimmed = choices || spec.argument === 'CHAR' ? text : text.trim();
  if (trimmed === '') return undefined;
  if (choices && !isSwitch) return text;
  const words = (): string[] => trimmed.split(/\s*,\s*/).filter(Boolean);
  try {
    return parseFlag(control, spec.argument === 'WORDS' ? words() : [trimmed]);
  } catch {
    return trimmed;
  }
}

/** A control's text for its option's value. */
export function textOfValue(control: Control, value: unknown): string {
  if (control.isSwitch) return value === !control.isForFalse ? 'true' : '';
  if (value === control.defaultValue) return '';
  if (typeof value === 'string' || typeof value === 'number') {
    return value === '\t' ? '\\t' : String(value);
  }
  if (Array.isArray(value)) {
    return control.spec.argument === 'PATH' ? pathText(value as string[]) : value.join(', ');
  }
  // It is unset, or `false`, which another control shows, or else has a value for each column.
  return Object.entries(value ?? {})
    .flatMap(([column, each]) => [each as unknown].flat().map((one) => `${column}=${String(one)}`))
    .join(', ');
}

/** The label of a menu's entry, or else the text itself. */
export function labelOfText({ choices, defaultValue }: Control, text: string): string {
  return choices?.find(([each]) => each === (text === defaultValue ? '' : text))?.[1] ?? text;
}

/** Whether an option still has the value that an inference has given it. */
export function isAsDetected(detected: Detected, option: string, value: unknown): boolean {
  return detected[option] === JSON.stringify(value);
}
