import { NUMBER_SCALE, numberConstraints, numberOptions } from '../../constraints/number.js';
import { lossy, wrongType, type Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { NumberOptions } from '../../model/kind-options.js';
import type { Scalar } from '../../model/scalar.js';
import { isDecimalText } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import { MOST_DIGITS, shortDecimal } from '../../values/short-decimal.js';
import { localeHint, lostPrefix } from './number-input.js';
import { scalarKind } from './scalar-kind.js';

const NOT_NUMBER = /* @__PURE__ */ wrongType('a number', localeHint);
const NOT_FINITE = /* @__PURE__ */ wrongType('a finite number');
const TOO_LARGE = /* @__PURE__ */ wrongType('a finite number', [
  'it is too large for a double',
  { text: ', so use rat or bigint', topic: 'field' },
]);

const PRECISION_LOST = /* @__PURE__ */ lossy(
  'a number that a double can represent exactly',
  'to keep every digit, use rat, or bigint for an integer',
);

/** The digits of a number in any notation, without the zeros that only give its size. */
function significantDigits(text: string): string {
  const digits = text.replace(/\D/g, '');
  const exponent = /\de[+-]?(\d+)\s*$/i.exec(text)?.[1] ?? '';
  let end = digits.length - exponent.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end).replace(/^0+/, '');
}

function lostPrecision(text: string, value: number): Problem | undefined {
  const isShort = text.length <= MOST_DIGITS && Math.abs(value) > 1e-300;
  if (isShort || String(value) === text) return undefined;
  return significantDigits(text) === significantDigits(String(value)) ? undefined : PRECISION_LOST;
}

function adopt(value: unknown): number | Problem {
  if (typeof value !== 'number') return NOT_NUMBER;
  return Number.isFinite(value) ? value : NOT_FINITE;
}

function fromText(text: string): number | Problem {
  if (!isDecimalText(text)) return NOT_NUMBER;
  const value = Number(text);
  return Number.isFinite(value) ? value : TOO_LARGE;
}

/** The scalar behind `num`. */
export const NUM: Scalar<number> = {
  expected: 'a number',
  takesNumbers: true,
  instanceReader: 'kind',
  lossIn: (text, value) => lostPrefix(text) ?? lostPrecision(text, value),
  richType: 'number',
  wire: 'number',
  fast: { coerce: shortDecimal, takesNearestDouble: true },
  is: Number.isFinite,
  adopt,
  read: (input) => (isNumberText(input) ? fromText(input.text) : adopt(input)),
  coerce: (input) => (typeof input === 'string' ? fromText(input) : undefined),
};

/** A finite number. Coerces decimal text to the nearest double. */
export const num: Factory<number, number, number, NumberOptions<number>> = /* @__PURE__ */ factory<
  NumberOptions<number>
>({
  kind: 'num',
  options: /* @__PURE__ */ numberOptions(NUMBER_SCALE),
  build: (definition, where) => scalarKind(NUM, numberConstraints(definition, where, NUMBER_SCALE)),
});
