import { err, ok } from 'neverthrow';
import type { Format } from '../core/format.js';
import { demand, type Requirement } from '../core/options.js';
import type { Problem } from '../errors/problem.js';
import { localeHint } from '../kinds/number-input.js';
import { parseDecimal, plainText } from '../values/decimal.js';
import { formatType } from './format-type.js';
import { NUMBER_KINDS, numberText, readNumber, type Numeric } from './numbers.js';

/** `Intl` would use the host's locale for one that it does not know. */
const LOCALE: Requirement = [
  "a locale that Intl knows, such as 'de-DE'",
  (locale) => {
    try {
      return typeof locale === 'string' && Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
    } catch {
      return false;
    }
  },
];

/** Marks that people type for one another, and that versions of `Intl` disagree on. */
const LOOK_ALIKES = [' \u00a0\u202f\u2009', "'’"];

/** How a locale writes numbers. */
interface Marks {
  readonly decimal: string;
  /** Any of these stands between groups of digits. */
  readonly groups: string;
  /** The size of the groups before the last, which has three digits. */
  readonly groupSize: number;
}

function marksOf(intl: Intl.NumberFormat): Marks {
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

/** A whole number's digits, if they are not grouped or are grouped rightly. */
function ungrouped(whole: string, { groups, groupSize }: Marks): string | undefined {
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

/** Respells a locale's number as plain decimal text, or gives `undefined`. */
function toPlain(text: string, marks: Marks): string | undefined {
  const sign = /^[-−]/.test(text) ? '-' : '';
  const [whole = '', fraction = '0', extra] = text.replace(/^[-−+]/, '').split(marks.decimal, 3);
  const digits = ungrouped(whole, marks);
  const isNumber = digits !== undefined && /^\d*$/.test(digits) && /^\d+$/.test(fraction);
  if (!isNumber || extra !== undefined || !/\d/.test(text)) return undefined;
  return text.includes(marks.decimal) ? `${sign}${digits}.${fraction}` : sign + digits;
}

function withoutLocaleHint(why: Problem | string): Problem | string {
  return typeof why !== 'string' && why.details.hint === localeHint
    ? why.with({ hint: undefined })
    : why;
}

/** Numbers as a locale writes them, in ASCII digits: `"1.234,5"` for `'de-DE'`. */
export function numberLocale(locale: string): Format<Numeric, string> {
  demand('numberLocale', 'the locale', locale, LOCALE);
  const intl = new Intl.NumberFormat(locale, { numberingSystem: 'latn' });
  const marks = marksOf(intl);
  return formatType<Numeric, string>({
    name: `a number such as ${intl.format(12_345.6)} (${locale})`,
    kinds: NUMBER_KINDS,
    wire: 'string',
    read: (input, kind) =>
      readNumber(typeof input === 'string' && toPlain(input, marks), kind).mapErr(
        withoutLocaleHint,
      ),
    write: (value, kind) =>
      numberText(value, kind).andThen((text) => {
        const decimal = parseDecimal(text);
        if (!decimal) return err('its decimals never end, so round it first');
        const plain = plainText({ ...decimal, sign: '' });
        const [whole = '', fraction] = plain.split('.');
        const written =
          decimal.sign + intl.format(BigInt(whole)) + (fraction ? marks.decimal + fraction : '');
        return readNumber(plain, kind).andThen(() => ok(written));
      }),
  });
}
