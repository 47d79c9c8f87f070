// Hints for the bad cells and rows that are typical of spreadsheets.
import { columnOption, hintOf, onField, option, type Hint } from '../../errors/hint.js';
import { wrongType, type Problem } from '../../errors/problem.js';
import { currencyOf } from '../../notation/currencies.js';
import { isNoSuchDay } from '../../notation/dates.js';
import type { Column } from '../columns.js';
import type { Header } from '../header.js';
import type { TableOptions } from '../options.js';
import type { Row } from '../row.js';

/** Words with which programs and people mark a missing value. */
export const NULL_WORD = /^(?:#?n\/?a|n\.a\.|null|none|nil|nan|\\N|[-–—?.])$/i;
const SPREADSHEET_ERROR = /^#[A-Z/\d]{3,}[!?]$|^#{3,}$/;
const WITH_UNIT =
  /^[-+(]?[\p{Sc}%].*\d|^[-(]?[A-Z]{3}\s?-?\d|\d-?\s?(?:[\p{Sc}%‰°]|\p{L}{1,5})[-)]?$/u;
const NEGATIVE_AMOUNT = /^\([\d., ']+\)$|^[\d., ']+-$/;
const SHORT_YEAR = /^(?:\d\d?[-/. ]+(?:\d\d?|\p{L}{3,9})|\p{L}{3,9}\.? \d\d?)[-/., ]+\d\d(?!\d)/u;
const DAY_COUNT = /^\d{5}(?:[.,]\d+)?$/;

/** A locale is suggested only if it is known to fit, since another would misread `1.200 €`. */
function giveNumberLocale(locale: string | undefined, unit: string): string {
  return locale
    ? `give the field the format numberLocale('${locale}', { ${unit} })`
    : `give the field the format numberLocale(locale, { ${unit} }) in the locale of the file`;
}

function unitHint(cell: string, locale: string | undefined): Hint {
  const [sign = ''] = /\p{Sc}|(?<![A-Z])[A-Z]{3}(?![A-Z])/u.exec(cell) ?? [];
  const code = currencyOf(sign);
  const isCurrency = !!code || sign.length === 1;
  if (!isCurrency && !cell.includes('%')) {
    return hintOf`a unit is not part of a number; save the cell as a plain number${onField(', or give the field a read hook')}`;
  }
  const unit = isCurrency ? (code ? `currency: '${code}'` : 'currency') : 'percent: true';
  return ['it is not a plain number', onField(`; ${giveNumberLocale(locale, unit)}`)];
}

/** The fix that reads a word as an empty cell, in a column or in an unknown one that is kept. */
export function nullsFix(word: string, column: Column | string, { nulls }: TableOptions): Hint {
  const isKept = typeof column === 'string';
  const allow =
    isKept || column.mayBeAbsent || column.field.maybe ? '' : ', and make its field optional';
  // In another column the word may be a value, as `NA` is Namibia. But the two forms do not mix.
  const fix = Array.isArray(nulls)
    ? option('nulls', [word])
    : columnOption('nulls', isKept ? column : column.name, [word]);
  return hintOf`use ${fix}${allow}`;
}

/** The cause and the fix for a rejected cell, if it matches a known pattern. */
export function hintFor(
  cell: string,
  column: Column,
  amountLocale: string | undefined,
  options: TableOptions,
): Hint | undefined {
  const { notationType, field } = column;
  if (cell.length > 80) return undefined;
  if (cell === '') return 'fill the cell, or make its field optional';
  if (NULL_WORD.test(cell)) {
    return hintOf`if it means no value, empty the cell or ${nullsFix(cell, column, options)}`;
  }
  if (SPREADSHEET_ERROR.test(cell)) {
    return 'that is a spreadsheet error value; fix the cell in the spreadsheet';
  }
  // The message has named the formats that the field accepts.
  if (field.accept && !DAY_COUNT.test(cell) && !isNoSuchDay(cell)) return undefined;
  if (notationType === 'number' && WITH_UNIT.test(cell)) {
    return unitHint(cell, amountLocale);
  }
  if (notationType === 'number' && NEGATIVE_AMOUNT.test(cell)) {
    const style = cell.startsWith('(') ? 'parentheses' : 'trailing';
    return onField(
      `if it is a negative amount, ${giveNumberLocale(amountLocale, `negative: '${style}'`)}`,
    );
  }
  if (notationType === 'date' && SHORT_YEAR.test(cell)) {
    return hintOf`the century of a two-digit year is ambiguous; write four digits${onField(', or use datePattern with firstYear')}`;
  }
  if (notationType === 'date' && isNoSuchDay(cell)) return 'there is no such day';
  if (notationType === 'date' && DAY_COUNT.test(cell)) {
    return hintOf`that may be a spreadsheet's serial date; format the cell as a date in the spreadsheet${onField(', or give the field accept: [spreadsheetSerial]')}`;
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

const SUMMARY =
  /^(?:(?:grand |sub-?)?totale?s?|sum|summe|gesamt\w*|(?:end)?saldo|(?:closing )?balance|source|notes?)\b|^\(?\d+ (?:rows?|records?)\b/i;

/** Text such as `$`, `m2`, `(°C)` or a question, which is not meant as a number. */
const WORDS = /^[([{]?[\p{L}°]|^\D+$/u;

/** Whether every number or date column of the row is empty or has only words. */
function hasOnlyWords({ cells }: Row, { indexes }: Header): boolean {
  const texts = [...indexes].flatMap(
    ([{ notationType }, index]) => (notationType && cells[index]?.text) || [],
  );
  return texts.length > 0 && texts.every((text) => WORDS.test(text));
}

/** The fix for a bad row that looks like units or totals. */
export function nonRecordHint(row: Row, header: Header, isFirst: boolean): Hint | undefined {
  if (isFirst) {
    return hasOnlyWords(row, header)
      ? hintOf`if the row contains units or descriptions, use ${option('skipRows')}`
      : undefined;
  }
  return SUMMARY.test(row.cells.find(({ text }) => text)?.text ?? '')
    ? hintOf`if the file ends with totals or notes, use ${option('skipFooter')}`
    : undefined;
}
