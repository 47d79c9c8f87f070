// Generated code keeps its state in these variables, and has no walk until something needs one:
//   settings, maxDepth, maxValues                fixed for the call
//   depth                                        the containers around the function's own input
//   values, coerce, secret                       as on a walk
//   walk, scope                                  `walk` may be undefined
import { Ok } from 'neverthrow';
import type { Node, Plan } from '../interpreter/node.js';
import { FAILED, Walk, type Step } from '../interpreter/walk.js';
import type { Settings } from '../model/settings.js';
import { code, constant, type Code } from './code.js';

/**
 * V8 does not optimise very long functions, so beyond this many fields a part gets its own
 * function.
 */
export const MOST_INLINED_FIELDS = 160;

/** One function that is being generated. */
export class GeneratedFunction {
  /** How many fields it has inlined. */
  fields = 0;
  /** The getters and checks that its shortcut runs, in order. */
  readonly effects: { readonly source: unknown; readonly variable: Code }[] = [];
  #variables = 0;

  constructor(
    /** An entry point starts with no walk. Any other function is a step, and is given one. */
    readonly isEntry: boolean,
    /** The settings of every call, if they are known. */
    readonly fixed?: Settings,
  ) {}

  /** A new name for a variable or a label. */
  name(label: Code): Code {
    return code`${label}_${++this.#variables}`;
  }
}

/** A struct's member, whose output is in the variable `value`. */
export interface Property {
  readonly node: Node;
  readonly key: string;
  readonly value: Code;
  readonly mayBeAbsent: boolean;
}

/** Expressions for how many different key sets a struct's records have had so far. */
export interface Variety {
  /** More than a few. */
  readonly isVaried: Code;
  /** Too many to keep track of. */
  readonly isScattered: Code;
}

/** How the outputs of a struct's members are combined into a record. */
export interface RecordBuilder {
  /** Declarations that `build` needs. */
  readonly start?: Code;
  /** An expression. */
  readonly build: Code;
  readonly variety?: Variety;
}

/** How the outputs of a list's items are combined into a list. */
export interface ListBuilder {
  /** An extra condition on the list. */
  readonly takes?: Code;
  readonly start: Code;
  readonly add: (index: Code, item: Code) => Code;
  /** An expression. */
  readonly build: Code;
}

/** What generated code produces: values, JSON text or JSON bytes. */
export interface CodeTarget {
  /** Statements that replace the site's value by a shape's output, or by `FAILED`. */
  emit(node: Node, site: Site): Code;
  /** The step that does the same out of line. */
  step(node: Node, plan: Plan): Step;
  record(properties: readonly Property[], unit: GeneratedFunction): RecordBuilder;
  list(item: Node, size: Code, unit: GeneratedFunction): ListBuilder;
}

/** A place in generated code where one value is handled. */
export interface Site {
  readonly unit: GeneratedFunction;
  readonly plan: Plan;
  readonly target: CodeTarget;
  /** The variable that holds the input, and afterwards the output. */
  readonly value: Code;
  /** The number of enclosing containers within this function. */
  readonly depth: number;
  /** Only success or failure matters, so the input need not be copied. */
  readonly discards: boolean;
}

/** The failure sentinel. */
export const failed: Code = /* @__PURE__ */ constant(/* @__PURE__ */ code`FAILED`, FAILED);

/** The number of faults so far. */
export const faultCount: Code = /* @__PURE__ */ code`(walk === undefined ? 0 : walk.faults.length)`;

/** Syncs the walk with the state of the generated code, and creates it when first needed. */
function resume(
  walk: Walk | undefined,
  settings: Settings,
  depth: number,
  values: number,
  coerce: boolean,
  secret: boolean,
): Walk {
  walk ??= new Walk(settings);
  walk.depth = depth;
  walk.values = values;
  walk.coerce = coerce;
  // An exception thrown inside a secret field must stay secret.
  walk.secret ||= secret;
  return walk;
}

/** Runs a statement that needs the walk. */
export function withWalk({ depth }: Site, statement: Code): Code {
  return code`
    walk = ${constant(code`resume`, resume)}(walk, settings, depth + ${depth}, values, coerce, secret);
    ${statement}
    values = walk.values;`;
}

/** Runs a step on the site's value. */
export function emitStep(step: Step, site: Site): Code {
  return withWalk(site, code`${site.value} = ${constant(code`step`, step)}(${site.value}, walk);`);
}

/** Runs a shape on the site's value. */
export function emitShape(node: Node, site: Site): Code {
  return site.target.emit(node, site);
}

/** The condition that a variable holds `FAILED`. V8 optimises it away until it sees a walk here. */
export function hasFailed(value: Code): Code {
  return code`(walk !== undefined && ${value} === ${failed})`;
}

/** The condition that a variable holds a value: not `FAILED`, `null` or `undefined`. */
export function isPresent(value: Code): Code {
  return code`!${hasFailed(value)} && ${value} !== undefined && ${value} !== null`;
}

/** Does the scope need the rich form of each simple output here? */
export function tracksRich({ plan }: Site): boolean {
  return plan.scoped && plan.direction === 'simplify';
}

/** An expression for a successful result. */
export function okOf(output: Code): Code {
  return code`new ${constant(code`Ok`, Ok)}(${output})`;
}
