// Numbers with a fixed count of decimal places. All arithmetic is exact.
import { err } from 'neverthrow';
import type { Format, Limit } from '../../model/format.js';
import type { Requirement } from '../../model/options.js';
import { ratioOf, type Ratio } from '../../values/ratio.js';
import type { Numeric } from './as-text-or-number.js';

/** How to round a value that is exactly halfway: to the even digit, or away from zero. */
export type Rounding = 'half-even' | 'half-up';

/** A count of decimal places. */
export const PLACES: Requirement = [
  'an integer from 0 to 100',
  (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) <= 100,
];

/** Plain decimal text with exactly this many places, or `undefined` if that needs rounding. */
export function fixedText(ratio: Ratio, places: number, round?: Rounding): string | undefined {
  const [numerator, denominator] = ratio;
  const scaled = (numerator < 0n ? -numerator : numerator) * 10n ** BigInt(places);
  const twiceTheRest = 2n * (scaled % denominator);
  if (twiceTheRest > 0n && !round) return undefined;
  let units = scaled / denominator;
  const tieGoesUp = round === 'half-up' || units % 2n === 1n;
  if (twiceTheRest > denominator || (twiceTheRest === denominator && tieGoesUp)) units++;

  const digits = String(units).padStart(places + 1, '0');
  const sign = numerator < 0n && units > 0n ? '-' : '';
  return sign + (places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`);
}

/** The same format, but rejecting input with more decimal places. `complaint` is the message. */
export function withMostPlaces(
  format: Format<Numeric, string>,
  places: number,
  complaint: string,
): Format<Numeric, string> {
  const scale = 10n ** BigInt(places);
  const limit: Limit<Numeric> = (value) => {
    const [numerator, denominator] = ratioOf(value);
    return (numerator * scale) % denominator === 0n ? undefined : complaint;
  };
  const read: typeof format.read = (input, kind) => {
    const result = format.read(input, kind);
    return result.isOk() && limit(result.value) ? err(complaint) : result;
  };
  return Object.freeze({ ...format, read, '~limit': limit });
}

/** The message for a value with too many decimal places. */
export function tooManyPlaces(places: number): string {
  return `it has more than ${places} decimal ${places === 1 ? 'place' : 'places'}`;
}
