import { format } from 'date-fns/format';
import * as locales from 'date-fns/locale';
import { conform, datetime, simplify } from 'structable';
import { datePattern } from 'structable/formats';
import { valueOf } from '../../support/results.js';

const series = (length, dateAt) => Array.from({ length }, (_, index) => dateAt(index));
const MONTHS = series(12, (month) => [2024, month, month * 2 + 1]);
const DAYS = series(31, (day) => [2024, 0, day + 1]);
const WEEK = DAYS.slice(0, 7);
const QUARTERS = series(4, (quarter) => [2024, quarter * 3, 1]);
const HOURS = [0, 1, 4, 11, 12, 13, 17, 23].map((hour) => [2024, 5, 5, hour]);

const withEach = (tokens, patternOf, dates) =>
  tokens.split(' ').map((token) => [patternOf(token), dates]);

const CASES = [
  ...withEach('MMM MMMM LLL LLLL Mo', (month) => `d ${month} yyyy`, MONTHS),
  ...withEach('EEE EEEE EEEEE EEEEEE cccc eo', (weekday) => `dd.MM.yyyy ${weekday}`, WEEK),
  ...withEach('iiii io', (weekday) => `RRRR Io ${weekday}`, WEEK),
  ...withEach('a aaa aaaa aaaaa b bbbb bbbbb B BBBB BBBBB', (half) => `y-M-d h ${half}`, HOURS),
  ...withEach('G GGGG GGGGG', (era) => `yyyy ${era}`, [[2024, 0, 1]]),
  ...withEach('QQQ QQQQ QQQQQ qqq qqqq Qo', (quarter) => `yyyy ${quarter}`, QUARTERS),
  ...withEach('P PP PPP PPPP', (day) => day, MONTHS),
  ...withEach('Pp PPPPpp', (time) => time, HOURS),
  ['do MMMM yyyy', DAYS],
  ['yyyy-MM-dd Ho mo so', HOURS],
];

/** Armenian abbreviates January and June alike, and the Uzbek time has no AM or PM. */
const UNREADABLE = { hy: ['d MMM yyyy', 'd LLL yyyy', 'PP'], uz: ['Pp', 'PPPPpp'] };

const fieldOf = (pattern, locale) =>
  datetime({ format: datePattern(pattern, { locale, firstYear: 1950 }) });

test.each(Object.entries(locales).filter(([name]) => name !== 'default'))(
  'the locale %s writes what date-fns does, and reads it back in either case',
  (name, locale) => {
    for (const [pattern, dates] of CASES) {
      if (UNREADABLE[name]?.includes(pattern)) {
        expect(() => fieldOf(pattern, locale)).toThrow(TypeError);
        continue;
      }
      const field = fieldOf(pattern, locale);
      const outcomes = dates.map((parts: [number, number]) => {
        const text = simplify(field, new Date(Date.UTC(...parts))).unwrapOr('');
        const read = (input) => conform(field, input).map(Number).unwrapOr(NaN);
        return [pattern, text, read(text), read(text.toLocaleUpperCase(locale.code))];
      });
      const expected = dates.map((parts: [number, number]) => {
        const time = Date.UTC(...parts);
        return [pattern, format(new Date(...parts), pattern, { locale }), time, time];
      });
      expect(outcomes).toEqual(expected);
    }
  },
);

test.each([
  ['d MMMM yyyy', locales.tr, '3 NİSAN 2024', '2024-04-03'],
  ['d MMMM yyyy', locales.tr, '3 MAYIS 2024', '2024-05-03'],
  ['d MMMM yyyy', locales.de, '3 März 2024'.normalize('NFD'), '2024-03-03'],
  ['do MMMM yyyy', locales.enGB, '01st May 2024', '2024-05-01'],
  ['yo', locales.bn, '২০২৪তম', '2024-01-01'],
  ['yyyy G', locales.enUS, '0001 BC', '0000-01-01'],
])('case %#: %p reads its text', (pattern, locale, text, day) => {
  expect(valueOf(conform(fieldOf(pattern, locale), text))).toEqual(new Date(day));
});

test.each([
  ['d MMM yyyy', locales.hy, 'write M for the number'],
  ['RRRR-II EEEEE', locales.enUS, 'write i for the number'],
  ['yyyy QQQ', withOneName('quarter'), 'write Q for the number'],
  ['yyyy-MM-dd h a', withOneName('dayPeriod'), 'write HH'],
])('case %#: %p throws where two values have one name', (pattern, locale, fix) => {
  expect(() => fieldOf(pattern, locale)).toThrow(fix);
});

function withOneName(unit) {
  return { ...locales.enUS, localize: { ...locales.enUS.localize, [unit]: () => 'x' } };
}
