// Converts a value, as a workbook stores it, to a cell.
import { shorten } from '../../errors/preview.js';
import { INTEGER } from '../../notation/column-notation.js';
import { lostDigits } from '../../table/cells/cell-hints.js';
import { EMPTY_CELL, textCell, type Cell } from '../../table/row.js';
import { isInRange } from '../../values/calendar.js';
import { DASH, ZERO } from '../../values/char-codes.js';
import { isDecimalText, parseDecimal, readableText } from '../../values/decimal.js';
import { readTimestamp } from '../../values/iso-text.js';
import { MOST_DIGITS, shortDecimal, shortInteger } from '../../values/short-decimal.js';
import { copyString, replaceMatches } from '../../values/strings.js';
import { damaged } from '../workbook-errors.js';
import type { NumberFormat } from './number-format.js';
import { serialDateCell, type DateSystem } from './serial-dates.js';
import {
  BooleanCell,
  DateCell,
  NumberCell,
  PaddedCell,
  RoundedCell,
  TimeCell,
  UnreadableCell,
} from './cell-types.js';

/** A cell as a sheet stores it. It is a class, as V8 would learn to allocate a literal in the old generation. */
export class StoredCell {
  constructor(
    /** From 0. */
    readonly column: number,
    /** Such as `n` for a number, or `s` for the index of a shared string. */
    readonly type: string,
    /** The index of its style. */
    readonly style: number,
    readonly value: string | undefined,
    /** Set if it has a formula. It is the range of an array formula, and otherwise empty. */
    readonly formulaRange: string | undefined,
  ) {}
}

/** What the meaning of a stored cell depends on. */
export interface CellLookups {
  /** The number format of each style. */
  readonly formats: readonly NumberFormat[];
  readonly sharedString: (index: number) => Cell | undefined;
  readonly dateSystem: DateSystem;
  /** The workbook asks to be calculated when it is opened, so its writer may have stored 0 for a formula. */
  readonly awaitsCalculation: boolean;
}

/** The cell of a formula that has no value. LibreOffice would keep a stored 0 unless it is told not to. */
export const UNCALCULATED = /* @__PURE__ */ new UnreadableCell(
  '#UNCALCULATED',
  'the formula has no stored value',
  'recalculate every formula (in LibreOffice, by Recalculate Hard) and save the workbook',
);

const BOOLEANS = /* @__PURE__ */ new Map(
  [false, true].flatMap((value) => {
    const cell = new BooleanCell(value);
    return [String(value), String(Number(value))].map((text) => [text, cell] as const);
  }),
);

/** Text with the characters that XML cannot hold, which are stored as `_x000D_` and the like. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return replaceMatches(text, /_x[\dA-Fa-f]{4}_/g, (escape) =>
    String.fromCharCode(parseInt(escape.slice(2, 6), 16)),
  );
}

/** The cell of stored text. */
export function storedTextCell(text: string): Cell {
  return text === '' ? EMPTY_CELL : textCell(unescapeText(text));
}

/** A double has at most this many digits. A number with more was never one. */
const DOUBLE_DIGITS = 17;

/** Whether this is a number such as `12` or `-3.25` that is its own shortest decimal. */
function isShortest(stored: string): boolean {
  const value = Math.abs(shortDecimal(stored) ?? NaN);
  const first = stored.charCodeAt(stored.charCodeAt(0) === DASH ? 1 : 0);
  const last = stored.charCodeAt(stored.length - 1);
  return value >= 1 && first > ZERO && (last > ZERO || !stored.includes('.'));
}

/** The decimal text that a stored number stands for, or `undefined` if it is not a number. */
function decimalTextOf(stored: string): string | undefined {
  // The first two returns are only shortcuts.
  if (isShortest(stored)) return stored;
  const double = Number(stored);
  const shortest = String(double);
  if (shortest === stored && Number.isFinite(double)) return shortest;
  const decimal = parseDecimal(stored);
  if (!decimal || decimal.oversized) return undefined;
  const isDouble =
    decimal.digits.length <= DOUBLE_DIGITS &&
    !/^[-+]?\d+(?:\.0*)?$/.test(stored) &&
    Number.isFinite(double) &&
    double !== 0;
  return isDouble ? shortest : readableText(decimal);
}

function invalid(stored: string, expected: string): Cell {
  const fix = 'type its value again in a spreadsheet program';
  return new UnreadableCell(shorten(stored), `the cell is stored as ${expected}, but is none`, fix);
}

function numberCell(stored: string, style: number, { formats, dateSystem }: CellLookups): Cell {
  const format = formats[style];
  if (!format) throw damaged('a cell has a style that is missing, so it may be a number or a date');
  const { dateType, showPadded } = format.sectionFor?.(Number(stored)) ?? format;
  if (dateType && isDecimalText(stored)) {
    return serialDateCell(Number(stored), dateType, dateSystem);
  }
  const text = decimalTextOf(stored);
  if (text === undefined) return invalid(stored, 'a number');
  if (showPadded && INTEGER.test(text)) return new PaddedCell(showPadded(text), text);
  return text.length > MOST_DIGITS && lostDigits(stored)
    ? new RoundedCell(text, copyString(stored))
    : new NumberCell(text);
}

/** It captures the day, the time up to its minutes, and the seconds. */
const ISO_DATE = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(?::(\d\d(?:\.\d+)?))?)?Z?$/;

/** The cell of a date in ISO 8601, as Strict OOXML stores it. */
function isoDateCell(stored: string, format: NumberFormat | undefined): Cell {
  const [, day, clock, seconds = '0'] = ISO_DATE.exec(stored) ?? [];
  // A time of day, a duration and a timestamp with an offset each mean the same as text.
  if (!day) return textCell(copyString(stored));
  // Excel writes the error of its double too, as in 07.9999999 seconds.
  const time = readTimestamp(`${day}T${clock ?? '00:00'}:00Z`) + Math.round(Number(seconds) * 1000);
  if (!isInRange(time) || Number(seconds) >= 60) return invalid(stored, 'a date');
  // A time with no day may be stored on day 0.
  if (format?.dateType === 'time' && day < '1900') {
    return new TimeCell(time - readTimestamp(`${day}T00:00:00Z`));
  }
  return new DateCell(time, clock !== undefined && format?.dateType !== 'day');
}

/** The cell that a stored one stands for. Throws a `FatalError` if it refers to something that is missing. */
export function cellOf(
  { type, style, value, formulaRange }: StoredCell,
  lookups: CellLookups,
): Cell {
  if (value === undefined) return UNCALCULATED;
  // The value is a slice of a chunk of XML.
  if (type === 'inlineStr' || type === 'str') return storedTextCell(copyString(value));
  const stored = value.trim();
  const hasFormula = formulaRange !== undefined;
  if (stored === '') return hasFormula ? UNCALCULATED : EMPTY_CELL;
  if (type === 'n') {
    const isPlaceholder = hasFormula && lookups.awaitsCalculation && stored === '0';
    return isPlaceholder ? UNCALCULATED : numberCell(stored, style, lookups);
  }
  if (type === 's') {
    const cell = lookups.sharedString(shortInteger(stored) ?? NaN);
    if (!cell) throw damaged('a cell refers to a shared string that is missing');
    return cell;
  }
  if (type === 'b') return BOOLEANS.get(stored.toLowerCase()) ?? invalid(stored, 'a boolean');
  if (type === 'd') return isoDateCell(stored, lookups.formats[style]);
  if (type !== 'e') return invalid(stored, 'a value of an unknown type');
  const error = copyString(shorten(stored));
  return new UnreadableCell(
    error,
    `the cell has the error ${error}`,
    'correct the cell or its formula',
  );
}
