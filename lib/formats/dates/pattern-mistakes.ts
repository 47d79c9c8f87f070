// Detects date patterns that are ambiguous, or that confuse one letter with another.
import { has, unitOf, type Tokens } from './pattern-tokens.js';

const MONTH_OR_MINUTE = 'M is the month and m is the minute';
const SECOND_OR_FRACTION = 's is the second and S is its fraction, as in ss.SSS';

function unreadableToken(tokens: Tokens): string | undefined {
  if (has(tokens, /^(Y|D{1,2}$|Do)/)) {
    return 'Y is the week-numbering year and D is the day of the year; write yyyy and dd, or RRRR-II for an ISO week, or yyyy-DDD for a day of the year';
  }
  if (has(tokens, /^w/)) {
    return "a locale's week number cannot be parsed; write RRRR-II for an ISO week";
  }
  if (has(tokens, /^[tT]/)) {
    return "write 'T' in quotes for the letter; for a Unix timestamp, use unixSeconds or unixMillis";
  }
  if (has(tokens, /^[zO]/)) {
    return 'a time zone name (z, O, ppp) cannot be parsed; write XXX for an offset, or pp for a time without one';
  }
  if (has(tokens, /^[ML]{5}$/)) return 'one-letter month names are ambiguous; write MMM';
  return undefined;
}

function dateMistake(tokens: Tokens, firstYear: number | undefined): string | undefined {
  if (!has(tokens, /^[yuR]/)) return 'it needs a year';
  if (has(tokens, /^[RI]/) && has(tokens, /^[GyuQqMLdD]/)) {
    return 'R and I count ISO weeks, which do not line up with years and months; write RRRR-II-i or yyyy-MM-dd';
  }
  if (has(tokens, /^d/) && !has(tokens, /^[ML]/)) {
    return `it has a day but no month; ${MONTH_OR_MINUTE}`;
  }
  if (has(tokens, /^[Eeci]/) && !has(tokens, /^[dDI]/)) {
    return 'a weekday does not identify a day; write dd for the day of the month';
  }
  if (has(tokens, /^yy$/) && firstYear === undefined) {
    return 'yy needs the option firstYear, the earliest year that two digits can mean';
  }
  return undefined;
}

function hourMistake(tokens: Tokens): string | undefined {
  if (has(tokens, /^[hK]/) && !has(tokens, /^[abB]/)) {
    return 'h needs the token a for AM or PM; for a 24-hour clock, write H';
  }
  if (has(tokens, /^[Hk]/) && has(tokens, /^[ab]/)) {
    return 'H is for a 24-hour clock; with the token a for AM or PM, write h';
  }
  return undefined;
}

/** Finds a letter in the wrong case by the tokens that stand next to it. */
function mixUp(tokens: Tokens): string | undefined {
  // One letter for each number, in order: `yyyy-MM-dd hh:mm a` gives `yMdHm`.
  const order = tokens
    .filter((token) => /^[yuRMLIdDHhKkmsS]/.test(token))
    .map((token) => token.charAt(0).replace(/[hKk]/, 'H').replace('L', 'M').replace('u', 'y'))
    .join('');
  const hasMonthAfterColon = tokens.some(
    (token, at) =>
      /^MM?$/.test(token) && tokens[at - 1] === ':' && has([tokens[at - 2] ?? ''], /^[HhKk]/),
  );
  if (hasMonthAfterColon || /HM(?![dy])/.test(order)) {
    return `it has a month in place of the minute; ${MONTH_OR_MINUTE}`;
  }
  // The minute may come before the hour, but not where the month is missing.
  const followsHour = /Hs?m/.test(order);
  const precedesHour = order.includes('mH') && /[MDI]/.test(order);
  if (has(tokens, /^mmm/) || (order.includes('m') && !followsHour && !precedesHour)) {
    return `it has a minute that is not next to an hour; ${MONTH_OR_MINUTE}`;
  }
  if (has(tokens, /^sss/) || (order.includes('S') && !/sS|SsmH/.test(order))) {
    return `it mixes up the second and its fraction; ${SECOND_OR_FRACTION}`;
  }
  if (order.includes('s') && !order.includes('m')) {
    return 'it has a second but no minute; write HH:mm:ss';
  }
  return undefined;
}

function repetition(tokens: Tokens): string | undefined {
  const units = tokens.map(unitOf);
  // The full date pattern for Basque has the year twice.
  const at = units.findIndex(
    (unit, index) => unit && unit !== 'year' && units.indexOf(unit) < index,
  );
  const unit = units[at];
  if (!unit) return undefined;
  const fix = /month|minute/.test(unit)
    ? MONTH_OR_MINUTE
    : /second|fraction/.test(unit)
      ? SECOND_OR_FRACTION
      : 'remove one';
  return `${tokens[units.indexOf(unit)] ?? ''} and ${tokens[at] ?? ''} stand for the same unit; ${fix}`;
}

/** The reason why a pattern is invalid or ambiguous, if it is. */
export function mistakeIn(tokens: Tokens, firstYear: number | undefined): string | undefined {
  return (
    unreadableToken(tokens) ??
    dateMistake(tokens, firstYear) ??
    hourMistake(tokens) ??
    mixUp(tokens) ??
    repetition(tokens)
  );
}
