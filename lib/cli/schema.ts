import type { SchemaCommand } from './arguments.js';
import { loadDefinition } from './definition.js';

/** What `structable schema` prints. */
export async function schemaText({ definition, to }: SchemaCommand): Promise<string> {
  // Loaded on demand, so that the other subcommands start sooner.
  const { toJsonSchema, toJtd } = await import('../schema/index.js');
  const { shape, path } = await loadDefinition(definition);
  const schema = to === 'jtd' ? toJtd(shape) : toJsonSchema(shape);
  if (schema.isErr()) throw new Error(`${path}: ${schema.error.message}`);
  return `${JSON.stringify(schema.value, undefined, 2)}\n`;
}
