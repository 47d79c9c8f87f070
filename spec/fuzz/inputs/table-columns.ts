// Columns of known values, each in one format.
import type { Random } from '../random.js';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');
const DAY_FIRST = ['dd.MM.y', 'd/M/y', 'dd/MM/y', 'dd-MM-y'];
const MONTH_FIRST = ['M/d/y', 'MM/dd/y'];
const PLAIN_DAYS = ['y-MM-dd', 'y/M/d', 'd MMM y', 'MMM d, y', 'dd-MMM-y'];
const DAYS_OF = { 'en-US': MONTH_FIRST, 'en-GB': DAY_FIRST, 'de-DE': DAY_FIRST };

/** The decimal mark, and that of thousands. */
const MARKS = ['.', '.,', '. ', ".'", ',', ',.', ', ', ',\u00a0', ',\u202f'];
const MARKS_OF = { 'en-US': ['.', '.,'], 'en-GB': ['.', '.,'], 'de-DE': [',', ',.'] };
const TEXT_PIECES = [...'ab é"\n\r,;|\t😀', 'word', '\r\n', '007', 'NA'];

/** A file has one decimal mark and one date order: those of `style`. `locale` is told to the reader. */
interface Habits {
  readonly locale: string | undefined;
  readonly style: string;
}

function numbers(random: Random, kind: string, { locale, style }: Habits) {
  const [decimal, group = ''] = random.pick<string>(
    locale ? MARKS_OF[locale] : MARKS.filter(([mark]) => mark === MARKS_OF[style][0]),
  );
  const most = random.pick([999, 99_999, 999_999_999]);
  const places = kind === 'int' ? 0 : random.below(5);
  return () => {
    const whole = random.below(most);
    const fraction = random.oneIn(4) ? '' : random.text(places, places, '0123456789');
    const sign = whole > 0 && random.oneIn(5) ? '-' : '';
    const grouped = String(whole).replace(/\B(?=(\d{3})+$)/g, group);
    const cell = sign + grouped + (fraction && decimal + fraction);
    return { cell, value: Number(`${sign}${whole}.${fraction}`), hasDotGroups: group === '.' };
  };
}

function dates(random: Random, kind: string, { locale, style }: Habits) {
  const day = random.pick<string>(DAYS_OF[locale] ?? [...DAYS_OF[style], ...PLAIN_DAYS]);
  const clock = kind === 'date' ? '' : random.pick([' H:mm', ' HH:mm:ss', ' h:mm a']);
  const lastDay = random.pick([12, 28, 28]);
  return () => {
    const [y, M, d] = [1950 + random.below(100), 1 + random.below(12), 1 + random.below(lastDay)];
    const [H, m, s] = [random.below(24), random.below(60), /s/.test(clock) ? random.below(60) : 0];
    const parts = { y, M, d, H, m, s, h: H % 12 || 12, a: H < 12 ? 'AM' : 'PM' };
    const cell = (day + clock).replace(/([a-z])\1*/gi, (token, letter) =>
      token === 'MMM' ? MONTHS[M - 1] : String(parts[letter]).padStart(token.length, '0'),
    );
    const iso = new Date(Date.UTC(y, M - 1, d, H, m, s)).toISOString();
    return { cell, value: clock ? iso : iso.slice(0, 10) };
  };
}

function texts(random: Random) {
  return () => {
    const value = `${random.text(0, 3, TEXT_PIECES)}x${random.text(0, 3, TEXT_PIECES)}`;
    return { cell: value, value };
  };
}

const MAKERS = {
  int: numbers,
  num: numbers,
  rat: numbers,
  date: dates,
  datetime: dates,
  str: texts,
};

/** A column's kind, its cells, and the simple value of each. */
export function columnOf(random: Random, height: number, delimiter: string, habits: Habits) {
  const kind = random.pick(Object.keys(MAKERS));
  const made = random.some<{ cell; value; hasDotGroups? }>(
    height,
    height,
    MAKERS[kind](random, kind, habits),
  );
  const cells = made.map(({ cell }) => cell);
  // Where nothing speaks against it, a dot is the decimal mark by rule, and `1.234` is no thousand.
  const isShown = habits.locale || delimiter === ';' || cells.some((cell) => /,|\..*\./.test(cell));
  const [{ hasDotGroups }] = made;
  if (hasDotGroups && !isShown) return columnOf(random, height, delimiter, habits);
  return { kind, hasDotGroups, cells, values: made.map(({ value }) => value) };
}
