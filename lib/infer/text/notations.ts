// The ways in which text may write numbers. Each is read by the code that will later conform it.
import { DECIMAL_SPELLINGS, decimalMarkOf, numbersOf } from '../../csv/number-spellings.js';
import type { CsvSettings } from '../../csv/options.js';
import { CURRENCY } from '../../formats/currency.js';
import { currencyNotation, percentNotation, plainNotation } from '../../formats/locale-notation.js';
import { marksOf, numberFormatOf } from '../../formats/number-marks.js';

/** A number notation. */
export interface Notation {
  /** The CSV reader finds a `'detected'` one by itself, and has a `'given'` one from its options. */
  readonly sort: 'detected' | 'given' | 'plain' | 'money' | 'percent';
  readonly mark: string | undefined;
  /** For `numberLocale`. */
  readonly locale?: string;
  /** Returns plain decimal text. */
  readonly read: (text: string, currency: string | undefined) => string | undefined;
}

const BY_SIGN = new Map(
  Object.entries({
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

/** `Intl` is slow to set up, and most columns need none of these. */
function inLocale(locale: string): Notation[] {
  const made = new Map<string, ReturnType<typeof plainNotation>>();
  const reading = (
    key: string,
    make: () => ReturnType<typeof plainNotation>,
    text: string,
  ): string | undefined =>
    (made.get(key) ?? made.set(key, make()).get(key))?.read(text).unwrapOr(undefined);
  const shared = { locale, mark: marksOf(numberFormatOf(locale)).decimal };
  return [
    { ...shared, sort: 'plain', read: (text) => reading('', () => plainNotation(locale), text) },
    {
      ...shared,
      sort: 'percent',
      read: (text) => reading('%', () => percentNotation(locale), text),
    },
    {
      ...shared,
      sort: 'money',
      // An amount with no sign is the same in any currency.
      read: (text, currency = 'USD') =>
        reading(currency, () => currencyNotation(locale, currency), text),
    },
  ];
}

/** The notations of three locales that cover the common marks. They are created on first use. */
const usual: Notation[] = [];

/** The notations to try, most likely first. In JSON, digits in quotes are meant as text. */
export function notationsFor(settings: CsvSettings, isCsv: boolean): Notation[] {
  const mark = decimalMarkOf(settings);
  if (usual.length === 0) usual.push(...['en-US', 'de-DE', 'fr-FR'].flatMap(inLocale));
  const explicit = [...(settings.locale ? inLocale(settings.locale) : []), ...usual];
  if (!isCsv) return explicit.filter(({ sort }) => sort === 'money' || sort === 'percent');
  const given = numbersOf(settings);
  return [
    ...DECIMAL_SPELLINGS.map(({ answer, read }): Notation => ({
      sort: 'detected',
      mark: answer,
      read,
    })),
    ...(given
      ? [{ sort: 'given', mark, read: (text: string) => given.meaningOf(text) } as const]
      : []),
    ...explicit,
  ];
}
