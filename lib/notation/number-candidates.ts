// The ways in which text may write numbers. Each is read by the code that will later conform it.
import type { NotationSettings } from './column-notation.js';
import { currencyNotation, percentNotation, plainNotation } from './locale-numbers.js';
import { separatorsOf, numberFormatOf } from './number-separators.js';
import { DECIMAL_NOTATIONS, decimalMarkOf, givenNumbers } from './numbers.js';

/** A number notation. */
export interface NumberCandidate {
  /** The CSV reader finds a `'detected'` one by itself, and has a `'given'` one from its options. */
  readonly sort: 'detected' | 'given' | 'plain' | 'money' | 'percent';
  readonly mark: string | undefined;
  /** For `numberLocale`. */
  readonly locale?: string;
  /** Returns plain decimal text. */
  readonly read: (text: string, currency: string | undefined) => string | undefined;
}

/** `Intl` is slow to set up, and most columns need none of these. */
function inLocale(locale: string): NumberCandidate[] {
  const made = new Map<string, ReturnType<typeof plainNotation>>();
  const reading = (
    key: string,
    make: () => ReturnType<typeof plainNotation>,
    text: string,
  ): string | undefined =>
    (made.get(key) ?? made.set(key, make()).get(key))?.read(text).unwrapOr(undefined);
  const shared = { locale, mark: separatorsOf(numberFormatOf(locale)).decimal };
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
const common: NumberCandidate[] = [];

/** The notations to try, most likely first. In JSON, digits in quotes are meant as text. */
export function numberCandidatesFor(settings: NotationSettings, isCsv: boolean): NumberCandidate[] {
  const mark = decimalMarkOf(settings);
  if (common.length === 0) common.push(...['en-US', 'de-DE', 'fr-FR'].flatMap(inLocale));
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
