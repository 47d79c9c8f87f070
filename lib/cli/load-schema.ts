import type { Result } from 'neverthrow';
import type { Json, Shape, StructError } from '../index.js';
import { nodeOf } from '../interpreter/node.js';
import { importJsonSchema, type ImportSettings } from '../schema/import/from-json-schema.js';
import { fromJtd } from '../schema/index.js';
import { importOpenApi } from '../schema/openapi/from-openapi.js';
import { schemaOf } from '../schema/translation.js';
import { isRecord } from '../values/brands.js';
import type { SchemaFlags } from './arguments.js';
import { fileFinder, firstLine, readSchemaFile } from './schema-file.js';

/** The shapes of a schema, for any record and for a row of a table. */
interface SchemaShapes {
  readonly shape: Shape;
  readonly rowShape: Shape;
}

/** Keywords and types that only JSON Type Definition has. JSON Schema would ignore the keywords. */
const ONLY_JTD =
  /"(?:optionalProperties|elements|values|ref|mapping)":|"type":"(?:u?int\d+|float\d+|timestamp)"/;

/** What only JSON Schema has. */
const ONLY_JSON_SCHEMA =
  /"(?:\$schema|\$ref|\$defs|anyOf|oneOf|allOf)":|"type":(?:"(?:object|array|integer|number)"|\[)|"required":\[/;

function valueOr(result: Result<Shape, StructError>, complaint: string): Shape {
  if (result.isErr()) throw new Error(`${complaint}: ${firstLine(result.error)}`);
  return result.value;
}

/** One of the named schemas of a document, by its name or its JSON Pointer. */
function partOf(document: Json, part: string): Json {
  const { $schema, openapi, components, $defs, definitions } = isRecord(document) ? document : {};
  // The root is left out, as its own keywords would apply beside the `$ref`.
  if (JSON.stringify(document).includes('"$ref":"#"')) {
    throw new Error(`#${part}: this schema refers to its root, so pass the whole file`);
  }
  const home = components ? 'components/schemas' : $defs ? '$defs' : 'definitions';
  const $ref = part.startsWith('/') ? `#${part}` : `#/${home}/${part}`;
  return schemaOf({ $schema, openapi, components, $defs, definitions, $ref });
}

/** A schema that is valid in both languages is a JSON Type Definition. */
function schemaShapes(path: string, schema: Json, settings: ImportSettings): SchemaShapes {
  const jtd = fromJtd(schema);
  const text = JSON.stringify(schema);
  const isJtd =
    jtd.isOk() ||
    /\.jtd(\.json)?$/i.test(path) ||
    (ONLY_JTD.test(text) && !ONLY_JSON_SCHEMA.test(text));
  if (isJtd) {
    const shape = valueOr(jtd, `${path} is not a JSON Type Definition`);
    return { shape, rowShape: shape };
  }
  const imported = importJsonSchema(schema, settings);
  const shape = valueOr(imported, `cannot import the JSON Schema ${path}`);
  // It is most likely a data file, which as a schema would accept everything.
  if (nodeOf(shape).kind.takesAnyJson && !ONLY_JSON_SCHEMA.test(text)) {
    valueOr(jtd, `${path} has no JSON Schema keywords, and is not a JSON Type Definition`);
  }
  // A schema with no type accepts other values too, but a row is always an object.
  const isUntyped = isRecord(schema) && !('type' in schema) && 'members' in shape;
  return {
    shape,
    rowShape: isUntyped
      ? importJsonSchema({ ...schema, type: 'object' }, settings).unwrapOr(shape)
      : shape,
  };
}

/** The shapes of a schema file, or of a part of one. */
export function loadSchema(
  path: string,
  part: string | undefined,
  flags: SchemaFlags,
): SchemaShapes {
  const document = readSchemaFile(path);
  const settings = { findDocument: fileFinder(path), refSiblings: flags.refSiblings };
  if (!flags.openapi) return schemaShapes(path, part ? partOf(document, part) : document, settings);
  if (!part) throw new Error(`--openapi needs the name of a schema, as in ${path}#Order`);
  const shape = valueOr(importOpenApi(document, part, settings), `cannot import ${path}#${part}`);
  return { shape, rowShape: shape };
}
