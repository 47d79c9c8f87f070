// Random tables, each with its definition and the simple form of its records.
import fc from 'fast-check';
import { bool, date, datetime, int, num, rat, str, structDef } from 'structable';

const DAY = 86_400_000;

/** These days exist in both date systems. */
const day = fc.integer({ min: Date.UTC(1904, 0, 2) / DAY, max: Date.UTC(9999, 11, 31) / DAY });

/** LibreOffice's own format keeps hundredths of a second, and it writes 15 digits of a serial date. */
const time = fc
  .integer({ min: Date.UTC(1904, 0, 2) / 10, max: Date.UTC(2170, 0, 1) / 10 })
  .map((hundredths) => hundredths * 10);

const decimal = fc
  .tuple(fc.integer({ min: -1e15 + 1, max: 1e15 - 1 }), fc.integer({ min: 0, max: 20 }))
  .map(([digits, places]) => Number(`${digits}e-${places}`));

/** LibreOffice would drop a tab. */
const PIECES = ['a', 'Z', '0', '007', '1,5', ' ', '\n', '&', '<', '>', '"', "'", '=', '#N/A'];
const text = fc
  .array(fc.constantFrom(...PIECES, 'é', '東京', '🦊', '\u00a0', '&amp;', ']]>'), { maxLength: 8 })
  .map((pieces) => pieces.join(''))
  .filter((joined) => joined.trim() !== '');

const iso = (milliseconds) => new Date(milliseconds).toISOString();

/** By type of column: its field, the simple forms of its values, and the number formats of its cells. */
const TYPES = {
  int: [int, fc.integer({ min: -1e15 + 1, max: 1e15 - 1 }), ['General', '0', '#,##0']],
  num: [num, decimal, ['General', '0.00', '0%', '0.00E+00']],
  rat: [rat, decimal, ['General', '#,##0.00 "d"']],
  code: [str, fc.nat(99_999).map((code) => String(code).padStart(5, '0')), ['00000']],
  str: [str, text, ['General', '@']],
  bool: [bool, fc.boolean(), ['General']],
  date: [date, day.map((days) => iso(days * DAY).slice(0, 10)), ['yyyy-mm-dd', 'd mmm yy']],
  datetime: [datetime, time.map(iso), ['yyyy-mm-dd hh:mm:ss', 'm/d/yy h:mm AM/PM']],
};

const column = fc
  .constantFrom(...Object.keys(TYPES))
  .chain((type) => fc.constantFrom(...TYPES[type][2]).map((format) => ({ type, format })));

/** A table whose first column numbers its rows, so that none is empty. */
export const table = fc.array(column, { minLength: 1, maxLength: 8 }).chain((others) => {
  const row = fc.tuple(...others.map(({ type }) => fc.option(TYPES[type][1], { freq: 6 })));
  const columns = [{ type: 'int', format: 'General' }, ...others];
  return fc.array(row, { maxLength: 30, size: 'max' }).map((rows) => ({
    columns: columns.map((each, index) => ({ ...each, name: `${each.type} ${index}` })),
    rows: rows.map((cells, index) => [index, ...cells]),
  }));
});

/** The definition of a table. */
export function definitionOf({ columns }) {
  return structDef(...columns.map(({ type, name }) => TYPES[type][0](name, { maybe: true })));
}

/** The simple forms of a table's records. */
export function recordsOf({ columns, rows }) {
  return rows.map((cells) => Object.fromEntries(columns.map(({ name }, at) => [name, cells[at]])));
}
