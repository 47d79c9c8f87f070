// Offsets come straight from `Intl`. With date-fns's `tz()` a repeated hour depends on the host's
// zone, a skipped one moves silently, and an offset just west of UTC (-00:44) loses its sign.
import { err, ok, type Result } from 'neverthrow';
import type { Format } from '../../model/format.js';
import type { Requirement } from '../../model/options.js';
import { DAY, isInRange } from '../../values/calendar.js';
import { readOffset } from '../../values/iso-text.js';
import { remembering } from '../../values/remembering.js';

/** Returns a zone's offset from UTC at a given time, in milliseconds. */
export type Zone = (time: number) => number;

/** The UTC time zone. */
export const UTC: Zone = () => 0;

/** The kinds that date formats apply to. */
export const DATE_KINDS: readonly string[] = ['date', 'datetime'];

/** The message for a local time that is skipped when clocks go forward. */
export const SKIPPED = 'that local time does not exist in this time zone';

/**
 * Caches by day, as `Intl` is slow. A day that starts and ends with one offset has it throughout.
 */
function byDay(zone: Zone): Zone {
  const atMidnight = remembering((day: number) => zone(day * DAY));
  return (time) => {
    if (!isInRange(time)) return zone(time);
    const day = Math.floor(time / DAY);
    const offset = atMidnight(day);
    return offset === atMidnight(day + 1) ? offset : zone(time);
  };
}

/** The zone of an IANA name, or of an offset: `+05:30`, `+0530`, `+05` or `UTC+05:30`. */
export const zoneOf: (name: string) => Zone = /* @__PURE__ */ remembering(findZone);

function findZone(name: string): Zone {
  // Whether `Intl` accepts an offset depends on the version of Node.
  const [, hours, minutes = '00'] = /^(?:UTC|GMT)?([+-]\d\d)(?::?(\d\d))?$/i.exec(name) ?? [];
  const fixed = readOffset(hours ? `${hours}:${minutes}` : name) * 60_000;
  if (!Number.isNaN(fixed)) return () => fixed;
  const intl = new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' });
  return byDay((time) => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([-+−])(\d\d):(\d\d)(?::(\d\d))?/.exec(intl.format(time)) ?? [];
    const offset = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
    return sign === '+' ? offset : 0 - offset;
  });
}

/**
 * Abbreviations that `Intl` takes for another zone than people mean: `BST` for Bangladesh, `AST`
 * for Alaska, `ART` for Cairo, `NST` for New Zealand, `SST` for the Solomon Islands, `ECT` for
 * Paris, `ACT` for Darwin and `MIT` for Samoa.
 */
const MISLEADING = /^(?:ACT|ART|AST|BST|ECT|MIT|NST|SST)$/i;

/** The name of a zone. */
export const ZONE: Requirement = [
  "the IANA name of a time zone, such as 'Europe/London', or an offset",
  (name) => {
    try {
      return typeof name === 'string' && !MISLEADING.test(name) && !!zoneOf(name);
    } catch {
      return false;
    }
  },
];

/** The earliest time at which a zone's clocks show `wallTime`, or `undefined` if they skip it. */
export function instantOf(wallTime: number, zone: Zone): number | undefined {
  // Only the offsets of one day earlier and one day later can apply.
  const before = wallTime - zone(wallTime - DAY);
  const after = wallTime - zone(wallTime + DAY);
  const earlier = Math.min(before, after);
  if (earlier + zone(earlier) === wallTime) return earlier;
  const later = Math.max(before, after);
  return later + zone(later) === wallTime ? later : undefined;
}

/** A calendar day has no time zone, so a `date` is read and written without conversion. */
export function zoneFor(kind: string, zone: Zone): Zone {
  return kind === 'date' ? UTC : zone;
}

/** The `Date` for a time that a format has read. A `date` must be at midnight UTC. */
export function dateFor(kind: string, time: number): Result<Date, string> {
  return kind === 'date' && time % DAY !== 0
    ? err('it has a time of day, so use datetime')
    : ok(new Date(time));
}

/** The zone in which a format reads a time that has no offset, if it was given one. */
export function zoneOfFormat(format: Format): Zone | undefined {
  return (format as { '~zone'?: Zone })['~zone'];
}
