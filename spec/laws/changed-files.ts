// A file, and the next one from the same source, in which something has changed.
import fc from 'fast-check';
import Fraction from 'fraction.js';

const two = (number) => String(number).padStart(2, '0');

/** For each sort of column: a cell's text and its meaning, by a seed and a notation, and wider cells. */
const SORTS = {
  int: {
    cell: (n) => [`${n}`, n],
    wider: [['01067'], ['+4930'], ['9007199254740993', '9007199254740993'], ['n/a'], ['1e400']],
  },
  decimal: {
    cell: (n, { mark }) => [`${n}${mark}${two(n % 99 || 1)}`, Number(`${n}.${two(n % 99 || 1)}`)],
    wider: [['0_12345678901234567891', '0.12345678901234567891'], ['007'], ['1e-400', '1e-400']],
  },
  money: {
    cell: (n, { mark }) => [
      mark === '.' ? `€1,${two(n % 100)}0.50` : `1.${two(n % 100)}0,50 €`,
      1000.5 + (n % 100) * 10,
    ],
    wider: [['$5'], ['5 kg'], ['0_12345678901234567891', '0.12345678901234567891']],
  },
  day: {
    // The first row shows the order, as nothing could tell a swap otherwise.
    cell(n, { isDayFirst }, row) {
      const [day, month] = [two(row === 0 ? 13 + (n % 15) : 1 + (n % 12)), two(1 + (n % 11))];
      return [`${isDayFirst ? `${day}/${month}` : `${month}/${day}`}/2024`, `2024-${month}-${day}`];
    },
    wider: [['2024-01-31T08:00:00Z'], ['45292'], ['2024-01-31', '2024-01-31']],
  },
  time: {
    cell: (n) => [`2024-01-31T08:${two(n % 60)}:00Z`, `2024-01-31T08:${two(n % 60)}:00.000Z`],
    wider: [['2024-01-31T08:00:00.123456Z'], ['2016-12-31T23:59:60Z'], ['2024-01-31']],
  },
  bool: {
    cell: (_, __, row) => (row % 2 ? ['N', false] : ['Y', true]),
    wider: [['maybe'], ['2'], ['']],
  },
  text: { cell: (n) => [`w${n}`], wider: [['007'], ['1.10']] },
};

const column = fc.record({ sort: fc.constantFrom(...Object.keys(SORTS)), hasEmpty: fc.boolean() });
const seeds = fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 3, maxLength: 6 });

function rowsOf(columns, rowSeeds, notation) {
  return rowSeeds.map((seed, row) =>
    Object.fromEntries(
      columns.map(({ name, sort, hasEmpty }, index) => [
        name,
        hasEmpty && row === 2 ? [''] : SORTS[sort].cell(seed + index, notation, row),
      ]),
    ),
  );
}

function textOf(rows, isCsv, { mark }) {
  if (!isCsv) {
    const filled = (row) =>
      Object.entries(row).flatMap(([name, [text, meaning]]) => {
        const isNumber =
          mark === '.' && /^[1-9]\d*(\.\d+)?$|^0\.\d+$/.test(text) && meaning !== undefined;
        return text ? `"${name}":${isNumber ? text : `"${text}"`}` : [];
      });
    return rows.map((row) => `{${filled(row).join()}}\n`).join('');
  }
  const lines = [
    Object.keys(rows[0]),
    ...rows.map((row) => Object.values(row).map(([text]) => text)),
  ];
  const delimiter = mark === '.' ? ',' : ';';
  return lines
    .map(
      (cells) =>
        `${cells.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter)}\n`,
    )
    .join('');
}

/** `rows` has the cells of the second file, each as its text and any other form in which it may arrive. */
export const changedFiles = fc
  .record({
    isCsv: fc.constantFrom(true, true, false),
    sorts: fc.array(column, { minLength: 1, maxLength: 4 }),
    notation: fc.record({ mark: fc.constantFrom('.', ','), isDayFirst: fc.boolean() }),
    firstSeeds: seeds,
    secondSeeds: seeds,
    change: fc.constantFrom('none', 'rename', 'add', 'drop', 'widen', 'swap mark', 'swap order'),
    choice: fc.nat(1000),
  })
  .map(({ isCsv, sorts, notation, firstSeeds, secondSeeds, change, choice }) => {
    const columns = [
      { name: 'id', sort: 'text' },
      ...sorts.map((each, index) => ({ ...each, name: `c${index}` })),
    ];
    const target = columns[1 + (choice % sorts.length)];
    const later = {
      rename: columns.map((each) => (each === target ? { ...each, name: 'other' } : each)),
      add: [...columns, { ...target, name: 'other' }],
      drop: columns.filter((each) => each !== target),
    };
    const laterNotation = {
      mark: change === 'swap mark' ? { '.': ',', ',': '.' }[notation.mark] : notation.mark,
      isDayFirst: notation.isDayFirst !== (change === 'swap order'),
    };
    const rows = rowsOf(later[change] ?? columns, secondSeeds, laterNotation);
    if (change === 'widen') {
      const { wider } = SORTS[target.sort];
      const [text, meaning] = wider[choice % wider.length];
      rows[1][target.name] = [text.replace('_', notation.mark), meaning];
    }
    return {
      isCsv,
      change,
      first: textOf(rowsOf(columns, firstSeeds, notation), isCsv, notation),
      second: textOf(rows, isCsv, laterNotation),
      rows,
      dropped: change === 'drop' && isCsv ? target.name : undefined,
    };
  });

function isSameNumber(simple, meaning) {
  const isDecimal = (value) => /^\d+(\.\d+)?$/.test(value);
  return isDecimal(simple) && isDecimal(meaning) && new Fraction(`${simple}`).equals(`${meaning}`);
}

/** The names of a row's cells that are not in a simple record, and of its values that are from no cell. */
export function differences(row, simple) {
  const arrives = ([text, meaning], value) =>
    text === ''
      ? value === undefined
      : value === text ||
        (value !== undefined && value === meaning) ||
        isSameNumber(value, meaning);
  return Object.keys({ ...row, ...simple }).filter(
    (name) => !arrives(row[name] ?? [''], simple[name]),
  );
}
