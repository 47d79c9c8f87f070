// The `datePattern` that reads the text of a date.
import { ZERO } from '../values/char-codes.js';
import { ENGLISH_MONTHS } from './dates.js';

const MONTH = `(?:${ENGLISH_MONTHS.flatMap((name) => [name, name.slice(0, 3)]).join('|')})`;

/** Each date layout and its tokens. `_` is a placeholder for either the day or the month. */
const DAYS: readonly [RegExp, string][] = [
  [/^[1-9]\d{3}([-/.])\d\d?\1\d\d?$/, 'yyyy$1M$1d'],
  [/^\d\d?([-/.])\d\d?\1[1-9]\d{3}$/, '_$1_$1yyyy'],
  [new RegExp(`^${MONTH} \\d\\d?(,?) [1-9]\\d{3}$`), 'MMM d$1 yyyy'],
  [new RegExp(`^\\d\\d?([ -])${MONTH}\\1[1-9]\\d{3}$`), 'd$1MMM$1yyyy'],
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
    .replace('MMM', /[a-z]{3}/.test(day) ? 'MMMM' : 'MMM');
  if (!clock) return dayPattern;
  return `${dayPattern} ${half ? 'h' : 'H'}:mm${seconds ? ':ss' : ''}${half ? ' a' : ''}`;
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
