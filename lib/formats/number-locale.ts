import { err, ok } from 'neverthrow';
import type { Problem } from '../errors/problem.js';
import { localeHint } from '../kinds/scalars/number-input.js';
import type { Format } from '../model/format.js';
import { demand } from '../model/options.js';
import { parseDecimal, plainText } from '../values/decimal.js';
import { formatType } from './format-type.js';
import { LOCALE, marksOf, numberFormatOf, toPlain } from './number-marks.js';
import { NUMBER_KINDS, numberText, readNumber, type Numeric } from './numbers.js';

function withoutLocaleHint(why: Problem | string): Problem | string {
  return typeof why !== 'string' && why.details.hint === localeHint
    ? why.with({ hint: undefined })
    : why;
}

/** Numbers as a locale writes them, in ASCII digits: `"1.234,5"` for `'de-DE'`. */
export function numberLocale(locale: string): Format<Numeric, string> {
  demand('numberLocale', 'the locale', locale, LOCALE);
  const intl = numberFormatOf(locale);
  const marks = marksOf(intl);
  return formatType<Numeric, string>({
    name: `a number such as ${intl.format(12_345.6)} (${locale})`,
    kinds: NUMBER_KINDS,
    wire: 'string',
    read: (input, kind) =>
      readNumber(typeof input === 'string' && toPlain(input, marks), kind).mapErr(
        withoutLocaleHint,
      ),
    write: (value, kind) =>
      numberText(value, kind).andThen((text) => {
        const decimal = parseDecimal(text);
        if (!decimal) return err('its decimals never end, so round it first');
        const plain = plainText({ ...decimal, sign: '' });
        const [whole = '', fraction] = plain.split('.');
        const written =
          decimal.sign + intl.format(BigInt(whole)) + (fraction ? marks.decimal + fraction : '');
        return readNumber(plain, kind).andThen(() => ok(written));
      }),
  });
}
