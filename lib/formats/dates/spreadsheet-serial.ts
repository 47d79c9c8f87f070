import { err, ok, type Result } from 'neverthrow';
import type { Format } from '../../model/format.js';
import { DAY, isInRange } from '../../values/calendar.js';
import { builtInFormat } from '../format-type.js';
import { DATE_KINDS, dateFor } from './time-zones.js';

/** Day 0 is 30 December 1899. */
const EPOCH = -25_569 * DAY;

/** Excel counts a 29 February 1900, and LibreOffice does not, so they agree only from this day on. */
const FIRST_AGREED_DAY = 61;

const TOO_EARLY = 'spreadsheets disagree about the days before 1 March 1900';

/** A comma after five digits cannot separate thousands. */
const SERIAL = /^\d+(?:\.\d+)?$|^\d{5},\d+$/;

function read(input: unknown, kind: string): Result<Date, string> {
  const text = typeof input === 'number' || typeof input === 'string' ? String(input) : '';
  if (!SERIAL.test(text)) return err('');
  const days = Number(text.replace(',', '.'));
  if (days < FIRST_AGREED_DAY) return err(TOO_EARLY);
  // A fraction of a day is seldom exact, as in 0.333333333 for 08:00.
  const time = EPOCH + Math.round(days * DAY);
  return isInRange(time) ? dateFor(kind, time) : err('it is after the year 9999');
}

/**
 * A format for dates as a spreadsheet stores them: 45292 is 1 January 2024, and 45292.5 is its noon in
 * UTC. It reads to the nearest millisecond.
 */
export const spreadsheetSerial: Format<Date, number> = /* @__PURE__ */ builtInFormat({
  name: "a spreadsheet's serial date, such as 45292",
  params: { format: 'spreadsheetSerial' },
  kinds: DATE_KINDS,
  wire: 'number',
  read,
  write(date: Date) {
    const days = (date.getTime() - EPOCH) / DAY;
    return days < FIRST_AGREED_DAY ? err(TOO_EARLY) : ok(days);
  },
});
