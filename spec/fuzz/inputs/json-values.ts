// The text of random JSON values.
import type { Random } from '../random.js';

const DIGITS = '00123456789';
const STRING_PIECES = [
  ...'ab ,:[]{}é€😀\u2028\ufeff\ufffd\x7f',
  ...String.raw`\" \\ \/ \b \f \n \r \t \u0041 \u00E9 \ud83d \ude00 \u0000`.split(' '),
  'a run of plain text that is longer than a short cut',
];

/** A number, often with too many digits for a double. */
export function numberText(random: Random): string {
  const most = random.pick([2, 2, 7, 18]);
  const whole = random.oneIn(4) ? '0' : random.pick('123456789') + random.text(0, most, DIGITS);
  const fraction = random.oneIn(2) ? '' : `.${random.text(1, most, DIGITS)}`;
  const power = random.pick(['e', 'E', 'e+', 'e-']) + random.text(1, random.pick([1, 3]), DIGITS);
  return random.pick(['', '', '-']) + whole + fraction + (random.oneIn(5) ? power : '');
}

/** A string, with escapes and characters of every length. */
export function stringText(random: Random): string {
  return `"${random.text(0, random.pick([3, 3, 30]), STRING_PIECES)}"`;
}

/** Any JSON value, on one line. */
export function valueText(random: Random, depth = 3): string {
  const space = () => random.pick(['', '', '', ' ', '\t', '\r']);
  const inner = () => space() + valueText(random, depth - 1) + space();
  const key = () => random.pick(['"id"', '"__proto__"', '"7"', stringText(random)]);
  const scalars = [numberText, stringText, () => random.pick(['true', 'false', 'null'])];
  const containers = [
    () => `[${random.some(0, 3, inner).join() || space()}]`,
    () => `{${random.some(0, 3, () => `${space()}${key()}${space()}:${inner()}`).join()}}`,
  ];
  return random.pick(depth > 0 ? [...scalars, ...containers] : scalars)(random);
}
