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
import { isDecimalText } from '../values/decimal.js';
import { isNumberText } from '../values/number-text.js';
import { localeHint } from './number-input.js';

const NOT_NUMBER = /* @__PURE__ */ wrongType('a number', localeHint);
const NOT_FINITE = /* @__PURE__ */ wrongType('a finite number');

function adopt(value: unknown): number | Problem {
  if (typeof value !== 'number') return NOT_NUMBER;
  return Number.isFinite(value) ? value : NOT_FINITE;
}

function fromText(text: string): number | Problem {
  return isDecimalText(text) ? adopt(Number(text)) : NOT_NUMBER;
}

/** What a `num` is. */
export const NUM: Scalar<number> = {
  expected: 'a number',
  takesNumbers: true,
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
  build: (declared, where) => scalarKind(NUM, numberConstraints(declared, where, NUMBER_SCALE)),
});
