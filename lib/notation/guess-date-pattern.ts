// The `datePattern` that reads the text of a date.
import { ZERO } from '../values/char-codes.js';
import { ENGLISH_MONTHS } from './dates.js';

const MONTH = `(?:${ENGLISH_MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join('|')})`;

/** Each date layout and its tokens. `_` is a placeholder for either the day or the month. */
const DAYS: readonly [RegExp, string][] = [
  [/^[1-9]\d{3}([-/.])\d\d?\1\d\d?$/, 'yyyy$1M$1d'],
  [/^\d\d?([-/.])\d\d?\1[1-9]\d{3}$/, '_$1_$1yyyy'],
  [new RegExp(`^${MONTH} \\d\\d?(,?) [1-9]\\d{3}$`, 'i'), 'MMM d$1 yyyy'],
  [new RegExp(`^\\d\\d?([ -])${MONTH}\\1[1-9]\\d{3}$`, 'i'), 'd$1MMM$1yyyy'],
];

const CLOCK = / \d\d?:\d\d(:\d\d)?( [AP]M)?$/;

/** The pattern for a valid date, if it has a common layout. */
export function patternOf(text: string): string | undefined {
  const [clock = '', seconds, half] = CLOCK.exec(text) ?? [];
  const day = text.slice(0, text.length - clock.length);
  const [layout, tokens = ''] = DAYS.find(([each]) => each.test(day)) ?? [];
  if (!layout) return undefined;
  const dayPattern = day
    .replace(layout, tokens)
    .replace('MMM', /[a-z]{4}/i.test(day) ? 'MMMM' : 'MMM');
  if (!clock) return dayPattern;
  return `${dayPattern} ${half ? 'h' : 'H'}:mm${seconds ? ':ss' : ''}${half ? ' a' : ''}`;
}

/** A result of `patternOf` with the day and the month in place of its placeholders. */
export function withDateOrder(pattern: string, isDayFirst: boolean): string {
  const [first, second] = isDayFirst ? ['d', 'M'] : ['M', 'd'];
  return pattern.replace('_', first).replace('_', second);
}

/** The first of the hundred years that a year of two digits is assumed to be in. */
export const FIRST_YEAR = 1950;

// With dots, a single digit suggests a version such as `1.2.10`.
const SHORT_YEAR =
  /^(\d\d\.\d\d\.|\d\d?([-/])\d\d?\2|\d\d?([ -])[a-z]{3,9}\3|[a-z]{3,9} \d\d?,? )(\d\d)(?=$| \d\d?:)/i;

/** The same date with a year of four digits, if its year has two. */
export function withFullYear(text: string): string | undefined {
  const [found, start = '', , , digits] = SHORT_YEAR.exec(text) ?? [];
  if (!found) return undefined;
  const year = FIRST_YEAR + ((Number(digits) + 100 - (FIRST_YEAR % 100)) % 100);
  return `${start}${year}${text.slice(found.length)}`;
}

const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:(\d\d)(\d\d)(\d\d))?$/;

/** The ISO text and the pattern of a date such as `20230105` or `20230105123000`, if it is one. */
export function fromCompact(text: string): { iso: string; pattern: string } | undefined {
  if (!COMPACT.test(text)) return undefined;
  return text.length === 8
    ? { iso: text.replace(COMPACT, '$1-$2-$3'), pattern: 'yyyyMMdd' }
    : { iso: text.replace(COMPACT, '$1-$2-$3T$4:$5:$6Z'), pattern: 'yyyyMMddHHmmss' };
}

const isDigit = (code: number): boolean => (code ^ ZERO) < 10;

/** Do the texts have digits in the same places, and the same characters elsewhere? */
export function differsOnlyInDigits(one: string, other: string): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) {
    const [code, otherCode] = [one.charCodeAt(index), other.charCodeAt(index)];
    if (code !== otherCode && !(isDigit(code) && isDigit(otherCode))) return false;
  }
  return true;
}
