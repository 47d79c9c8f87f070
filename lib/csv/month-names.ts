import { foldText } from '../formats/fold-text.js';
import { remembering } from '../values/remembering.js';

/** The months, from 1, by their folded names. */
export type Months = ReadonlyMap<string, number>;

/** A month's name may differ by its length, and by whether a day stands beside it. */
function monthsOf(locale: string): [string, number][] {
  const styles: Intl.DateTimeFormatOptions[] = [
    { month: 'long' },
    { month: 'short' },
    { month: 'long', day: 'numeric' },
    { month: 'short', day: 'numeric' },
  ];
  return styles.flatMap((style) => {
    const intl = new Intl.DateTimeFormat(locale, {
      ...style,
      calendar: 'gregory',
      timeZone: 'UTC',
    });
    return Array.from({ length: 12 }, (_, index): [string, number] => {
      const name = intl.formatToParts(Date.UTC(2000, index)).find(({ type }) => type === 'month');
      return [(name?.value ?? '').replace(/\.$/, ''), index + 1];
    });
  });
}

const ENGLISH =
  'january february march april may june july august september october november december';

function namesIn(locale: string | undefined): Months {
  const english = ENGLISH.split(' ').flatMap((name, index) =>
    [name, name.slice(0, 3)].map((each): [string, number] => [each, index + 1]),
  );
  const names: [string, number][] = [...english, ['sept', 9], ...(locale ? monthsOf(locale) : [])];
  return new Map(names.map(([name, month]) => [foldText(name), month]));
}

/** The names of the months in English, and in the language of the locale if there is one. */
export const monthNames: (locale: string | undefined) => Months =
  /* @__PURE__ */ remembering(namesIn);
