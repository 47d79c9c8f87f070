import { runnerOf } from '../engine/shape-runners.js';
import { toStandard } from '../fields/field.js';
import { nodeOf } from '../interpreter/node.js';
import type { Input, Shape, Simple } from '../model/shape.js';
import type { StandardProps } from '../model/standard-schema.js';

/** The Standard Schema that `simplified` returns. It is not a shape. */
export interface Simplified<S extends Shape> {
  readonly '~standard': StandardProps<Simple<S>, Input<S>>;
  /** The shape that it simplifies by. */
  readonly '~simplifies': S;
}

/**
 * Returns a Standard Schema whose `validate` simplifies a rich value, for a framework that sends on
 * what it has validated, as tRPC's `output` does.
 */
export function simplified<S extends Shape>(shape: S): Simplified<S> {
  const runner = runnerOf(nodeOf(shape, 'simplified'), 'simplify');
  const { version, vendor } = shape['~standard'];
  const validate = (value: unknown): never => toStandard(runner.run(value)) as never;
  return Object.freeze({ '~standard': { version, vendor, validate }, '~simplifies': shape });
}
