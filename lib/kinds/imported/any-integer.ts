import { NUMBER_SCALE, numberConstraints, numberOptions } from '../../constraints/number.js';
import { Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { NumberOptions } from '../../model/kind-options.js';
import type { Scalar } from '../../model/scalar.js';
import { exactDouble, parseDecimal } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import { exceptNegativeZero, INT } from '../scalars/int.js';
import { scalarKind } from '../scalars/scalar-kind.js';

/** The result of `int`, except that it accepts any integer that a double represents exactly. */
function orLarge<T>(usual: T, input: unknown): T | number {
  if (!(usual instanceof Problem)) return usual;
  const decimal = typeof input === 'string' ? parseDecimal(input) : undefined;
  const value = isNumberText(input) ? input.exact() : decimal ? exactDouble(decimal) : input;
  return Number.isInteger(value) ? (value as number) : usual;
}

const ANY_INTEGER: Scalar<number> = {
  ...INT,
  is: /* @__PURE__ */ exceptNegativeZero(Number.isInteger),
  read: (input, state) =>
    typeof input === 'string' ? INT.read(input, state) : orLarge(INT.read(input, state), input),
  coerce: (input) => orLarge(INT.coerce?.(input), input),
  adopt: (value, state) => (Number.isInteger(value) ? (value as number) : INT.adopt(value, state)),
};

/** A JSON Schema integer, which may exceed 2^53. A value that would lose digits is still an Err. */
export const anyInteger: Factory<
  number,
  number,
  number,
  NumberOptions<number>
> = /* @__PURE__ */ factory<NumberOptions<number>>({
  kind: 'int',
  options: /* @__PURE__ */ numberOptions(NUMBER_SCALE),
  build: (definition, where) =>
    scalarKind(ANY_INTEGER, numberConstraints(definition, where, NUMBER_SCALE)),
});
