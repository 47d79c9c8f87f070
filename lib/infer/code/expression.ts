// A definition as calls of this library. It is both run and printed, so the two cannot differ.
import { datePattern, isoTimestamp, numberLocale } from '../../formats/index.js';
import {
  bigint,
  bool,
  choice,
  date,
  datetime,
  dict,
  discriminator,
  int,
  json,
  list,
  nested,
  num,
  rat,
  renameKeys,
  str,
  structDef,
  tuple,
  union,
} from '../../index.js';
import { isObject } from '../../values/brands.js';

const ROOT: Readonly<Record<string, unknown>> = {
  bigint,
  bool,
  choice,
  date,
  datetime,
  dict,
  discriminator,
  int,
  json,
  list,
  nested,
  num,
  rat,
  renameKeys,
  str,
  structDef,
  tuple,
  union,
};
const FORMATS = { datePattern, isoTimestamp, numberLocale };

/** An argument. An object's keys are names of options or of fields, or tags. */
export type Expression =
  | string
  | number
  | boolean
  | Call
  | Constant
  | readonly Expression[]
  | { readonly [key: string]: Expression | undefined };

/** A call of an export, or the export itself if there are no `args`. */
export class Call {
  constructor(
    readonly name: string,
    readonly args?: readonly Expression[],
    readonly comments: readonly string[] = [],
  ) {}

  /** The entry point that has it. */
  get module(): string {
    return this.name in FORMATS ? 'structable/formats' : 'structable';
  }
}

/** A call that has a name in the module. */
export class Constant {
  constructor(
    readonly name: string,
    readonly value: Call,
  ) {}
}

/** The expressions directly inside one. */
export function partsOf(expression: Expression): readonly Expression[] {
  if (expression instanceof Constant) return [expression.value];
  if (expression instanceof Call) return expression.args ?? [];
  return isObject(expression) ? (Object.values(expression) as Expression[]) : [];
}

/** The value of an expression. */
export function evaluated(expression: Expression, known = new Map<Constant, unknown>()): unknown {
  const values = (): unknown[] => partsOf(expression).map((part) => evaluated(part, known));
  if (expression instanceof Constant) {
    return known.get(expression) ?? known.set(expression, values()[0]).get(expression);
  }
  if (expression instanceof Call) {
    const exported: unknown = { ...ROOT, ...FORMATS }[expression.name];
    return expression.args ? (exported as (...args: unknown[]) => unknown)(...values()) : exported;
  }
  if (!isObject(expression)) return expression;
  const parts = values();
  return Array.isArray(expression)
    ? parts
    : Object.fromEntries(Object.keys(expression).map((key, index) => [key, parts[index]]));
}
