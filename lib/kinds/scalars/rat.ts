// fraction.js approximates the numbers that it is given and truncates those that it prints, so
// digits are parsed and written here, and it receives two bigints.
import FractionClass from 'fraction.js';
import { numberConstraints, numberOptions } from '../../constraints/number.js';
import type { Scale } from '../../constraints/range.js';
import { Problem, wrongType } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { NumberOptions, RatBound } from '../../model/kind-options.js';
import type { Scalar } from '../../model/scalar.js';
import { exactDouble, parseDecimal, readableText } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import {
  decimalToRatio,
  isFraction,
  ratioOf,
  ratioToDecimal,
  type Fraction,
} from '../../values/ratio.js';
import { fromDecimalText, localeHint, lostPrefix, TOO_MANY_DIGITS } from './number-input.js';
import { RAT_FAST_PATHS } from './rat-fast-paths.js';
import { scalarKind } from './scalar-kind.js';

const EXPECTED = 'a decimal or a fraction';
const NOT_FRACTION = /* @__PURE__ */ wrongType('a Fraction');
const NOT_RATIONAL = /* @__PURE__ */ wrongType(EXPECTED, localeHint);
const ROUNDED = /* @__PURE__ */ wrongType(
  EXPECTED,
  'a number loses digits beyond 2^53, so use text',
);
const TOO_LARGE = /* @__PURE__ */ wrongType(
  'a Fraction',
  'a number beyond 2^53 may have lost digits',
);

const LARGEST_NUMBER = 2 ** 53;

function fractionOf(value: number | bigint | Fraction): Fraction {
  return new FractionClass(...ratioOf(value));
}

function fromNumber(value: number): Fraction | Problem {
  if (!Number.isFinite(value)) return NOT_RATIONAL;
  return Math.abs(value) <= LARGEST_NUMBER ? fractionOf(value) : ROUNDED;
}

function fromText(text: string): Fraction | Problem {
  const [, above = '', below] = /^([+-]?\d+)\/0*([1-9]\d*)$/.exec(text) ?? [];
  if (!below) {
    return fromDecimalText(
      text,
      NOT_RATIONAL,
      (decimal) => new FractionClass(...decimalToRatio(decimal)),
    );
  }
  return isTooLong(text) ? TOO_MANY_DIGITS : new FractionClass(BigInt(above), BigInt(below));
}

function isTooLong(fraction: string): boolean {
  return fraction.split('/').some((integer) => parseDecimal(integer)?.oversized);
}

function read(input: unknown): Fraction | Problem {
  if (typeof input === 'number') return fromNumber(input);
  if (typeof input === 'string') return fromText(input);
  if (isNumberText(input)) return fromText(input.text);
  return isFraction(input) ? fractionOf(input) : NOT_RATIONAL;
}

function coerce(input: unknown): Fraction | Problem {
  return typeof input === 'bigint' ? fractionOf(input) : read(input);
}

function simplify(value: Fraction): number | string | Problem {
  const ratio = ratioOf(value);
  const decimal = ratioToDecimal(ratio);
  const double = decimal && exactDouble(decimal);
  if (double !== undefined && Math.abs(double) <= LARGEST_NUMBER) return double;
  return (
    (decimal && readableText(decimal)) ??
    (isTooLong(ratio.join('/')) ? TOO_MANY_DIGITS : ratio.join('/'))
  );
}

/** The scalar behind `rat`. */
export const RAT: Scalar<Fraction> = {
  expected: EXPECTED,
  takesNumbers: true,
  instanceReader: 'kind',
  lossIn: lostPrefix,
  richType: 'fraction',
  wire: 'any primitive',
  fast: RAT_FAST_PATHS,
  read,
  coerce,
  adopt(value, state) {
    if (isFraction(value)) return value;
    if (typeof value !== 'number' || state.settings.asIs) return NOT_FRACTION;
    state.coerced = true;
    const fraction = fromNumber(value);
    // Those problems suggest passing text, which is not a rich value.
    return fraction instanceof Problem
      ? fraction === ROUNDED
        ? TOO_LARGE
        : NOT_FRACTION
      : fraction;
  },
  copy: fractionOf,
  simplify,
};

const SCALE: Scale<Fraction> = {
  bound: coerce,
  compare: (one, other) => one.compare(other),
  print: (bound) => simplify(bound) as number | string,
};

/**
 * An exact decimal or rational number, such as a price, as a `Fraction`. Accepts numbers, decimal
 * text and `"1/3"`.
 */
export const rat: Factory<
  Fraction,
  number | string,
  Fraction | number,
  NumberOptions<RatBound>
> = /* @__PURE__ */ factory<NumberOptions<RatBound>>({
  kind: 'rat',
  options: /* @__PURE__ */ numberOptions(SCALE),
  build: (definition, where) => scalarKind(RAT, numberConstraints(definition, where, SCALE)),
});
