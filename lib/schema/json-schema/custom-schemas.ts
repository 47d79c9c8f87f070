// Schemas that come from elsewhere: from a kind of the user's own, or from another library.
import { messageOf } from '../../errors/preview.js';
import { conform, json, type Path } from '../../index.js';
import { refuse, type Schema } from '../translation.js';
import type { SchemaSide } from './input-or-output.js';

type ForeignExporter = (options: { target: string }) => object;

/** What Standard JSON Schema adds to a Standard Schema. */
interface Convertible {
  readonly '~standard': {
    readonly jsonSchema?: { input: ForeignExporter; output: ForeignExporter };
  };
}

/** Copies a schema for embedding in ours. */
export function embedded(schema: object, path: Path): Schema {
  const copy = conform(json(), { ...schema, $schema: undefined }).unwrapOr(undefined);
  if (copy === undefined) refuse(path, 'its schema is not JSON');
  if (JSON.stringify(copy).includes('"$ref":')) {
    refuse(path, 'its schema has references, which would not resolve inside another schema');
  }
  return copy as Schema;
}

/** The JSON Schema of another library's schema. Its input is also what `simplify` writes for it. */
export function foreign(schema: object, target: string, side: SchemaSide, path: Path): Schema {
  const { jsonSchema } = (schema as Convertible)['~standard'];
  if (!jsonSchema) refuse(path, 'its schema does not implement Standard JSON Schema');
  // Other libraries know only the standard's targets.
  const standardTarget = target === 'openai-strict' ? 'draft-2020-12' : target;
  let converted: object;
  try {
    converted = jsonSchema[side === 'rich' ? 'output' : 'input']({ target: standardTarget });
  } catch (thrown) {
    // As with our own transform, an output that cannot be described may be anything.
    if (side === 'rich') return {};
    refuse(
      path,
      `its schema could not be converted to JSON Schema; ${messageOf(thrown)}`,
      'callback',
    );
  }
  return embedded(converted, path);
}
