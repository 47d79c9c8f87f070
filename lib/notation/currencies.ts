// The codes and symbols of currencies.
import type { Requirement } from '../model/options.js';

/** An ISO 4217 code. `Intl` would accept any three letters, which would hide a typo. */
export const CURRENCY: Requirement = [
  "an ISO 4217 code that Intl knows, such as 'USD'",
  (code) =>
    typeof code === 'string' &&
    /^[A-Z]{3}$/.test(code) &&
    new Intl.DisplayNames('en', { type: 'currency', fallback: 'none' }).of(code) !== undefined,
];

/** International English, in which no two currencies share a symbol: `US$`, `CA$`, `JP¥`. */
const INTERNATIONAL = 'en-001';

function signOf(
  currency: string,
  locale: string,
  currencyDisplay: 'symbol' | 'narrowSymbol' = 'symbol',
): string {
  const intl = new Intl.NumberFormat(locale, { style: 'currency', currency, currencyDisplay });
  return intl.formatToParts(1).find(({ type }) => type === 'currency')?.value ?? currency;
}

/** A symbol as people type it: `¥` for `￥`, and with an ordinary space. */
function typed(sign: string): string {
  return sign.normalize('NFKC');
}

/**
 * A currency's code and symbols. The narrow symbol is omitted if the locale uses it for another
 * currency.
 */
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

const BY_SIGN = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries({
    $: 'USD',
    '€': 'EUR',
    '£': 'GBP',
    '¥': 'JPY',
    '₹': 'INR',
    '₩': 'KRW',
    R$: 'BRL',
    CA$: 'CAD',
    A$: 'AUD',
    US$: 'USD',
  }),
);

/** The currency that the unit of an amount stands for, if it is one. */
export function currencyOf(unit: string): string | undefined {
  return BY_SIGN.get(unit) ?? (CURRENCY[1](unit) ? unit : undefined);
}
