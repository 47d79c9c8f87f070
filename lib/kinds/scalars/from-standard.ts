import type { Kind } from '../../compiler/kind.js';
import { messageOf } from '../../errors/preview.js';
import { Problem, wrongType } from '../../errors/problem.js';
import type { FieldWith, OkValue, OptionsArgument } from '../../fields/field-types.js';
import { factory } from '../../fields/field.js';
import { call, isResult } from '../../interpreter/callback.js';
import { nodeOf } from '../../interpreter/node.js';
import type { Retention } from '../../interpreter/retention.js';
import { copyJson, NOT_JSON, treeCopier } from '../../interpreter/tree.js';
import { FAILED, type Step, type Walk } from '../../interpreter/walk.js';
import { FUNCTION, misuse, type Requirement } from '../../model/options.js';
import { isShape } from '../../model/shape.js';
import {
  dismissPromise,
  isObject,
  isPlainObject,
  timeOf,
  type UnknownRecord,
} from '../../values/brands.js';
import { isNumberText } from '../../values/number-text.js';

interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

interface ForeignResult {
  readonly value?: unknown;
  readonly issues?: readonly StandardIssue[] | undefined;
}

/** A schema from any library that implements Standard Schema. */
export interface StandardSchema<In = unknown, Out = unknown> {
  readonly '~standard': {
    readonly version: 1;
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: In; readonly output: Out } | undefined;
  };
}

type WireOf<Out, O> = O extends { simplify: (value: never) => infer R }
  ? [OkValue<R>] extends [never]
    ? R
    : OkValue<R>
  : Out;

/** The field that `fromStandard` returns. */
export interface StandardField<Out, Name extends string | undefined, O> extends FieldWith<
  Out,
  WireOf<Out, O>,
  Out,
  Name,
  O
> {
  readonly schema: StandardSchema;
}

type OptionsFor<Out, O> = OptionsArgument<
  O,
  NonNullable<Out>,
  unknown,
  Out,
  {
    /**
     * The inverse of a schema that transforms. Returns the JSON that the schema parses to this
     * value, or a `Result` of it.
     */
    readonly simplify?: ((value: NonNullable<Out>) => unknown) | undefined;
  }
>;

interface StandardFactory {
  <const Name extends string, Out, const O = object>(
    name: Name,
    schema: StandardSchema<unknown, Out>,
    options?: OptionsFor<Out, O>,
  ): StandardField<Out, Name, O>;
  <Out, const O = object>(
    schema: StandardSchema<unknown, Out>,
    options?: OptionsFor<Out, O>,
  ): StandardField<Out, undefined, O>;
}

const SCHEMA: Requirement = [
  'a Standard Schema',
  (value) =>
    typeof (value as Partial<StandardSchema> | undefined)?.['~standard']?.validate === 'function',
];

const ANY_VALUE = /* @__PURE__ */ wrongType('a value');
const READS_BACK_CHANGED = /* @__PURE__ */ wrongType(
  'a value that the schema reads back unchanged',
  'if it transforms values, give fromStandard the option simplify',
);

/** Some libraries return or mutate the objects that they are given. */
const copyOf = /* @__PURE__ */ treeCopier((leaf, walk) =>
  isNumberText(leaf) ? (leaf.exact() ?? walk.fail(NOT_JSON, leaf)) : leaf,
);

/** Whether `input` contains all of `output`. A schema may strip keys, and add them if `mayFill`. */
function isWithin(output: unknown, input: unknown, mayFill = false): boolean {
  if (!isObject(output) || !isObject(input)) return output === input;
  if (
    timeOf(output) !== timeOf(input) ||
    (Array.isArray(output) && output.length !== input.length)
  ) {
    return false;
  }
  return Object.keys(output).every(
    (key) => (mayFill && input[key] === undefined) || isWithin(output[key], input[key], mayFill),
  );
}

/** Tells a trial what a schema has kept, dropped, filled in and coerced. */
function noteChanges(output: unknown, input: unknown, walk: Walk, retention: Retention): void {
  const isList = Array.isArray(input);
  if (!isObject(output) || !(isList || isPlainObject(input))) {
    walk.coerced ||= output !== input && !(isWithin(output, input) && isWithin(input, output));
    return;
  }
  const given = input as UnknownRecord;
  walk.defaulted ||= Object.keys(output).some((key) => given[key] === undefined);
  for (const [key, part] of Object.entries(given)) {
    if (part === undefined) continue;
    if (output[key] === undefined) retention.dropsKeys = true;
    else {
      if (!isList) retention.keptKeys++;
      noteChanges(output[key], part, walk, retention);
    }
  }
}

function report(issues: readonly StandardIssue[], walk: Walk): typeof FAILED {
  for (const { message, path = [] } of issues.length > 0 ? issues : [{ message: '' }]) {
    const mark = walk.faults.length;
    walk.fail(
      new Problem('check', { text: (!walk.secret && message) || 'was rejected by its schema' }),
    );
    for (const step of walk.secret ? [] : [...path].reverse()) {
      const key = typeof step === 'object' ? step.key : step;
      walk.locate(mark, typeof key === 'number' ? key : String(key));
    }
    if (walk.halted) break;
  }
  return FAILED;
}

function standardKind(
  { '~standard': standard }: StandardSchema,
  simplify?: (value: unknown) => unknown,
): Kind {
  const validate: Step = (input, walk) => {
    const copy = input === undefined ? walk.refuse(ANY_VALUE, input) : copyOf(input, walk);
    const result =
      copy === FAILED ? FAILED : call(walk, 'the schema', () => standard.validate(copy));
    if (result === FAILED) return FAILED;
    const { value, issues } = result as ForeignResult;
    if (issues) return report(issues, walk);
    return value === undefined ? walk.refuse(ANY_VALUE, value) : value;
  };
  /** The schema's output for a value, or `undefined` if validation fails in any way. */
  const quietly = (input: unknown): unknown => {
    try {
      const result = standard.validate(input) as ForeignResult;
      return dismissPromise(result) || result.issues ? undefined : result.value;
    } catch {
      return undefined;
    }
  };
  const toWire: Step = (value, walk) => {
    if (!simplify || value === undefined || value === null) return value;
    const wire = call(walk, 'simplify', () => simplify(value));
    if (!isResult(wire)) return wire;
    return wire.isOk() ? wire.value : report([{ message: messageOf(wire.error) }], walk);
  };
  return {
    expected: 'a value',
    keepsSpaces: true,
    callsBack: true,
    holds: (empty) => quietly(empty) === empty,
    step:
      ({ direction }) =>
      (input, walk) => {
        const wire = direction === 'conform' ? input : toWire(input, walk);
        const value = wire === FAILED ? FAILED : validate(wire, walk);
        if (value === FAILED) return FAILED;
        if (walk.retention) noteChanges(simplify ? wire : value, wire, walk, walk.retention);
        if (direction === 'conform') return value;
        if (!simplify && !isWithin(value, input)) {
          // If the schema only filled in defaults, it returns its own output unchanged.
          const isFilled =
            walk.settings.defaults &&
            isWithin(value, input, true) &&
            isWithin(quietly(value), value);
          if (!isFilled) return walk.fail(READS_BACK_CHANGED, input);
        }
        if (walk.scope) walk.scope.rich = value;
        return direction === 'copy' ? value : copyJson(simplify ? wire : value, walk);
      },
  };
}

/**
 * Wraps a synchronous Standard Schema (Zod, Valibot, ArkType) as a field. A schema that transforms
 * its input needs the option `simplify`.
 */
export const fromStandard: StandardFactory = /* @__PURE__ */ factory<{
  schema: StandardSchema;
  simplify?: (value: unknown) => unknown;
}>({
  kind: 'standard',
  parts: { schema: SCHEMA },
  options: { simplify: FUNCTION },
  build({ schema, simplify }, where) {
    if (isShape(schema) && nodeOf(schema).reaches(({ definition }) => definition.views)) {
      misuse(where, 'a view could not hide the fields of this shape; use nested instead');
    }
    return standardKind(schema, simplify);
  },
});
