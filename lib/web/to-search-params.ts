import type { Result } from 'neverthrow';
import { Runner } from '../engine/runner.js';
import type { StructError } from '../errors/struct-error.js';
import type { Plan } from '../interpreter/node.js';
import type { Step } from '../interpreter/walk.js';
import { nodeOf } from '../interpreter/node.js';
import { settingsOf, type Options } from '../model/settings.js';
import type { Input, Shape } from '../model/shape.js';
import { formNode } from './form.js';
import { queryFormat } from './query.js';
import { textWriter } from './read-back.js';

class QueryWriter extends Runner {
  protected override entryOf(): undefined {
    return undefined;
  }

  protected override stepOf(plan: Plan): Step {
    return textWriter(this.node, queryFormat(this.node), plan);
  }
}

/**
 * Serializes a rich value as `URLSearchParams` (a query string) that `form(def)` reads back equal.
 * Returns an Err if the value cannot be written that way.
 */
export function toSearchParams<S extends Shape>(
  def: S,
  value: NoInfer<Input<S>>,
  options?: Options,
): Result<URLSearchParams, StructError> {
  const node = formNode('toSearchParams', def);
  const settings = settingsOf('toSearchParams', options, nodeOf(def).settings);
  const writer = new QueryWriter(node, 'simplify', settings);
  return writer.run(value) as Result<URLSearchParams, StructError>;
}
