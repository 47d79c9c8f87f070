// The constructor of `TZDate` asks `Intl` for the offset twice. That takes microseconds, and on
// Node 20 each request for a fixed offset throws. So those dates are assembled without it.
import { TZDate } from '@date-fns/tz/date';
import { timeOf } from '../../values/brands.js';
import { copyDate } from '../../values/instances.js';
import { remembering } from '../../values/remembering.js';

/** The own properties of a `TZDate`. The UTC fields of `internal` are its local time. */
interface TZDateState {
  timeZone: string;
  internal: Date;
}

const FIXED_ZONE = /^(?:UTC|[+-]\d\d:\d\d)$/;

/**
 * How far `internal` is ahead in a fixed zone, learnt from a date that the constructor has made.
 * It is `NaN` for any other zone, and if a later version of the class keeps other properties.
 */
const fixedOffsetOf = /* @__PURE__ */ remembering((zone: string): number => {
  if (!FIXED_ZONE.test(zone)) return NaN;
  const sample = new TZDate(0, zone) as TZDate & Partial<TZDateState>;
  const isKnown = Reflect.ownKeys(sample).map(String).join() === 'timeZone,internal';
  return (isKnown ? timeOf(sample.internal) : undefined) ?? NaN;
});

/** The same as `new TZDate(time, zone)`. */
export function tzDateAt(time: number, zone: string): Date {
  const shift = fixedOffsetOf(zone);
  if (Number.isNaN(shift)) return new TZDate(time, zone);
  const date = Reflect.construct(Date, [time], TZDate) as Date & TZDateState;
  date.timeZone = zone;
  date.internal = new Date(time + shift);
  return date;
}

/** The same as `copyDate`. */
export function copyTzDate(date: Date): Date {
  const zone =
    Object.getPrototypeOf(date) === TZDate.prototype && (date as Partial<TZDateState>).timeZone;
  return zone ? tzDateAt(timeOf(date) as number, zone) : copyDate(date);
}
