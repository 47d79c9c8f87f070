// The scalars of schema languages that differ from the built-in ones.
import type { Kind } from '../../compiler/kind.js';
import { NUMBER_SCALE, numberConstraints, numberOptions } from '../../constraints/number.js';
import { Problem, wrongFormat } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { NumberOptions } from '../../model/kind-options.js';
import type { Scalar } from '../../model/scalar.js';
import { exactDouble, parseDecimal, plainText } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import { DATETIME } from '../scalars/datetime.js';
import { exceptNegativeZero, INT } from '../scalars/int.js';
import { scalarKind } from '../scalars/scalar-kind.js';

/** The double that both prints as this integer and equals it, if there is one. */
function doubleFor(text: string): number | undefined {
  const decimal = parseDecimal(text);
  const double = decimal && !decimal.oversized ? exactDouble(decimal) : undefined;
  // A double is written with the fewest digits that identify it, which need not be its value.
  const isExact =
    decimal && Number.isInteger(double) && BigInt(double as number) === BigInt(plainText(decimal));
  return isExact ? double : undefined;
}

/** The result of `int`, except that it accepts any integer that a double represents exactly. */
function orLarge<T>(result: T, input: unknown): T | number {
  if (!(result instanceof Problem)) return result;
  const text = isNumberText(input) ? input.text : input;
  const value = typeof text === 'string' ? doubleFor(text) : input;
  return Number.isInteger(value) ? (value as number) : result;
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

function isLowerCase(input: unknown): boolean {
  return typeof input === 'string' && /^\d{4}-\d\d-\d\d(?:t|T.*z$)/.test(input);
}

function atomTimestampKind(): Kind {
  const { expected, read, coerce, fast } = DATETIME;
  const refusal = wrongFormat(expected, 'write T and Z as capitals');
  return scalarKind({
    ...DATETIME,
    read: (input, state) => (isLowerCase(input) ? refusal : read(input, state)),
    coerce: (input) => (isLowerCase(input) ? refusal : coerce?.(input)),
    fast: {
      ...fast,
      takesTimestamps: false,
      read: (input) => (isLowerCase(input) ? undefined : fast?.read?.(input)),
    },
  });
}

/** A `datetime` as RFC 4287 narrows it for JSON Type Definition: `T` and `Z` must be capitals. */
export const atomTimestamp: Factory<Date, string> = /* @__PURE__ */ factory({
  kind: 'datetime',
  build: atomTimestampKind,
});
