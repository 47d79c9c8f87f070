// Tables of usual cells with a few odd ones, for any mix of kinds and options. Some are long enough
// to pass the sample.
import * as s from 'structable';
import { asFixed, datePattern, email, numberLocale } from 'structable/formats';
import type { Random } from '../random.js';
import { utf8Of } from './bytes.js';
import { dialectOf } from './dialects.js';

const NUMBERS = [
  ['1', '-20', '007', '123456789012345'],
  ['1.5', '-0.25', '3', '1.234', '0.1234567890123456789'],
  ['1,5', '-0,25', '1.234,5', '7', '1,234'],
  ['1,234.5', '12,345,678', '999.99', '1,000'],
];
const DAYS = [
  ['2024-01-31', '2024/2/3', '0001-01-01'],
  ['31.01.2024', '3.2.2024'],
  ['1/31/2024', '02/03/2024', '12/12/2024'],
  ['31 Jan 2024', 'Feb 3, 2024'],
];
const CLOCKS = [
  'T08:15:23Z',
  ' 8:15',
  ' 12:05 AM',
  ' 23:59:59.1234+05:30',
  'T00:00:00-01',
  ' 1:00 PM',
];
const TIMES = DAYS.map((days) => days.flatMap((day) => CLOCKS.map((clock) => day + clock)));
const TEXTS = [
  ['Ann', 'a b', 'Zoë', 'x,y', 'a;b', '5" disk', 'two\nlines', 'C:\\a', "'=1", 'a'.repeat(150)],
];

const ODD_CELLS = [
  ...[
    '',
    ' ',
    'NA',
    '-999',
    '-',
    '-0',
    '-0.0',
    '1.',
    '.5',
    '-.5',
    ',5',
    '.',
    '1e3',
    '1.2E+15',
    '0,123',
    '1,23,456',
    '9'.repeat(16),
  ],
  ...[
    '31/01/2024',
    '30.02.2024',
    '2024-13-01',
    '2024-01-311',
    '2024-01-31 24:00',
    '2024-01-31 0:00',
    '13:00 PM',
  ],
  ...[
    'c0',
    'C1',
    '#',
    ';',
    '\u00a0',
    ' a ',
    '="007"',
    'a\\"',
    '\0',
    'TRUE',
    'no',
    'true1',
    '{1,2}',
    '$5',
  ],
];

const dollars = numberLocale('en-US', { currency: 'USD' });

/** Each is a factory, its own options, and the ways to write its cells. */
const KINDS = {
  int: [s.int, {}, NUMBERS],
  small: [s.int, { min: 0, max: 500 }, NUMBERS],
  num: [s.num, {}, NUMBERS],
  rat: [s.rat, { min: -1 }, NUMBERS],
  bigint: [s.bigint, {}, NUMBERS],
  fixed: [s.rat, { format: asFixed(2) }, NUMBERS],
  money: [s.rat, { format: dollars, max: 2000 }, [['$1,234.50', '-$5.00', '($1)', '12']]],
  checked: [s.num, { check: (value) => value !== 1.5 }, NUMBERS],
  exact: [s.int, { exact: true }, NUMBERS],
  date: [s.date, {}, DAYS],
  recent: [s.date, { min: '2024-02-01' }, DAYS],
  accepting: [s.date, { accept: [datePattern('MM/dd/yyyy')] }, DAYS],
  datetime: [s.datetime, {}, TIMES],
  str: [s.str, {}, TEXTS],
  short: [s.str, { maxLength: 5, trim: true }, TEXTS],
  filled: [s.str, { blank: 'absent' }, TEXTS],
  email: [s.str, { format: email }, [['a@example.com']]],
  bool: [s.bool, {}, [['true', 'false', '0', 'True', 'yes']]],
  choice: [
    (name, options) => s.choice(name, ['a', 'long word', 'NA'], options),
    {},
    [['a', 'long word']],
  ],
  list: [(name, options) => s.list(name, s.int(), options), {}, [['[1]', '{2,3}']]],
};

function fieldOf({ kind, name, presence }) {
  const [factory, own, [[cell]]] = KINDS[kind];
  const usual = s.conform(factory('a', own), kind === 'list' ? [] : cell).unwrapOr(undefined);
  const options = presence === 'default' ? { default: usual } : presence && { [presence]: true };
  return factory(name, { ...own, ...options });
}

/** The definition of such a table. Its last fields may be in a nested struct. */
export function messyDefinition({ fields, nested }) {
  const all = fields.map(fieldOf);
  if (!nested) return s.structDef(...all);
  const inner = s.structDef(...all.slice(nested.from));
  return s.structDef(...all.slice(0, nested.from), s.nested('n', inner, nested.options));
}

function optionsOf(random: Random) {
  const rarely = (...values) => (random.oneIn(6) ? random.pick(values) : undefined);
  return {
    ...dialectOf(random),
    locale: rarely('de-DE', 'en-US', 'fr-FR', 'en-IN', 'ja'),
    decimal: rarely('.', ','),
    dateOrder: rarely('dmy', 'mdy'),
    nulls: rarely(['NA'], ['-999']),
    shortRows: rarely('fill'),
    skipRows: rarely(1),
    skipFooter: rarely(1, 2),
    unknownKeys: rarely('keep', 'reject'),
    coerce: rarely(false, true, true),
    defaults: rarely(false),
    maxRecordBytes: rarely(60, 200),
  };
}

function rowWriter(random: Random, { delimiter, quote = '"', escape = quote }) {
  const quotesAll = random.oneIn(4);
  return (cells: string[]) =>
    cells
      .map((cell) => {
        const needsQuotes =
          quotesAll || [delimiter, quote, '\n'].some((mark) => cell.includes(mark));
        return quote && needsQuotes ? quote + cell.replaceAll(quote, escape + quote) + quote : cell;
      })
      .join(delimiter);
}

/** A table's fields, its options and its text. */
export function messyTable(random: Random) {
  const fields = random.some(1, 5, (index) => ({
    name: `c${index}`,
    kind: random.pick(Object.keys(KINDS)),
    presence: random.pick([undefined, undefined, 'optional', 'maybe', 'default']),
  }));
  const nested = random.oneIn(4) && {
    from: random.below(fields.length),
    options: random.pick([{}, { optional: true }, { maybe: true }]),
  };
  const options = optionsOf(random);
  const known = fields.map(({ name, kind }, index) => ({
    name: nested && index >= nested.from ? `n.${name}` : name,
    cells: random.pick<string[]>(KINDS[kind][2]),
  }));
  const unknown = () => ({
    name: random.pick(['other', '']),
    cells: random.pick([...NUMBERS, ...TEXTS, ['']]),
  });
  const columns = random.shuffled([
    ...known.slice(Number(random.oneIn(8))),
    ...(random.oneIn(3) ? [unknown()] : []),
  ]);

  const write = rowWriter(random, options);
  const header = write(columns.map(({ name }) => name));
  const usual = () => columns.map(({ cells }) => random.pick(cells));
  const odd = () => {
    const cells = usual().map((cell) => (random.oneIn(2) ? random.pick(ODD_CELLS) : cell));
    return random.pick([
      ...Array(4).fill(write(cells)),
      cells.join(options.delimiter),
      write(cells.slice(0, -1)),
      write(usual()) + options.delimiter,
      write(cells.map(() => '')),
      header,
    ]);
  };
  const pool = random.some(6, 6, () => write(usual()));
  const bulk = random.oneIn(4) ? random.some(990, 1010, () => random.pick(pool)) : [];
  const some = () => random.some(0, 6, () => (random.oneIn(2) ? odd() : write(usual())));
  const rows = [...(random.oneIn(2) ? some() : []), ...bulk, ...some(), ...some()];
  const lineEnd = random.pick(['\n', '\r\n', '\r']);
  return {
    fields,
    nested,
    options,
    file: utf8Of([header, ...rows].join(lineEnd) + random.pick(['', lineEnd])),
  };
}
