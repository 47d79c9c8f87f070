import type { Kind } from '../../compiler/kind.js';
import type { FieldWith } from '../../fields/field-types.js';
import { createField } from '../../fields/field.js';
import { presentNode } from '../../fields/parts.js';
import { nodeOf } from '../../interpreter/node.js';
import type { Definition } from '../../model/definition.js';
import { misuse, readOptions, TEXT } from '../../model/options.js';
import type { Infer, Input, Shape } from '../../model/shape.js';
import { environmentFormat, environmentReader } from './environment.js';
import { textWriter } from '../read-back.js';
import { allOf, hasOnlyFields, variablesOf, type Variables } from './variables.js';

/** The options of `env`. */
export interface EnvOptions {
  /** A prefix, such as `APP_`, for each variable name that is derived from a field name. */
  readonly prefix?: string | undefined;
}

/** The shape returned by `env`. */
export interface EnvField<S extends Shape> extends FieldWith<
  Infer<S>,
  Record<string, string>,
  Input<S>,
  undefined,
  object,
  Record<string, string | undefined>
> {
  readonly kind: 'env';
}

function schemaOf(variables: Variables): object {
  const properties = allOf(variables).map(({ name, field: { description } }): [string, object] => [
    name,
    { type: 'string', ...(description !== undefined && { description }) },
  ]);
  return { type: 'object', properties: Object.fromEntries(properties) };
}

function envKind({ shape, prefix = '' }: Definition & EnvOptions): Kind {
  const node = presentNode(shape as Shape, 'env', 'the definition');
  if (!hasOnlyFields(node)) {
    misuse(
      'env',
      'the definition must be a structDef, or a discriminator or transform of one, to name the variables',
    );
  }
  const variables = variablesOf(node, prefix.replace(/[a-z\d]$/i, '$&_'));
  return {
    expected: 'an object',
    takesRecords: true,
    takesAnyRichValue: !!node.kind.takesAnyRichValue,
    shows: { jsonSchema: schemaOf(variables) },
    parts: () => [node],
    mustWriteDefaults: () => true,
    step(plan) {
      if (plan.direction === 'conform') return environmentReader(node, variables, plan);
      if (plan.direction === 'copy') return plan.step(node);
      return textWriter(node, environmentFormat(node, variables), plan);
    },
  };
}

/**
 * Wraps a definition so that it parses and validates environment variables, such as `process.env`.
 * The field `httpPort` is read from `HTTP_PORT`, and `db.url` from `DB_URL`.
 */
export function env<S extends Shape>(def: S, options?: EnvOptions): EnvField<S> {
  nodeOf(def, 'env');
  const given = readOptions('env', options, { prefix: TEXT });
  return createField(
    { kind: 'env', name: undefined, shape: def, ...given },
    envKind,
    'env',
  ) as never;
}
