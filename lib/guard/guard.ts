import type { Result } from 'neverthrow';
import {
  conform,
  type Field,
  type Infer,
  type Options,
  type Shape,
  type StructError,
} from '../index.js';
import { isLeaf, shapesIn } from '../model/inspect.js';
import { demand, misuse } from '../model/options.js';
import { SHAPE } from '../model/shape.js';
import { copyOf, type Leaves } from './copy.js';
import { GuardedRecord } from './guarded-record.js';
import { view } from './view.js';
import { WriteValidator } from './write-validator.js';

const leavesByShape = new WeakMap<Shape, Leaves>();

/** Collects the leaf kinds of a definition, once. Throws if it cannot be guarded. */
function leavesOf(shape: Shape): Leaves {
  let leaves = leavesByShape.get(shape);
  if (leaves) return leaves;
  demand('guard', 'the shape', shape, SHAPE);
  const shapes = shapesIn(shape);
  if (shapes.some((each) => 'conversion' in each)) {
    misuse(
      'guard',
      "writes to a transform's objects cannot be detected; guard the shape that it wraps",
    );
  }
  const kinds = shapes.filter(isLeaf).map((leaf) => ('type' in leaf ? leaf.type : (leaf as Field)));
  leavesByShape.set(shape, (leaves = [...new Set(kinds)]));
  return leaves;
}

/**
 * Conforms the input, and returns a `Result` with a live record that validates every write. A write
 * that would make the record invalid throws a `StructError` and changes nothing.
 */
export function guard<S extends Shape>(
  shape: S,
  input: unknown,
  options?: Options,
): Result<Infer<S>, StructError> {
  const leaves = leavesOf(shape);
  const validator = new WriteValidator(shape, options);
  return conform(shape, input, options)
    .andThen((record) => validator.admit(record))
    .map((checked) => {
      const record = copyOf(checked, leaves);
      return new GuardedRecord(record, validator, leaves, view).handOut(record);
    });
}

/** Returns a plain, unguarded deep copy of a guarded record, or of any part of one. */
export function unguard<T>(live: T): T {
  // A value read through a view is already a copy, unless it is a container.
  return copyOf(live, []) as T;
}
