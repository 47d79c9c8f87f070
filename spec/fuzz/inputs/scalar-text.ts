// Text at and around the edges of the grammars of numbers and dates.
import type { Random } from '../random.js';
import { mutated } from './bytes.js';

const TOKENS = [...'0123456789+-.,:/eETtZz_xn \t\n\0\u00a0\u2212\u0663\uff11\u0130\u0131\u017f'];
const EDGES = ['9007199254740991', '9007199254740992', '9007199254740993', '17976931348623158'];
const WORDS = ['', 'Infinity', 'NaN', '0x10', '0b1', '1_000', '1n', '-0', '.', '5e-324'];

function numberText(random: Random): string {
  const most = random.oneIn(100) ? 1010 : random.pick([1, 3, 9, 17, 25]);
  const digits = () =>
    random.oneIn(8)
      ? random.pick(EDGES)
      : random.text(most > 100 ? 990 : 0, most, random.pick(['0123456789', '0001', '09', '0']));
  const power = random.pick([random.below(25), 290 + random.below(40), 995 + random.below(10)]);
  const exponent = random.pick(['e', 'E', 'e+', 'e-', 'e-0']) + power;
  const tail = random.pick(['', '', `.${digits()}`, `.${digits()}${exponent}`, exponent]);
  const unsigned = digits() + (random.oneIn(8) ? `/${digits()}` : tail);
  return random.oneIn(40) ? random.pick(WORDS) : random.pick(['', '', '-', '+']) + unsigned;
}

function dateText(random: Random): string {
  const padded = (width: number, limit: number, ...edges: number[]) =>
    String(random.oneIn(2) ? random.below(limit) : random.pick(edges)).padStart(width, '0');
  const year = padded(4, 10_000, 0, 1, 99, 100, 1900, 1969, 2000, 2024, 9999);
  const day = `${year}-${padded(2, 14, 1, 2, 12)}-${padded(2, 33, 1, 28, 29, 30, 31)}`;
  if (random.oneIn(5)) return day;
  const clock = random.pick([`${padded(2, 25, 0, 23)}:${padded(2, 61, 0, 59)}`, '00:00', '23:59']);
  const second = `:${padded(2, 62, 0, 0, 59, 60)}`;
  const fraction = `.${random.text(1, random.pick([3, 9, 30]), random.pick(['0', '0123456789']))}`;
  const hours = random.pick('+-') + padded(2, 25, 0, 1, 23);
  const minutes = padded(2, 61, 0, 30, 59);
  return (
    day +
    random.pick('TTTt ') +
    clock +
    random.pick(['', second, second, second + fraction]) +
    random.pick([
      '',
      'Z',
      ' UTC',
      ' -0500',
      'Z',
      'z',
      hours,
      hours + minutes,
      `${hours}:${minutes}`,
    ])
  );
}

/** Text that is a number or a date, or nearly. */
export function scalarText(random: Random, isDate: boolean): string {
  const text = isDate ? dateText(random) : numberText(random);
  const space = () => (random.oneIn(12) ? random.pick(' \t\n\u00a0') : '');
  return space() + (random.oneIn(3) ? mutated(random, text, TOKENS) : text) + space();
}
