// How a locale writes a plain number, an amount of money or a percentage.
import { err, ok, type Result } from 'neverthrow';
import { amountSplitter, type Amount } from './amount.js';
import { currencySigns } from './currency.js';
import { marksOf, numberFormatOf, toPlain, usualReader, type Marks } from './number-marks.js';

/** Translates between a locale's text and plain decimal text, such as `-1234.5`. */
export interface Notation {
  /** A description of the value, which follows the word "expected". */
  readonly noun: string;
  /** The power of ten by which the written number is larger than the value. */
  readonly shift: number;
  /** It writes at least this many decimal places. */
  readonly usualPlaces: number;
  readonly read: (text: string) => Result<string, string>;
  readonly write: (plain: string) => string;
}

const PERCENT_SIGNS = ['%', '％', '٪'];

/** The text before and after the digits. */
type Affixes = readonly [before: string, after: string];

function isAmongDigits({ type }: Intl.NumberFormatPart): boolean {
  return ['integer', 'group', 'decimal', 'fraction'].includes(type);
}

function joined(parts: readonly Intl.NumberFormatPart[]): string {
  return parts.map(({ value }) => value).join('');
}

function affixesOf(intl: Intl.NumberFormat, sample: number): Affixes {
  const parts = intl.formatToParts(sample);
  const before = parts.slice(0, parts.findIndex(isAmongDigits));
  return [joined(before), joined(parts.slice(parts.findLastIndex(isAmongDigits) + 1))];
}

/** `Intl` groups the integer part. It would round the decimal places, so they are added here. */
function writing(intl: Intl.NumberFormat, positive: Affixes, negative: Affixes): Notation['write'] {
  const { decimal } = marksOf(intl);
  return (plain) => {
    const [before, after] = plain.startsWith('-') ? negative : positive;
    const [whole = '', fraction] = plain.replace('-', '').split('.');
    const grouped = intl
      .formatToParts(BigInt(whole))
      .filter(({ type }) => type === 'integer' || type === 'group');
    return before + joined(grouped) + (fraction ? decimal + fraction : '') + after;
  };
}

/** A number with no unit. */
export function plainNotation(locale: string): Notation {
  const intl = numberFormatOf(locale);
  const marks = marksOf(intl);
  const readUsual = usualReader(marks);
  return {
    noun: 'a number',
    shift: 0,
    usualPlaces: 0,
    read(text) {
      const plain = readUsual(text) ?? toPlain(text, marks);
      return plain === undefined ? err('') : ok(plain);
    },
    write: writing(intl, ['', ''], ['-', '']),
  };
}

/** A fast path for text exactly as `Intl` would write it. Other text goes to `read`. */
function usualFirst(
  intl: Intl.NumberFormat,
  marks: Marks,
  read: Notation['read'],
): Notation['read'] {
  const readUsual = usualReader(marks);
  // People type an ordinary space where `Intl` has a no-break one.
  const patterns = [1, -1].flatMap((sign) => {
    const affixes = affixesOf(intl, sign);
    return [affixes, affixes.map((affix) => affix.replace(/\s/, ' '))].map(
      ([before = '', after = '']) => ({ before, after, sign: sign < 0 ? '-' : '' }),
    );
  });
  return (text) => {
    for (const { before, after, sign } of patterns) {
      if (!text.startsWith(before) || !text.endsWith(after)) continue;
      const plain = readUsual(text.slice(before.length, text.length - after.length));
      if (plain && !plain.startsWith('-')) return ok(sign + plain);
    }
    return read(text);
  };
}

function plainAmount({ digits, isNegative }: Amount, marks: Marks): string | undefined {
  const plain = /^[-−+]/.test(digits) ? undefined : toPlain(digits, marks);
  return plain && isNegative ? `-${plain}` : plain;
}

/** An amount in one currency, whose symbol is optional. */
export function currencyNotation(locale: string, currency: string): Notation {
  const unit = { style: 'currency', currency } as const;
  // Request a decimal place, so that the decimal separator appears even for the yen.
  const intl = numberFormatOf(locale, { ...unit, minimumFractionDigits: 1 });
  const split = amountSplitter(currencySigns(currency, locale));
  // Some locales use different separators for money, and people there use both sets.
  const marks = marksOf(intl);
  const usual = marksOf(numberFormatOf(locale));
  const clashes = marks.groups.includes(usual.decimal) || usual.groups.includes(marks.decimal);
  return {
    noun: `an amount in ${currency}`,
    shift: 0,
    usualPlaces: numberFormatOf(locale, unit).resolvedOptions().minimumFractionDigits ?? 0,
    read: usualFirst(intl, marks, (text) => {
      const amount = split(text);
      const plain = plainAmount(amount, marks) ?? plainAmount(amount, clashes ? marks : usual);
      if (plain !== undefined) return ok(plain);
      const hasOtherUnit = /\d/.test(text) && /\p{Sc}|\p{L}{2}/u.test(amount.digits);
      return err(
        hasOtherUnit
          ? `only one currency symbol or code is allowed, and it must be for ${currency}`
          : '',
      );
    }),
    write: writing(intl, affixesOf(intl, 1), affixesOf(intl, -1)),
  };
}

/** A percentage. The percent sign is required, as a bare `12` may mean 12% or 1200%. */
export function percentNotation(locale: string): Notation {
  const intl = numberFormatOf(locale);
  const percent = numberFormatOf(locale, { style: 'percent' });
  const split = amountSplitter(PERCENT_SIGNS);
  const marks = marksOf(intl);
  return {
    noun: 'a percentage',
    shift: 2,
    usualPlaces: 0,
    read: usualFirst(percent, marks, (text) => {
      const amount = split(text);
      const plain = plainAmount(amount, marks);
      if (plain === undefined) return err('');
      return amount.hasUnit ? ok(plain) : err('add the percent sign');
    }),
    write: writing(intl, affixesOf(percent, 1), affixesOf(percent, -1)),
  };
}
