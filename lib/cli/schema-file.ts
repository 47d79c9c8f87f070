// Reads the files of a schema: the one that is named, and those that it refers to.
import { readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { messageOf } from '../errors/preview.js';
import { messageLines } from '../errors/struct-error.js';
import { json, parse, type Json, type StructError } from '../index.js';
import { urlOf } from '../schema/import/location.js';
import { NO_ADDRESS, type DocumentFinder } from '../schema/import/references.js';
import { commandWording } from './hint-wording.js';
import { cannot } from './status.js';

/** Far more than a real document has, and few enough that aliases of aliases cannot fill memory. */
const MAX_YAML_ALIASES = 100_000;

/** The first issue of an error, in the command's words. */
export function firstLine(error: StructError): string {
  return messageLines(error, commandWording())[0] ?? '';
}

function parseYaml(path: string, bytes: Uint8Array): Json {
  // Loaded on demand, and not with `import()`, because references are followed synchronously.
  const { parseDocument } = createRequire(import.meta.url)('yaml') as typeof import('yaml');
  try {
    const document = parseDocument(new TextDecoder('utf-8', { fatal: true }).decode(bytes), {
      merge: true,
      // A key such as `200` or `1.0` stays as it is written.
      stringKeys: true,
    });
    // A warning is about something that would be misread, such as an unknown tag.
    const [problem] = [...document.errors, ...document.warnings];
    if (problem) throw problem;
    const content = document.toJS({ maxAliasCount: MAX_YAML_ALIASES }) as Json;
    // Throws if an alias is inside its own anchor.
    JSON.stringify(content);
    return content;
  } catch (thrown) {
    // The rest of the message is an excerpt of the file.
    const [reason = ''] = messageOf(thrown).split(/:?\n/);
    throw cannot('read', path, `it is not one YAML document in UTF-8: ${reason}`);
  }
}

function parseJson(path: string, bytes: Uint8Array): Json {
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

/** The content of a JSON or YAML file. Throws if it cannot be read. */
export function readSchemaFile(path: string): Json {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(path);
  } catch (thrown) {
    throw cannot('read', path, thrown);
  }
  return /\.ya?ml$/i.test(path) ? parseYaml(path, bytes) : parseJson(path, bytes);
}

/** Finds the file of a relative reference from the folder of the file that has it, whatever its `$id`. */
export function fileFinder(firstPath: string): DocumentFinder {
  return (reference, _address, { document }) => {
    if (/^(?:[a-z][\w+.-]*:|[/\\]{2})/i.test(reference)) return undefined;
    const from = document.address === NO_ADDRESS ? pathToFileURL(firstPath).href : document.address;
    const url = urlOf(reference, from);
    if (!url) return undefined;
    const name = relative('', fileURLToPath(url)) || '.';
    const read = (): Json => {
      // A device or a pipe might never end.
      if (statSync(name, { throwIfNoEntry: false })?.isFile() === false) {
        throw cannot('read', name, 'it is not a regular file');
      }
      return readSchemaFile(name);
    };
    return { address: url.href, name, read };
  };
}
