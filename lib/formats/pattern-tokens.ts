// What a date-fns pattern asks for, and the patterns that could only be read by guessing.
import { longFormatters } from 'date-fns/format';
import type { Locale } from 'date-fns/locale';

/** A pattern's tokens and literal text, in order. */
export type Tokens = readonly string[];

const QUOTED = /'(?:''|[^'])*(?:'|$)/.source;

/** Splits a pattern, with the locale's long forms (`P`, `p`) spelt out. */
export function tokensOf(pattern: string, locale: Locale): Tokens {
  const spelt = pattern.replace(new RegExp(`P+p+|P+|p+|${QUOTED}`, 'g'), (token) =>
    token.startsWith("'")
      ? token
      : (longFormatters[token.charAt(0)]?.(token, locale.formatLong) ?? token),
  );
  return spelt.match(new RegExp(`${QUOTED}|[yYQqMLwIdDecihHKkms]o|(\\w)\\1*|[^]`, 'g')) ?? [];
}

/** Does one of the tokens match? */
export function has(tokens: Tokens, token: RegExp): boolean {
  return tokens.some((each) => token.test(each));
}

/** Why a pattern cannot be read without guessing, if it cannot. */
export function flawOf(tokens: Tokens, firstYear: number | undefined): string | undefined {
  if (has(tokens, /^(Y|D{1,2}$|Do)/)) {
    return 'Y is the year of a week and D the day of a year; write yyyy and dd, or R and DDD';
  }
  if (has(tokens, /^[tT]/)) {
    return "write 'T' in quotes for the letter; for a count since 1970, use unixSeconds or unixMillis";
  }
  if (has(tokens, /^[zO]/)) return 'the name of a zone cannot be read; write XXX for an offset';
  if (has(tokens, /^[ML]{5}$/)) return 'one letter does not tell the months apart';
  if (!has(tokens, /^[yuR]/)) return 'it needs a year';
  if (has(tokens, /^d/) && !has(tokens, /^[ML]/)) {
    return 'it has a day but no month; M is the month, m the minute';
  }
  if (has(tokens, /^[hK]/) && !has(tokens, /^[abB]/)) {
    return 'h needs a for AM or PM; H counts 24 hours';
  }
  if (has(tokens, /^yy$/) && firstYear === undefined) {
    return 'yy needs the option firstYear, the start of its hundred years';
  }
  return undefined;
}
