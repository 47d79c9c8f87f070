import { err, ok, type Result } from 'neverthrow';
import type { Format } from '../../model/format.js';
import { demand } from '../../model/options.js';
import { DAY, isInRange, MINUTE } from '../../values/calendar.js';
import {
  criticalSuffixHint,
  readOffset,
  readTimestamp,
  splitTimestamp,
} from '../../values/iso-text.js';
import { writeTimestamp } from '../../values/iso-writing.js';
import { builtInFormat } from '../format-type.js';
import { DATE_KINDS, dateFor, instantOf, SKIPPED, ZONE, zoneFor, zoneOf } from './time-zones.js';
import { copyTzDate, tzDateAt } from './tz-date.js';

const NO_SUCH_TIME = 'there is no such day, time or offset';

function refusalOf(input: unknown): Result<never, string> {
  return err((typeof input === 'string' ? criticalSuffixHint(input) : undefined) ?? '');
}

function writeLocal(wallTime: number): Result<string, string> {
  return isInRange(wallTime)
    ? ok(writeTimestamp(wallTime).slice(0, -1))
    : err('its local year is outside 0000 to 9999');
}

/**
 * A format for ISO 8601 local times in a time zone, with no offset: `"2019-01-25T08:15:23.000"`.
 */
export function isoInZone(name: string): Format<Date, string> {
  demand('isoInZone', 'the zone', name, ZONE);
  const own = zoneOf(name);
  return builtInFormat<Date, string>({
    name: `a local time in ${name}, such as 2019-01-25T08:15:23`,
    params: { format: 'isoInZone', zone: name },
    zone: own,
    kinds: DATE_KINDS,
    wire: 'string',
    jsonSchema: { pattern: String.raw`^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}$` },
    read(input, kind) {
      const parts = typeof input === 'string' ? splitTimestamp(input) : undefined;
      if (!parts) return refusalOf(input);
      // An explicit offset is unambiguous, so it takes precedence over the zone.
      const offset = kind === 'date' ? undefined : parts.offset;
      const written = readTimestamp(parts.local + (offset ?? 'Z'));
      if (Number.isNaN(written + readOffset(parts.offset ?? 'Z'))) return err(NO_SUCH_TIME);
      const time = offset ? written : instantOf(written, zoneFor(kind, own));
      return time === undefined ? err(SKIPPED) : dateFor(kind, time);
    },
    write(date, kind) {
      const zone = zoneFor(kind, own);
      const wallTime = date.getTime() + zone(date.getTime());
      return instantOf(wallTime, zone) === date.getTime()
        ? writeLocal(wallTime)
        : err(
            'that local time occurs twice, and would be read back as the earlier one; use isoWithOffset',
          );
    },
  });
}

/** The milliseconds by which a `TZDate` is ahead of UTC. */
function offsetIn(timeZone: string, date: Date): number {
  try {
    return zoneOf(timeZone)(date.getTime());
  } catch {
    // `TZDate` accepts any text that contains an offset, such as `(UTC+05:30) Chennai`.
    return -date.getTimezoneOffset() * MINUTE;
  }
}

/** The minutes of a date's own offset, or 0 if it has none that RFC 3339 can express. */
function offsetOf(date: Date & { timeZone?: string | undefined }): number {
  const offset = date.timeZone ? offsetIn(date.timeZone, date) : 0;
  return offset % MINUTE === 0 && Math.abs(offset) < DAY ? offset / MINUTE : 0;
}

function writeOffset(minutes: number): string {
  if (minutes === 0) return 'Z';
  return (minutes < 0 ? '-' : '+') + writeTimestamp(Math.abs(minutes) * MINUTE).slice(11, 16);
}

/**
 * A format for timestamps that keeps their UTC offset: it reads a `TZDate`, and writes its offset
 * back.
 */
export const isoWithOffset: Format<Date, string> = /* @__PURE__ */ builtInFormat({
  name: 'a timestamp with an offset, such as 2019-01-25T08:15:23+11:00',
  params: { format: 'isoWithOffset' },
  kinds: DATE_KINDS,
  wire: 'string',
  jsonSchema: { format: 'date-time' },
  copy: copyTzDate,
  read(input: unknown, kind: string) {
    const { local, offset } = (typeof input === 'string' ? splitTimestamp(input) : undefined) ?? {};
    if (local === undefined || offset === undefined) return refusalOf(input);
    const time = readTimestamp(local + offset);
    if (Number.isNaN(time)) return err(NO_SUCH_TIME);
    if (kind === 'date') return dateFor(kind, time + readOffset(offset) * MINUTE);
    return ok(tzDateAt(time, offset === 'Z' ? 'UTC' : offset));
  },
  write(date: Date) {
    const offset = offsetOf(date);
    return writeLocal(date.getTime() + offset * MINUTE).map((local) => local + writeOffset(offset));
  },
});
