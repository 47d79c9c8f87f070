// A date in a workbook is a count of days, which only its format tells from a number.
import { DAY, isInRange } from '../../values/calendar.js';
import type { DateType } from './number-format.js';
import { DateCell, TimeCell, UnreadableCell, type SheetCell } from './cell-types.js';

/** How a workbook counts days. LibreOffice's system is that of 1900, without a 29 February in that year. */
export type DateSystem = '1900' | '1904' | 'LibreOffice';

/** Serial 0 is 30 December 1899, as counted back from March 1900, or 1 January 1904. */
const EPOCH_1900 = -25_569 * DAY;
const EPOCH_1904 = -24_107 * DAY;

/** Excel has this as 29 February 1900. */
const FALSE_LEAP_DAY = 60;

const AS_TEXT = 'type the date as text, such as 1899-12-31';

function unreadable(serial: number, what: string, fix: string): SheetCell {
  return new UnreadableCell(String(serial), `the date number ${serial} ${what}`, fix);
}

/** The cell of a serial date. */
export function serialDateCell(serial: number, type: DateType, system: DateSystem): SheetCell {
  // A fraction of a day is seldom exact, as in 0.333333333 for 08:00.
  const span = Math.round(serial * DAY);
  const days = Math.floor(span / DAY);
  const time = (system === '1904' ? EPOCH_1904 : EPOCH_1900) + span;
  if (!isInRange(time)) {
    return unreadable(
      serial,
      'is outside the years 0 to 9999',
      'if it is no date, format the cell as a number',
    );
  }
  // 24:00 is stored as 1, and a sum of times may be some days, or negative. Day 0 exists only in 1904.
  const isTimeOnly =
    type === 'time'
      ? days <= FALSE_LEAP_DAY
      : type === 'timestamp' && days === 0 && system !== '1904';
  if (type === 'duration' || isTimeOnly) return new TimeCell(span);

  const showsTime = type !== 'day';
  if (system === '1904' ? days >= 0 : days > FALSE_LEAP_DAY) return new DateCell(time, showsTime);
  if (days < 0 || system === 'LibreOffice') {
    return unreadable(serial, 'is too early for spreadsheet programs to agree on its day', AS_TEXT);
  }
  if (days === 0 || days === FALSE_LEAP_DAY) {
    const day = days === 0 ? '0 January' : '29 February';
    return unreadable(serial, `is ${day} 1900, which does not exist`, 'correct the date');
  }
  return new DateCell(time + DAY, showsTime);
}
