// Parses RFC 3339 by char codes. This is several times as fast as `Date`, which is also too
// lenient.
import { DAY, MINUTE, startOfDay } from './calendar.js';
import { COLON, DASH, DOT, PLUS, T, Z, ZERO } from './char-codes.js';

const LOWER_CASE = 32;

/** The value of a non-digit character. It makes any number that includes it negative. */
const NO_DIGIT = -100_000;

/** The value of each digit, by its code. */
const DIGITS = /* @__PURE__ */ Int32Array.from({ length: 256 }, (_, code) =>
  code >= ZERO && code <= ZERO + 9 ? code - ZERO : NO_DIGIT,
);

function pairAt(codes: Uint8Array, index: number): number {
  return (
    (DIGITS[codes[index] as number] as number) * 10 + (DIGITS[codes[index + 1] as number] as number)
  );
}

/** The minutes that `hh:mm` at this index stands for, or `NaN`. */
function clockAt(codes: Uint8Array, index: number): number {
  const hours = pairAt(codes, index);
  const minutes = pairAt(codes, index + 3);
  return hours >>> 0 < 24 && minutes >>> 0 < 60 && codes[index + 2] === COLON
    ? hours * 60 + minutes
    : NaN;
}

/** The minutes east of UTC that `Z` or `±hh:mm` between these indexes stands for, or `NaN`. */
function offsetBetween(codes: Uint8Array, start: number, end: number): number {
  const first = codes[start] as number;
  if (end - start === 1) return (first & ~LOWER_CASE) === Z ? 0 : NaN;
  return end - start === 6
    ? clockAt(codes, start + 1) * (first === PLUS ? 1 : first === DASH ? -1 : NaN)
    : NaN;
}

/**
 * The time of the RFC 3339 timestamp between these indexes, truncated to milliseconds, or `NaN`.
 */
export function timestampBetween(codes: Uint8Array, start: number, end: number): number {
  const isPunctuated =
    end - start >= 20 &&
    codes[start + 4] === DASH &&
    codes[start + 7] === DASH &&
    ((codes[start + 10] as number) & ~LOWER_CASE) === T &&
    codes[start + 16] === COLON;
  if (!isPunctuated) return NaN;

  let at = start + 19;
  let millis = 0;
  if (codes[at] === DOT) {
    let digit: number;
    for (
      let place = 100;
      ++at < end && (digit = DIGITS[codes[at] as number] as number) >= 0;
      place = (place / 10) | 0
    ) {
      millis += digit * place;
    }
    if (at === start + 20) return NaN;
  }

  const day = startOfDay(
    pairAt(codes, start) * 100 + pairAt(codes, start + 2),
    pairAt(codes, start + 5),
    pairAt(codes, start + 8),
  );
  const offset = codes[at] === Z && at + 1 === end ? 0 : offsetBetween(codes, at, end);
  const minute = day + (clockAt(codes, start + 11) - offset) * MINUTE;
  const seconds = pairAt(codes, start + 17);
  if (seconds >>> 0 < 60) return minute + seconds * 1000 + millis;
  // A leap second ends a day in UTC, and `Date` cannot represent it.
  return seconds === 60 && (minute + MINUTE) % DAY === 0 ? minute + MINUTE - 1 : NaN;
}

/** Whether the timestamp at this index has a leap second, or a fourth decimal place. */
export function mayBeFinerThanDate(codes: Uint8Array, start: number): boolean {
  const hasFourPlaces =
    codes[start + 19] === DOT && pairAt(codes, start + 20) >= 0 && pairAt(codes, start + 22) >= 0;
  return hasFourPlaces || pairAt(codes, start + 17) === 60;
}

const SCRATCH = /* @__PURE__ */ new Uint8Array(40);

/**
 * Text as char codes, valid until the next call. A non-ASCII character matches no digit or
 * separator.
 */
export function codesOf(text: string): Uint8Array {
  const { length } = text;
  const codes = length <= SCRATCH.length ? SCRATCH : new Uint8Array(length);
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    codes[index] = code < 128 ? code : 0;
  }
  return codes;
}

/** The time of an RFC 3339 timestamp, truncated to milliseconds, or `NaN` for other text. */
export function readTimestamp(text: string): number {
  return timestampBetween(codesOf(text), 0, text.length);
}

/** `Z` or `±hh:mm`. */
export const OFFSET = /^(?:Z|([+-])([01]\d|2[0-3]):([0-5]\d))$/i;

/** The minutes east of UTC that `Z` or `±hh:mm` stands for, or `NaN` for other text. */
export function readOffset(text: string): number {
  const [found, sign, hours = 0, minutes = 0] = OFFSET.exec(text) ?? [];
  return found ? (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -1 : 1) : NaN;
}

/** Whether the text of a time has digits below a millisecond, or is a leap second. */
export function isFinerThanDate(text: string): boolean {
  return /:\d\d\.\d{3}0*[1-9]|:\d\d:60/.test(text);
}

const LOOSE_TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(?: ?(?:(Z|UTC|GMT)|([+-]\d\d)(?::?(\d\d))?)(\[.{1,255}\])?)?$/i;

/**
 * RFC 9557's time zone and tags. One that is marked critical by `!` must not be ignored, so the only
 * such tag is a calendar, and then every calendar must be one in which the date reads the same.
 */
const SUFFIX =
  /^(?!(?=.*!u-ca=).*\[!?u-ca=(?!(?:iso8601|gregory)\]))(?:\[(?:!([\w.+:/-]+)|[\w.+:/-]+)\])?(\[(!u-ca|[a-z_][\w-]*)=[a-z\d-]+\])*$/i;

/** Whether a suffix is valid, and any critical zone in it has this offset at this minute. */
function isValidSuffix(suffix: string, minute: string, offset: string): boolean {
  const [found, timeZone] = SUFFIX.exec(suffix) ?? [];
  if (!timeZone) return !!found;
  try {
    // Whether `Intl` accepts an offset as a zone depends on the runtime.
    const actual = OFFSET.test(timeZone)
      ? timeZone
      : new Date(minute + offset)
          .toLocaleString('en-US', { timeZone, timeZoneName: 'longOffset' })
          .replace(/GMT$/, '+00:00');
    // `Z` and `-00:00` say nothing about local time, so no zone contradicts them.
    return /Z|-00:00/.test(offset) || actual.endsWith(offset);
  } catch {
    return false;
  }
}

/**
 * Normalises a loosely written timestamp to RFC 3339, and returns any offset separately. Returns
 * `undefined` for other text, and for a critical suffix that cannot be acted on.
 */
export function splitTimestamp(
  text: string,
): { local: string; offset?: string | undefined } | undefined {
  const [found, day = '', clock = '', seconds = ':00', utc, hours, minutes = '00', suffix] =
    LOOSE_TIMESTAMP.exec(text) ?? [];
  const minute = `${day}T${clock}`;
  const offset = utc ? 'Z' : hours && `${hours}:${minutes}`;
  return found && (!suffix || isValidSuffix(suffix, minute, offset as string))
    ? { local: minute + seconds, offset }
    : undefined;
}

/** The hint for a timestamp that only a critical suffix keeps from being read. */
export function criticalSuffixHint(text: string): string | undefined {
  return !splitTimestamp(text) && splitTimestamp(text.replaceAll('[!', '['))
    ? 'a suffix with ! must be a time zone that matches the offset, or the ISO calendar'
    : undefined;
}
