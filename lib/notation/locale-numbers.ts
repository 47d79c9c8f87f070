// How a locale writes a plain number, an amount of money or a percentage.
import { err, ok, type Result } from 'neverthrow';
import { currencySigns } from './currencies.js';
import {
  separatorsOf,
  numberFormatOf,
  toPlain,
  fastReader,
  type Separators,
} from './number-separators.js';

/** Translates between a locale's text and plain decimal text, such as `-1234.5`. */
export interface NumberCodec {
  /** A description of the value, which follows the word "expected". */
  readonly noun: string;
  /** The power of ten by which the written number is larger than the value. */
  readonly shift: number;
  /** It writes at least this many decimal places. */
  readonly minPlaces: number;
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
function writing(
  intl: Intl.NumberFormat,
  positive: Affixes,
  negative: Affixes,
): NumberCodec['write'] {
  const { decimal } = separatorsOf(intl);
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
export function plainNotation(locale: string): NumberCodec {
  const intl = numberFormatOf(locale);
  const marks = separatorsOf(intl);
  const readFast = fastReader(marks);
  return {
    noun: 'a number',
    shift: 0,
    minPlaces: 0,
    read(text) {
      const plain = readFast(text) ?? toPlain(text, marks);
      return plain === undefined ? err('') : ok(plain);
    },
    write: writing(intl, ['', ''], ['-', '']),
  };
}

/** A fast path for text exactly as `Intl` would write it. Other text goes to `read`. */
function withFastPath(
  intl: Intl.NumberFormat,
  marks: Separators,
  read: NumberCodec['read'],
): NumberCodec['read'] {
  const readFast = fastReader(marks);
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
      const plain = readFast(text.slice(before.length, text.length - after.length));
      if (plain && !plain.startsWith('-')) return ok(sign + plain);
    }
    return read(text);
  };
}

function plainAmount({ digits, isNegative }: Amount, marks: Separators): string | undefined {
  const plain = /^[-−+]/.test(digits) ? undefined : toPlain(digits, marks);
  return plain && isNegative ? `-${plain}` : plain;
}

/** An amount in one currency, whose symbol is optional. */
export function currencyNotation(locale: string, currency: string): NumberCodec {
  const unit = { style: 'currency', currency } as const;
  // Request a decimal place, so that the decimal separator appears even for the yen.
  const intl = numberFormatOf(locale, { ...unit, minimumFractionDigits: 1 });
  const split = amountSplitter(currencySigns(currency, locale));
  // Some locales use different separators for money, and people there use both sets.
  const marks = separatorsOf(intl);
  const plainMarks = separatorsOf(numberFormatOf(locale));
  const clashes =
    marks.groups.includes(plainMarks.decimal) || plainMarks.groups.includes(marks.decimal);
  return {
    noun: `an amount in ${currency}`,
    shift: 0,
    minPlaces: numberFormatOf(locale, unit).resolvedOptions().minimumFractionDigits ?? 0,
    read: withFastPath(intl, marks, (text) => {
      const amount = split(text);
      const plain = plainAmount(amount, marks) ?? plainAmount(amount, clashes ? marks : plainMarks);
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
export function percentNotation(locale: string): NumberCodec {
  const intl = numberFormatOf(locale);
  const percent = numberFormatOf(locale, { style: 'percent' });
  const split = amountSplitter(PERCENT_SIGNS);
  const marks = separatorsOf(intl);
  return {
    noun: 'a percentage',
    shift: 2,
    minPlaces: 0,
    read: withFastPath(percent, marks, (text) => {
      const amount = split(text);
      const plain = plainAmount(amount, marks);
      if (plain === undefined) return err('');
      return amount.hasUnit ? ok(plain) : err('add the percent sign');
    }),
    write: writing(intl, affixesOf(percent, 1), affixesOf(percent, -1)),
  };
}

/** How statements mark a negative amount: `(5.00)`, `5.00-`, or by one of the suffixes `DR` and `CR`. */
export type NegativeStyle = 'parentheses' | 'trailing' | 'DR' | 'CR';

/** The suffix of a debit or a credit. The code of a currency, such as `IDR`, is not one. */
export const DEBIT_OR_CREDIT = /(?<!\p{L})([DC]R)\.?$/iu;

/** The text inside the mark of an amount's sign, if it has such a mark. */
function splitSign(text: string, style: NegativeStyle): [string, isNegative: boolean] | undefined {
  const suffix = (style === 'DR' || style === 'CR') && DEBIT_OR_CREDIT.exec(text);
  if (suffix) return [text.slice(0, suffix.index), suffix[1]?.toUpperCase() === style];
  if (text.startsWith('(') && text.endsWith(')')) return [text.slice(1, -1), true];
  return /[-−]$/.test(text) ? [text.slice(0, -1), true] : undefined;
}

/** The same notation with negative amounts in a style. It reads a minus sign or parentheses in any. */
export function withNegativeStyle(codec: NumberCodec, style: NegativeStyle): NumberCodec {
  return {
    ...codec,
    read(text) {
      const [inner, isNegative] = splitSign(text, style) ?? [];
      if (inner === undefined) return codec.read(text);
      return codec.read(inner.trim()).andThen((plain) => {
        if (plain.startsWith('-') || inner.includes('+')) return err('it has two signs');
        return ok(isNegative ? `-${plain}` : plain);
      });
    },
    write(plain) {
      const isNegative = plain.startsWith('-');
      const amount = codec.write(isNegative ? plain.slice(1) : plain);
      if (style === 'parentheses') return isNegative ? `(${amount})` : amount;
      if (style === 'trailing') return isNegative ? `${amount}-` : amount;
      return `${amount} ${isNegative === (style === 'DR') ? 'DR' : 'CR'}`;
    },
  };
}

/** A number with a unit, as in bank statements: `$5`, `5 €`, `-$5`, `($45.10)`, `50.00-`, `12%`. */
interface Amount {
  /** The digits and their separators, with no sign. */
  readonly digits: string;
  readonly isNegative: boolean;
  readonly hasUnit: boolean;
}

/** `Intl` puts these around signs in right-to-left locales. */
const DIRECTION_MARKS = /[\u061c\u200e\u200f]/g;

const MINUS_SIGNS = ['-', '−'];

/**
 * Creates a function that splits an amount with at most one of these units and at most one sign.
 */
function amountSplitter(units: readonly string[]): (text: string) => Amount {
  const longestFirst = [...new Set(units)]
    .map((unit) => unit.replace(DIRECTION_MARKS, ''))
    .sort((one, other) => other.length - one.length);

  return (text) => {
    let digits = text.replace(DIRECTION_MARKS, '');
    const peel = (before: readonly string[], after: readonly string[]): boolean => {
      const first = before.find((mark) => digits.startsWith(mark));
      const last = first ? undefined : after.find((mark) => digits.endsWith(mark));
      if (first) digits = digits.slice(first.length).trimStart();
      if (last) digits = digits.slice(0, -last.length).trimEnd();
      return (first ?? last) !== undefined;
    };
    const peelBrackets = (): boolean =>
      digits.startsWith('(') && digits.endsWith(')') && peel(['('], []) && peel([], [')']);

    // The sign may be outside the unit, or between the unit and the digits.
    let hasUnit = peel(longestFirst, longestFirst);
    const isNegative = peelBrackets() || peel(MINUS_SIGNS, MINUS_SIGNS);
    if (!isNegative) peel(['+'], []);
    hasUnit ||= peel(longestFirst, longestFirst);
    return { digits, isNegative, hasUnit };
  };
}
