import type { Result } from 'neverthrow';
import type { Kind } from '../../compiler/kind.js';
import { badCallback, wrongType } from '../../errors/problem.js';
import type { Factory } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { call, convert, forCallback, resultConverter } from '../../interpreter/callback.js';
import { copyJson } from '../../interpreter/tree.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { FUNCTION, OBJECT, readRequired, TEXT } from '../../model/options.js';
import { isObject } from '../../values/brands.js';
import type { ReadonlyJson } from '../../values/json.js';

/** The definition of a custom kind, with the rich type `T` and the simple type `Wire`. */
export interface FieldType<T, Wire> {
  /** The name of the kind, which appears in messages: "expected a valid link". */
  readonly kind: string;
  /** Returns whether a value is already a `T`. */
  readonly is: ((value: unknown) => value is T) | ((value: unknown) => boolean);
  /** Converts input that `is` does not accept. Returns `ok(value)` or `err('why')`. */
  readonly coerce: (input: unknown) => Result<T, unknown>;
  /** Converts a value to its simple form. Returns `ok(simple)` or `err('why')`. */
  readonly simplify: (value: T) => Result<Wire, unknown>;
  /** The JSON Schema of the simple form, for schema export. */
  readonly jsonSchema?: Readonly<Record<string, ReadonlyJson>> | undefined;
}

const NOT_RICH = /* @__PURE__ */ badCallback(
  'coerce returned a value for which is() returns false',
);

function kindOf({ kind, is, coerce, simplify }: FieldType<unknown, unknown>): Kind {
  const expected = `a valid ${kind}`;
  const refusal = wrongType(expected);
  const coercing = resultConverter('coerce', refusal, coerce);
  const writing = resultConverter('simplify', refusal, simplify);
  const test = (value: unknown, walk: Walk): unknown => call(walk, 'is', () => is(value));

  const adopt: Step = (value, walk) => {
    const isRich = value !== undefined && test(value, walk);
    if (isRich === FAILED) return FAILED;
    return isRich ? value : walk.refuse(refusal, value);
  };
  const read: Step = (input, walk) => {
    const value = convert(coercing, input, walk);
    const isRich = value === FAILED ? FAILED : test(value, walk);
    if (isRich === FAILED) return FAILED;
    return isRich && value !== undefined ? value : walk.fail(NOT_RICH);
  };
  const write: Step = (value, walk) => {
    const simple = convert(writing, value, walk);
    return simple === FAILED ? FAILED : copyJson(simple, walk);
  };

  const conform: Step = (given, walk) => {
    if (given === undefined) return walk.refuse(refusal, given);
    const input = forCallback(given, walk);
    const isRich = input === FAILED ? FAILED : test(input, walk);
    if (isRich) return isRich === FAILED ? FAILED : input;
    const value = read(input, walk);
    if (value === FAILED || (walk.coerce && !walk.trial)) return value;
    // The input is exact if it is just what the kind would write.
    const simple = write(value, walk);
    if (simple === FAILED) return FAILED;
    walk.retention?.keepAll(simple);
    if (isSameJson(simple, input)) return value;
    walk.coerced = true;
    return walk.coerce ? value : walk.fail(refusal, input);
  };
  const simplifying: Step = (input, walk) => {
    if (adopt(input, walk) === FAILED) return FAILED;
    if (walk.scope) walk.scope.rich = input;
    const simple = write(input, walk);
    walk.retention?.keepAll(simple);
    return simple;
  };
  // The only way to copy an unknown object is to simplify it and conform it again.
  const copy: Step = (input, walk) => {
    const value = adopt(input, walk);
    if (!isObject(value) || walk.settings.asIs) return value;
    const simple = write(value, walk);
    return simple === FAILED ? FAILED : conform(simple, walk);
  };

  const steps = { conform, simplify: simplifying, copy };
  const holds = (empty: unknown): boolean => {
    try {
      return is(empty);
    } catch {
      return false;
    }
  };
  return {
    expected,
    keepsSpaces: true,
    callsBack: true,
    holds,
    step: ({ direction }) => steps[direction],
  };
}

function isSameJson(simple: unknown, input: unknown): boolean {
  if (!isObject(simple) || !isObject(input)) return simple === input;
  const keys = Object.keys(simple);
  return (
    keys.length === Object.keys(input).length &&
    keys.every((key) => isSameJson(simple[key], input[key]))
  );
}

/** Defines a custom kind (a custom type), and returns a factory with the options of every field. */
export function fieldType<T, Wire extends ReadonlyJson>(
  type: FieldType<T, Wire>,
): Factory<T, Wire> {
  const required = { kind: TEXT, is: FUNCTION, coerce: FUNCTION, simplify: FUNCTION };
  const given = readRequired('fieldType', type, required, { jsonSchema: OBJECT });
  const own = Object.freeze(given) as unknown as FieldType<unknown, unknown>;
  const kind = { ...kindOf(own), shows: { type: own } };
  return factory({ kind: type.kind, build: () => kind });
}
