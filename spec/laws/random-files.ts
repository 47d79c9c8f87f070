// Files of random records, with what each value in them means.
import fc from 'fast-check';
import Fraction from 'fraction.js';

/** A scalar. `meaning` is its other simple form, if it may be read as more than text. */
export class Leaf {
  constructor(
    readonly text,
    readonly isString = true,
    readonly meaning = text,
  ) {}
}

const HOSTILE = [
  ...['', ' ', '__proto__', 'constructor', 'toString', 'default', '2019', '7', 'a.b', 'a.c'],
  ...['user_id', 'userId', 'User ID', 'first_name', 'type', 'ö', '名前', '\u2028', '\u202e'],
  ...["'); throw 1; //", '${1}`', '*/', '\\', 'a\nb', '"', '@ts-nocheck', 'N/A', 'true', '=1+1'],
];
const text = fc.oneof(fc.constantFrom(...HOSTILE), fc.stringMatching(/^[a-z][a-z _-]{0,6}[a-z]$/));
const key = fc.oneof(text, fc.constantFrom('id', 'name', 'price', 'items', 'Date', 'coordinates'));

const integer = fc.oneof(fc.bigInt(-20n, 2000n), fc.bigInt(-(10n ** 7n), 10n ** 7n));
const digits = (most) => fc.stringMatching(new RegExp(`^\\d{0,${most}}[1-9]$`));
const decimal = (most) => fc.tuple(integer, digits(most)).map((parts) => parts.join('.'));
const instant = fc.integer({ min: 0, max: 2e9 }).map((seconds) => new Date(seconds * 1000));

/** The sorts of scalar in a file from one country. */
function leavesOf({ locale, currency, order, isCsv }) {
  const inLocale = (options, scale) => {
    const { format } = new Intl.NumberFormat(locale, { maximumFractionDigits: 20, ...options });
    return integer.map(
      (units) => new Leaf(format(Number(units) / scale), true, `${units}/${scale}`),
    );
  };
  const { format: inWords } = new Intl.DateTimeFormat('en-US', {
    dateStyle: 'long',
    timeZone: 'UTC',
  });
  const number = (plain) =>
    new Leaf(
      isCsv && locale === 'de-DE' ? `${plain}`.replace('.', ',') : `${plain}`,
      false,
      `${plain}`,
    );
  const day = (write) =>
    instant.map((date) => {
      const iso = date.toISOString().slice(0, 10);
      return new Leaf(write(...iso.split('-'), date), true, iso);
    });
  const time = (write) =>
    instant.map((date) => new Leaf(write(date.toISOString()), true, date.toISOString()));
  return [
    // In CSV, blank text is an empty cell.
    text.filter((each) => !isCsv || each.trim() !== '').map((each) => new Leaf(each)),
    fc.constantFrom('red', 'green').map((each) => new Leaf(each)),
    digits(3).map((each) => new Leaf(`00${each}`)),
    fc.boolean().map((each) => new Leaf(`${each}`, false)),
    integer.map(number),
    fc.bigInt(-(10n ** 25n), 10n ** 25n).map(number),
    decimal(3).map(number),
    decimal(25).map(number),
    inLocale({}, 1),
    inLocale({ style: 'currency', currency }, 100),
    inLocale({ style: 'percent' }, 1000),
    day((y, m, d) => `${y}-${m}-${d}`),
    day((y, m, d) => (order === 'dmy' ? `${d}.${m}.${y}` : `${m}/${d}/${y}`)),
    day((y, m, d, date) => inWords(date)),
    time((iso) => iso),
    time((iso) => iso.slice(0, 19).replace('T', ' ')),
    instant.map((date) => new Leaf(date.toISOString().replace('Z', '123Z'))),
  ];
}

const COUNTRIES = [
  { locale: 'en-US', currency: 'USD', order: 'mdy', delimiters: [',', '\t', '|'] },
  { locale: 'de-DE', currency: 'EUR', order: 'dmy', delimiters: [';'] },
].map((country) => ({
  ...country,
  strings: leavesOf(country),
  cells: leavesOf({ ...country, isCsv: true }),
}));

const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 5 }, rare);
const many = (record) => fc.array(record, { minLength: 1, maxLength: 25, size: 'max' });
const mapOf = (entries) => fc.tuple(...entries).map((each) => new Map(each.filter(Boolean)));

/** Gives arbitraries, each for the values at one place. An object is a `Map`. */
function placesOf(leaves) {
  return fc.letrec((tie) => {
    const some = (least, most) => fc.array(tie('place'), { minLength: least, maxLength: most });
    const entries = fc
      .uniqueArray(fc.tuple(key, tie('place'), fc.boolean()), {
        selector: ([name]) => name,
        maxLength: 5,
      })
      .map((members) =>
        members.map(([name, value, isOptional]) => {
          const entry = fc.tuple(fc.constant(name), value);
          return isOptional ? fc.option(entry) : entry;
        }),
      );
    const tagged = (branch, index) =>
      mapOf([
        ...branch,
        fc.constant(['type', new Leaf(['click', 'key down', 'constructor'][index])]),
      ]);
    return {
      struct: entries.map(mapOf),
      tagged: fc
        .array(entries, { minLength: 2, maxLength: 3 })
        .map((each) => fc.oneof(...each.map(tagged))),
      place: fc.oneof(
        { maxDepth: 3 },
        { arbitrary: fc.constantFrom(...leaves), weight: 8 },
        tie('place').map((value) => fc.option(value)),
        tie('place').map((item) => fc.array(item, { maxLength: 3 })),
        some(2, 3).map((items) => fc.tuple(...items)),
        some(2, 3).map((members) => fc.oneof(...members)),
        tie('place').map((value) =>
          fc
            .array(fc.tuple(fc.nat().map(String), value), { maxLength: 3 })
            .map((each) => new Map(each)),
        ),
        tie('struct'),
        tie('tagged'),
      ),
    };
  });
}

function jsonOf(value) {
  if (value instanceof Leaf) return value.isString ? JSON.stringify(value.text) : value.text;
  if (Array.isArray(value)) return `[${value.map(jsonOf)}]`;
  if (value === null) return 'null';
  return `{${[...value].map(([name, each]) => `${JSON.stringify(name)}:${jsonOf(each)}`)}}`;
}

const LAYOUTS = {
  ndjson: (texts) => texts.join('\n'),
  json: (texts) => `[${texts.join(',\n')}]`,
  'json-seq': (texts) => texts.map((each) => `\x1e${each}\n`).join(''),
};

/** Records as JSON of any layout. */
export const jsonFile = fc
  .tuple(fc.constantFrom(...COUNTRIES), fc.constantFrom(...Object.keys(LAYOUTS)))
  .chain(([country, from]) => {
    const { struct, tagged, place } = placesOf(country.strings);
    return fc
      .oneof(struct, struct, tagged, place)
      .chain(many)
      .map((records) => ({ from, records, file: LAYOUTS[from](records.map(jsonOf)) }));
  });

function cellOf(each) {
  return /^[\w.:/$%+-]+$/.test(each) ? each : `"${each.replaceAll('"', '""')}"`;
}

/** Records as CSV. The first column is a counter, so that no row is empty. */
export const csvFile = fc.constantFrom(...COUNTRIES).chain((country) => {
  const leaf = fc.constantFrom(...country.cells);
  const column = fc.oneof(
    leaf,
    leaf.map((each) => fc.option(each)),
    fc.tuple(leaf, leaf).map((pair) => mostly(...pair)),
  );
  const columns = fc.uniqueArray(
    fc.tuple(
      key.filter((name) => name.trim() !== '' && name[0] !== '='),
      column,
    ),
    {
      selector: ([name]) => name,
      minLength: 1,
      maxLength: 6,
    },
  );
  return fc.tuple(columns, fc.constantFrom(...country.delimiters)).chain(([pairs, delimiter]) =>
    many(fc.tuple(...pairs.map(([, cell]) => cell))).map((cells) => {
      const names = ['row#', ...pairs.map(([name]) => name)];
      const rows = cells.map((row, index) => [new Leaf(`${index}`), ...row]);
      const lines = [
        names.map(cellOf),
        ...rows.map((row) => row.map((each) => (each ? cellOf(each.text) : ''))),
      ];
      return {
        from: 'csv',
        records: rows.map(
          (row) =>
            new Map(names.map((name, index) => [name, row[index]]).filter(([, each]) => each)),
        ),
        file: lines.map((line) => line.join(delimiter)).join('\n'),
      };
    }),
  );
});

/** The number that a simple value or a meaning stands for. */
function numberIn(value) {
  const written = `${value}`;
  const plain = /\s[€%]$|\.\d{3}\./.test(written)
    ? written.replaceAll('.', '').replace(',', '.')
    : written;
  const bare = plain.replace(/[$€%,\s]/g, '');
  if (!/^-?\d+(\.\d+|\/\d+)?$/.test(bare)) return undefined;
  return new Fraction(bare).div(written.endsWith('%') ? 100 : 1);
}

/** Does a simple value say what the generated one meant? */
export function means(simple, original) {
  if (original instanceof Leaf) {
    const { text: written, isString, meaning } = original;
    if (simple === written || (!isString && `${simple}` === written)) return true;
    const [got, meant] = [simple, meaning].map(numberIn);
    if (got && meant && !written.startsWith('00')) return got.equals(meant);
    return typeof simple === 'string' && simple.replace(/(:\d\d)Z/, '$1.000Z') === meaning;
  }
  if (original === null || simple === null || typeof simple !== 'object') {
    return simple === original;
  }
  const parts = [...original.entries()];
  return (
    Array.isArray(simple) === Array.isArray(original) &&
    Object.keys(simple).length === parts.length &&
    parts.every(([name, part]) => Object.hasOwn(simple, name) && means(simple[name], part))
  );
}
