// Tables of numbers and dates whose evidence for a notation comes late, or is contradicted later.
// The scanner looks ahead at such rows to end the sample early, which must not show in any result.
import type { Random } from '../random.js';
import { utf8Of } from './bytes.js';

const NUMBERS = {
  kinds: ['int', 'num', 'num', 'rat', 'bigint', 'checked', 'fixed'],
  undecided: ['', '7', '1.234', '2.000', '1,234', '1e3', 'NA'],
  decisive: ['1.5', '.5', '1,5', '1,234.5', '1.234,5', '1,234,567', '1.234.567', '9,10 €'],
};
const DAYS = {
  kinds: ['date', 'recent', 'accepting'],
  undecided: ['', '02/03/2024', '3.2.2024', '12/12/2024', '2024-02-03', 'NA'],
  decisive: ['31/01/2024', '1/31/2024', '31.01.2024', '01.31.2024', '3 Feb 2024', '2024/2/3'],
};

/** A table like those of `messyTable`. If it is long, its last rows show what was detected. */
export function shiftingTable(random: Random) {
  const columns = random.some(1, 4, () => {
    const { kinds, undecided, decisive } = random.pick([NUMBERS, NUMBERS, DAYS]);
    const own = [...random.some(1, 2, () => random.pick(undecided)), random.pick(decisive)];
    return { kind: random.pick(kinds), own, all: [...undecided, ...decisive] };
  });
  const delimiter = random.pick([',', ',', ';', '\t']);
  const line = (cells: string[]) =>
    cells.map((cell) => (cell.includes(delimiter) ? `"${cell}"` : cell)).join(delimiter);
  const cells = columns.map(({ own }) => own[0]);
  const phases = random.some(1, 6, () => {
    const index = random.below(columns.length);
    cells[index] = random.pick(random.oneIn(6) ? columns[index].all : columns[index].own);
    return (
      `${line(cells)}\n`.repeat(random.pick([1, 1, 3, 25, 25])) + random.pick(['', '', '', '\n'])
    );
  });
  const rest = `${line(cells)}\n`.repeat(random.oneIn(2) ? 1000 : 0);
  const probes = random.some(0, rest ? 8 : 0, () =>
    line(columns.map(({ all }) => random.pick(all))),
  );
  const names = columns.map((_, index) => `c${index}`);
  const rarely = (...values) => (random.oneIn(5) ? random.pick(values) : undefined);
  return {
    // The last column may be unknown.
    fields: columns
      .map(({ kind }, index) => ({ name: names[index], kind, presence: 'optional' }))
      .slice(0, columns.length > 1 && random.oneIn(4) ? -1 : undefined),
    options: {
      delimiter,
      locale: rarely('de-DE', 'en-US'),
      decimal: rarely('.', ',', undefined),
      dateOrder: rarely('dmy', undefined),
      nulls: rarely(['NA']),
    },
    file: utf8Of(`${line(names)}\n${phases.join('')}${rest}${probes.join('\n')}`),
  };
}
