import type { Result } from 'neverthrow';
import { quoteKey } from '../errors/preview.js';
import type { Shape, StructError } from '../index.js';
import { infoOf } from '../model/inspect.js';
import { demand, oneOf, readOptions } from '../model/options.js';
import { isShape, SHAPE } from '../model/shape.js';
import { isPlainObject } from '../values/brands.js';
import { ComponentDescriber } from './components.js';
import { IO, sideOf, type Io } from './sides.js';
import { refuse, translated, unshared, type Schema } from './translation.js';

/** The options of `toOpenApiComponents`. */
export interface OpenApiOptions {
  /** The OpenAPI version. Default `'openapi-3.1'`. */
  readonly target?: 'openapi-3.1' | 'openapi-3.0' | undefined;
  /**
   * `'input'` describes requests. The default, `'output'`, describes what `simplify` writes, as in
   * responses.
   */
  readonly io?: Io | undefined;
}

const WHERE = 'toOpenApiComponents';

/**
 * Exports named shapes as the `components` of an OpenAPI document. A named shape that is
 * nested in another becomes a `$ref`.
 */
export function toOpenApiComponents(
  shapes: Readonly<Record<string, Shape>>,
  options?: OpenApiOptions,
): Result<{ schemas: Record<string, Schema> }, StructError> {
  demand(WHERE, 'the shapes', shapes, [
    'an object of shapes by name, such as { User }',
    (value) => isPlainObject(value) && !isShape(value),
  ]);
  const entries = Object.entries(shapes);
  for (const [name, shape] of entries) demand(WHERE, quoteKey(name), shape, SHAPE);
  readOptions(WHERE, options, { target: oneOf('openapi-3.1', 'openapi-3.0'), io: IO });
  const target = options?.target === 'openapi-3.0' ? 'openapi-3.0' : 'draft-2020-12';
  return translated(() => {
    for (const [name] of entries.filter(([each]) => !/^[\w.-]+$/.test(each))) {
      refuse([name], "a component's name may have only ASCII letters, digits, '.', '-' and '_'");
    }
    const named = new Map(entries.map(([name, shape]) => [name, infoOf(shape)]));
    const describer = new ComponentDescriber(named, target, sideOf(options?.io));
    return unshared({ schemas: describer.describeAll() });
  });
}
