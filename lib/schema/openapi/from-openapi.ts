import type { Result } from 'neverthrow';
import { listSome, preview, quoteKey } from '../../errors/preview.js';
import { suggest } from '../../errors/suggest.js';
import type { Path, Shape, StructError } from '../../index.js';
import { demand, TEXT } from '../../model/options.js';
import { isPlainObject } from '../../values/brands.js';
import {
  importSettingsOf,
  type ImportOptions,
  type ImportSettings,
} from '../import/from-json-schema.js';
import type { SchemaLocation } from '../import/location.js';
import { NOTHING } from '../import/nothing.js';
import { References } from '../import/references.js';
import { SchemaGraph } from '../import/schema-graph.js';
import { copyOfSchema, refuse, translated } from '../translation.js';
import { componentSchemasOf } from './components.js';
import { hasDiscriminator } from './discriminators.js';
import { OpenApiImporter } from './importer.js';

/** The depth of a component in its document. */
const COMPONENT_DEPTH = 3;

/** A document may have a thousand components, so each is copied only when it is first read. */
function copiedOnDemand(value: unknown, path: Path): unknown {
  if (path.length === COMPONENT_DEPTH || !isPlainObject(value)) return copyOfSchema(value, path);
  const copy = {};
  for (const key of Object.keys(value)) {
    if (value[key] === undefined) continue;
    let part: unknown;
    const get = (): unknown => (part ??= copiedOnDemand(value[key], [...path, key]));
    Object.defineProperty(copy, key, { get, enumerable: true });
  }
  return copy;
}

function checkVersion({ keywords: { openapi, swagger } }: SchemaLocation): void {
  if (typeof openapi === 'string' && /^3\.\d/.test(openapi)) return;
  if (swagger !== undefined) {
    refuse(['swagger'], 'Swagger 2.0 is not supported; convert the document to OpenAPI 3');
  }
  refuse(
    ['openapi'],
    `expected an OpenAPI document with a version such as "3.1.0", got ${preview(openapi)}`,
  );
}

function schemaNamed(name: string, references: References): SchemaLocation {
  const { root } = references;
  if (/^#?\//.test(name)) return references.resolve(name.replace(/^#?/, '#'), root);
  const components = componentSchemasOf(root);
  const schema = components?.at(name);
  if (schema) return schema;
  const names = Object.keys(components?.keywords ?? {});
  const fix = suggest(name, names) ?? `the document has ${listSome(names, quoteKey) || 'none'}`;
  return refuse(
    ['components', 'schemas'],
    `there is no schema ${quoteKey(name)}; ${fix}`,
    'missing',
  );
}

/** `fromOpenApi`, for a caller that finds documents in its own way. */
export function importOpenApi(
  document: unknown,
  name: string,
  // OpenAPI 3.0 itself says that the siblings of a reference are ignored.
  { findDocument, refSiblings = 'ignore' }: ImportSettings,
): Result<Shape, StructError> {
  return translated(() => {
    const references = new References(copiedOnDemand(document, []), findDocument);
    checkVersion(references.root);
    const graph = new SchemaGraph(references, refSiblings, hasDiscriminator);
    const root = schemaNamed(name, references);
    return new OpenApiImporter(graph, root).fieldOf([root]) ?? NOTHING;
  });
}

/**
 * Imports one schema of an OpenAPI 3 document as a shape, by its name in `components.schemas` or by
 * its JSON Pointer. Unlike `fromJsonSchema`, it applies `discriminator`, reads `int64` as a `bigint`,
 * and turns `readOnly` and `writeOnly` into the views `'response'` and `'request'`.
 */
export function fromOpenApi(
  document: unknown,
  name: string,
  options?: ImportOptions,
): Result<Shape, StructError> {
  demand('fromOpenApi', 'the name', name, TEXT);
  return importOpenApi(document, name, importSettingsOf('fromOpenApi', options));
}
