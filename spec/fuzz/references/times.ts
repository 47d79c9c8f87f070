// Days and timestamps, by a grammar and `Date`.

const DAY = String.raw`(?<day>\d{4}-\d{2}-\d{2})`;
const CLOCK = String.raw`(?<hour>\d{2}):(?<minute>\d{2})`;
const SECONDS = String.raw`:(?<second>\d{2})(\.(?<fraction>\d+))?`;
const offset = (utc: string, minutes: string) =>
  String.raw`(${utc}|(?<sign>[+-])(?<hours>\d{2})${minutes})`;
const RFC_3339 = new RegExp(
  `^${DAY}[Tt]${CLOCK}${SECONDS}${offset('[Zz]', ':(?<minutes>\\d{2})')}$`,
);
const LOOSE_OFFSET = offset('Z|UTC|GMT', '(:?(?<minutes>\\d{2}))?');
const LOOSE = new RegExp(`^${DAY}[T ]${CLOCK}(${SECONDS})?( ?${LOOSE_OFFSET})?$`, 'i');

/** `Date` lets a day run over into the next month, which shows when it is printed again. */
function existing(iso: string): number | undefined {
  const date = new Date(iso);
  return date.toJSON() === iso ? date.getTime() : undefined;
}

function partsOf(text: string, isLoose: boolean) {
  const parts = (isLoose ? LOOSE : RFC_3339).exec(text)?.groups;
  if (!parts) return undefined;
  const { day, hour, minute, second = '00', fraction = '', sign, hours = 0, minutes = 0 } = parts;
  if (Number(hours) > 23 || Number(minutes) > 59) return undefined;
  const east = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
  return { day, clock: `${hour}:${minute}`, second, fraction, east };
}

/** The time of a timestamp, or `undefined` for other text. */
export function instantOf(text: string, isLoose: boolean): number | undefined {
  const parts = partsOf(text, isLoose);
  if (!parts) return undefined;
  const { day, clock, second, fraction, east } = parts;
  const isLeap = second === '60';
  const rest = isLeap ? '59.999' : `${second}.${fraction.padEnd(3, '0').slice(0, 3)}`;
  const local = existing(`${day}T${clock}:${rest}Z`);
  if (local === undefined) return undefined;
  const utc = new Date(local - east).toISOString();
  const isHeld = /^\d{4}-/.test(utc) && (!isLeap || utc.endsWith('T23:59:59.999Z'));
  return isHeld ? local - east : undefined;
}

/** The time at which a written day starts in UTC, or `undefined` for other text. */
export function midnightOf(text: string, isLoose: boolean): number | undefined {
  const parts = isLoose ? partsOf(text, true) : undefined;
  if (parts && /[1-9]/.test(parts.clock + parts.second + parts.fraction)) return undefined;
  const day = parts?.day ?? text;
  return day.length === 10 ? existing(`${day}T00:00:00.000Z`) : undefined;
}
