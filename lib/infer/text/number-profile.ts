import { COMMA } from '../../json/bytes.js';
import { HAS_PREFIX } from '../../kinds/scalars/number-input.js';
import { currencyOf } from '../../notation/currencies.js';
import { DEBIT_OR_CREDIT } from '../../notation/locale-numbers.js';
import type { NumberCandidate } from '../../notation/number-candidates.js';
import { AMBIGUOUS_MARK, MAY_BE_GROUPED } from '../../notation/numbers.js';
import { DASH, DOT, ZERO } from '../../values/char-codes.js';
import { exactDouble, parseDecimal } from '../../values/decimal.js';

/** Up to this many characters, a number always fits an `int` or a `num`. */
const SHORT_NUMBER = 15;

/** Tracks which kind is needed to represent some numbers exactly. */
export class Magnitude {
  /** Some number exceeds 2^53. */
  isBig = false;
  /** Some number cannot be represented exactly by a double. */
  isInexact = false;
  /** Some number is too long for any kind. */
  isTooLong = false;

  /** Adds plain decimal text. */
  add(text: string): void {
    const decimal = parseDecimal(text);
    this.isTooLong ||= !decimal || !!decimal.oversized;
    this.isInexact ||= !decimal || exactDouble(decimal) === undefined;
    this.isBig ||= Math.abs(Number(text)) > Number.MAX_SAFE_INTEGER;
  }

  absorb(other: Magnitude): void {
    this.isBig ||= other.isBig;
    this.isInexact ||= other.isInexact;
    this.isTooLong ||= other.isTooLong;
  }

  /** The narrowest kind that loses no digit. */
  kindFor(hasFractions: boolean): 'int' | 'bigint' | 'num' | 'rat' {
    if (hasFractions) return this.isInexact ? 'rat' : 'num';
    return this.isBig ? 'bigint' : 'int';
  }
}

/** No kind accepts a longer number. */
const LONGEST = 1000;

/** As in `12E3`, which is more often a code than a number. */
const BARE_EXPONENT = /^-?\d+e\d+$/i;

/** A spreadsheet saves an integer of this many digits rounded, as `1.23457E+11`. */
const LONG_INTEGER = 12;
const ROUNDED = /^\d(?:[.,]\d{1,5})?E\+[1-3]\d$/;

const UNIT = /[A-Z]{0,2}\p{Sc}|[A-Z]{3}|%/u;

/**
 * A class bit for short text such as `-12` or `3.25`, and otherwise 0. All text in one class fits
 * the same notations, so only the first needs to be tried.
 */
function classOf(text: string): number {
  const { length } = text;
  const start = text.charCodeAt(0) === DASH ? 1 : 0;
  if (length > SHORT_NUMBER || length === start) return 0;
  let markAt = length;
  for (let at = start; at < length; at++) {
    const code = text.charCodeAt(at);
    if ((code ^ ZERO) < 10) continue;
    if ((code !== DOT && code !== COMMA) || markAt < length || at === start || at === length - 1) {
      return 0;
    }
    markAt = at;
  }
  const startsWithZero = text.charCodeAt(start) === ZERO;
  if (startsWithZero && markAt - start > 1) return 0;
  if (markAt === length) return length < LONG_INTEGER ? 1 : 128;
  const places = length - markAt - 1;
  const sort = places === 2 ? 2 : places === 3 && markAt - start <= 3 && !startsWithZero ? 4 : 8;
  if (text.charCodeAt(markAt) !== DOT) return sort << 3;
  return sort === 4 && text.charCodeAt(length - 1) === ZERO ? 256 : sort;
}

/** A number with many decimal places. All such text fits the same notations. */
const LONG_DECIMAL = /^-?(?:0|[1-9]\d*)\.\d{4,}$/;
const LONG_DECIMAL_CLASS = 512;

/** A feature seen in at least one text. */
type NumberFeature =
  | '.'
  | ','
  | 'doubtful .'
  | 'doubtful ,'
  | 'doubtful . with no unit'
  | 'not an IP address'
  | 'parentheses'
  | 'trailing'
  | 'DR'
  | 'CR'
  | 'Cr'
  | 'no DR or CR'
  | 'prefix'
  | 'integer'
  | 'long integer'
  | 'rounded'
  | 'padded'
  | 'space'
  | 'space before %'
  | 'exponent'
  | 'bare exponent'
  | 'not cents';

/** What some texts have in common as numbers. */
export class NumberProfile {
  readonly magnitude = new Magnitude();
  readonly seen = new Set<NumberFeature>();
  /** The sign or code that some text has, such as `$` or `%`. */
  unit: string | undefined;
  currency: string | undefined;
  /** The decimal mark is determined within the rows that the CSV reader samples. */
  isDecidedEarly = false;
  #classes = 0;

  /** `notations` are those that read every text so far. */
  constructor(public notations: readonly NumberCandidate[]) {}

  /** The sort of notation that the texts need. */
  get sort(): NumberCandidate['sort'] {
    if (this.unit) return this.currency ? 'money' : 'percent';
    const sorts = this.notations.map(({ sort }) => sort);
    return (['detected', 'plain'] as const).find((sort) => sorts.includes(sort)) ?? 'signed';
  }

  /** The decimal marks that every text fits. */
  get marks(): Set<string | undefined> {
    const { sort } = this;
    return new Set(this.notations.filter((each) => each.sort === sort).map(({ mark }) => mark));
  }

  add(written: string, isEarly: boolean): void {
    if (this.notations.length === 0) return;
    const isLong = written.length > SHORT_NUMBER && written.length <= LONGEST;
    const bit = isLong && LONG_DECIMAL.test(written) ? LONG_DECIMAL_CLASS : classOf(written);
    if (this.#classes & bit) {
      if (isLong) this.magnitude.add(written);
      return;
    }
    this.#classes |= bit;
    // Spaces around digits alone may be the padding of a code.
    const text = /^\s*\d+\s*$/.test(written) ? written : written.trim();
    if (
      text.length > LONGEST ||
      !/\d/.test(text) ||
      text !== text.trim() ||
      !this.#takeUnit(text)
    ) {
      this.notations = [];
      return;
    }
    this.#noteMarks(text);
    let plain: string | undefined;
    this.notations = this.notations.filter(({ read }) => {
      const normalized = read(text, this.currency);
      plain ??= normalized;
      return normalized !== undefined;
    });
    if (plain && (plain.length > SHORT_NUMBER || /e/i.test(plain))) this.magnitude.add(plain);
    this.isDecidedEarly ||= isEarly && this.marks.size === 1;
  }

  absorb(other: NumberProfile): void {
    const isAlike = (this.currency ?? other.currency) === (other.currency ?? this.currency);
    this.notations = this.notations.filter((each) => isAlike && other.notations.includes(each));
    this.magnitude.absorb(other.magnitude);
    for (const each of other.seen) this.seen.add(each);
    this.unit ??= other.unit;
    this.currency ??= other.currency;
    this.isDecidedEarly &&= other.isDecidedEarly;
  }

  /** Returns whether the unit, if there is one, goes with the earlier ones. */
  #takeUnit(text: string): boolean {
    const [unit] = UNIT.exec(text) ?? [];
    if (unit === undefined || unit === this.unit) return true;
    const currency = currencyOf(unit);
    if (this.unit && currency !== this.currency) return false;
    this.unit ??= unit;
    this.currency = currency;
    return unit === '%' || currency !== undefined;
  }

  #noteMarks(text: string): void {
    const { seen } = this;
    if (HAS_PREFIX.test(text)) seen.add('prefix');
    if (/^-?\d+$/.test(text)) seen.add(text.length < LONG_INTEGER ? 'integer' : 'long integer');
    if (ROUNDED.test(text)) seen.add('rounded');
    if (/^-?[1-9]\d{0,2}\.\d\d0$/.test(text)) seen.add('padded');
    if (text.includes('.')) seen.add('.');
    if (text.includes(',')) seen.add(',');
    if (/\d[\s'’]\d/.test(text)) seen.add('space');
    if (/\s%$/.test(text)) seen.add('space before %');
    if (/\de/i.test(text)) seen.add(BARE_EXPONENT.test(text) ? 'bare exponent' : 'exponent');
    if (!/[.,]\d\d$/.test(text)) seen.add('not cents');
    if (MAY_BE_GROUPED.test(text)) seen.add('doubtful . with no unit');
    if (!/^(?:(?:[12]\d\d|\d\d?)\.){3}[12]\d\d$/.test(text)) seen.add('not an IP address');
    if (text.startsWith('(')) seen.add('parentheses');
    if (/[-−]$/.test(text)) seen.add('trailing');
    const suffix = DEBIT_OR_CREDIT.exec(text)?.[1];
    seen.add(
      suffix === 'Cr' ? suffix : ((suffix?.toUpperCase() ?? 'no DR or CR') as NumberFeature),
    );
    const doubtful = AMBIGUOUS_MARK.exec(text)?.[1];
    if (doubtful) seen.add(doubtful === '.' ? 'doubtful .' : 'doubtful ,');
  }
}
