import type { Result } from 'neverthrow';
import { nodeOf, type Node } from '../core/node.js';
import type { Requirements } from '../core/options.js';
import type { Plan } from '../core/plan.js';
import { Runner } from '../core/runner.js';
import {
  CALL_OPTIONS,
  DEFAULTS,
  settingsOf,
  type Options,
  type Settings,
} from '../core/settings.js';
import type { Input, Shape } from '../core/shape.js';
import { type Step } from '../core/walk.js';
import { wrongType } from '../errors/problem.js';
import type { StructError } from '../errors/struct-error.js';
import { printerOf } from '../json/printer.js';
import { writingStep } from '../json/write.js';

/** The options of `stringify`. */
export interface StringifyOptions extends Options {
  /** Indents by so many spaces, or by this whitespace. */
  readonly space?: number | string | undefined;
}

const STRINGIFY_OPTIONS: Requirements = {
  ...CALL_OPTIONS,
  space: [
    'a number or whitespace',
    (space) =>
      typeof space === 'number' || (typeof space === 'string' && /^[ \t\r\n]*$/.test(space)),
  ],
};

function textStep(
  node: Node,
  plan: Plan,
  { space, unknownKeys }: Settings & StringifyOptions,
): Step {
  const { optional, maybe, default: fallback } = node.declared;
  const isPrintable = plan.generated && !plan.scoped && !space && unknownKeys !== 'keep';
  const printer =
    isPrintable && !optional && !maybe && fallback === undefined && printerOf(node, plan);
  if (printer) return printer;
  const write = writingStep(node, plan, space);
  return (value, walk) =>
    write(value, walk) ?? walk.refuse(wrongType(node.kind.expected), undefined);
}

class Writer extends Runner {
  protected override stepOf(plan: Plan): Step {
    return textStep(this.node, plan, this.settings);
  }
}

/** Turns a rich value into JSON text, with keys in declared order. */
export function stringify<S extends Shape>(
  shape: S,
  value: NoInfer<Input<S>>,
  options?: StringifyOptions,
): Result<string, StructError> {
  const node = nodeOf(shape, 'stringify');
  const runner =
    options === undefined
      ? (node.runners.stringify ??= new Writer(node, 'simplify', DEFAULTS))
      : new Writer(node, 'simplify', settingsOf('stringify', options, STRINGIFY_OPTIONS));
  return runner.run(value) as Result<string, StructError>;
}
