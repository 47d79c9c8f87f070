import { lossy, wrongType, type Problem } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { BoolOptions } from '../../model/kind-options.js';
import { FLAG } from '../../model/options.js';
import type { Scalar } from '../../model/scalar.js';
import { isBytes } from '../../values/brands.js';
import { parseDecimal } from '../../values/decimal.js';
import { scalarKind } from './scalar-kind.js';

const NOT_BOOLEAN = /* @__PURE__ */ wrongType('true or false');

const BLANK = /* @__PURE__ */ lossy(
  'true or false',
  'blank text would become false, so fill it in, or make the field optional',
);

function isBoolean(value: unknown): value is boolean {
  return typeof value === 'boolean';
}

function adopt(value: unknown): boolean | Problem {
  return isBoolean(value) ? value : NOT_BOOLEAN;
}

function coerce(input: unknown): boolean | undefined {
  if (typeof input !== 'string') return input === 1 ? true : input === 0 ? false : undefined;
  if (/^(1|true|t|yes|y|on)$/i.test(input)) return true;
  return /^(0|false|f|no|n|off|)$/i.test(input) ? false : undefined;
}

/** MySQL drivers return a `BIT(1)` as one byte. */
function fromBit(input: unknown): boolean | undefined {
  return isBytes(input) && input.length === 1 ? coerce(input[0]) : undefined;
}

const BOOL: Scalar<boolean> = {
  expected: 'true or false',
  shows: { jsonSchema: { type: 'boolean' } },
  richType: 'boolean',
  wire: 'boolean',
  fast: { coerce: (input) => (input === 'true' ? true : input === 'false' ? false : undefined) },
  is: isBoolean,
  adopt,
  read: adopt,
  coerce,
  lossIn: (text) => (text.trim() === '' ? BLANK : undefined),
  unwrap: fromBit,
};

function coerceAnything(input: unknown): boolean {
  return (
    coerce(input) ??
    !(
      input === null ||
      input === 0n ||
      (typeof input === 'string' && parseDecimal(input)?.digits === '')
    )
  );
}

/** A boolean. Coerces 0 and 1 (also as a single byte), and words such as `"yes"` and `"off"`. */
export const bool: Factory<boolean, boolean, boolean, BoolOptions> =
  /* @__PURE__ */ factory<BoolOptions>({
    kind: 'bool',
    options: { truthy: FLAG },
    build: ({ truthy }) => scalarKind(truthy ? { ...BOOL, coerce: coerceAnything } : BOOL),
  });
