// The form has a control for each of the command's input flags. This says how the page presents them.
import type { Flag } from './library.js';

/** How a control looks. */
interface Control {
  readonly label: string;
  readonly placeholder?: string;
  /** The labels of its values, if it is a menu. `''` leaves the option unset. */
  readonly choices?: readonly (readonly [value: string, label: string])[];
}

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

function menu(label: string, unset: string, choices: Record<string, string>): Control {
  return { label, choices: [['', unset], ...Object.entries(choices)] };
}

const CONTROLS: Readonly<Record<string, Control>> = {
  encoding: menu(
    'Encoding',
    'UTF-8, or as marked',
    Object.fromEntries(ENCODINGS.map((name) => [name, name])),
  ),
  'max-record-bytes': { label: 'Size limit', placeholder: '16777216' },
  at: { label: 'Path to records', placeholder: 'such as data.items' },
  delimiter: { label: 'Delimiter', placeholder: 'Detect (\\t is a tab)' },
  sheet: { label: 'Sheet', placeholder: 'Its name or number' },
  'no-quote': menu('Quotes', 'Enclose cells', { true: 'Are text' }),
  'no-header': menu('Header', 'The file has one', { true: 'The file has none' }),
  nulls: { label: 'Null words', placeholder: 'such as NA, NULL' },
  locale: { label: 'Locale', placeholder: 'such as de-DE' },
  'date-order': menu('Date order', 'Detect', { dmy: 'Day first (dmy)', mdy: 'Month first (mdy)' }),
  decimal: menu('Decimal mark', 'Detect', { '.': 'Point (1.5)', ',': 'Comma (1,5)' }),
  'no-escape-formulas': menu('Formulas', "Remove the ' before one", { true: "Keep the '" }),
  'empty-rows': menu('Empty rows', 'Skip', { keep: 'Are records' }),
  'header-row': { label: 'Header line', placeholder: 'Detect' },
  'repeated-headers': menu('Repeated headers', 'Reject', { skip: 'Skip', record: 'Are records' }),
  'skip-footer': { label: 'Skip at end', placeholder: '0' },
  'short-rows': menu('Short rows', 'Reject', { fill: 'Fill with empty cells' }),
};

/** The control of a flag. One that is not listed above gets a plain control. */
export function controlOf({ name, isForFalse }: Flag): Control {
  const label = name.replaceAll('-', ' ').replace(/^./, (first) => first.toUpperCase());
  return CONTROLS[name] ?? (isForFalse ? menu(label, 'Off', { true: 'On' }) : { label });
}
