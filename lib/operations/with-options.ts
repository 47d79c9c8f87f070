import { redefined } from '../fields/parts.js';
import { nodeOf } from '../interpreter/node.js';
import { createStruct, structOf } from '../kinds/struct/create-struct.js';
import { settingsOf, type Options } from '../model/settings.js';
import type { Shape } from '../model/shape.js';
import { withStandardProps } from '../model/standard-schema.js';

/**
 * Returns the shape with these options as its defaults, for a framework, which passes none, and for
 * the operations. They apply to a call on this shape or on a wrapper of it, and not where the shape
 * is one part of another.
 */
export function withOptions<S extends Shape>(shape: S, options: Options): S {
  const node = nodeOf(shape, 'withOptions');
  const changes = { '~settings': settingsOf('withOptions', options, node.settings) };
  const struct = structOf(node);
  const derived = struct
    ? createStruct('withOptions', { ...struct, ...changes })
    : redefined(node, 'withOptions', changes);
  // This keeps what `withJsonSchema` has added.
  return withStandardProps(derived, { ...shape['~standard'], ...derived['~standard'] }) as never;
}
