import { NUMBER_SCALE, numberConstraints, numberOptions } from '../../constraints/number.js';
import { wrongType, type Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { NumberOptions } from '../../model/kind-options.js';
import type { Scalar } from '../../model/scalar.js';
import { isDecimalText } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import { shortDecimal } from '../../values/short-decimal.js';
import { localeHint } from './number-input.js';
import { scalarKind } from './scalar-kind.js';

const NOT_NUMBER = /* @__PURE__ */ wrongType('a number', localeHint);
const NOT_FINITE = /* @__PURE__ */ wrongType('a finite number');
const TOO_LARGE = /* @__PURE__ */ wrongType('a finite number', [
  'it is too large for a double',
  { text: ', so use rat or bigint', topic: 'field' },
]);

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
