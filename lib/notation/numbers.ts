// The notations of plain numbers: a decimal point or comma, and separators between thousands.
import { hintOf, onField, option, optionAs } from '../errors/hint.js';
import { remembering } from '../values/remembering.js';
import { ColumnNotation, type Notation, type NotationSettings } from './column-notation.js';
import {
  fastReader,
  LONGEST_GROUPED,
  LOOK_ALIKES,
  separatorsOf,
  numberFormatOf,
  toPlain,
  type Separators,
} from './number-separators.js';

/** A number whose dot may be a decimal point or a thousands separator. */
export const MAY_BE_GROUPED = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** A number or an amount whose only mark may be a decimal mark or a thousands separator. It captures the mark. */
export const AMBIGUOUS_MARK = /^\D*[1-9]\d{0,2}([.,])\d{3}\D*$/;

const GIVE_DECIMAL = hintOf`use ${option('decimal', '.', ',')}, or ${optionAs('a locale', 'locale')}${onField(', or give the field a format')}`;

const EXPONENT = /e[+-]?\d+$/i;

/**
 * Packs the decimal mark into the low byte, and a dot or comma thousands separator into the next.
 */
function packedMarks(decimal: string, group: string): number {
  return decimal.charCodeAt(0) | (group === '.' || group === ',' ? group.charCodeAt(0) << 8 : 0);
}

function notationOf(marks: Separators): Notation {
  const { decimal } = marks;
  const ungrouped = { ...marks, groups: '' };
  // A number has only one type of group separator: in `1.234 567` the space groups decimals.
  const groupings = [marks.groups, ...LOOK_ALIKES].map((groups) => ({ ...marks, groups }));
  const readFast = fastReader(marks);
  // This rules out most numbers that have the other decimal mark, at once.
  const endsInOtherFraction = decimal === ',' ? /\.(?!\d{3}$)\d+$/ : /,(?!\d{3}$)\d+$/;
  return {
    name: `a decimal ${decimal === ',' ? 'comma' : 'point'}`,
    optionValue: decimal,
    fastPath: packedMarks(decimal, marks.groupSize === 3 ? marks.groups : ''),
    read(cell) {
      const plain = readFast(cell);
      if (plain !== undefined || endsInOtherFraction.test(cell)) return plain;
      const exponent = EXPONENT.exec(cell);
      if (exponent) return toPlain(cell.slice(0, exponent.index), ungrouped)?.concat(exponent[0]);
      const grouping = groupings.find(({ groups }) =>
        Array.from(groups).some((mark) => cell.includes(mark)),
      );
      return toPlain(cell, grouping ?? ungrouped);
    },
  };
}

const POINT = /* @__PURE__ */ notationOf({ decimal: '.', groups: ',', groupSize: 3 });
const COMMA = /* @__PURE__ */ notationOf({ decimal: ',', groups: '.', groupSize: 3 });

/**
 * Without evidence of a decimal comma, a dot is the decimal mark, but `1,234` is still ambiguous.
 */
const COMMA_WHERE_SHOWN: Notation = {
  ...COMMA,
  fastPath: packedMarks(',', ''),
  read: (cell) => (MAY_BE_GROUPED.test(cell) ? undefined : COMMA.read(cell)),
};

/** The notation of a locale. It is cached, as `Intl` is slow. */
const notationIn = /* @__PURE__ */ remembering((locale: string) =>
  notationOf(separatorsOf(numberFormatOf(locale))),
);

/** The two ways to write a number. */
export const DECIMAL_NOTATIONS: readonly Notation[] = [POINT, COMMA];

/** An amount without its unit and its sign. */
export function bareNumber(amount: string): string {
  return amount.replace(/[\p{Sc}%()-]|\b[A-Z]{3}\b|[DC]R$/gu, '').trim();
}

/** The decimal mark that a number or an amount must have, if only one fits it. */
function markIn(cell: string): string | undefined {
  if (cell.length > LONGEST_GROUPED) return undefined;
  const bare = bareNumber(cell);
  const [one, other] = DECIMAL_NOTATIONS.filter(({ read }) => read(bare) !== undefined);
  return other ? undefined : one?.optionValue;
}

/** Whether this number or amount can only be read with a decimal comma. */
export function showsDecimalComma(cell: string): boolean {
  return /,|\.\d+\./.test(cell) && markIn(cell) === ',';
}

/** The decimal mark of the first of these numbers or amounts that shows one. */
export function markShownBy(cells: readonly string[]): string | undefined {
  const evidence = cells.find((cell) => /[.,]/.test(cell) && markIn(cell));
  return evidence && markIn(evidence);
}

/**
 * In an integer column, a value such as `2.500` suggests that the dot in `1.000` separates
 * thousands.
 */
export function showsThousandsDots(integers: readonly string[]): boolean {
  const dotted = integers.filter((cell) => MAY_BE_GROUPED.test(cell));
  return new Set(dotted.map((cell) => cell.endsWith('.000'))).size === 2;
}

/** The decimal mark set by the options, if any. */
export function decimalMarkOf({ decimal, locale }: NotationSettings): string | undefined {
  return decimal ?? (locale && notationIn(locale).optionValue);
}

/** The notation of a column of numbers, by a sample of its cells. */
export function detectNumbers(sample: readonly string[], commaIsLikely: boolean): ColumnNotation {
  return new ColumnNotation([POINT, commaIsLikely ? COMMA : COMMA_WHERE_SHOWN], sample, {
    hint: GIVE_DECIMAL,
  });
}

/** The notation of numbers set by the options, if any. */
export function givenNumbers({ decimal, locale }: NotationSettings): ColumnNotation | undefined {
  const own = locale === undefined ? undefined : notationIn(locale);
  const notation = !decimal || decimal === own?.optionValue ? own : decimal === '.' ? POINT : COMMA;
  return notation && new ColumnNotation([notation], [], { rejected: DECIMAL_NOTATIONS });
}
