import type { Result } from 'neverthrow';
import type { Shape, StructError } from '../../index.js';
import { oneOf, readOptions, type Requirements } from '../../model/options.js';
import { isPlainObject } from '../../values/brands.js';
import { copyOfSchema, translated } from '../translation.js';
import { JsonSchemaImporter } from './importer.js';
import { NOTHING } from './nothing.js';
import { documentsByUrl, References, type DocumentFinder } from './references.js';
import { SchemaGraph, type RefSiblings } from './schema-graph.js';

/** The options of `fromJsonSchema` and `fromOpenApi`. */
export interface ImportOptions {
  /**
   * The other documents that a `$ref` may point to, by URL. Nothing is fetched, and a document is
   * examined only if it is reached.
   */
  readonly documents?: Readonly<Record<string, unknown>> | undefined;
  /** Whether a constraint beside `$ref` applies in draft-07 and earlier, and in OpenAPI 3.0. */
  readonly refSiblings?: RefSiblings | undefined;
}

/** The options of an import, with a way to find documents in place of the documents. */
export interface ImportSettings {
  readonly findDocument: DocumentFinder;
  readonly refSiblings: RefSiblings | undefined;
}

const IMPORT_OPTIONS: Requirements = {
  documents: ['an object of schemas by URL', isPlainObject],
  refSiblings: /* @__PURE__ */ oneOf('apply', 'ignore'),
};

/** Validates the options of an import. */
export function importSettingsOf(where: string, options: unknown): ImportSettings {
  const { documents = {}, refSiblings }: ImportOptions = readOptions(
    where,
    options,
    IMPORT_OPTIONS,
  );
  return { findDocument: documentsByUrl(documents), refSiblings };
}

/** `fromJsonSchema`, for a caller that finds documents in its own way. */
export function importJsonSchema(
  schema: unknown,
  { findDocument, refSiblings }: ImportSettings,
): Result<Shape, StructError> {
  return translated(() => {
    const references = new References(copyOfSchema(schema), findDocument);
    const importer = new JsonSchemaImporter(new SchemaGraph(references, refSiblings));
    return importer.fieldOf([references.root]) ?? NOTHING;
  });
}

/**
 * Imports a JSON Schema (draft 04 to 2020-12) as a shape. With `coerce: false` and
 * `defaults: false`, the shape accepts exactly what the schema does. An Err has the path of the
 * offending keyword. A number in place of the options is ignored, so `schemas.map(fromJsonSchema)` works.
 */
export function fromJsonSchema(
  schema: unknown,
  options?: ImportOptions | number,
): Result<Shape, StructError> {
  const given = typeof options === 'number' ? undefined : options;
  return importJsonSchema(schema, importSettingsOf('fromJsonSchema', given));
}
