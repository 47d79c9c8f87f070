// Writes days and timestamps by char codes, several times as fast as `toISOString`.
import { DAY, dayNumber, startOfDay } from './calendar.js';
import { COLON, DASH, DOT, T, Z, ZERO } from './char-codes.js';

// Small enough that V8 always inlines them.
const tens = (value: number): number => ZERO + ((value / 10) | 0);
const ones = (value: number): number => ZERO + (value % 10);

/** Writes a time of the years 0000 to 9999 as `toISOString` does. */
export function writeTimestamp(time: number): string {
  const days = Math.floor(time / DAY);
  const date = dayNumber(days | 0);
  const century = (date / 1_000_000) | 0;
  const year = ((date / 10_000) | 0) % 100;
  const month = ((date / 100) | 0) % 100;
  const day = date % 100;
  const clock = (time - days * DAY) | 0;
  const hours = (clock / 3_600_000) | 0;
  const minutes = ((clock / 60_000) | 0) % 60;
  const seconds = ((clock / 1000) | 0) % 60;
  const centis = ((clock / 10) | 0) % 100;
  // prettier-ignore
  return String.fromCharCode(
    tens(century), ones(century), tens(year), ones(year), DASH,
    tens(month), ones(month), DASH, tens(day), ones(day), T,
    tens(hours), ones(hours), COLON, tens(minutes), ones(minutes), COLON,
    tens(seconds), ones(seconds), DOT, tens(centis), ones(centis), ones(clock), Z,
  );
}

/** The text `-MM-dd` by the day of the year, each made when first needed. Leap years come second. */
const monthsAndDays = /* @__PURE__ */ Array<string | undefined>(732);

/** Not by `dayNumber`, so that a bundle with `date` leaves that out. */
function composeDay(days: number): string {
  // Counted from 0000-01-01 in years of the average length, this is the year or the next one.
  let year = ((days + 719_530) / 365.2425) | 0;
  if (startOfDay(year, 1, 1) > days * DAY) year--;
  const index = days - startOfDay(year, 1, 1) / DAY + (startOfDay(year, 2, 29) ? 366 : 0);
  const end = (monthsAndDays[index] ??= new Date(days * DAY).toISOString().slice(4, 10));
  return `${year}`.padStart(4, '0') + end;
}

/** Days repeat in most data, so recently written ones are cached: about eleven years' worth. */
const KEPT_DAYS = 4096;
const keptDays = /* @__PURE__ */ Array<{ days: number; text: string } | undefined>(KEPT_DAYS);

/** Writes the day that starts at a time of the years 0000 to 9999. */
export function writeDay(time: number): string {
  const days = (time / DAY) | 0;
  const index = days & (KEPT_DAYS - 1);
  const kept = keptDays[index];
  return (kept?.days === days ? kept : (keptDays[index] = { days, text: composeDay(days) })).text;
}
