// The decimal and group separators of a locale.
import type { Requirement } from '../model/options.js';
import { MAX_DIGITS } from '../values/decimal.js';

/** A locale that `Intl` supports. For any other, `Intl` would fall back to the host's locale. */
export const LOCALE: Requirement = [
  "a locale that Intl knows, such as 'de-DE'",
  (locale) => {
    try {
      return typeof locale === 'string' && Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
    } catch {
      return false;
    }
  },
];

/** Separators that people use interchangeably, and that versions of `Intl` disagree on. */
export const LOOK_ALIKES = [' \u00a0\u202f\u2009', "'’"];

/** The longest text in which group separators are looked for. */
export const LONGEST_GROUPED = 2 * MAX_DIGITS;

/** How a locale writes numbers. */
export interface Separators {
  readonly decimal: string;
  /** The characters that may separate groups of digits. */
  readonly groups: string;
  /** The size of the groups before the last, which has three digits. */
  readonly groupSize: number;
}

/** A locale's number format, in ASCII digits. */
export function numberFormatOf(
  locale: string,
  options?: Intl.NumberFormatOptions,
): Intl.NumberFormat {
  return new Intl.NumberFormat(locale, { ...options, numberingSystem: 'latn' });
}

/** The separators that a number format writes. */
export function separatorsOf(intl: Intl.NumberFormat): Separators {
  const parts = intl.formatToParts(123_456_789.5);
  const partsOf = (type: string): string[] =>
    parts.filter((part) => part.type === type).map(({ value }) => value);
  const [group = ''] = partsOf('group');
  return {
    decimal: partsOf('decimal')[0] ?? '.',
    groups: LOOK_ALIKES.find((marks) => group && marks.includes(group)) ?? group,
    groupSize: partsOf('integer').at(-2)?.length ?? 3,
  };
}

/** The digits of an integer, if they are ungrouped or grouped correctly. */
function ungrouped(whole: string, { groups, groupSize }: Separators): string | undefined {
  if (/^\d*$/.test(whole)) return whole;
  if (whole.length > LONGEST_GROUPED) return undefined;
  const [first = '', ...rest] = whole.split(new RegExp(`[${groups}]`));
  const last = rest.pop();
  if (last === undefined) return first;
  const isRegular =
    /^[1-9]/.test(first) &&
    first.length <= groupSize &&
    last.length === 3 &&
    rest.every((group) => group.length === groupSize);
  return isRegular ? first + rest.join('') + last : undefined;
}

/** Rewrites a locale's number as plain decimal text, or returns `undefined`. */
export function toPlain(written: string, marks: Separators): string | undefined {
  // In right-to-left locales, `Intl` puts a direction mark before the sign.
  const text = written.replace(/^[\u061c\u200e\u200f]/, '');
  const sign = /^[-−]/.test(text) ? '-' : '';
  const [whole = '', fraction = '0', extra] = text.replace(/^[-−+]/, '').split(marks.decimal, 3);
  const digits = ungrouped(whole, marks);
  const isNumber = digits !== undefined && /^\d*$/.test(digits) && /^\d+$/.test(fraction);
  if (!isNumber || extra !== undefined || !/\d/.test(text)) return undefined;
  return text.includes(marks.decimal) ? `${sign}${digits}.${fraction}` : sign + digits;
}

/**
 * Creates a fast path of `toPlain` for common numbers, such as `-1,234.50`. Others need `toPlain`.
 */
export function fastReader({
  decimal,
  groups,
  groupSize,
}: Separators): (text: string) => string | undefined {
  const group = groups.charAt(0);
  const grouped =
    group && String.raw`|[1-9]\d{0,${groupSize - 1}}(?:[${group}]\d{${groupSize}})*[${group}]\d{3}`;
  const common = new RegExp(String.raw`^-?(?:\d+${grouped})(?:[${decimal}]\d+)?$`);
  return (text) => {
    if (text.length > LONGEST_GROUPED || !common.test(text)) return undefined;
    const plain = group && text.includes(group) ? text.replaceAll(group, '') : text;
    return decimal === '.' ? plain : plain.replace(decimal, '.');
  };
}
