import {
  NUMBER_SCALE,
  numberConstraints,
  numberOptions,
  type NumberOptions,
} from '../constraints/number.js';
import type { Factory } from '../core/field-types.js';
import { factory } from '../core/field.js';
import { scalarKind, type Scalar } from '../core/scalar.js';
import { wrongType, type Problem } from '../errors/problem.js';
import { nearestDouble } from '../values/decimal.js';
import { isNumberText } from '../values/number-text.js';
import { fromDecimalText, localeHint } from './number-input.js';

const NOT_INTEGER = /* @__PURE__ */ wrongType('an integer', localeHint);
const TOO_LARGE = /* @__PURE__ */ wrongType(
  'an integer',
  'past 2^53 digits are lost, so use bigint',
);
const ROUNDED = /* @__PURE__ */ wrongType(
  'an integer',
  'past 2^53 digits are lost, so use bigint, and send text or read the JSON with parse',
);

/** Up to 15 digits always make a safe integer. */
const SAFE_DIGITS = 15;

function adopt(value: unknown): number | Problem {
  if (Number.isSafeInteger(value)) return value as number;
  return Number.isInteger(value) ? TOO_LARGE : NOT_INTEGER;
}

function fromDigits(text: string): number | undefined {
  if (text.length === 0 || text.length > SAFE_DIGITS) return undefined;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

function fromText(text: string): number | Problem {
  return fromDecimalText(text, NOT_INTEGER, (decimal) =>
    decimal.exponent < 0 ? NOT_INTEGER : adopt(nearestDouble(decimal)),
  );
}

/** What an `int` is. */
export const INT: Scalar<number> = {
  expected: 'an integer',
  takesNumbers: true,
  is: Number.isSafeInteger,
  adopt,
  read(input) {
    if (isNumberText(input)) return fromText(input.text);
    const value = adopt(input);
    return value === TOO_LARGE ? ROUNDED : value;
  },
  coerce(input) {
    if (typeof input === 'string') return fromDigits(input) ?? fromText(input);
    return typeof input === 'bigint' ? adopt(Number(input)) : undefined;
  },
};

/** A safe integer. Coerces decimal text and bigints whose value is one. */
export const int: Factory<number, number, number, NumberOptions<number>> = /* @__PURE__ */ factory<
  NumberOptions<number>
>({
  kind: 'int',
  options: /* @__PURE__ */ numberOptions(NUMBER_SCALE),
  build: (declared, where) => scalarKind(INT, numberConstraints(declared, where, NUMBER_SCALE)),
});
