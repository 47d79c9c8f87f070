import { err, ok, type Result } from 'neverthrow';
import type { Params } from '../../errors/issue.js';
import type { Problem } from '../../errors/problem.js';
import { localeHint } from '../../kinds/scalars/number-input.js';
import type { Format } from '../../model/format.js';
import { demand, FLAG, misuse, oneOf, readOptions } from '../../model/options.js';
import { CURRENCY } from '../../notation/currencies.js';
import {
  currencyNotation,
  percentNotation,
  plainNotation,
  withNegativeStyle,
  type NegativeStyle,
  type NumberCodec,
} from '../../notation/locale-numbers.js';
import { LOCALE } from '../../notation/number-separators.js';
import { ratioOf, ratioToDecimal, type Ratio } from '../../values/ratio.js';
import { builtInFormat } from '../format-type.js';
import { NUMBER_KINDS, readNumber, type Numeric } from './as-text-or-number.js';
import { fixedText, PLACES, tooManyPlaces, withMostPlaces } from './decimal-places.js';

/** The options of `numberLocale`. */
export interface NumberLocaleOptions {
  /**
   * An ISO 4217 code, such as `'USD'`. The currency symbol is always written, and is optional in
   * input.
   */
  readonly currency?: string | undefined;
  /** The text is a percentage: `"12.5%"` is 0.125. */
  readonly percent?: boolean | undefined;
  /** The number of decimal places to write. A value that needs more is an Err. */
  readonly places?: number | undefined;
  /**
   * How a negative amount is written: `(5.00)`, `5.00-`, or with the suffix `DR` or `CR`, the other of
   * which marks a positive one. Default: with the locale's minus sign.
   */
  readonly negative?: NegativeStyle | undefined;
}

function withoutLocaleHint(why: Problem | string): Problem | string {
  return typeof why !== 'string' && why.details.hint === localeHint
    ? why.with({ hint: undefined })
    : why;
}

function notationOf(locale: string, { currency, percent }: NumberLocaleOptions): NumberCodec {
  if (currency && percent) misuse('numberLocale', 'give currency or percent, not both');
  if (currency) return currencyNotation(locale, currency);
  return percent ? percentNotation(locale) : plainNotation(locale);
}

function formatOf(locale: string, options: NumberLocaleOptions): Format<Numeric, string> {
  const { places, negative } = options;
  const codec = notationOf(locale, options);
  const { noun, shift, minPlaces, read, write } = negative
    ? withNegativeStyle(codec, negative)
    : codec;
  const complaint = places === undefined ? '' : `${tooManyPlaces(places)}, so round it first`;
  const readPlain = (plain: string, kind: string): Result<Numeric, Problem | string> =>
    readNumber(shift === 0 ? plain : `${plain}e-${shift}`, kind);
  const plainOf = (ratio: Ratio): Result<string, string> => {
    const decimal = ratioToDecimal(ratio);
    if (!decimal) return err('it is a repeating decimal, so round it first');
    const plain = fixedText(ratio, places ?? Math.max(minPlaces, -decimal.exponent));
    return plain === undefined ? err(complaint) : ok(plain);
  };

  const examplePlaces = places ?? (options.currency ? minPlaces : 1);
  const example = fixedText([options.percent ? 125n : 123_456n, 10n], examplePlaces, 'half-up');
  const format = builtInFormat<Numeric, string>({
    name: `${noun} such as ${write(example as string)} (${locale})`,
    params: { format: 'numberLocale', locale, ...(options as Params) },
    kinds: NUMBER_KINDS,
    wire: 'string',
    read: (input, kind) =>
      typeof input === 'string'
        ? read(input)
            .andThen((plain) => readPlain(plain, kind))
            .mapErr(withoutLocaleHint)
        : err(''),
    write(value, kind) {
      const [numerator, denominator] = ratioOf(value);
      // Text with too many digits could not be read back.
      return plainOf([numerator * 10n ** BigInt(shift), denominator])
        .andThrough((plain) => readPlain(plain, kind))
        .map(write);
    },
  });
  return places === undefined ? format : withMostPlaces(format, places + shift, complaint);
}

/**
 * A format for numbers, currency amounts or percentages in a locale's notation, with ASCII digits:
 * `"1.234,50 €"`.
 */
export function numberLocale(
  locale: string,
  // eslint-disable-next-line @typescript-eslint/unified-signatures -- the next one suits `map`
  options: NumberLocaleOptions | undefined,
): Format<Numeric, string>;
/** A format for numbers in a locale's notation, with ASCII digits: `"1.234,5"` for `'de-DE'`. */
export function numberLocale(locale: string): Format<Numeric, string>;
export function numberLocale(locale: string, ...rest: unknown[]): Format<Numeric, string> {
  demand('numberLocale', 'the locale', locale, LOCALE);
  // `locales.map(numberLocale)` passes an index and the array.
  const options = typeof rest[0] === 'number' && Array.isArray(rest[1]) ? undefined : rest[0];
  const known = {
    currency: CURRENCY,
    percent: FLAG,
    places: PLACES,
    negative: oneOf('parentheses', 'trailing', 'DR', 'CR'),
  };
  return formatOf(locale, readOptions('numberLocale', options, known));
}
