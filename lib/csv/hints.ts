// The causes of a bad cell that are peculiar to spreadsheets.
import { quoteKey } from '../errors/preview.js';
import { wrongType, type Problem } from '../errors/problem.js';
import { shapesIn } from '../model/inspect.js';
import type { ShapeInfo } from '../model/shape-info.js';
import { isNoSuchDay } from './date-spellings.js';
import type { Column } from './table.js';

const NOTHING = /^(?:#?n\/?a|n\.a\.|null|none|nil|nan|\\N|[-–—?.])$/i;
const SPREADSHEET_ERROR = /^#[A-Z/\d]{3,}[!?]$|^#{3,}$/;
const WITH_UNIT = /^[-+(]?\p{Sc}|^[A-Z]{3}\s?\d|\d\s?(?:[\p{Sc}%‰°]|\p{L}{1,5})\)?$/u;
const SHORT_YEAR = /^(?:\d\d?[-/. ]+(?:\d\d?|\p{L}{3,9})|\p{L}{3,9}\.? \d\d?)[-/., ]+\d\d(?!\d)/u;
const DAY_COUNT = /^\d{5}(?:[.,]\d+)?$/;

/** The cause and the fix, if a cell that its field refuses is of a known sort. */
export function hintFor(cell: string, { content, field, mayBeAbsent }: Column): string | undefined {
  if (cell.length > 80) return undefined;
  if (cell === '') return 'fill the cell, or make its field optional';
  if (NOTHING.test(cell)) {
    const allow = mayBeAbsent || field.maybe ? '' : ', and make its field optional';
    return `if it means no value, empty the cell or give the option nulls: [${quoteKey(cell)}]${allow}`;
  }
  if (SPREADSHEET_ERROR.test(cell)) {
    return 'that is an error of the spreadsheet; fix the cell there';
  }
  if (content === 'number' && WITH_UNIT.test(cell)) {
    return 'a currency, percent sign or unit is no part of a number; save the cell as a plain one, or give the field a read hook';
  }
  if (content === 'date' && SHORT_YEAR.test(cell)) {
    return 'the century of a two-digit year is ambiguous; write four digits, or use datePattern with firstYear';
  }
  if (content === 'date' && isNoSuchDay(cell)) return 'there is no such day';
  if (content === 'date' && DAY_COUNT.test(cell)) {
    return "that may be a spreadsheet's count of days; format the cell as a date there";
  }
  return undefined;
}

const SCIENTIFIC = /^[+-]?\d(?:[.,](\d+))?(E\+?|e\+?)(\d+)$/;

const DIGITS_LOST = /* @__PURE__ */ wrongType(
  'an integer with all its digits',
  'a spreadsheet has rounded it; format the column as text there, and fill it again from its source',
);

/** Does this shape read number text only as an integer? */
export function wantsEveryDigit(shape: ShapeInfo): boolean {
  const shapes = shapesIn(shape);
  const has = (...kinds: ShapeInfo['kind'][]): boolean =>
    shapes.some(({ kind }) => kinds.includes(kind));
  return has('int', 'bigint') && !has('str', 'num', 'rat');
}

/** Refuses `1.23457E+15`, whose exponent stands for digits that are gone. `1e3` is as typed. */
export function lostDigits(cell: string): Problem | undefined {
  const match = cell.length > 3 && SCIENTIFIC.exec(cell);
  if (!match) return undefined;
  const [, decimals = '', mark, exponent] = match;
  const isRounded = Number(exponent) > decimals.length && (decimals !== '' || mark === 'E+');
  return isRounded ? DIGITS_LOST : undefined;
}
