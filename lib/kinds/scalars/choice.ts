import { code, constant, eitherOf, type Code } from '../../compiler/code.js';
import type { Kind } from '../../compiler/kind.js';
import { emitAsItIs } from '../../compiler/scalar.js';
import { listSome, preview } from '../../errors/preview.js';
import { wrongType, type Problem } from '../../errors/problem.js';
import type { FieldWith, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import type { Literal } from '../../model/kind-options.js';
import type { WireType } from '../../model/traits.js';
import { isPlainObject } from '../../values/brands.js';
import { exactDouble, parseDecimal } from '../../values/decimal.js';
import { isNumberText } from '../../values/number-text.js';
import { lostPrefix } from './number-input.js';
import { scalarKind } from './scalar-kind.js';

/** The field that `choice` returns. */
export interface ChoiceField<
  Value extends Literal,
  Name extends string | undefined,
  O,
> extends FieldWith<Value, Value, Value, Name, O> {
  readonly values: readonly Value[];
}

/**
 * An enum object. A list also matches, because the compiler reports only the last overload's error.
 */
type Enum<E> = (object & Record<keyof E, string | number>) | readonly Literal[];

type ValueOf<E> = Extract<E extends readonly unknown[] ? E[number] : E[keyof E & string], Literal>;

type OptionsFor<Value, O> = OptionsArgument<O, NonNullable<Value>, NonNullable<Value>, Value>;

interface ChoiceFactory {
  <const Name extends string, const Value extends Literal, const O = object>(
    name: Name,
    values: readonly Value[],
    options?: OptionsFor<Value, O>,
  ): ChoiceField<Value, Name, O>;
  <const Value extends Literal, const O = object>(
    values: readonly Value[],
    options?: OptionsFor<Value, O>,
  ): ChoiceField<Value, undefined, O>;
  <const Name extends string, const E extends Enum<E>, const O = object>(
    name: Name,
    values: E,
    options?: OptionsFor<ValueOf<E>, O>,
  ): ChoiceField<ValueOf<E>, Name, O>;
  <const E extends Enum<E>, const O = object>(
    values: E,
    options?: OptionsFor<ValueOf<E>, O>,
  ): ChoiceField<ValueOf<E>, undefined, O>;
}

/** Comparing this many values is faster than hashing one. */
const FEW_VALUES = 4;

function isLiteral(value: unknown): boolean {
  return value === null || Number.isFinite(value) || ['string', 'boolean'].includes(typeof value);
}

/** The listed values, or those of an enum. A numeric enum also maps each number to its name. */
function valuesOf(given: unknown): unknown[] {
  if (Array.isArray(given)) return Array.from(given);
  if (!isPlainObject(given)) return [];
  const members = Object.entries(given).filter(([name, value]) => {
    const number = typeof value === 'string' ? given[value] : undefined;
    return typeof number !== 'number' || String(number) !== name;
  });
  const isEnum = members.every(([, value]) => ['string', 'number'].includes(typeof value));
  return isEnum ? [...new Set(members.map(([, value]) => value))] : [];
}

/** The number or boolean that text represents. */
function literalIn(text: string): number | boolean | undefined {
  if (/^(true|false)$/i.test(text)) return text.length === 4;
  const decimal = parseDecimal(text);
  return decimal && exactDouble(decimal);
}

function wireOf(values: readonly Literal[]): WireType {
  if (!values.every((value) => typeof value === 'string')) return 'any primitive';
  return values.every((text) => /^[ !#-[\]-~]*$/.test(text)) ? 'plain text' : 'text';
}

/** Code with comparisons of its own, which V8 specialises for the type of these values. */
function comparing(values: readonly unknown[]): Partial<Kind> {
  const isOne = (value: Code): Code =>
    eitherOf(values.map((each) => code`${value} === ${constant(code`literal`, each)}`));
  return { emitPasses: isOne, emit: (site) => emitAsItIs(isOne(site.value), site) };
}

/** The kind that accepts only these values. */
export function choiceKind(values: readonly Literal[], isSecret = false): Kind {
  const known = new Set<unknown>(values);
  const expected = isSecret
    ? 'one of its values'
    : `${known.size > 1 ? 'one of ' : ''}${listSome([...known], preview, 30)}`;
  const refusal = wrongType(expected);
  const [a, b = a, c = a, d = a] = known;
  const is = (
    known.size <= FEW_VALUES
      ? (value) => value === a || value === b || value === c || value === d
      : (value) => known.has(value)
  ) as (value: unknown) => value is Literal;
  const adopt = (value: unknown): Literal | Problem => (is(value) ? value : refusal);
  return {
    ...scalarKind<Literal>({
      expected,
      richType: 'literal',
      wire: wireOf(values),
      holds: is,
      is,
      adopt,
      lossIn: (text, value) => (typeof value === 'number' ? lostPrefix(text) : undefined),
      read: (input) => adopt(isNumberText(input) ? input.exact() : input),
      coerce(input) {
        if (typeof input !== 'string' || input === '') return undefined;
        return adopt(known.has(input) ? input : literalIn(input));
      },
    }),
    ...(known.size <= FEW_VALUES && comparing([...known])),
    literals: [...known],
    shows: { values: Object.freeze([...values]) },
  };
}

/**
 * An enum or literal: one of the listed values, or a value of a TypeScript enum. Coerces a string
 * that represents one of the listed numbers or booleans.
 */
export const choice: ChoiceFactory = /* @__PURE__ */ factory<object>({
  kind: 'choice',
  parts: {
    values: [
      'a list of one or more strings, numbers, booleans or null, or an enum',
      (values) => valuesOf(values).length > 0 && valuesOf(values).every(isLiteral),
    ],
  },
  build: ({ values, secret }) => choiceKind(valuesOf(values) as Literal[], secret),
});
