import { code, constant, type Code } from '../../compiler/code.js';
import type { InlineTest } from '../../compiler/scalar.js';
import { NUMBER_SCALE, numberConstraints, numberOptions } from '../../constraints/number.js';
import { wrongType, type Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { NumberOptions } from '../../model/kind-options.js';
import type { Scalar } from '../../model/scalar.js';
import { nearestDouble } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import { shortInteger, fastInteger } from '../../values/short-decimal.js';
import { fromDecimalText, localeHint, lostPrefix } from './number-input.js';
import { scalarKind } from './scalar-kind.js';

const NOT_INTEGER = /* @__PURE__ */ wrongType('an integer', localeHint);
const TOO_LARGE = /* @__PURE__ */ wrongType('an integer', [
  'a number loses digits beyond 2^53',
  { text: ', so use bigint', topic: 'field' },
]);
const ROUNDED = /* @__PURE__ */ wrongType(
  'an integer',
  'a number loses digits beyond 2^53, so use bigint, and send text or read the JSON with parse',
);

function adopt(value: unknown): number | Problem {
  if (Number.isSafeInteger(value)) return value as number;
  return Number.isInteger(value) ? TOO_LARGE : NOT_INTEGER;
}

function fromText(text: string): number | Problem {
  return fromDecimalText(text, NOT_INTEGER, (decimal) =>
    decimal.exponent < 0 ? NOT_INTEGER : adopt(nearestDouble(decimal)),
  );
}

/** Narrows a test, so that `-0` takes the general path, which writes it as `0`. */
export function exceptNegativeZero(test: (value: unknown) => boolean): InlineTest {
  return Object.assign((value: unknown) => test(value) && !Object.is(value, -0), {
    emit: (value: Code) =>
      code`(${constant(code`isInteger`, test)}(${value}) && !Object.is(${value}, -0))`,
  });
}

/** The scalar behind `int`. */
export const INT: Scalar<number> = {
  expected: 'an integer',
  takesNumbers: true,
  instanceReader: 'kind',
  lossIn: lostPrefix,
  richType: 'number',
  isWhole: true,
  wire: 'number',
  fast: { coerce: fastInteger },
  is: /* @__PURE__ */ exceptNegativeZero(Number.isSafeInteger),
  adopt,
  // Integers have one zero, and other languages may refuse `-0` for one.
  simplify: (value) => value || 0,
  read(input) {
    if (isNumberText(input)) return fromText(input.text);
    const value = adopt(input);
    return value === TOO_LARGE ? ROUNDED : value;
  },
  coerce(input) {
    if (typeof input === 'string') return shortInteger(input) ?? fromText(input);
    return typeof input === 'bigint' ? adopt(Number(input)) : undefined;
  },
};

/** A safe integer. Coerces decimal text and bigints whose value is a safe integer. */
export const int: Factory<number, number, number, NumberOptions<number>> = /* @__PURE__ */ factory<
  NumberOptions<number>
>({
  kind: 'int',
  options: /* @__PURE__ */ numberOptions(NUMBER_SCALE),
  build: (definition, where) => scalarKind(INT, numberConstraints(definition, where, NUMBER_SCALE)),
});
