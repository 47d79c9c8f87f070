import { readFileSync } from 'node:fs';
import type { Result } from 'neverthrow';
import { messageLines } from '../errors/struct-error.js';
import { json, parse, type Json, type Shape, type StructError } from '../index.js';
import { nodeOf } from '../interpreter/node.js';
import { fromJsonSchema, fromJtd } from '../schema/index.js';
import { schemaOf } from '../schema/translation.js';
import { isRecord } from '../values/brands.js';
import { commandWording } from './hint-wording.js';
import { cannot } from './status.js';

/** Keywords and types that only JSON Type Definition has. JSON Schema would ignore the keywords. */
const ONLY_JTD =
  /"(?:optionalProperties|elements|values|ref|mapping)":|"type":"(?:u?int\d+|float\d+|timestamp)"/;

/** What only JSON Schema has. */
const ONLY_JSON_SCHEMA =
  /"(?:\$schema|\$ref|\$defs|anyOf|oneOf|allOf)":|"type":(?:"(?:object|array|integer|number)"|\[)|"required":\[/;

function readSchema(path: string): Json {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (thrown) {
    throw cannot('read', path, thrown);
  }
  // A bound such as that of a 64-bit integer is rounded, as every validator rounds it.
  const parsed = parse(json(), bytes);
  if (parsed.isOk()) return parsed.value;
  const { code } = parsed.error.issues[0] ?? {};
  if (code === 'type') return JSON.parse(new TextDecoder().decode(bytes)) as Json;
  // `--encoding` is for the inputs only.
  if (code === 'encoding') throw cannot('read', path, 'it is not valid UTF-8; save it as UTF-8');
  throw new Error(
    `${path} is not a JSON Schema or a JSON Type Definition: ${firstLine(parsed.error)}`,
  );
}

function firstLine(error: StructError): string {
  return messageLines(error, commandWording())[0] ?? '';
}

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

/**
 * The shapes of a schema file, or of a part of one, for any record and for a row of CSV. A file that
 * is valid in both languages is a JSON Type Definition.
 */
export function loadSchema(path: string, part?: string): { shape: Shape; rowShape: Shape } {
  const schema = part ? partOf(readSchema(path), part) : readSchema(path);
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
  const imported = fromJsonSchema(schema);
  const shape = valueOr(imported, `cannot import the JSON Schema ${path}`);
  // It is most likely a data file, which as a schema would accept everything.
  if (nodeOf(shape).kind.takesAnyJson && !ONLY_JSON_SCHEMA.test(text)) {
    valueOr(jtd, `${path} has no JSON Schema keywords, and is not a JSON Type Definition`);
  }
  // A schema with no type accepts other values too, but a row is always an object.
  const isUntyped = isRecord(schema) && !('type' in schema) && 'members' in shape;
  return {
    shape,
    rowShape: isUntyped ? fromJsonSchema({ ...schema, type: 'object' }).unwrapOr(shape) : shape,
  };
}
