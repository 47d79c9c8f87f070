import type { Result } from 'neverthrow';
import type { Shape, StructError } from '../index.js';
import { SchemaDocument } from './import/document.js';
import { Importer } from './import/importer.js';
import { NOTHING } from './import/nothing.js';
import { copyOfSchema, translated } from './translation.js';

/**
 * Imports a JSON Schema (2020-12, draft-07 or OpenAPI 3.0) as a shape. With `coerce: false` and
 * `defaults: false`, the shape accepts exactly what the schema does. An Err has the path of the
 * offending keyword.
 */
export function fromJsonSchema(schema: unknown): Result<Shape, StructError> {
  return translated(() => {
    const document = new SchemaDocument(copyOfSchema(schema));
    return new Importer(document).fieldOf([document.root]) ?? NOTHING;
  });
}
