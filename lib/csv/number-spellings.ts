import {
  LOOK_ALIKES,
  marksOf,
  numberFormatOf,
  toPlain,
  type Marks,
} from '../formats/number-marks.js';
import { ColumnSpelling, INTEGER, type Spelling } from './spelling.js';

/** A number whose dot may be its decimal mark, or mark thousands. */
export const MAY_BE_GROUPED = /^-?[1-9]\d{0,2}\.\d{3}$/;

const EXPONENT = /e[+-]?\d+$/i;

function spellingOf(marks: Marks): Spelling {
  const { decimal } = marks;
  const ungrouped = { ...marks, groups: '' };
  // One sort of mark a number: in `1.234 567` the space groups decimals.
  const groupings = [marks.groups, ...LOOK_ALIKES].map((groups) => ({ ...marks, groups }));
  const simple = new RegExp(String.raw`^-?\d+[${decimal}]\d+$`);
  return {
    name: `a decimal ${decimal === ',' ? 'comma' : 'point'}`,
    read(cell) {
      if (INTEGER.test(cell)) return cell;
      if (simple.test(cell)) return decimal === '.' ? cell : cell.replace(decimal, '.');
      const exponent = EXPONENT.exec(cell);
      if (exponent) return toPlain(cell.slice(0, exponent.index), ungrouped)?.concat(exponent[0]);
      const grouping = groupings.find(({ groups }) =>
        Array.from(groups).some((mark) => cell.includes(mark)),
      );
      return toPlain(cell, grouping ?? ungrouped);
    },
  };
}

const POINT = /* @__PURE__ */ spellingOf({ decimal: '.', groups: ',', groupSize: 3 });
const COMMA = /* @__PURE__ */ spellingOf({ decimal: ',', groups: '.', groupSize: 3 });

/** Where nothing speaks of a decimal comma a dot is the decimal mark, but `1,234` is still open. */
const COMMA_WHERE_SHOWN: Spelling = {
  name: COMMA.name,
  read: (cell) => (MAY_BE_GROUPED.test(cell) ? undefined : COMMA.read(cell)),
};

/** Is this a number or an amount that only a writer of decimal commas would write? */
export function showsDecimalComma(cell: string): boolean {
  const bare = cell.replace(/[\p{Sc}%]/u, '').trim();
  return COMMA.read(bare) !== undefined && POINT.read(bare) === undefined;
}

/** Among integers, `2.500` shows that `1.000` may be a thousand. */
export function showThousandsDots(integers: readonly string[]): boolean {
  const dotted = integers.filter((cell) => MAY_BE_GROUPED.test(cell));
  return new Set(dotted.map((cell) => cell.endsWith('.000'))).size === 2;
}

/** A locale's decimal mark. */
export function decimalMarkOf(locale: string): string {
  return marksOf(numberFormatOf(locale)).decimal;
}

/** The spelling of a column of numbers, by a sample of its cells. */
export function numbersLike(sample: readonly string[], commaIsLikely: boolean): ColumnSpelling {
  return new ColumnSpelling([POINT, commaIsLikely ? COMMA : COMMA_WHERE_SHOWN], sample);
}

/** The spelling of a locale's numbers. */
export function numbersOf(locale: string): ColumnSpelling {
  return new ColumnSpelling([spellingOf(marksOf(numberFormatOf(locale)))], [], {
    foreign: [POINT, COMMA],
  });
}
