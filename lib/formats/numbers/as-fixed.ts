import { err, ok } from 'neverthrow';
import type { Format } from '../../model/format.js';
import { demand, oneOf, readOptions } from '../../model/options.js';
import { ratioOf } from '../../values/ratio.js';
import { builtInFormat } from '../format-type.js';
import { NUMBER_KINDS, readNumber, type Numeric } from './as-text-or-number.js';
import {
  fixedText,
  PLACES,
  tooManyPlaces,
  withMostPlaces,
  type Rounding,
} from './decimal-places.js';

/** The options of `asFixed`. */
export interface AsFixedOptions {
  /**
   * How to round a value with too many decimal places when writing it. `'half-up'` rounds ties away
   * from zero. Without this option, such a value is an Err.
   */
  readonly round?: Rounding | undefined;
}

/** A format for numbers as text with exactly this many decimal places, such as `"19.90"`. */
export function asFixed(places: number, options?: AsFixedOptions): Format<Numeric, string> {
  demand('asFixed', 'the places', places, PLACES);
  const { round }: AsFixedOptions = readOptions('asFixed', options, {
    round: oneOf('half-even', 'half-up'),
  });
  const complaint = `${tooManyPlaces(places)}; round it, or give asFixed the option round`;
  const format = builtInFormat<Numeric, string>({
    name: `a number such as ${(12).toFixed(places)}`,
    params: { format: 'asFixed', places },
    kinds: NUMBER_KINDS,
    wire: 'string',
    jsonSchema: { pattern: `^-?[0-9]+${places > 0 ? `[.][0-9]{${places}}` : ''}$` },
    read: readNumber,
    write(value, kind) {
      const text = fixedText(ratioOf(value), places, round);
      // Text with too many digits could not be read back.
      return text === undefined ? err(complaint) : readNumber(text, kind).andThen(() => ok(text));
    },
  });
  return round
    ? Object.freeze({ ...format, '~rounds': true })
    : withMostPlaces(format, places, complaint);
}
