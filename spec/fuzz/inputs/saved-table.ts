// Known values, saved as CSV in any of the ways that people do.
import type { Random } from '../random.js';
import { columnOf } from './table-columns.js';

const NAMES = ['order_id', 'unit_price', 'größe', 'ship_date', 'note', 'qty'];
const TITLES = ['Report for 2024', '', 'Sales; by region, final', '"Made by ""us"""', ',,', 'a|b'];

const ENCODINGS = {
  'utf-8': (text: string) => Buffer.from(text),
  'utf-8 with a mark': (text: string) => Buffer.from(`\ufeff${text}`),
  'utf-16le': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'utf-16be': (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'windows-1252': (text: string) => Buffer.from(text, 'latin1'),
};

function respelt(random: Random, name: string): string {
  const spaced = name.replace('_', random.pick(['_', ' ', '-', '.', '']));
  const capital = spaced[0].toUpperCase() + spaced.slice(1);
  return random.pick([name, spaced, capital, spaced.replace(/[a-zö]/g, (c) => c.toUpperCase())]);
}

/** The column of a `maybe` field, with some cells empty. */
function withGaps(random: Random, column) {
  const gaps = column.cells.map(() => random.oneIn(3));
  // The cell that shows a spelling must stay, and in quotes an empty cell is empty text.
  if (column.hasDotGroups || column.kind === 'str') return column;
  const without = (items, gap) => items.map((item, row) => (gaps[row] ? gap : item));
  const [cells, values] = [without(column.cells, ''), without(column.values, null)];
  return { ...column, maybe: true, cells, values };
}

function rowWriter(random: Random, delimiter: string) {
  const quotesAll = random.oneIn(5);
  const padding = random.pick(['', '', '', ' ']);
  const written = (cell: string) => {
    const needsQuotes = cell.includes(delimiter) || /["\r\n]/.test(cell) || cell !== cell.trim();
    return quotesAll || needsQuotes ? `"${cell.replaceAll('"', '""')}"` : cell;
  };
  return (cells: string[]) => cells.map(written).join(delimiter + padding);
}

/** A file, its fields, the options that it needs, and the simple records that it holds. */
export function savedTable(random: Random) {
  const delimiter = random.pick(',;\t|');
  const style = random.pick(['en-US', 'en-GB', 'de-DE']);
  const locale = random.oneIn(4) ? style : undefined;
  const height = 1 + random.below(random.pick([2, 8]));
  const names = random.shuffled(NAMES).slice(random.below(NAMES.length));
  // A file of one column shows no delimiter.
  const shown = names.length > 1 ? delimiter : '';
  const named = (name: string) => ({ name, ...columnOf(random, height, shown, { locale, style }) });
  const columns = names.map((name, index) =>
    index > 0 && random.oneIn(4) ? withGaps(random, named(name)) : named(name),
  );

  const saved = random.shuffled(random.oneIn(4) ? [...columns, named('unknown')] : columns);
  const writeRow = rowWriter(random, delimiter);
  const rows = random.some(height, height, (row) => writeRow(saved.map(({ cells }) => cells[row])));
  const lines = [
    ...(random.oneIn(10) ? [`sep=${delimiter}`] : []),
    ...(random.oneIn(3) ? random.some(1, 3, () => random.pick(TITLES)) : []),
    writeRow(saved.map(({ name }) => respelt(random, name))),
    ...rows.flatMap((row) => (random.oneIn(10) ? [random.pick(['', delimiter]), row] : [row])),
  ];
  const lineEnd = random.pick(['\n', '\r\n', '\r']);
  const text = lines.join(lineEnd) + random.pick(['', lineEnd]);
  const chosen = random.pick(Object.keys(ENCODINGS));
  const encoding = chosen === 'windows-1252' && /[\u0100-\uffff]/.test(text) ? 'utf-8' : chosen;
  return {
    fields: columns.map(({ name, kind, maybe }) => ({ name, kind, maybe })),
    file: ENCODINGS[encoding](text).toString('latin1'),
    options: { locale, encoding: encoding === 'windows-1252' ? encoding : undefined },
    records: random.some(height, height, (row) =>
      Object.fromEntries(columns.map(({ name, values }) => [name, values[row]])),
    ),
  };
}
