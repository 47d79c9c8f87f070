import { err, ok, type Result } from 'neverthrow';
import { TIME_LOST } from '../../kinds/scalars/date-input.js';
import type { Format } from '../../model/format.js';
import { isInRange } from '../../values/calendar.js';
import { parseDecimal } from '../../values/decimal.js';
import { decimalToRatio } from '../../values/ratio.js';
import { withShortcut } from '../emit-format.js';
import { builtInFormat } from '../format-type.js';
import { DATE_KINDS, dateFor } from './time-zones.js';

/** A Unix timestamp format. `truncate` is a variant that drops the precision it cannot write. */
export interface UnixFormat extends Format<Date, number> {
  readonly truncate: Format<Date, number>;
}

function readCount(input: unknown, unit: number, kind: string): Result<Date, string> {
  const decimal =
    typeof input === 'number' || typeof input === 'string'
      ? parseDecimal(String(input))
      : undefined;
  if (!decimal || decimal.oversized) return err('');
  const [above, below] = decimalToRatio(decimal);
  const scaled = above * BigInt(unit);
  // Digits beyond the millisecond are dropped, which rounds towards the past even before 1970.
  const time = Number(scaled / below - (scaled % below < 0n ? 1n : 0n));
  if (isInRange(time)) return dateFor(kind, time);
  return err(
    `it is outside the years 0000 to 9999${unit > 1 ? '; for milliseconds, use unixMillis' : ''}`,
  );
}

function hasFinerDigits(count: string, unit: number): boolean {
  return (parseDecimal(count)?.exponent ?? 0) + Math.log10(unit) < 0;
}

function unix(units: string, unit: number): UnixFormat {
  const format = (truncates: boolean): Format<Date, number> =>
    withShortcut(
      builtInFormat<Date, number>({
        name: `${units} since 1970`,
        params: { format: unit === 1 ? 'unixMillis' : 'unixSeconds' },
        kinds: DATE_KINDS,
        wire: 'number',
        jsonSchema: { type: 'integer' },
        read: (input, kind) => readCount(input, unit, kind),
        lossIn: (text) => (hasFinerDigits(text, unit) ? TIME_LOST : undefined),
        write(date) {
          const count = date.getTime() / unit;
          return truncates || Number.isInteger(count)
            ? ok(Math.floor(count))
            : err('it has milliseconds, so use unixMillis, or unixSeconds.truncate to drop them');
        },
      }),
      () => (input) => (Number.isSafeInteger(input) ? (input as number) * unit : NaN),
    );
  return Object.freeze({ ...format(false), truncate: format(true) });
}

/** A format for dates as Unix timestamps: seconds since 1970. */
export const unixSeconds: UnixFormat = /* @__PURE__ */ unix('seconds', 1000);

/** A format for dates as Unix timestamps in milliseconds since 1970. */
export const unixMillis: UnixFormat = /* @__PURE__ */ unix('milliseconds', 1);
