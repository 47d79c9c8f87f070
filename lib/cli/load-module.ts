import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { messageOf } from '../errors/preview.js';
import { isShape } from '../model/shape.js';
import { isObject, type UnknownRecord } from '../values/brands.js';
import { cannot } from './status.js';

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
export async function exportsOf(path: string): Promise<UnknownRecord> {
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
