import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { listSome, messageOf, quoteKey } from '../errors/preview.js';
import type { FileFormat } from '../files/file-format.js';
import { formatByExtension, formatNamed, SOURCE_FORMATS } from '../files/format-list.js';
import { moduleOptionsOf } from '../files/module-options.js';
import type { FileDefinition } from '../files/open-file.js';
import { demand, oneOf } from '../model/options.js';
import { isShape, type Shape } from '../model/shape.js';
import { isObject, isPlainObject, type UnknownRecord } from '../values/brands.js';
import type { SchemaFlags } from './arguments.js';
import { cannot } from './status.js';

/** A definition, and the file that it came from. */
export interface LoadedDefinition extends FileDefinition {
  readonly path: string;
  readonly isSchema: boolean;
  /** The format that its module exports under this name. */
  readonly readFrom?: FileFormat | undefined;
}

const SCHEMA_FILE = /\.(?:json|jtd|ya?ml)$/i;

function readExportsOf(
  path: string,
  { readOptions, readFrom }: UnknownRecord,
): Pick<LoadedDefinition, 'readOptions' | 'readFrom'> {
  // Either name may be that of something else, as an export of a module that is older than they are.
  const isOptions = isPlainObject(readOptions) && !isShape(readOptions);
  const from = typeof readFrom === 'string' ? readFrom : undefined;
  if (from !== undefined) demand(path, 'readFrom', from, oneOf(...SOURCE_FORMATS));
  return {
    readOptions: isOptions ? moduleOptionsOf(`readOptions in ${path}`, readOptions) : {},
    readFrom: formatNamed(from),
  };
}

/** The file that an argument such as `module.js#Export` names. */
export function pathOfDefinition(argument: string): string {
  const mark = existsSync(argument) ? -1 : argument.lastIndexOf('#');
  return mark < 0 ? argument : argument.slice(0, mark);
}

/** Loads `module.js`, `module.js#Export`, `schema.json` or `schema.json#/pointer`. */
export async function loadDefinition(
  argument: string,
  flags: SchemaFlags,
): Promise<LoadedDefinition> {
  const path = pathOfDefinition(argument);
  const asked = path === argument ? undefined : argument.slice(path.length + 1);
  if (SCHEMA_FILE.test(path)) {
    // Loaded on demand, since it imports every format, and date-fns with them.
    const { loadSchema } = await import('./load-schema.js');
    return { ...loadSchema(path, asked, flags), path, isSchema: true, readOptions: {} };
  }
  if (flags.openapi ?? flags.refSiblings) {
    const flag = flags.openapi ? '--openapi' : '--ref-siblings';
    throw new Error(`${flag} is for a .json or .yaml schema, and ${path} is not one`);
  }
  if (formatByExtension(path) ?? /\.(?:txt|gz)$/i.test(path)) {
    throw new Error(
      `${path} is not a definition; name the definition first, or write one with structable infer`,
    );
  }
  const exported = await exportsOf(path);
  const names = Object.keys(exported).filter((name) => isShape(exported[name]));
  const name = asked ?? (names.length === 1 ? names[0] : 'default');
  if (name !== undefined && names.includes(name)) {
    const shape = exported[name] as Shape;
    return { shape, rowShape: shape, path, isSchema: false, ...readExportsOf(path, exported) };
  }

  if (names.length === 0) throw new Error(`${path} exports no structDef or field`);
  const complaint = asked === undefined ? 'several shapes' : `no shape ${quoteKey(asked)}`;
  throw new Error(
    `${path} exports ${complaint}; add # to the file name, followed by one of ${listSome(names, quoteKey)}`,
  );
}

/**
 * Node 20 cannot run TypeScript. The module is given this copy of the library, so that it also
 * loads where the library is not installed, as under `npx`.
 */
async function importByJiti(path: string): Promise<unknown> {
  const { createJiti } = await import('jiti');
  const virtualModules = {
    structable: await import('../index.js'),
    'structable/formats': await import('../formats/index.js'),
  };
  return createJiti(import.meta.url, {
    fsCache: false,
    interopDefault: false,
    virtualModules,
  }).import(resolve(path));
}

/** Whether Node rejected a module before running it, for a reason that does not apply to jiti. */
function isBeyondNode(thrown: unknown): boolean {
  const { code } = isObject(thrown) ? thrown : { code: undefined };
  return (
    code === 'ERR_UNKNOWN_FILE_EXTENSION' ||
    /^Cannot find package 'structable'|^Cannot use import statement outside a module/.test(
      messageOf(thrown),
    )
  );
}

async function load(path: string): Promise<unknown> {
  if (/\.[cm]?ts$/i.test(path)) return importByJiti(path);
  return import(pathToFileURL(path).href).catch((thrown: unknown) => {
    if (/\.m?js$/i.test(path) && isBeyondNode(thrown)) return importByJiti(path);
    throw thrown;
  });
}

/** Runs a JavaScript or TypeScript module, and returns its exports. */
async function exportsOf(path: string): Promise<UnknownRecord> {
  try {
    statSync(path);
  } catch (thrown) {
    throw cannot('read', path, thrown);
  }
  try {
    const module = (await load(path)) as UnknownRecord;
    if (isShape(module)) return { default: module };
    // A CommonJS module's exports are its default export, and Node detects only some of the names.
    const hidden = isObject(module.default) && !isShape(module.default) ? module.default : {};
    return { ...module, ...hidden };
  } catch (thrown) {
    throw new Error(`cannot load ${path}: ${messageOf(thrown).replace(/\s*\n\s*/g, ' ')}`, {
      cause: thrown,
    });
  }
}
