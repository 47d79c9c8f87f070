// Splits a date-fns pattern into tokens, and says what each one stands for.
import { longFormatters } from 'date-fns/format';
import type { Locale } from 'date-fns/locale';

/** A pattern's tokens and literal text, in order. */
export type Tokens = readonly string[];

const LETTERS = {
  era: 'G',
  year: 'yu',
  weekYear: 'R',
  quarter: 'Qq',
  month: 'ML',
  week: 'I',
  day: 'd',
  dayOfYear: 'D',
  weekday: 'Eeci',
  dayPeriod: 'abB',
  hour: 'HhKk',
  minute: 'm',
  second: 's',
  fraction: 'S',
  offset: 'Xx',
};

/** The part of a date that a token stands for. */
export type DateUnit = keyof typeof LETTERS;

const QUOTED = /'(?:''|[^'])*(?:'|$)/.source;

/** Splits a pattern, with the locale's long forms (`P`, `p`) expanded. */
export function tokensOf(pattern: string, locale: Locale): Tokens {
  const expanded = pattern.replace(new RegExp(`P+p+|P+|p+|${QUOTED}`, 'g'), (token) =>
    token.startsWith("'")
      ? token
      : (longFormatters[token.charAt(0)]?.(token, locale.formatLong) ?? token),
  );
  const tokens = expanded.match(new RegExp(`${QUOTED}|[yYQqMLwIdDecihHKkms]o|(\\w)\\1*|.`, 'g'));
  // A year is parsed only from four digits, so a year before 1000 must be padded to four.
  return (tokens ?? []).map((token) =>
    /^(y|yyy|u+|R+)$/.test(token) ? token.padEnd(4, token) : token,
  );
}

/** The unit of a token, or `undefined` for literal text. */
export function unitOf(token: string): DateUnit | undefined {
  return (Object.keys(LETTERS) as DateUnit[]).find((unit) =>
    LETTERS[unit].includes(token.charAt(0)),
  );
}

/** Does one of the tokens match? */
export function has(tokens: Tokens, token: RegExp): boolean {
  return tokens.some((each) => token.test(each));
}
