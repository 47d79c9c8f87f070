// Hints for bad cells that are typical of spreadsheets.
import { quoteKey } from '../errors/preview.js';
import { wrongType, type Problem } from '../errors/problem.js';
import { CURRENCY } from '../formats/currency.js';
import { isNoSuchDay } from './date-spellings.js';
import type { Column } from './table.js';

/** Words with which programs and people mark a missing value. */
export const NOTHING = /^(?:#?n\/?a|n\.a\.|null|none|nil|nan|\\N|[-–—?.])$/i;
const SPREADSHEET_ERROR = /^#[A-Z/\d]{3,}[!?]$|^#{3,}$/;
const WITH_UNIT =
  /^[-+(]?[\p{Sc}%].*\d|^[-(]?[A-Z]{3}\s?-?\d|\d-?\s?(?:[\p{Sc}%‰°]|\p{L}{1,5})[-)]?$/u;
const NEGATIVE_AMOUNT = /^\([\d., ']+\)$|^[\d., ']+-$/;
const SHORT_YEAR = /^(?:\d\d?[-/. ]+(?:\d\d?|\p{L}{3,9})|\p{L}{3,9}\.? \d\d?)[-/., ]+\d\d(?!\d)/u;
const DAY_COUNT = /^\d{5}(?:[.,]\d+)?$/;

const CURRENCIES = new Map(
  Object.entries({ $: 'USD', '€': 'EUR', '£': 'GBP', '¥': 'JPY', '₹': 'INR' }),
);

/** A locale is suggested only if it is known to fit, since another would misread `1.200 €`. */
function giveNumberLocale(locale: string | undefined, option: string): string {
  return locale
    ? `give the field the format numberLocale('${locale}', { ${option} })`
    : `give the field the format numberLocale(locale, { ${option} }) in the locale of the file`;
}

function unitHint(cell: string, locale: string | undefined): string {
  const [sign] = /\p{Sc}|(?<![A-Z])[A-Z]{3}(?![A-Z])/u.exec(cell) ?? [];
  const isCurrency = sign !== undefined && (sign.length === 1 || CURRENCY[1](sign));
  if (!isCurrency && !cell.includes('%')) {
    return 'a unit is not part of a number; save the cell as a plain number, or give the field a read hook';
  }
  const code = CURRENCIES.get(sign ?? '') ?? (sign?.length === 3 ? sign : undefined);
  const option = isCurrency ? (code ? `currency: '${code}'` : 'currency') : 'percent: true';
  return `it is not a plain number; ${giveNumberLocale(locale, option)}`;
}

/** The cause and the fix for a rejected cell, if it matches a known pattern. */
export function hintFor(
  cell: string,
  column: Column,
  amountLocale: string | undefined,
): string | undefined {
  const { detects: content, field, mayBeAbsent } = column;
  if (cell.length > 80) return undefined;
  if (cell === '') return 'fill the cell, or make its field optional';
  if (NOTHING.test(cell)) {
    const allow = mayBeAbsent || field.maybe ? '' : ', and make its field optional';
    return `if it means no value, empty the cell or use the option nulls: [${quoteKey(cell.replace('\\', '\\\\'))}]${allow}`;
  }
  if (SPREADSHEET_ERROR.test(cell)) {
    return 'that is a spreadsheet error value; fix the cell in the spreadsheet';
  }
  if (content === 'number' && WITH_UNIT.test(cell)) {
    return unitHint(cell, amountLocale);
  }
  if (content === 'number' && NEGATIVE_AMOUNT.test(cell)) {
    return `if it is a negative amount, ${giveNumberLocale(amountLocale, "currency: 'USD'")}, with your currency in place of USD`;
  }
  if (content === 'date' && SHORT_YEAR.test(cell)) {
    return 'the century of a two-digit year is ambiguous; write four digits, or use datePattern with firstYear';
  }
  if (content === 'date' && isNoSuchDay(cell)) return 'there is no such day';
  if (content === 'date' && DAY_COUNT.test(cell)) {
    return "that may be a spreadsheet's serial date; format the cell as a date in the spreadsheet";
  }
  return undefined;
}

const SCIENTIFIC = /^[+-]?\d(?:[.,](\d+))?(E\+?|e\+?)(\d+)$/;

const DIGITS_LOST = /* @__PURE__ */ wrongType(
  'an integer with all its digits',
  'a spreadsheet has rounded it; format the column as text there, and fill it again from its source',
);

/** Rejects `1.23457E+15`, which has lost digits to rounding. `1e3` is accepted as typed. */
export function lostDigits(cell: string): Problem | undefined {
  const match = cell.length > 3 && SCIENTIFIC.exec(cell);
  if (!match) return undefined;
  const [, decimals = '', mark, exponent] = match;
  const isRounded = Number(exponent) > decimals.length && (decimals !== '' || mark === 'E+');
  return isRounded ? DIGITS_LOST : undefined;
}
