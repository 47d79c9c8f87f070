// The annotations that a field's `meta` may give its schema.
import { conform, json, type Json, type Path } from '../index.js';
import type { ShapeInfo } from '../model/shape-info.js';
import { isObject } from '../values/brands.js';
import type { Dialect } from './dialects.js';
import { refuse, schemaOf, type Schema } from './translation.js';

/** An example is written as on the wire, or else as a rich value, such as a `Date`. */
function exampleOf(example: unknown, shape: ShapeInfo, path: Path): Json {
  const asJson = conform(json(), example);
  const result = asJson.isErr() && shape.simplify ? shape.simplify(example) : asJson;
  return result.isOk()
    ? result.value
    : refuse(path, 'an example in its meta is neither JSON nor a value of the field');
}

/** `title`, `examples` and `deprecated`. As `meta` may be anything, a value of another type is ignored. */
export function annotationsOf(shape: ShapeInfo, dialect: Dialect, path: Path): Schema {
  if (!isObject(shape.meta)) return {};
  const { title, examples, deprecated } = shape.meta;
  return schemaOf({
    title: typeof title === 'string' ? title : undefined,
    ...(Array.isArray(examples) &&
      dialect.examples(Array.from(examples, (example) => exampleOf(example, shape, path)))),
    deprecated: typeof deprecated === 'boolean' ? deprecated : undefined,
  });
}
