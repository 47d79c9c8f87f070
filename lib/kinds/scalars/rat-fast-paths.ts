// Short decimals, such as prices, are reduced and divided in doubles. Bigints take ten times as long.
import FractionClass from 'fraction.js';
import type { FastPaths } from '../../model/scalar.js';
import { isFraction, type Fraction } from '../../values/ratio.js';
import { digitsOf, dotIn, POWERS_OF_TEN, SHORT_LIMIT } from '../../values/short-decimal.js';

/** A number with more places is rarely a short decimal. */
const MOST_PLACES = 9;

/**
 * Cached denominators, indexed by their powers of 2 and 5. There are few, and bigints are slow to
 * create.
 */
const denominators: (bigint | undefined)[] = /* @__PURE__ */ Array<undefined>(256).fill(undefined);

/**
 * `digits` / 10 ^ `places`, constructed as fraction.js constructs the results of its own
 * arithmetic.
 */
function reduced(digits: number, places: number): Fraction {
  let above = Math.abs(digits);
  let twos = places;
  let fives = places;
  for (; twos > 0 && Number.isInteger(above / 2); twos--) above /= 2;
  for (; fives > 0 && Number.isInteger(above / 5); fives--) above /= 5;
  const fraction = Object.create(FractionClass.prototype) as Fraction;
  fraction.s = digits < 0 ? -1n : 1n;
  fraction.n = BigInt(above);
  fraction.d = denominators[twos * 16 + fives] ??= 2n ** BigInt(twos) * 5n ** BigInt(fives);
  return fraction;
}

function fromText(text: string): Fraction | undefined {
  const dotAt = dotIn(text);
  const digits = digitsOf(text, dotAt);
  return Number.isNaN(digits)
    ? undefined
    : reduced(digits, dotAt < 0 ? 0 : text.length - 1 - dotAt);
}

/**
 * No two decimals of up to 15 digits share a double, so one that converts to this number is its
 * value.
 */
function fromNumber(value: number): Fraction | undefined {
  for (let places = 0; places <= MOST_PLACES; places++) {
    const power = POWERS_OF_TEN[places] as number;
    const digits = Math.round(value * power);
    if (digits / power === value) {
      return Math.abs(digits) < SHORT_LIMIT ? reduced(digits, places) : undefined;
    }
  }
  return undefined;
}

/** `Number(value)`, in a third of the time for a small one. V8 needs its arrays to be constants. */
const toNumber = /* @__PURE__ */ ((): ((value: bigint) => number) => {
  const cell = new BigInt64Array(1);
  const halves = new Int32Array(cell.buffer);
  return (value) => {
    if (value < 0n || value > 0x7fff_ffffn) return Number(value);
    cell[0] = value;
    // One half is zero, in either byte order.
    return (halves[0] as number) | (halves[1] as number);
  };
})();

function simplify(value: unknown): number | undefined {
  if (!isFraction(value)) return undefined;
  const above = toNumber(value.n);
  const below = toNumber(value.d);
  const sign = value.s === 1n ? 1 : value.s === -1n && above > 0 ? -1 : NaN;
  // Fewer decimal places leave room for more integer digits.
  let scale = 1e4 / below;
  if (!Number.isInteger(scale)) scale = 1e9 / below;
  const isShort =
    scale >= 1 && Number.isInteger(scale) && Math.abs(sign * above) * scale < SHORT_LIMIT;
  return isShort ? (sign * above) / below : undefined;
}

/** The fast paths of `rat`. */
export const RAT_FAST_PATHS: FastPaths<Fraction> = {
  read: (input) =>
    typeof input === 'string'
      ? fromText(input)
      : typeof input === 'number'
        ? fromNumber(input)
        : undefined,
  isRich: isFraction,
  simplify,
};
