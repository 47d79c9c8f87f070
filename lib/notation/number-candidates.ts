// The ways in which text may write numbers. Each is read by the code that will later conform it.
import type { NotationSettings } from './column-notation.js';
import {
  currencyNotation,
  percentNotation,
  plainNotation,
  withNegativeStyle,
  type NumberCodec,
} from './locale-numbers.js';
import { separatorsOf, numberFormatOf } from './number-separators.js';
import { DECIMAL_NOTATIONS, decimalMarkOf, givenNumbers } from './numbers.js';

/** A number notation. */
export interface NumberCandidate {
  /**
   * The CSV reader finds a `'detected'` one by itself, and has a `'given'` one from its options.
   * The others need a format. A `'signed'` one has negative amounts as statements write them.
   */
  readonly sort: 'detected' | 'given' | 'plain' | 'signed' | 'money' | 'percent';
  readonly mark: string | undefined;
  /** For `numberLocale`. */
  readonly locale?: string;
  /** Returns plain decimal text. */
  readonly read: (text: string, currency: string | undefined) => string | undefined;
}

/** `Intl` is slow to set up, and most columns need none of these. */
function inLocale(locale: string): NumberCandidate[] {
  const made = new Map<string, NumberCodec>();
  const reading = (key: string, make: () => NumberCodec, text: string): string | undefined =>
    (made.get(key) ?? made.set(key, make()).get(key))?.read(text).unwrapOr(undefined);
  const shared = { locale, mark: separatorsOf(numberFormatOf(locale)).decimal };
  return [
    { ...shared, sort: 'plain', read: (text) => reading('', () => plainNotation(locale), text) },
    {
      ...shared,
      sort: 'signed',
      read: (text) => reading('-', () => withNegativeStyle(plainNotation(locale), 'DR'), text),
    },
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
        reading(currency, () => withNegativeStyle(currencyNotation(locale, currency), 'DR'), text),
    },
  ];
}

/** The notations of four locales that cover the common marks and groups. They are created on first use. */
const common: NumberCandidate[] = [];

/** The notations to try, most likely first. In JSON, digits in quotes are meant as text. */
export function numberCandidatesFor(settings: NotationSettings, isCsv: boolean): NumberCandidate[] {
  const mark = decimalMarkOf(settings);
  if (common.length === 0) common.push(...['en-US', 'de-DE', 'fr-FR', 'en-IN'].flatMap(inLocale));
  const explicit = [...(settings.locale ? inLocale(settings.locale) : []), ...common];
  if (!isCsv) return explicit.filter(({ sort }) => sort === 'money' || sort === 'percent');
  const given = givenNumbers(settings);
  return [
    ...DECIMAL_NOTATIONS.map(({ optionValue, read }): NumberCandidate => ({
      sort: 'detected',
      mark: optionValue,
      read,
    })),
    ...(given
      ? [{ sort: 'given', mark, read: (text: string) => given.normalize(text) } as const]
      : []),
    ...explicit,
  ];
}
