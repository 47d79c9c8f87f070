import { err, ok, type Result } from 'neverthrow';
import { Problem } from '../../errors/problem.js';
import { BIGINT } from '../../kinds/scalars/bigint.js';
import { INT } from '../../kinds/scalars/int.js';
import { NUM } from '../../kinds/scalars/num.js';
import { RAT } from '../../kinds/scalars/rat.js';
import type { Format } from '../../model/format.js';
import type { Scalar } from '../../model/scalar.js';
import { NumberText } from '../../values/number-text.js';
import type { Fraction } from '../../values/ratio.js';
import { builtInFormat, type BuiltInType } from '../format-type.js';

/** The rich value of any number kind. */
export type Numeric = number | bigint | Fraction;

const SCALARS = { int: INT, num: NUM, bigint: BIGINT, rat: RAT } as Record<string, Scalar<Numeric>>;

/** The kinds that number formats apply to. */
export const NUMBER_KINDS: readonly string[] = ['int', 'num', 'bigint', 'rat'];

/** Reads text, or a number by its digits, just as the kind itself would. */
export function readNumber(input: unknown, kind: string): Result<Numeric, Problem | string> {
  if (typeof input !== 'string' || input === '') return err('');
  const { fast, coerce } = SCALARS[kind] ?? {};
  const value = (fast?.read ?? fast?.coerce)?.(input) ?? coerce?.(input);
  if (value === undefined) return err('');
  return value instanceof Problem ? err(value) : ok(value);
}

/** The text that a kind reads as this value. */
function numberText(value: Numeric, kind: string): Result<string, Problem> {
  const simple = SCALARS[kind]?.simplify?.(value) ?? (value as number);
  return simple instanceof Problem
    ? err(simple)
    : ok(typeof simple === 'string' ? simple : JSON.stringify(simple));
}

/** A format that writes numbers as strings, such as `"7.65"`. */
export const asText: Format<Numeric, string> = /* @__PURE__ */ builtInFormat({
  name: 'a number as text',
  params: { format: 'asText' },
  kinds: NUMBER_KINDS,
  wire: 'string',
  jsonSchema: { pattern: '^-?[0-9]+([.][0-9]+)?(e[+-]?[0-9]+)?(/[1-9][0-9]*)?$' },
  read: readNumber,
  write: numberText,
});

/** Marks a format that writes a number as it is, so that a schema can state its bounds. */
function keepingValue(type: BuiltInType<Numeric, number>): Format<Numeric, number> {
  return Object.freeze({ ...builtInFormat(type), '~keepsValue': true });
}

/**
 * A format that writes numbers as JSON numbers. A value that a double cannot represent exactly is
 * an Err.
 */
export const asNumber: Format<Numeric, number> = /* @__PURE__ */ keepingValue({
  name: 'a value that a JSON number can represent exactly',
  params: { format: 'asNumber' },
  kinds: NUMBER_KINDS,
  wire: 'number',
  read(input: unknown, kind: string) {
    if (typeof input !== 'number') return readNumber(input, kind);
    return isTooLarge(input, kind) ? err(PAST_SAFE) : readNumber(String(input), kind);
  },
  write(value: Numeric, kind: string) {
    return numberText(value, kind).andThen((text) => {
      const double = text.includes('/') ? undefined : new NumberText(text).exact();
      return double === undefined || isTooLarge(double, kind)
        ? err('use asText to keep every digit')
        : ok(double);
    });
  },
});

const PAST_SAFE =
  'a number beyond 2^53 may have lost digits, so send text; with coercion off, use asText too';

function isTooLarge(double: number, kind: string): boolean {
  return kind !== 'num' && Math.abs(double) > Number.MAX_SAFE_INTEGER;
}
