// The differences between JSON Schema targets.
import { conform, json, type Json, type Path } from '../../index.js';
import type { ShapeInfo } from '../../model/shape-info.js';
import { isObject } from '../../values/brands.js';
import { refuse, schemaOf, type Schema } from '../translation.js';

/** The JSON Schema dialect to export: draft 2020-12, draft-07, OpenAPI 3.0 or OpenAI's strict mode. */
export type Target = 'draft-2020-12' | 'draft-07' | 'openapi-3.0' | 'openai-strict';

/** How one target expresses each construct. */
export interface SchemaDialect {
  readonly $schema: string | undefined;
  /** The keyword that holds named schemas. */
  readonly definitions: string;
  readonly base64: Schema;
  /** A file that may have this media type. */
  readonly file: (mediaType: string) => Schema;
  readonly examples: (values: Json[]) => Schema;
  readonly hasPropertyNames: boolean;
  /** One of these values, none of which is `null`. */
  readonly literals: (values: readonly Json[]) => Schema;
  /** A schema that accepts these values without showing them. */
  readonly secretChoice: (values: readonly Json[]) => Schema;
  readonly null: Schema;
  /** A schema that has one type and no list of values, with `null` added. */
  readonly orNull: (schema: Schema) => Schema;
  readonly exclusive: (side: 'minimum' | 'maximum', bound: number) => Schema;
  /** The keywords for one or more leading items, and what may follow them. */
  readonly tuple: (items: Schema[], rest: Schema | undefined) => Schema;
  /** Wraps a reference so that it can have sibling keywords. */
  readonly openRef: (ref: Schema) => Schema;
}

const DRAFT_2020_12: SchemaDialect = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  definitions: '$defs',
  base64: { contentEncoding: 'base64' },
  // Tools that make upload forms and clients still look for the format.
  file: (contentMediaType) => ({ type: 'string', format: 'binary', contentMediaType }),
  examples: (examples) => ({ examples }),
  hasPropertyNames: true,
  literals: (values) =>
    values.length === 1 ? { const: values[0] as Json } : { enum: [...values] },
  secretChoice: () => ({}),
  null: { type: 'null' },
  orNull: (schema) => ({ ...schema, type: [schema.type as Json, 'null'] }),
  exclusive: (side, bound) => ({
    [side === 'minimum' ? 'exclusiveMinimum' : 'exclusiveMaximum']: bound,
  }),
  tuple: (items, rest) => ({ prefixItems: items, items: rest ?? false }),
  openRef: (ref) => ref,
};

const DRAFT_07: SchemaDialect = {
  ...DRAFT_2020_12,
  $schema: 'http://json-schema.org/draft-07/schema#',
  definitions: 'definitions',
  tuple: (items, rest) => ({ items, additionalItems: rest ?? false }),
  openRef: (ref) => ({ allOf: [ref] }),
};

const OPENAPI_3_0: SchemaDialect = {
  ...DRAFT_07,
  $schema: undefined,
  base64: { format: 'byte' },
  file: () => ({ type: 'string', format: 'binary' }),
  examples: ([example]) => schemaOf({ example }),
  hasPropertyNames: false,
  literals: (values) => ({ enum: [...values] }),
  // `nullable` applies only together with `type`.
  null: { type: 'object', nullable: true, enum: [null] },
  orNull: (schema) => ({ ...schema, nullable: true }),
  exclusive: (side, bound) => ({
    [side]: bound,
    [side === 'minimum' ? 'exclusiveMinimum' : 'exclusiveMaximum']: true,
  }),
  tuple: (items, rest) =>
    schemaOf({
      items: { anyOf: rest ? [...items, rest] : items },
      maxItems: rest ? undefined : items.length,
    }),
};

const OPENAI_STRICT: SchemaDialect = {
  ...DRAFT_2020_12,
  $schema: undefined,
  secretChoice(values) {
    const types = new Set(values.map((value) => (value === null ? 'null' : typeof value)));
    return { anyOf: Array.from(types, (type) => ({ type })) };
  },
  openRef: (ref) => ({ anyOf: [ref] }),
};

/** The dialect of each target. */
export const DIALECTS: Readonly<Record<Target, SchemaDialect>> = {
  'draft-2020-12': DRAFT_2020_12,
  'draft-07': DRAFT_07,
  'openapi-3.0': OPENAPI_3_0,
  'openai-strict': OPENAI_STRICT,
};

/** An example is written as on the wire, or else as a rich value, such as a `Date`. */
function exampleOf(example: unknown, shape: ShapeInfo, path: Path): Json {
  const asJson = conform(json(), example);
  const result = asJson.isErr() && shape.simplify ? shape.simplify(example) : asJson;
  return result.isOk()
    ? result.value
    : refuse(path, 'an example in its meta is neither JSON nor a value of the field');
}

/** `title`, `examples` and `deprecated`. As `meta` may be anything, a value of another type is ignored. */
export function annotationsOf(shape: ShapeInfo, dialect: SchemaDialect, path: Path): Schema {
  if (!isObject(shape.meta)) return {};
  const { title, examples, deprecated } = shape.meta;
  return schemaOf({
    title: typeof title === 'string' ? title : undefined,
    ...(Array.isArray(examples) &&
      dialect.examples(Array.from(examples, (example) => exampleOf(example, shape, path)))),
    deprecated: typeof deprecated === 'boolean' ? deprecated : undefined,
  });
}
