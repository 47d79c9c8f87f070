// The signs that stand for a currency in a locale.
import type { Requirement } from '../model/options.js';

/** An ISO 4217 code. `Intl` would take any three letters, and so hide a typo. */
export const CURRENCY: Requirement = [
  "an ISO 4217 code that Intl knows, such as 'USD'",
  (code) =>
    typeof code === 'string' &&
    /^[A-Z]{3}$/.test(code) &&
    new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' }).of(code) !== undefined,
];

/** International English, in which no two currencies share a sign: `US$`, `CA$`, `JP¥`. */
const INTERNATIONAL = 'en-001';

function signOf(
  currency: string,
  locale: string,
  currencyDisplay: 'symbol' | 'narrowSymbol' = 'symbol',
): string {
  const intl = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay });
  return intl.formatToParts(1).find(({ type }) => type === 'currency')?.value ?? currency;
}

/** A sign as people also type it: `¥` for `￥`, and with an ordinary space. */
function typed(sign: string): string {
  return sign.normalize('NFKC');
}

/** A currency's code and signs. The short one is left out if the locale uses it for another. */
export function currencySigns(currency: string, locale: string): string[] {
  const own = signOf(currency, locale);
  const short = signOf(currency, locale, 'narrowSymbol');
  const isTaken =
    typed(short) !== typed(own) &&
    Intl.supportedValuesOf('currency').some(
      (other) => typed(signOf(other, locale)) === typed(short),
    );
  const signs = [own, signOf(currency, INTERNATIONAL), ...(isTaken ? [] : [short])];
  return [currency, currency.toLowerCase(), ...signs, ...signs.map(typed)];
}
