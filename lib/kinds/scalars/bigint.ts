import { NUMBER_SCALE, numberConstraints, numberOptions } from '../../constraints/number.js';
import { wrongType, type Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { NumberOptions } from '../../model/kind-options.js';
import type { FastPaths, Scalar } from '../../model/scalar.js';
import { decimalOf, MAX_DIGITS, readableText } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import { decimalToRatio } from '../../values/ratio.js';
import { fromDecimalText, localeHint, lostPrefix, TOO_MANY_DIGITS } from './number-input.js';
import { scalarKind } from './scalar-kind.js';

const NOT_BIGINT = /* @__PURE__ */ wrongType('a bigint');
const NOT_INTEGER = /* @__PURE__ */ wrongType('integer text', localeHint);
const ROUNDED = /* @__PURE__ */ wrongType(
  'integer text',
  'a number beyond 2^53 may have lost digits, so send text, or read the JSON with parse',
);

function fromText(text: string): bigint | Problem {
  return fromDecimalText(text, NOT_INTEGER, (decimal) =>
    decimal.exponent < 0 ? NOT_INTEGER : decimalToRatio(decimal)[0],
  );
}

function simplify(value: bigint): string | Problem {
  const text = String(value);
  return text.length <= MAX_DIGITS ? text : (readableText(decimalOf(value)) ?? TOO_MANY_DIGITS);
}

/**
 * Exact input is plain digits, or the exponent form that `simplify` writes for very long numbers.
 */
function fromExactText(text: string): bigint | Problem {
  if (/^[+-]?\d+$/.test(text)) return fromText(text);
  const value = /^-?\d+e\d+$/.test(text) && fromText(text);
  return typeof value === 'bigint' && simplify(value) === text ? value : NOT_INTEGER;
}

function isBigint(value: unknown): value is bigint {
  return typeof value === 'bigint';
}

const FAST_PATHS: FastPaths<bigint> = {
  read: (input) =>
    typeof input === 'string' && /^-?\d{1,100}$/.test(input) ? BigInt(input) : undefined,
  isRich: isBigint,
  copy: (value) => (isBigint(value) ? value : undefined),
  simplify(value) {
    const text = isBigint(value) ? String(value) : undefined;
    return text !== undefined && text.length <= MAX_DIGITS ? text : undefined;
  },
};

/** The scalar behind `bigint`. */
export const BIGINT: Scalar<bigint> = {
  expected: 'an integer',
  takesNumbers: true,
  instanceReader: 'kind',
  lossIn: lostPrefix,
  richType: 'bigint',
  isWhole: true,
  wire: 'plain text',
  shows: { jsonSchema: { type: 'string', pattern: '^-?[0-9]+(e[0-9]+)?$' } },
  adopt: (value) => (isBigint(value) ? value : NOT_BIGINT),
  read(input) {
    if (typeof input === 'bigint') return input;
    if (isNumberText(input)) return fromText(input.text);
    return typeof input === 'string' ? fromExactText(input) : NOT_INTEGER;
  },
  coerce(input) {
    if (typeof input === 'string') return fromText(input);
    if (!Number.isInteger(input)) return undefined;
    return Number.isSafeInteger(input) ? BigInt(input as number) : ROUNDED;
  },
  simplify,
  fast: FAST_PATHS,
};

/** An integer of any size, as a `bigint`. Its simple form is a string. Coerces a safe integer. */
export const bigint: Factory<
  bigint,
  string,
  bigint,
  NumberOptions<bigint | number>
> = /* @__PURE__ */ factory<NumberOptions<bigint | number>>({
  kind: 'bigint',
  options: /* @__PURE__ */ numberOptions(NUMBER_SCALE),
  build: (definition, where) =>
    scalarKind(BIGINT, numberConstraints(definition, where, NUMBER_SCALE)),
});
